// Files that are given as point files, and are not tables.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/input/request.h"

namespace groundsweep {

/// Throws InputError for a deck of NEC or GRWAVE, and says which command does its job.
void refuse_decks(std::string_view sample, const std::string& origin);

/// A point that was given as a name and a value on each line, as in LFMF's input and in our own
/// listing.
struct ListedPoint {
  std::string table;               ///< A header and one row.
  std::vector<std::size_t> lines;  ///< From which each column came.
};

/// Nothing if the text is not such a list.
std::optional<ListedPoint> read_listed_point(std::string_view text, const Request& inputs);

}  // namespace groundsweep
