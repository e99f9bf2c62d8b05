// What the name of a ground, a path or a choice such as a method means.
#pragma once

#include <cmath>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/catalogue/names.h"
#include "kernels/material/material.h"

namespace groundsweep {

/// A ground at any frequency: either constants, or a material. GroundResolver evaluates it.
struct GroundDefinition {
  double permittivity = kernels::kNaN;
  double conductivity = kernels::kNaN;
  /// Only a user's ground has one, and then a conductivity of zero.
  double loss_tangent = 0;
  std::optional<kernels::material::Material> material = {};
  /// NaN where the material does not depend on one.
  kernels::material::Conditions conditions = {};
  /// The conditions that an input may change.
  Names takes = {};
  /// Its constants are meant for the ground wave, and are far too lossless for microwaves.
  bool for_low_frequencies = false;

  /// True of a path's section that is given by its conductivity alone.
  bool lacks_permittivity() const { return !material && std::isnan(permittivity); }
};

/// One value of an input that takes a name.
struct Label {
  std::string name;
  int id = 0;  ///< The kernel's number for a choice.
  GroundDefinition ground = {};
  std::string_view source = {};
  /// The name is newer than the first release, so a config's own ground keeps all its spellings.
  bool gives_way = false;
  /// A mixed path has sections, each a ground with a length.
  std::vector<Label> sections = {};
  /// A config's own ground may lie under layers, from the top down. Each has a length too.
  std::vector<Label> layers = {};
  double length = 0;
};

}  // namespace groundsweep
