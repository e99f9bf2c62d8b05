// What the physics takes: a medium, and where the antennas are in it, as columns in SI units.
#pragma once

#include <algorithm>
#include <vector>

#include "kernels/batch.h"
#include "kernels/domain.h"

namespace groundsweep::kernels {

/// A flat ground at a frequency. Its constants are NaN where a material has no value.
struct Medium {
  Column frequency, permittivity, conductivity;
  std::span<const Layer> layers = {};  ///< On that ground, from the top down.

  bool is_layered_at(std::size_t point) const {
    return std::ranges::any_of(layers,
                               [&](const Layer& layer) { return layer.thickness[point] > 0; });
  }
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

  /// Every column that the field of a given source depends on.
  std::vector<Column> columns() const {
    std::vector<Column> all{medium.frequency,  medium.permittivity, medium.conductivity,
                            geometry.distance, geometry.tx_height,  geometry.rx_height,
                            tolerance};
    for (const auto& [thickness, permittivity, conductivity] : medium.layers)
      all.insert(all.end(), {thickness, permittivity, conductivity});
    return all;
  }

  /// A run of them, which has no axes and no layers.
  Links part(std::size_t first, std::size_t count) const {
    const auto& [distance, tx_height, rx_height] = geometry;
    return {count,
            {},
            {medium.frequency.from(first), medium.permittivity.from(first),
             medium.conductivity.from(first)},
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

/// The layer that the inputs give, if they do, lies on those of the ground.
template <class Call>
std::vector<Layer> layers_of(const Call& call) {
  std::vector<Layer> all(call.layers.begin(), call.layers.end());
  const Layer top{call.input("layer_thickness"), call.input("layer_permittivity"),
                  call.input("layer_conductivity")};
  if (top.thickness.values != nullptr) all.insert(all.begin(), top);
  return all;
}

template <class Call>
Links links_of(const Call& call, Polarization polarization) {
  const Geometry geometry{call.input("distance"), call.input("tx_height"), call.input("rx_height")};
  Links links{call.size, call.axes, medium_of(call), geometry, polarization};
  if constexpr (Call::takes("tolerance")) links.tolerance = call.input("tolerance");
  return links;
}

}  // namespace groundsweep::kernels
