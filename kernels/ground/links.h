// What the physics takes: a medium, and where the antennas are in it, as columns in SI units.
#pragma once

#include "kernels/batch.h"
#include "kernels/domain.h"

namespace groundsweep::kernels {

/// A flat ground at a frequency. Its constants are NaN where a material has no value.
struct Medium {
  Column frequency, permittivity, conductivity;
};

struct Geometry {
  Column distance, tx_height, rx_height;
};

/// Pairs of antennas over the ground.
struct Links {
  std::size_t size = 0;
  std::span<const Axis> axes = {};  ///< As Batch::axes. They let a sweep share its integrals.
  Medium medium;
  Geometry geometry;
  Polarization polarization = Polarization::kVertical;
  Column tolerance = {&kDefaultTolerance, true};  ///< The relative error that each may have.

  /// A run of them, which has no axes.
  Links part(std::size_t first, std::size_t count) const {
    const auto& [frequency, permittivity, conductivity] = medium;
    const auto& [distance, tx_height, rx_height] = geometry;
    return {count,
            {},
            {frequency.from(first), permittivity.from(first), conductivity.from(first)},
            {distance.from(first), tx_height.from(first), rx_height.from(first)},
            polarization,
            tolerance.from(first)};
  }
};

/// From a model's NamedBatch.
template <class Call>
Medium medium_of(const Call& call) {
  return {call.input("frequency"), call.input("permittivity"), call.input("conductivity")};
}

template <class Call>
Links links_of(const Call& call, Polarization polarization) {
  const Geometry geometry{call.input("distance"), call.input("tx_height"), call.input("rx_height")};
  Links links{call.size, call.axes, medium_of(call), geometry, polarization};
  if constexpr (Call::takes("tolerance")) links.tolerance = call.input("tolerance");
  return links;
}

}  // namespace groundsweep::kernels
