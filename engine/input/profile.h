// The profile of a path: rows of distance, ground and elevation, from a point file or from arrays.
#pragma once

#include <filesystem>
#include <span>
#include <string_view>
#include <vector>

#include "engine/input/points/point_inputs.h"

namespace groundsweep {

// These throw an InputError that names the row.

/// The text names a file, which may be in `folder`. A text of several lines is the table itself,
/// and may be named by a first line "# NAME". `notes` may be null.
Label read_profile(std::string_view text, const std::filesystem::path& folder,
                   std::span<const Label> own_grounds, Notes* notes);

/// Takes the columns of profiles.
PointInputs profile_columns(std::span<const Label> own_grounds = {});

/// From columns that hold `count` profiles of `rows` each, one after another.
std::vector<Label> profiles_of(PointInputs& columns, std::size_t count, std::size_t rows);

}  // namespace groundsweep
