// What the waves are found for: a ground, and where the antennas are over it.
#pragma once

#include <span>
#include <vector>

#include "kernels/core/columns/scratch.h"
#include "kernels/core/domain.h"
#include "kernels/earth/earth.h"

namespace groundsweep::kernels {

struct Geometry {
  Column distance, tx_height, rx_height;
};

/// Pairs of antennas over the ground.
struct Links {
  std::size_t size = 0;
  std::span<const Axis> axes = {};  ///< As Batch::axes. They let a sweep share its integrals.
  Earth earth;
  Geometry geometry;
  Polarization polarization = Polarization::kVertical;
  Column tolerance = {&kDefaultTolerance, true};  ///< The relative error that each may have.
  /// If it is given, a link where it is 0 costs little, and its results mean nothing.
  Column wanted = {};

  bool wants(std::size_t link) const { return wanted.values == nullptr || wanted[link] != 0; }

  /// As Earth::mapped(), for `count` links, which have no axes.
  template <class Map>
  Links mapped(std::size_t count, const Map& map) const {
    return {count,
            {},
            earth.mapped(map),
            {map(geometry.distance), map(geometry.tx_height), map(geometry.rx_height)},
            polarization,
            map(tolerance),
            map(wanted)};
  }
  std::vector<Column> columns() const {
    std::vector<Column> all;
    mapped(size, [&](const Column& column) { return all.emplace_back(column); });
    return all;
  }
  Links part(std::size_t first, std::size_t count) const {
    return mapped(count, [&](const Column& column) { return column.from(first); });
  }
  /// Some of them, packed side by side so that they fill vectors. It starts a block of `scratch`.
  Links subset(std::span<const std::size_t> picks, Scratch& scratch) const {
    scratch.start_block(picks.size());
    return mapped(picks.size(), [&](const Column& column) { return scratch.pick(column, picks); });
  }
};

}  // namespace groundsweep::kernels
