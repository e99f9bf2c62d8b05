// Works out how a point file is laid out, from its first few hundred kilobytes.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "engine/input/points/heading.h"
#include "engine/input/points/meanings.h"
#include "engine/quantity/numeral.h"

namespace groundsweep {

struct PointFileLayout {
  char delimiter = ',';
  std::vector<Heading> headings;
  std::size_t header_start = 0;  ///< Positions in the sample.
  std::size_t body_start = 0;
  DecimalMark mark = DecimalMark::kPoint;

  /// A row may start with "#1" or "#N/A", so a comment is one that could not be a row.
  bool is_comment(std::string_view row, std::size_t cells) const;
};

/// The header is the first row that names an input and has a value for one below it. What stands
/// above it is a title. Throws InputError if there is none.
PointFileLayout find_layout(std::string_view sample, const std::string& origin,
                            const Request& inputs);

/// Whether find_layout() would find a header that has values below it.
bool has_header(std::string_view sample, const Request& inputs);

/// Whether each column has numbers in the sample, and other text.
std::vector<ColumnContents> contents_of_columns(std::string_view sample, PointFileLayout layout);

}  // namespace groundsweep
