#include "engine/bench/rates.h"

#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <string>

#include "engine/bench/sample_sweep.h"
#include "engine/bench/workload.h"
#include "engine/compute/scheduler.h"
#include "engine/sweep/in_memory.h"
#include "kernels/core/simd/target.h"

namespace groundsweep::bench {
namespace {

/// A kernel may leave an undefined point early, and a rate of those would mean nothing.
bool mostly_defined(Workload& work) {
  std::size_t points = 0;
  std::size_t undefined = 0;
  for (std::size_t call = 0; call < work.calls(); ++call) {
    work.run_kernel(call);
    for (std::size_t i = 0; i < work.batch(call).size; ++i, ++points) {
      if (std::isnan(work.result(i).real())) ++undefined;
    }
  }
  return undefined <= points / 100;
}

std::string name_of(const Model& model, const Method& method) {
  return fmt::format("{}{}{}", model.name, method.name.empty() ? "" : " ", method.name);
}

std::vector<Method> methods_of(const Model& model) {
  return model.methods.empty() ? std::vector<Method>(1) : model.methods;
}

template <class Measure>
auto* add_benchmark(const std::string& name, std::optional<double> seconds,
                    const Measure& measure) {
  auto* const added = benchmark::RegisterBenchmark(name.c_str(), measure);
  return seconds ? added->MinTime(*seconds) : added;
}

}  // namespace

void register_kernels(const Model& model, std::optional<double> seconds) {
  std::vector<std::string_view> targets = kernels::available_simd_targets();
  targets.erase(targets.begin(), std::ranges::find(targets, kernels::simd_target()));
  for (const Method& method : methods_of(model)) {
    for (const std::string_view target : targets) {
      const auto measure = [=, &model,
                            checked = target != targets.front()](benchmark::State& state) mutable {
        kernels::cap_simd_target(target);
        Workload work(sample_sweep(model, method), std::string(model.outputs.front().name));
        checked = checked || mostly_defined(work);
        if (!checked)
          return state.SkipWithError("the sample sweep is undefined at too many points");
        work.time_kernel(state);
      };
      add_benchmark(fmt::format("rate/{}/{}", name_of(model, method), target), seconds, measure);
    }
  }
}

void register_sweeps(const Model& model, std::optional<double> seconds) {
  const std::string_view target = kernels::simd_target();
  for (const int threads : std::set{1, available_cores()}) {
    const auto measure = [=, &model](benchmark::State& state) {
      kernels::cap_simd_target(target);
      const Config config = sample_config(model);
      const Plan plan(config);
      while (state.KeepRunning()) atlas_in_memory(plan, threads, Monitor());
      state.SetItemsProcessed(state.iterations() * static_cast<std::int64_t>(plan.points()));
    };
    const std::string name = name_of(model, methods_of(model)[0]);
    add_benchmark(fmt::format("sweep/{}/{}/threads:{}", name, target, threads), seconds, measure)
        ->UseRealTime();
  }
}

}  // namespace groundsweep::bench
