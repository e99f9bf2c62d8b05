// The ground, as columns in SI units. It is never passed in pieces.
#pragma once

#include <algorithm>
#include <complex>
#include <span>
#include <vector>

#include "kernels/core/batch.h"
#include "kernels/core/constants.h"
#include "kernels/core/domain.h"

namespace groundsweep::kernels {

/// Both are NaN where a material has no value.
struct Constants {
  Column permittivity, conductivity;
};

/// One that is absent at a point has no thickness there.
struct Layer {
  Column thickness;
  Constants constants;
};

/// What lies under a batch.
struct Earth {
  Column frequency;
  Constants base;
  std::vector<Layer> layers = {};  ///< On the base, from the top down.

  /// The same with map(column) in the place of each column. Nothing else needs to list them.
  template <class Map>
  Earth mapped(const Map& map) const {
    const auto both = [&](const Constants& own) {
      return Constants{map(own.permittivity), map(own.conductivity)};
    };
    Earth other{map(frequency), both(base)};
    for (const Layer& layer : layers)
      other.layers.push_back({map(layer.thickness), both(layer.constants)});
    return other;
  }
  std::vector<Column> columns() const {
    std::vector<Column> all;
    mapped([&](const Column& column) { return all.emplace_back(column); });
    return all;
  }
  /// Whether it is a half-space at every point, as it stands.
  bool is_bare() const { return layers.empty(); }
  bool is_covered_at(std::size_t point) const {
    return std::ranges::any_of(layers,
                               [&](const Layer& layer) { return layer.thickness[point] > 0; });
  }
  /// n² of one of its media, as make_ground() has it.
  std::complex<double> permittivity_of(const Constants& medium, std::size_t point) const {
    const double loss =
        std::abs(medium.conductivity[point]) / (2 * kPi * kVacuumPermittivity * frequency[point]);
    return {medium.permittivity[point], -std::min(loss, kPerfectLoss)};
  }
  /// Calls visit(constants) for the base and for each layer.
  template <class Visit>
  void for_each_medium(const Visit& visit) const {
    visit(base);
    for (const Layer& layer : layers) visit(layer.constants);
  }
};

struct PathSection {
  double length = 0;  ///< The last section runs on, whatever this is.
  Earth earth;
};
/// From the transmitter outwards. A ground that does not change on the way is one section.
using Path = std::span<const PathSection>;

}  // namespace groundsweep::kernels
