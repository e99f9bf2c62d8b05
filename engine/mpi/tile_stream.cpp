#include "engine/mpi/tile_stream.h"

namespace groundsweep::mpi {

TileStream::TileStream(const TileJob& job, const Monitor& monitor)
    : computing_(std::async(std::launch::async, [this, job, &monitor] {
        try {
          compute_tiles(job, monitor, [this](std::span<const std::byte> record) { push(record); });
        } catch (...) {
          close();
          throw;
        }
      })) {}

TileStream::~TileStream() { close(); }

void TileStream::close() {
  const std::lock_guard lock(mutex_);
  closed_ = true;
  changed_.notify_all();
}

void TileStream::push(std::span<const std::byte> record) {
  // How far a rank may run ahead of the slowest, beyond the tiles in its graph.
  constexpr std::size_t kMostWaiting = 8;
  Bytes copy(record.begin(), record.end());
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [&] { return closed_ || records_.size() < kMostWaiting; });
  if (closed_) throw Monitor::Stopped();
  records_.push_back(std::move(copy));
  changed_.notify_all();
}

Bytes TileStream::next() {
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [&] { return closed_ || !records_.empty(); });
  if (closed_) {
    lock.unlock();
    computing_.get();
  }
  Bytes record = std::move(records_.front());
  records_.pop_front();
  changed_.notify_all();
  return record;
}

}  // namespace groundsweep::mpi
