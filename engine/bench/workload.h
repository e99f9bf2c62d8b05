// Kernel calls that are ready to be timed.
#pragma once

#include <benchmark/benchmark.h>

#include <complex>
#include <cstdint>
#include <vector>

#include "engine/bench/kernel_call.h"

namespace groundsweep::bench {

/// Some calls, and room for one output of any one of them.
class Workload {
 public:
  Workload(std::vector<KernelCall> calls, const std::string& output);
  Workload(const Workload&) = delete;
  Workload& operator=(const Workload&) = delete;

  std::size_t calls() const { return calls_.size(); }
  std::size_t largest_call() const { return re_.size(); }
  const kernels::Job& batch(std::size_t call) const { return batches_[call]; }

  void run_kernel(std::size_t call) { calls_[call].kernel(batches_[call]); }
  /// Of the call that ran last.
  std::complex<double> result(std::size_t point) const { return {re_[point], im_[point]}; }

  /// Times `run(call)` over all the calls, and reports their points as items.
  template <class Run>
  void time(benchmark::State& state, const Run& run) {
    while (state.KeepRunning()) {
      for (std::size_t call = 0; call < calls_.size(); ++call) run(call);
      benchmark::ClobberMemory();
    }
    state.SetItemsProcessed(state.iterations() * points_);
  }

  void time_kernel(benchmark::State& state) {
    time(state, [this](std::size_t call) { run_kernel(call); });
  }

 private:
  std::vector<KernelCall> calls_;
  std::vector<kernels::Job> batches_;
  std::int64_t points_ = 0;
  Values re_, im_;
  std::vector<std::uint8_t> status_;
};

}  // namespace groundsweep::bench
