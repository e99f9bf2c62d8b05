#include "bench/baselines/field.h"
#include "bench/kernels/comparison.h"
#include "kernels/core/constants.h"
#include "kernels/models/field.h"
#include "tests/support/table.h"

namespace groundsweep::bench {
namespace {

namespace field = kernels::field;
using kernels::Polarization;
using testing::kHorizontal;
using testing::kVertical;
using Calls = std::vector<KernelCall>;

/// Four grounds × 8 frequencies from 0.3 to 200 MHz × 64 heights to 40 m × 1024 distances from 5 m
/// to 8 km, source at 7 m. In planes of height and distance for the exact method, or else in rows
/// at every eighth height.
Calls path_sweep(field::Method method, Polarization polarization) {
  const Values heights = linear_range(0, 40, 64);
  const Values distances = log_range(5, 8000, 1024);
  Calls calls;
  for (const Inputs& ground : kSeaToIce) {
    for (const double frequency : log_range(3e5, 2e8, 8)) {
      const KernelCall call = KernelCall(field::kKernel, ground, method, polarization)
                                  .with({{"frequency", frequency}, {"tx_height", 7}});
      if (method == field::kExact) {
        calls.push_back(call.over({{"rx_height", heights}, {"distance", distances}}));
        continue;
      }
      for (std::size_t row = 4; row < heights.size(); row += 8) {
        calls.push_back(call.with({{"rx_height", heights[row]}, {"distance", distances}}));
      }
    }
  }
  return calls;
}

/// The `place`-th of the parts of `length` values that an axis is cut into.
Values part_of(const Values& axis, std::size_t length, std::size_t place) {
  const auto part = std::span(axis).subspan(place * length % axis.size(), length);
  return {part.begin(), part.end()};
}

/// Tiles from all over configs/field-billion.toml, of the shape that `run --dry-run` reports. It
/// has one distance, so there is no distance axis to share work along.
Calls ground_sweep(field::Method method, Polarization polarization) {
  const KernelCall call(field::kKernel, {{"tx_height", 10}, {"distance", 1000}}, method,
                        polarization);
  Calls calls;
  for (std::size_t tile = 0; tile < 16; ++tile) {
    calls.push_back(
        call.with({{"permittivity", log_range(3, 81, 16)[tile * 7 % 16]}})
            .over({{"frequency", part_of(log_range(3e5, 3e8, 512), 128, tile)},
                   {"conductivity", part_of(log_range(1e-4, 5, 128), 4, 2 * tile)},
                   {"rx_height", part_of(linear_range(0, 63.75, 256), 128, tile / 4)}}));
  }
  return calls;
}

Calls short_reference_rows() {
  Calls calls;
  for (const Polarization polarization : kPolarizations) {
    const testing::Table table = testing::Table("field.exact.csv").only(polarization);
    KernelCall call(field::kKernel, {{"frequency", Values()}}, field::kExact, polarization);
    for (std::size_t row = 0; row < table.rows(); ++row) {
      if (kernels::kWavenumberPerHertz * table["frequency"][row] * table["distance"][row] >= 1000)
        continue;
      for (const char* name :
           {"frequency", "permittivity", "conductivity", "tx_height", "rx_height", "distance"}) {
        call.inputs[name].push_back(table[name][row]);
      }
    }
    calls.push_back(call);
  }
  return calls;
}

bool compare_sweeps(const std::string& name, Polarization polarization) {
  const auto sweep = [=](auto make, field::Method method) {
    return [=] { return make(method, polarization); };
  };
  const auto exact_against_norton = [&](const std::string& grid, auto make) {
    return compare({"field exact, " + grid + ", " + name + ", against scalar norton",
                    sweep(make, field::kExact), "factor", field_norton, 0});
  };
  return compare({"field norton, " + name, sweep(path_sweep, field::kNorton), "factor",
                  field_norton}) &&
         exact_against_norton("paths", path_sweep) && exact_against_norton("grounds", ground_sweep);
}

const bool kFieldRegistered = compare_sweeps("vertical", kVertical) &&
                              compare_sweeps("horizontal", kHorizontal) &&
                              compare({"field exact, scattered, against quadrature",
                                       short_reference_rows, "factor", field_by_quadrature, 1e-7});

}  // namespace
}  // namespace groundsweep::bench
