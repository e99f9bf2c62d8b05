// The values of --format that `eval` and `fit` take.
#pragma once

#include <optional>
#include <string>

#include "engine/catalogue/spellings.h"
#include "engine/cli/model_commands.h"
#include "engine/output/rows.h"

namespace groundsweep::cli {

/// Those of rows come first, as in RowFormat.
enum class Format : std::uint8_t { kTable, kCsv, kJson, kGeojson, kKml, kTouchstone };

/// Throws InputError.
inline std::optional<Format> format_of(const EvalOptions& options) {
  if (!options.format) return std::nullopt;
  const Names names{"table", "csv", "json", "geojson", "kml", "touchstone"};
  return static_cast<Format>(parse_name(*options.format, names, "format"));
}

inline RowFormat row_format(std::optional<Format> chosen, RowFormat usual) {
  return chosen ? static_cast<RowFormat>(*chosen) : usual;
}

}  // namespace groundsweep::cli
