// The kernels' benchmarks of `groundsweep bench`, with all of Google Benchmark's flags.
#include <benchmark/benchmark.h>

#include "engine/bench/rates.h"
#include "engine/catalogue/catalogue.h"

int main(int argc, char** argv) {
  using namespace groundsweep;
  for (const Model& model : all_models()) bench::register_kernels(model);
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
}
