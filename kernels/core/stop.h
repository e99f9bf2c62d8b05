// How costly work is stopped between two of its points.
#pragma once

#include <atomic>
#include <exception>
#include <utility>

namespace groundsweep::kernels {

/// Unwinds work that was told to stop. Its outputs are then meaningless.
struct Stopped : std::exception {};

/// While it lives, the kernels on this thread heed a flag, which any thread may raise.
class StopScope {
 public:
  /// A null flag is never raised.
  explicit StopScope(const std::atomic<bool>* flag) : outer_(std::exchange(flag_, flag)) {}
  StopScope(const StopScope&) = delete;
  StopScope& operator=(const StopScope&) = delete;
  ~StopScope() { flag_ = outer_; }

  /// For work that this thread hands to others.
  static const std::atomic<bool>* flag() { return flag_; }

 private:
  static inline thread_local const std::atomic<bool>* flag_ = nullptr;
  const std::atomic<bool>* outer_;
};

/// A kernel that declares a cost (kernel.h) calls this before each costly point.
inline void throw_if_stopped() {
  const std::atomic<bool>* flag = StopScope::flag();
  if (flag != nullptr && flag->load(std::memory_order_relaxed)) throw Stopped();
}

}  // namespace groundsweep::kernels
