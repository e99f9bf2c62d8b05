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

/// An impedance in series with that of the base, relative to η0. A rough sea adds one, and on a
/// perfect base it is a surface impedance by itself. No point has both a sheet and a layer.
struct Sheet {
  Column re, im;

  bool is_given() const { return re.values != nullptr; }
  std::complex<double> operator[](std::size_t point) const {
    return is_given() ? std::complex(re[point], im[point]) : 0.0;
  }
};

/// What lies under a batch.
struct Earth {
  Column frequency;
  Constants base;
  std::vector<Layer> layers = {};  ///< On the base, from the top down.
  Sheet sheet = {};

  /// The same with map(column) in the place of each column. Nothing else needs to list them.
  template <class Map>
  Earth mapped(const Map& map) const {
    const auto both = [&](const Constants& own) {
      return Constants{map(own.permittivity), map(own.conductivity)};
    };
    Earth other{map(frequency), both(base)};
    for (const Layer& layer : layers)
      other.layers.push_back({map(layer.thickness), both(layer.constants)});
    if (sheet.is_given()) other.sheet = {map(sheet.re), map(sheet.im)};
    return other;
  }
  std::vector<Column> columns() const {
    std::vector<Column> all;
    mapped([&](const Column& column) { return all.emplace_back(column); });
    return all;
  }
  /// That of one point, for any number of them.
  Earth at(std::size_t point) const {
    return mapped([&](const Column& column) { return Column{column.from(point).values, true}; });
  }

  /// Whether the two are made of the very same columns.
  bool is(const Earth& other) const {
    // Most differ in their base, and those are told apart with no list.
    return base.conductivity.values == other.base.conductivity.values &&
           std::ranges::equal(columns(), other.columns(), {}, &Column::values, &Column::values);
  }

  /// Whether it is a half-space at every point, as it stands.
  bool is_bare() const { return layers.empty() && !sheet.is_given(); }
  bool is_covered_at(std::size_t point) const {
    return sheet[point] != 0.0 || std::ranges::any_of(layers, [&](const Layer& layer) {
             return layer.thickness[point] > 0;
           });
  }
  bool has_value_at(std::size_t point) const {
    double sum = 0;
    for_each_medium([&](const Constants& medium) {
      sum += medium.permittivity[point] + medium.conductivity[point];
    });
    return !std::isnan(sum);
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
  Column length = {&kInfinity, true};  ///< Sections after an endless one do not count.
  Earth earth;
  /// Above the sea, at its two ends. They are null unless the path is a profile.
  Column near_elevation = {}, far_elevation = {};
};
/// From the transmitter outwards. A ground that does not change on the way is one section.
using Path = std::span<const PathSection>;

inline void append_columns(Path path, std::vector<Column>& columns) {
  for (const PathSection& section : path) {
    columns.insert(columns.end(), {section.length, section.near_elevation, section.far_elevation});
    section.earth.mapped([&](const Column& column) { return columns.emplace_back(column); });
  }
}

}  // namespace groundsweep::kernels
