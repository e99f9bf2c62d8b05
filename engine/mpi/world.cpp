#include "engine/mpi/world.h"

#include <mpi.h>

#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <thread>

#include "engine/cli/streams.h"

namespace groundsweep::mpi {
namespace {

constexpr int kTag = 0;

/// Polls less often as the wait grows, so it ends at most a small part of itself late.
template <class Test>
void poll_until(const Test& test) {
  using Clock = std::chrono::steady_clock;
  constexpr Clock::duration kLongestSleep = std::chrono::milliseconds(5);
  const Clock::time_point start = Clock::now();
  while (!test()) std::this_thread::sleep_for(std::min(kLongestSleep, (Clock::now() - start) / 8));
}

void wait_for(MPI_Request& request) {
  poll_until([&] {
    int done = 0;
    MPI_Test(&request, &done, MPI_STATUS_IGNORE);
    return done != 0;
  });
}

}  // namespace

World::World() {
  int granted = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &granted);
  if (granted < MPI_THREAD_SERIALIZED) {
    cli::print_message("this MPI library does not support threads");
    abort(EXIT_FAILURE);
  }
  MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
  MPI_Comm_size(MPI_COMM_WORLD, &size_);
  MPI_Comm machine = MPI_COMM_NULL;
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
  MPI_Comm_size(machine, &ranks_on_this_machine_);
  MPI_Comm_free(&machine);
}

World::~World() { MPI_Finalize(); }

void World::send(int to, std::span<const std::byte> message) const {
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Issend(message.data(), static_cast<int>(message.size()), MPI_BYTE, to, kTag, MPI_COMM_WORLD,
             &request);
  wait_for(request);
}

void World::receive(int from, Bytes& message, const Monitor& monitor) const {
  MPI_Status status;
  poll_until([&] {
    monitor.throw_if_stopped();
    int arrived = 0;
    MPI_Iprobe(from, kTag, MPI_COMM_WORLD, &arrived, &status);
    return arrived != 0;
  });
  int size = 0;
  MPI_Get_count(&status, MPI_BYTE, &size);
  message.resize(size);
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Irecv(message.data(), size, MPI_BYTE, from, kTag, MPI_COMM_WORLD, &request);
  wait_for(request);
}

void World::abort(int status) const {
  MPI_Abort(MPI_COMM_WORLD, status);
  std::_Exit(status);
}

}  // namespace groundsweep::mpi
