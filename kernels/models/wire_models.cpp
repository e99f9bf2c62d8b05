#include "kernels/models/wire_models.h"

#include <algorithm>
#include <cmath>

#include "kernels/core/columns/distinct_points.h"
#include "kernels/models/wire_inputs.h"
#include "kernels/waves/sommerfeld/layered.h"
#include "kernels/waves/wires/dipole.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/models/wire_models.cpp"
#include <hwy/foreach_target.h>

#include "kernels/waves/wires/feed_line-inl.h"
#include "kernels/waves/wires/pattern-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

/// One point's wire and ground, in radians.
struct Antenna {
  template <class Call>
  Antenna(const Call& call, std::size_t point)
      : wavenumber(kWavenumberPerHertz * call.input("frequency")[point]),
        shape(wire_shape(call, point, call.input("length")[point])) {
    shape.vertical = call.polarization == Polarization::kVertical;
    site.earth = call.earth().at(point);
  }

  double wavenumber;
  wire::Shape shape;
  wire::Site site;
  wire::Solution solution;
  double efficiency = kNaN;
};

void wire_dipole_kernel(const wire_dipole::Call& call) {
  const auto pattern_of = [](const Antenna& antenna) {
    return WirePattern(antenna.shape, antenna.site, antenna.solution);
  };
  const auto solve = [&](std::size_t point) {
    Antenna antenna(call, point);
    antenna.site.heights[0] = antenna.wavenumber * call.input("height")[point];
    antenna.solution = wire::solve(antenna.shape, antenna.site);
    if (call.wants("efficiency") && !antenna.solution.spectrum.empty())
      antenna.efficiency = pattern_of(antenna).efficiency();
    return antenna;
  };
  const auto write = [&](const Antenna& antenna, std::size_t first, std::size_t count) {
    const WirePattern pattern = pattern_of(antenna);
    const Complex impedance = antenna.solution.impedance[0][0];
    std::fill_n(call.status + first, count, antenna.solution.status);
    for_each_vector_of(first, count, [&](const Lanes& lanes) {
      lanes.write(call.output("impedance"), impedance);
      lanes.write(call.output("efficiency"), antenna.efficiency);
      if (call.wants("swr"))
        lanes.write(call.output("swr"),
                    standing_wave_ratio(impedance, lanes.read(call.input("line_impedance"))));
      if (!call.wants("gain")) return;
      const SinCos elevation = sincos_of_degrees(lanes.read(call.input("elevation"))),
                   azimuth = sincos_of_degrees(lanes.read(call.input("azimuth")));
      lanes.write(call.output("gain"), antenna.solution.spectrum.empty()
                                           ? kNaN
                                           : power_decibels(pattern.gain(elevation, azimuth)));
    });
  };
  DistinctPoints::share(
      call.size, columns_of_wire(call, {call.input("length"), call.input("height")}), solve, write);
}

void dipole_pair_kernel(const dipole_pair::Call& call) {
  const Column &distance = call.input("distance"), &tx_height = call.input("tx_height"),
               &rx_height = call.input("rx_height");
  const auto solve = [&](std::size_t point) {
    Antenna antenna(call, point);
    antenna.site.wires = 2;
    antenna.site.heights = {antenna.wavenumber * tx_height[point],
                            antenna.wavenumber * rx_height[point]};
    antenna.site.distance = antenna.wavenumber * distance[point];
    return wire::solve(antenna.shape, antenna.site);
  };
  const auto write = [&](const wire::Solution& solution, std::size_t first, std::size_t count) {
    const Complex sending = solution.impedance[0][0], receiving = solution.impedance[1][1],
                  mutual = solution.impedance[0][1];
    std::fill_n(call.status + first, count, solution.status);
    for_each_vector_of(first, count, [&](const Lanes& lanes) {
      const Real source = lanes.read(call.input("source_resistance")),
                 load = lanes.read(call.input("load_resistance"));
      // Against the source joined straight to the load.
      const Complex determinant = (sending + source) * (receiving + load) - square(mutual);
      lanes.write(call.output("insertion_loss"),
                  power_decibels(norm(determinant) / norm(mutual * (source + load))));
      lanes.write(call.output("mutual_impedance"), mutual);
    });
  };
  DistinctPoints::share(
      call.size, columns_of_wire(call, {call.input("length"), distance, tx_height, rx_height}),
      solve, write);
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(wire_dipole_kernel);
HWY_EXPORT(dipole_pair_kernel);

namespace {

template <class Call>
double cost_of_wire(const Call& call, std::size_t point) {
  const wire::Shape shape = wire_shape(call, point, call.input("length")[point]);
  // Over layers each place along the wire has an integral of its own.
  return shape.cost_of_solving() * (call.earth().is_covered_at(point) ? 10 : 1);
}

}  // namespace

double wire_dipole::cost(const Call& call, std::size_t point) { return cost_of_wire(call, point); }
double dipole_pair::cost(const Call& call, std::size_t point) {
  constexpr double kIntegrals = 30;
  return 2 * cost_of_wire(call, point) +
         kIntegrals * sommerfeld::cost_of_layers(links_of(call, call.polarization), point);
}

void wire_dipole::evaluate(const Call& call) { HWY_DYNAMIC_DISPATCH(wire_dipole_kernel)(call); }
void dipole_pair::evaluate(const Call& call) { HWY_DYNAMIC_DISPATCH(dipole_pair_kernel)(call); }

}  // namespace groundsweep::kernels
#endif
