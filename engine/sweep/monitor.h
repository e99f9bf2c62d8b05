// How long work reports its progress and is told to stop.
#pragma once

#include <atomic>
#include <cstdint>
#include <exception>
#include <functional>

#include "kernels/core/stop.h"

namespace groundsweep {

/// In points. All are zero until the work has been sized.
struct Progress {
  std::uint64_t done = 0;
  std::uint64_t total = 0;
  std::uint64_t resumed = 0;  ///< The part of `done` that an earlier run saved.
};

/// Called on the thread that started the work: every 0.1 s, and once at the end. Returning false,
/// or throwing, stops the work.
using ProgressCallback = std::function<bool(const Progress&)>;

/// Shared between the threads that work and the one that watches.
class Monitor {
 public:
  using Stopped = kernels::Stopped;

  void begin(std::uint64_t points, std::uint64_t tiles, std::uint64_t tiles_saved = 0);
  void tile_done() { ++tiles_done_; }
  Progress progress() const;

  void stop() { stop_ = true; }
  /// While the result lives, the kernels on this thread stop too.
  [[nodiscard]] kernels::StopScope stop_scope() const { return kernels::StopScope(&stop_); }
  void throw_if_stopped() const {
    if (stop_.load(std::memory_order_relaxed)) throw Stopped();
  }

 private:
  std::atomic<bool> stop_ = false;
  std::atomic<std::uint64_t> points_ = 0;
  std::atomic<std::uint64_t> tiles_ = 0;
  std::atomic<std::uint64_t> tiles_saved_ = 0;
  std::atomic<std::uint64_t> tiles_done_ = 0;
};

/// Runs `work` on another thread while this one calls `callback`, which may be empty. Returns false
/// if the work was stopped, and throws what it throws.
bool supervise(const ProgressCallback& callback, const std::function<void(Monitor&)>& work);

}  // namespace groundsweep
