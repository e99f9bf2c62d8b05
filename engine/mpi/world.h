// The ranks of an MPI job, and messages between them. The only source that calls MPI.
#pragma once

#include <cstddef>
#include <span>

#include "engine/atlas/file.h"
#include "engine/sweep/monitor.h"

namespace groundsweep::mpi {

/// For one thread at a time. An error in MPI ends the whole job, as is MPI's default.
class World {
 public:
  World();
  World(const World&) = delete;
  World& operator=(const World&) = delete;
  ~World();

  int rank() const { return rank_; }
  int size() const { return size_; }
  int ranks_on_this_machine() const { return ranks_on_this_machine_; }

  // These sleep while they wait, where MPI's own calls would spin on a core that could compute.

  /// Returns when the message has been taken, so messages never pile up at the receiver.
  void send(int to, std::span<const std::byte> message) const;
  /// Throws Monitor::Stopped while no message has come.
  void receive(int from, Bytes& message, const Monitor& monitor = {}) const;

  /// Ends every rank at once.
  [[noreturn]] void abort(int status) const;

 private:
  int rank_ = 0;
  int size_ = 1;
  int ranks_on_this_machine_ = 1;
};

}  // namespace groundsweep::mpi
