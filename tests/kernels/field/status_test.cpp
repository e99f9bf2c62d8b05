#include <gtest/gtest.h>

#include "kernels/models/surface_wave.h"
#include "tests/kernels/field/points.h"
#include "tests/support/accuracy.h"

namespace groundsweep::testing {
namespace {

/// What users sweep: real grounds, 100 kHz to 3 GHz, heights to 300 m and paths to 100 km.
std::vector<FieldPoint> everyday_points(std::uint64_t seed, std::size_t count) {
  Sampler sampler(seed);
  std::vector<FieldPoint> points(count);
  for (FieldPoint& point : points) {
    const double k = sampler.log_uniform(1e5, 3e9) * kernels::kWavenumberPerHertz;
    const auto height = [&] { return std::min(k * sampler.log_uniform(0.01, 300), 1e4); };
    point = {.permittivity = sampler.log_uniform(3, 81),
             .q = sampler.log_uniform(1e-5, 5) * kernels::kVacuumImpedance / k,
             .tx_height = height(),
             .rx_height = height(),
             .distance = k * sampler.log_uniform(1, 1e5)};
  }
  return points;
}

void expect_honest_field(const std::string& sample, const std::vector<FieldPoint>& points) {
  constexpr const char* kNames[] = {"exact",
                                    "wise",
                                    "norton",
                                    "two-ray",
                                    "plane-wave",
                                    "burrows-27",
                                    "burrows-35",
                                    "low-height",
                                    "low-height-dielectric",
                                    "low-height-conductor"};
  for (const Polarization polarization : kPolarizations) {
    const bool vertical = polarization == kVertical;
    const auto exact = field_call(field::kExact, polarization, points).run({"factor"});
    for (const field::Method method : kApproximations) {
      if (method == field::kWise && !vertical) continue;
      // Over a real conductor, eq. 28 needs more distance than these paths have.
      if (method == field::kLowHeightConductor && vertical && sample == "everyday") continue;
      expect_honest_status(sample + ", field " + kNames[method] + (vertical ? " V" : " H"),
                           field_call(method, polarization, points).run({"factor"}), exact,
                           "factor", sample == "domain" && vertical ? 0.94 : 0.97);
    }
  }
}

TEST(Status, FieldOverTheDomain) { expect_honest_field("domain", random_field_points(9, 40000)); }

TEST(Status, FieldAtEverydayPoints) { expect_honest_field("everyday", everyday_points(10, 40000)); }

TEST(Status, SurfaceWave) {
  namespace surface_wave = kernels::surface_wave;
  for (const auto& [sample, points] : {std::pair{"domain", random_field_points(11, 40000)},
                                       {"everyday", everyday_points(12, 40000)}}) {
    const KernelCall call = field_call(field::kExact, kVertical, points);
    const auto run = [&](surface_wave::Method method) {
      return surface_wave_call(call, method).run({"attenuation"});
    };
    for (const auto& [name, method] : {std::pair{"burrows", surface_wave::kBurrows},
                                       {"norton", surface_wave::kNorton},
                                       {"far", surface_wave::kFar}}) {
      expect_honest_status(std::string(sample) + ", surface-wave " + name, run(method),
                           run(surface_wave::kExact), "attenuation");
    }
  }
}

}  // namespace
}  // namespace groundsweep::testing
