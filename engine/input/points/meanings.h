// Which of a point file's columns are inputs, where their headings leave a doubt.
#pragma once

#include <functional>
#include <span>
#include <string_view>
#include <vector>

#include "engine/input/points/heading.h"

namespace groundsweep {

/// Whether the cell holds a number, or a known label, as the input needs.
bool is_value(std::string_view cell, const Parameter& parameter);

/// The same, but of an input that older files may use the name of, only a number in its range.
bool is_fit_value(std::string_view cell, const Parameter& parameter);

/// What a column's cells are, in whatever order they come.
struct ColumnContents {
  bool any_value = false;  ///< For the input that its heading names.
  bool any_number = false;
  /// Of the cells that are not numbers, in alphabetical order. Empty if there are none.
  std::string least_text = {}, greatest_text = {};

  bool any_text() const { return !least_text.empty(); }
  bool is_empty() const { return !any_number && !any_text(); }
};

/// A heading that is not sure to mean its input gives way, unless the other inputs call for it, or
/// it can take the place of a default. `contents_of` is called only where the heading cannot tell.
void settle_headings(std::span<Heading> headings, Request inputs,
                     const std::function<ColumnContents(std::size_t column)>& contents_of);

}  // namespace groundsweep
