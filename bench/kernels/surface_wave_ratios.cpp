#include "bench/baselines/surface_wave.h"
#include "bench/kernels/comparison.h"
#include "kernels/models/surface_wave.h"

namespace groundsweep::bench {
namespace {

/// Four grounds × 16 frequencies from 10 kHz to 100 MHz × 2048 distances from 10 m to 100 km.
Comparison surface_wave_sweep(const char* name, kernels::surface_wave::Method method,
                              const Baseline& baseline) {
  const auto rows = [method] {
    std::vector<KernelCall> calls;
    for (const Inputs& ground : kSeaToIce) {
      for (const double frequency : log_range(1e4, 1e8, 16)) {
        calls.push_back(KernelCall(kernels::surface_wave::kKernel, ground, method)
                            .with({{"frequency", frequency},
                                   {"power", 1000},
                                   {"distance", log_range(10, 1e5, 2048)}}));
      }
    }
    return calls;
  };
  return {name, rows, "attenuation", baseline};
}

const bool kSurfaceWaveRegistered =
    compare(surface_wave_sweep("surface-wave norton", kernels::surface_wave::kNorton,
                               surface_wave_norton)) &&
    compare(surface_wave_sweep("surface-wave exact", kernels::surface_wave::kExact,
                               surface_wave_exact));

}  // namespace
}  // namespace groundsweep::bench
