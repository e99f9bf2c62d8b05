// One march of the integral equation over 200 segments of hills. A point is a whole march.
#include <cmath>

#include "bench/baselines/hufford.h"
#include "bench/kernels/comparison.h"
#include "kernels/waves/paths/hufford.h"

namespace groundsweep::bench {
namespace {

constexpr std::string_view kMarchInputs[] = {"frequency", "order"}, kMarchOutputs[] = {"factor"};
using March = kernels::NamedBatch<kMarchInputs, kMarchOutputs>;

constexpr double kStep = 300, kSegments = 200;

kernels::Mesh mesh_of_hills(const March& call) {
  const auto height = [](double row) {
    return 120 + 70 * std::sin(0.11 * row) + 30 * std::sin(0.57 * row);
  };
  const std::complex<double> n2 = call.earth().permittivity_of(call.earth().base, 0);
  kernels::Terrain terrain{kernels::kWavenumberPerHertz * call.input("frequency")[0], 8.5e6, 0};
  for (int row = 0; row < kSegments; ++row)
    terrain.append(kStep, height(row), (height(row + 1) - height(row)) / kStep,
                   std::sqrt(n2 - 1.0) / n2);
  kernels::Mesh mesh(terrain);
  mesh.panel_at(kStep * kSegments);
  return mesh;
}

std::size_t order_of(const March& call) { return static_cast<std::size_t>(call.input("order")[0]); }

void march_in_vectors(const March& call) {
  const kernels::Mesh mesh = mesh_of_hills(call);
  const std::size_t last = mesh.panels().size() - 1;
  kernels::HuffordWave wave(order_of(call));
  wave.march(mesh, last);
  const std::complex<double> factor = wave.factor(mesh, last, kStep * kSegments, 0);
  *call.output("factor").re = factor.real();
  *call.output("factor").im = factor.imag();
}

Comparison marches_of_order(int order) {
  const auto calls = [order] {
    return std::vector{KernelCall(March::kernel<march_in_vectors>(), kSeaToIce[1])
                           .with({{"frequency", 1e6}, {"order", 1.0 * order}})};
  };
  const auto baseline = [](const kernels::Job& job, std::span<std::complex<double>> out) {
    const March call(job);
    out[0] = march_in_scalars(mesh_of_hills(call), order_of(call)).back();
  };
  return {"integral equation, order " + std::to_string(order), calls, "factor", baseline};
}

const bool kMarchesRegistered = compare(marches_of_order(4)) && compare(marches_of_order(8));

}  // namespace
}  // namespace groundsweep::bench
