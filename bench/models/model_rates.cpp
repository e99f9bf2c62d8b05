// Points a second of every model, method and SIMD target in the catalogue, as "rate/NAME/TARGET".
#include <benchmark/benchmark.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <string>

#include "bench/kernels/workload.h"
#include "bench/models/sample_sweep.h"
#include "engine/catalogue/catalogue.h"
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

void register_method(const Model& model, const Method& method) {
  std::string name(model.name);
  if (!method.name.empty()) name.append(" ").append(method.name);
  const std::vector<std::string_view> targets = kernels::available_simd_targets();
  for (const std::string_view target : targets) {
    const auto measure = [=, &model,
                          checked = target != targets.front()](benchmark::State& state) mutable {
      kernels::cap_simd_target(target);
      Workload work(sample_sweep(model, method), std::string(model.outputs.front().name));
      checked = checked || mostly_defined(work);
      if (!checked) return state.SkipWithError("the sample sweep is undefined at too many points");
      work.time_kernel(state);
    };
    benchmark::RegisterBenchmark(("rate/" + name + "/" + std::string(target)).c_str(), measure);
  }
}

}  // namespace
}  // namespace groundsweep::bench

int main(int argc, char** argv) {
  using namespace groundsweep;
  for (const Model& model : all_models()) {
    for (const Method& method : model.methods) bench::register_method(model, method);
    if (model.methods.empty()) bench::register_method(model, {});
  }
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
}
