// What python/groundsweep/charts is told to draw. Names and units are settled here, by the config
// reader, so that the drawing needs to know neither.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "engine/input/config/config.h"

namespace groundsweep {

struct ChartChoices {
  /// Keys of a chart, such as {"x", "distance"}. One that takes a list is there for each item.
  std::vector<std::pair<std::string, std::string>> keys = {};
  std::vector<std::string> selections = {};  ///< AXIS=VALUE
  /// The name and the unit of each variable that a user has added to a dataset.
  std::vector<std::pair<std::string, std::string>> own_variables = {};
};

/// The part of a request for one atlas, which `path` names. Throws InputError.
TomlNode atlas_request(Config config, const std::string& path, const ChartChoices& choices);

/// The same for an atlas on disk.
TomlNode atlas_request(const std::string& path, const ChartChoices& choices);

std::string as_json(const TomlNode& request);

}  // namespace groundsweep
