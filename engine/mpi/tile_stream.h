// Runs the flow graph in the background, so that a rank computes while it waits for the network.
#pragma once

#include <condition_variable>
#include <deque>
#include <future>
#include <mutex>

#include "engine/sweep/pipeline.h"

namespace groundsweep::mpi {

class TileStream {
 public:
  TileStream(const TileJob& job, const Monitor& monitor);
  TileStream(const TileStream&) = delete;
  TileStream& operator=(const TileStream&) = delete;
  ~TileStream();

  /// Waits for the job's next record. Throws what computing it threw.
  Bytes next();

 private:
  void push(std::span<const std::byte> record);
  void close();

  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<Bytes> records_;
  bool closed_ = false;
  std::future<void> computing_;  ///< Last, so that it is waited for before the rest goes.
};

}  // namespace groundsweep::mpi
