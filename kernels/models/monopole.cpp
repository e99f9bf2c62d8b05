#include "kernels/models/monopole.h"

#include <optional>

#include "kernels/core/columns/distinct_points.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/models/monopole.cpp"
#include <hwy/foreach_target.h>

#include "kernels/earth/impedance-inl.h"
#include "kernels/waves/screens/radials-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

using monopole::Call;

/// Measurements confirm the trend from this many radials on.
constexpr double kFewestRadials = 15;
/// In radians. Under it the pattern loses its digits.
constexpr double kShortest = 1e-5;

struct Solved {
  std::optional<MastOnRadials> antenna;
  double efficiency = kNaN;
  Status status = kOutsideValidity;
};

void monopole_kernel(const Call& call) {
  const auto solve = [&](std::size_t point) {
    const Surface surface(call.earth(), OnePoint{point});
    const double k = first_lane(surface.base.wavenumber);
    const Mast mast{k * call.input("height")[point], call.input("radials")[point],
                    k * call.input("radial_length")[point], k * call.input("radial_radius")[point]};
    Solved solved;
    const auto [shorter, longer] = std::minmax(mast.height, mast.radial_length);
    if (shorter < kShortest || mast.radial_radius < 1e-100 || !all(surface.has_value))
      return solved;
    if (longer > monopole::kLongest) return Solved{.antenna = {}, .status = kAbandoned};
    solved.antenna.emplace(mast, surface);
    if (call.wants("efficiency")) solved.efficiency = solved.antenna->efficiency(surface);
    // Near a node of the sinusoid, the base current is not that of a real mast.
    const bool fed_at_node = call.wants("impedance_change") && mast.height > kPi / 2 &&
                             std::abs(std::sin(mast.height)) < 0.3;
    if (mast.radials >= kFewestRadials && !fed_at_node &&
        all(surface.in_domain & is_local_impedance(surface)))
      solved.status = kGood;
    return solved;
  };
  const auto write = [&](const Solved& solved, std::size_t first, std::size_t count) {
    const Surface surface(call.earth(), OnePoint{first});
    const auto& antenna = solved.antenna;
    std::fill_n(call.status + first, count, solved.status);
    for_each_vector_of(first, count, [&](const Lanes& lanes) {
      lanes.write(call.output("impedance_change"),
                  antenna ? Complex(antenna->impedance_change()) : Complex{kNaN, kNaN});
      lanes.write(call.output("efficiency"), solved.efficiency);
      if (!call.wants("gain")) return;
      const SinCos elevation = sincos_of_degrees(lanes.read(call.input("elevation")));
      lanes.write(call.output("gain"),
                  antenna ? power_decibels(antenna->gain(surface, elevation)) : kNaN);
    });
  };
  std::vector<Column> columns = call.earth().columns();
  columns.insert(columns.end(), {call.input("height"), call.input("radials"),
                                 call.input("radial_length"), call.input("radial_radius")});
  DistinctPoints::share(call.size, columns, solve, write);
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(monopole_kernel);

/// Each direction of the sky takes a sum over the rings of the radials.
double monopole::cost(const Call& call, std::size_t point) {
  const double k = kWavenumberPerHertz * call.input("frequency")[point];
  const double radial = k * call.input("radial_length")[point],
               mast = k * call.input("height")[point];
  return std::max(radial, mast) > kLongest ? kUsualCost : 5e-5 + 3e-8 * radial * (radial + mast);
}

void monopole::evaluate(const Call& call) { HWY_DYNAMIC_DISPATCH(monopole_kernel)(call); }

}  // namespace groundsweep::kernels
#endif
