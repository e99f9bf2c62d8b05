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
  std::string text;  ///< As written. In a profile it is the ground's name, if that has one.
  GroundDefinition ground;
  double length = 0;  ///< Infinite for the last of a path. That of a profile ends.
  /// Of a profile, above the sea.
  double near_elevation = 0, far_elevation = 0;
  /// An earlier section with the same ground, if one is known.
  std::optional<std::size_t> twin = {};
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
  /// Of a choice: an input that cannot go with it, and what Input::makes_cheap says.
  std::string_view refuses = {}, makes_cheap = {};
  /// Of a profile: a text that gives it again with no file, and the place of its last row.
  std::string rows = {}, last_row = {};

  const std::string& spelling() const { return rows.empty() ? name : rows; }
  bool is_profile() const { return !last_row.empty(); }
  /// Points go to a kernel together only if their labels agree in this, or in their index where it
  /// is 0. Short paths need only the same count of sections, and so do short profiles.
  std::size_t shape() const {
    constexpr std::size_t kMostSections = 16;
    const auto* sections = std::get_if<PathDefinition>(&meaning);
    if (sections == nullptr || sections->size() > kMostSections) return 0;
    return 2 * sections->size() + (is_profile() ? 1 : 0);
  }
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
