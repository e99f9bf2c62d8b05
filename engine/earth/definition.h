// What the name of a ground or the text of a path means, at any frequency.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "engine/text/names.h"
#include "kernels/earth/material.h"

namespace groundsweep {

/// Either constants, or a material.
struct Medium {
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

struct LayerDefinition {
  double thickness = 0;
  Medium medium;
};

struct GroundDefinition {
  Medium base;
  std::vector<LayerDefinition> layers = {};  ///< From the top down.

  template <class Test>
  bool any_medium(const Test& test) const {
    return test(base) || std::ranges::any_of(layers, test, &LayerDefinition::medium);
  }
};

struct Section {
  std::string text;
  GroundDefinition ground;
  double length = 0;
};

using PathDefinition = std::vector<Section>;

/// One value of an input that takes a name.
struct Label {
  std::string name;
  /// A number is the kernel's, for a choice such as a method.
  std::variant<int, GroundDefinition, PathDefinition> meaning;
  std::string_view synonyms = {};  ///< As Input::synonyms.
  std::string_view source = {};
  /// The name is newer than the first release, so a config's own ground keeps all its spellings.
  bool gives_way = false;

  const GroundDefinition& ground() const { return std::get<GroundDefinition>(meaning); }
  const PathDefinition& path() const { return std::get<PathDefinition>(meaning); }

  template <class Test>
  bool any_ground(const Test& test) const {
    if (std::holds_alternative<int>(meaning)) return false;
    return std::holds_alternative<PathDefinition>(meaning)
               ? std::ranges::any_of(path(), test, &Section::ground)
               : test(ground());
  }
  template <class Test>
  bool any_medium(const Test& test) const {
    return any_ground([&](const GroundDefinition& each) { return each.any_medium(test); });
  }
  bool has_layers() const {
    return any_ground([](const GroundDefinition& each) { return !each.layers.empty(); });
  }
};

}  // namespace groundsweep
