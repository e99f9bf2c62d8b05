// The part of an atlas that AXIS=VALUE arguments choose.

#pragma once

#include <span>
#include <string>
#include <vector>

#include "engine/atlas/reader.h"

namespace groundsweep::cli {

struct AtlasSlice {
  /// For each axis, its steps in the order asked for.
  std::vector<std::vector<std::size_t>> picks;
  /// For each axis, what was asked for, if a step had to be taken in the place of some of it.
  std::vector<std::string> missed;

  Extents shape() const;
};

/// A value, a list or a range for each axis. A number between two steps of a range takes the
/// nearer, with a message. Throws InputError for a number outside a range, or one that a list
/// lacks.
AtlasSlice select_slice(const AtlasContents& atlas, std::span<const std::string> selections);

/// The values of a variable at a box of the picks, last axis fastest.
void read_slice(const AtlasReader& reader, std::size_t variable, const AtlasSlice& slice,
                const Box& box, std::vector<double>& values);

}  // namespace groundsweep::cli
