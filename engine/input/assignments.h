// The INPUT=VALUE arguments of `eval`.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "engine/input/config/toml_tree.h"
#include "engine/input/points/point_inputs.h"
#include "engine/input/request.h"

namespace groundsweep {

struct Assignment {
  const Parameter* parameter;
  /// As a config would have it: a text, which may be a range, or a list of texts.
  TomlNode value;
  bool is_axis = false;
};

/// Sorts them by form. Their values are not yet checked. Throws InputError.
std::vector<Assignment> read_assignments(std::span<const std::string> arguments,
                                         const Request& inputs);

/// Of one that is no axis. Throws InputError.
void assign_input(PointInputs& inputs, const Assignment& assignment);

}  // namespace groundsweep
