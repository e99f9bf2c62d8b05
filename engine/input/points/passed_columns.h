// Notes on the columns of a point file that are passed through, where one may have been meant as an
// input.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "engine/input/points/meanings.h"

namespace groundsweep {

/// Says so if a heading that names no input is nearly the name of one that is still open.
std::string near_miss(std::span<const Heading> headings, const Request& inputs);

/// A column that was meant as an input must not leave a default in force without a word. One of
/// labels, of results or of another quantity needs none. Throws InputError if an input that
/// has no default is missing.
std::vector<std::string> notes_on_passed_columns(std::span<const Heading> headings,
                                                 std::span<const ColumnContents> contents,
                                                 const Request& inputs);

}  // namespace groundsweep
