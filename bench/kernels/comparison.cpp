#include "bench/kernels/comparison.h"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace groundsweep::bench {
namespace {

/// The calls of one comparison, and room for the results of any one of them.
class Workload {
 public:
  Workload(std::vector<KernelCall> calls, int output) : calls_(std::move(calls)) {
    std::size_t largest = 0;
    for (const KernelCall& call : calls_) {
      batches_.push_back(call.batch());
      largest = std::max(largest, batches_.back().size);
      points_ += static_cast<std::int64_t>(batches_.back().size);
    }
    re_.resize(largest);
    im_.resize(largest);
    status_.resize(largest);
    expected_.resize(largest);
    for (kernels::Batch& batch : batches_) {
      batch.outputs[output] = {re_.data(), im_.data()};
      batch.status = status_.data();
    }
  }

  void run_kernel(std::size_t call) { calls_[call].kernel(batches_[call]); }

  void run_baseline(const Baseline& baseline, std::size_t call) {
    baseline(batches_[call], std::span(expected_).first(batches_[call].size));
  }

  bool agrees_with(const Baseline& baseline, double tolerance) {
    for (std::size_t call = 0; call < calls_.size(); ++call) {
      run_kernel(call);
      run_baseline(baseline, call);
      for (std::size_t i = 0; i < batches_[call].size; ++i) {
        const double difference = std::abs(std::complex(re_[i], im_[i]) - expected_[i]);
        if (!(difference <= tolerance * std::abs(expected_[i]))) return false;
      }
    }
    return true;
  }

  template <class Run>
  void time(benchmark::State& state, const Run& run) {
    while (state.KeepRunning()) {
      for (std::size_t call = 0; call < calls_.size(); ++call) run(call);
      benchmark::ClobberMemory();
    }
    state.SetItemsProcessed(state.iterations() * points_);
  }

 private:
  std::vector<KernelCall> calls_;
  std::vector<kernels::Batch> batches_;
  std::int64_t points_ = 0;
  Values re_, im_;
  std::vector<std::uint8_t> status_;
  std::vector<std::complex<double>> expected_;
};

void time_product(benchmark::State& state, const Comparison& comparison) {
  Workload work(comparison.calls(), comparison.output);
  work.time(state, [&](std::size_t call) { work.run_kernel(call); });
  state.counters["target"] = comparison.target;
}

void time_baseline(benchmark::State& state, const Comparison& comparison) {
  Workload work(comparison.baseline_calls ? comparison.baseline_calls() : comparison.calls(),
                comparison.output);
  if (comparison.tolerance > 0 && !work.agrees_with(comparison.baseline, comparison.tolerance)) {
    return state.SkipWithError("the kernel and its baseline give different values");
  }
  work.time(state, [&](std::size_t call) { work.run_baseline(comparison.baseline, call); });
}

}  // namespace

bool compare(const Comparison& comparison) {
  const std::string stem = "ratio/" + comparison.name;
  benchmark::RegisterBenchmark((stem + "/product").c_str(), time_product, comparison);
  benchmark::RegisterBenchmark((stem + "/baseline").c_str(), time_baseline, comparison);
  return true;
}

Values linear_range(double from, double to, std::size_t points) {
  Values values(points);
  for (std::size_t i = 0; i < points; ++i) {
    values[i] = std::lerp(from, to, static_cast<double>(i) / static_cast<double>(points - 1));
  }
  return values;
}

Values log_range(double from, double to, std::size_t points) {
  Values values = linear_range(0, std::log(to / from), points);
  for (double& value : values) value = from * std::exp(value);
  return values;
}

}  // namespace groundsweep::bench
