// The rows of a point file as radials from a site, and the contours that they make.
#pragma once

#include <span>
#include <vector>

#include "engine/input/points/point_rows.h"
#include "engine/map/contour.h"

namespace groundsweep::cli {

// These throw InputError.

class Radials {
 public:
  /// The rows are all parsed, and outlive it.
  Radials(const PointFile& file, PointRows& rows);

  /// Of each point.
  std::span<const double> bearings() const { return bearings_; }

  /// One for each value of the lists, from each point's distance and status.
  std::vector<Contour> contours(std::span<const double> distances,
                                std::span<const std::uint8_t> status) const;

 private:
  Contour unplaced_contour(std::size_t point) const;
  void drop_repeats(std::vector<Radial>& radials) const;

  const PointFile& file_;
  PointRows& rows_;
  const PointFile::Column* bearing_column_ = nullptr;
  std::vector<double> bearings_;
};

/// Names the radials that a contour lacks or cannot vouch for, on standard error.
void report_radials(const Contour& contour);

}  // namespace groundsweep::cli
