#include "kernels/models/monopole.h"

#include <optional>
#include <utility>

#include "kernels/core/columns/distinct_points.h"
#include "kernels/models/wire_inputs.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/models/monopole.cpp"
#include <hwy/foreach_target.h>

#include "kernels/earth/impedance-inl.h"
#include "kernels/models/level-inl.h"
#include "kernels/waves/screens/mast_on_radials-inl.h"
#include "kernels/waves/wires/feed_line-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

using monopole::Call;

/// Measurements confirm the trend from this many radials on.
constexpr double kFewestRadials = 15;
/// In radians. Under it the pattern loses its digits.
constexpr double kShortest = 1e-5;
constexpr double kThinnest = 1e-100;

struct Solved {
  std::optional<MastOnRadials> antenna;
  double efficiency = kNaN, unattenuated_gain = kNaN;
  Status status = kOutsideValidity;
};

bool has_radius(const Call& call) { return call.input("radius").values != nullptr; }

Radials radials_at(const Call& call, std::size_t point, double k) {
  if (call.input("radials").values == nullptr) return {};
  return {call.input("radials")[point], k * call.input("radial_length")[point],
          k * call.input("radial_radius")[point]};
}

HWY_INLINE bool has_result(const Call& call, const Radials& radials, const Surface& surface) {
  if (!all(surface.has_value)) return false;
  if (radials.count > 0) return radials.length >= kShortest && radials.radius >= kThinnest;
  // Bare earth would take all the power of a mast that has no width.
  return has_radius(call) || all(surface.is_mirror());
}

HWY_INLINE bool theorem_holds(const Call& call, const Radials& radials, const Rings& rings,
                              const Surface& surface) {
  if (radials.count == 0) return all(surface.in_domain & surface.is_mirror());
  // Within 1/|n| of the base, the earth's current has not yet settled into a skin. The sinusoid's
  // gain was released without this limit.
  const bool too_short =
      (has_radius(call) || call.wants("field_at_1km")) && radials.length < std::abs(rings.earth());
  return radials.count >= kFewestRadials && !too_short &&
         all(surface.in_domain & is_local_impedance(surface));
}

HWY_INLINE Solved with_sinusoid(const Call& call, double height, Rings rings,
                                const Surface& surface) {
  // Near a node of the sinusoid, the base current is not that of a real mast.
  const bool fed_at_node =
      call.wants("impedance_change") && height > kPi / 2 && std::abs(std::sin(height)) < 0.3;
  return {.antenna = MastOnRadials(height, std::move(rings), surface),
          .status = fed_at_node ? kOutsideValidity : kGood};
}

HWY_INLINE Solved as_wire(const wire::Shape& shape, Rings rings) {
  wire::GroundReactions ground;
  if (rings.earth() != 0.0) ground = [&](const auto& basis) { return rings.reactions(basis); };
  const wire::MastSolution mast = wire::solve_mast(shape, ground);
  Solved solved{.antenna = {}, .status = mast.status};
  if (!mast.current.empty()) solved.antenna.emplace(mast, shape.radius, std::move(rings));
  return solved;
}

HWY_INLINE Solved solve_monopole(const Call& call, std::size_t point) {
  const Surface surface(call.earth(), OnePoint{point});
  const double k = first_lane(surface.base.wavenumber), height = k * call.input("height")[point],
               radius = has_radius(call) ? k * call.input("radius")[point] : 0;
  const Radials radials = radials_at(call, point, k);
  if (height < kShortest || !has_result(call, radials, surface)) return {};
  if (std::max({height, radius, radials.length}) > monopole::kLongest)
    return {.antenna = {}, .status = kAbandoned};

  Rings rings(radials, height, radius, surface);
  const bool holds = theorem_holds(call, radials, rings, surface);
  Solved solved = has_radius(call) ? as_wire(monopole::with_image(call, point), std::move(rings))
                                   : with_sinusoid(call, height, std::move(rings), surface);
  if (!solved.antenna) return solved;
  if (!holds) solved.status = kOutsideValidity;
  if (call.wants("efficiency")) solved.efficiency = solved.antenna->efficiency(surface);
  if (call.wants("field_at_1km")) solved.unattenuated_gain = solved.antenna->unattenuated_gain();
  return solved;
}

void monopole_kernel(const Call& call) {
  const auto write = [&](const Solved& solved, std::size_t first, std::size_t count) {
    const Surface surface(call.earth(), OnePoint{first});
    const auto& antenna = solved.antenna;
    const Complex undefined{kNaN, kNaN},
        impedance = antenna ? Complex(antenna->impedance()) : undefined;
    std::fill_n(call.status + first, count, solved.status);
    for_each_vector_of(first, count, [&](const Lanes& lanes) {
      lanes.write(call.output("impedance_change"),
                  antenna ? Complex(antenna->impedance_change()) : undefined);
      lanes.write(call.output("impedance"), impedance);
      lanes.write(call.output("efficiency"), solved.efficiency);
      if (call.wants("swr")) {
        const Real line = lanes.read(call.input("line_impedance"));
        lanes.write(call.output("swr"),
                    select(impedance.re > 0.0, standing_wave_ratio(impedance, line), kNaN));
      }
      if (call.wants("field_at_1km")) {
        constexpr double kVoltsPerMetre = 1e-6 / 1e3;  // For a cymomotive force of 1 µV.
        const Real power = lanes.read(call.input("power"));
        lanes.write(
            call.output("field_at_1km"),
            kVoltsPerMetre * sqrt(squared_cymomotive_force(power, solved.unattenuated_gain)));
      }
      if (!call.wants("gain")) return;
      const SinCos elevation = sincos_of_degrees(lanes.read(call.input("elevation")));
      lanes.write(call.output("gain"),
                  antenna ? power_decibels(antenna->gain(surface, elevation)) : kNaN);
    });
  };
  DistinctPoints::share(
      call.size,
      columns_of_wire(call, {call.input("height"), call.input("radials"),
                             call.input("radial_length"), call.input("radial_radius")}),
      [&](std::size_t point) { return solve_monopole(call, point); }, write);
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(monopole_kernel);

wire::Shape monopole::with_image(const Call& call, std::size_t point) {
  wire::Shape shape = wire_shape(call, point, call.input("height")[point]);
  shape.length *= 2;
  shape.gap *= 2;
  return shape;
}

/// Each direction of the sky takes a sum over the rings of the radials.
double monopole::cost(const Call& call, std::size_t point) {
  const double k = kWavenumberPerHertz * call.input("frequency")[point];
  const Column& radial_length = call.input("radial_length");
  const double radial = radial_length.values != nullptr ? k * radial_length[point] : 0,
               mast = k * call.input("height")[point];
  if (std::max(radial, mast) > kLongest) return kUsualCost;
  const bool is_wire = call.input("radius").values != nullptr;
  return 5e-5 + 3e-8 * radial * (radial + mast) +
         (is_wire ? with_image(call, point).cost_of_solving() : 0);
}

void monopole::evaluate(const Call& call) { HWY_DYNAMIC_DISPATCH(monopole_kernel)(call); }

}  // namespace groundsweep::kernels
#endif
