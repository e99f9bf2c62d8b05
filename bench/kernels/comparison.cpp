#include "bench/kernels/comparison.h"

#include <benchmark/benchmark.h>

#include <cmath>
#include <set>

#include "engine/bench/workload.h"

namespace groundsweep::bench {
namespace {

using Results = std::vector<std::complex<double>>;

void run_baseline(const Comparison& comparison, const kernels::Job& batch, Results& results) {
  comparison.baseline(batch, std::span(results).first(batch.size));
}

bool kernel_agrees(const Comparison& comparison, Workload& work, Results& expected) {
  for (std::size_t call = 0; call < work.calls(); ++call) {
    work.run_kernel(call);
    run_baseline(comparison, work.batch(call), expected);
    for (std::size_t i = 0; i < work.batch(call).size; ++i) {
      const double difference = std::abs(work.result(i) - expected[i]);
      if (!(difference <= comparison.tolerance * std::abs(expected[i]))) return false;
    }
  }
  return true;
}

void time_product(benchmark::State& state, const Comparison& comparison) {
  Workload(comparison.calls(), comparison.output).time_kernel(state);
}

void time_baseline(benchmark::State& state, const Comparison& comparison) {
  Workload work(comparison.baseline_calls ? comparison.baseline_calls() : comparison.calls(),
                comparison.output);
  Results results(work.largest_call());
  // The check costs as much as a repetition, so once is enough.
  static std::set<std::string> checked;
  if (comparison.tolerance > 0 && !checked.contains(comparison.name)) {
    if (!kernel_agrees(comparison, work, results)) {
      return state.SkipWithError("the kernel and its baseline give different values");
    }
    checked.insert(comparison.name);
  }
  work.time(state, [&](std::size_t call) { run_baseline(comparison, work.batch(call), results); });
}

}  // namespace

bool compare(const Comparison& comparison) {
  const std::string stem = "ratio/" + comparison.name;
  benchmark::RegisterBenchmark((stem + "/product").c_str(), time_product, comparison);
  benchmark::RegisterBenchmark((stem + "/baseline").c_str(), time_baseline, comparison);
  return true;
}

}  // namespace groundsweep::bench
