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

/// Columns that hold `count` profiles of `rows` each, one after another.
class ProfileArrays {
 public:
  ProfileArrays(PointInputs columns, std::size_t count, std::size_t rows);

  /// Those with these numbers. It uses the memory of the profiles that it replaces.
  void read(std::span<const double> which, std::vector<Label>& profiles) const;
  std::vector<Label> read_first(std::size_t count) const;
  std::size_t size() const { return count_; }

 private:
  PointInputs columns_;
  std::size_t count_, rows_;
};

}  // namespace groundsweep
