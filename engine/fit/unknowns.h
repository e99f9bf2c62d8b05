// What a fit is to find, and where it looks for each.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/compute/crossing.h"
#include "engine/input/points/point_inputs.h"

namespace groundsweep {

/// A value for each unknown, as its place from 0 to 1 on the SearchScale.
using Places = std::vector<double>;

struct Unknown {
  std::string name;
  Search search;  ///< It rises, and is in base units.
  std::optional<double> start = {};
  /// If it is the conductivity of some sections of the path, those.
  std::size_t first_section = 0, sections = 0;

  double value_at(double place) const { return SearchScale(search).value_at(place); }
};

/// Those of inputs that are complete, with a value for each of `readings` or one for all. Throws
/// InputError.
std::vector<Unknown> unknowns_of(const PointInputs& inputs, std::size_t readings);

}  // namespace groundsweep
