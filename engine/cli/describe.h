// The lines that `info` and `run --dry-run` share.
#pragma once

#include <span>

#include "engine/input/config/config.h"
#include "engine/output/table.h"

namespace groundsweep::cli {

/// A step of an axis or a fixed value, with its unit.
std::string describe_value(const Setting& setting, std::size_t step);

/// The shape, then a line for each axis, the fixed inputs and the storage.
TextRows describe_grid(std::span<const Setting> axes, std::span<const Setting> fixed,
                       const Storage& storage);

/// Aligned, and safe to print whatever the cells hold.
std::string as_description(TextRows rows);

}  // namespace groundsweep::cli
