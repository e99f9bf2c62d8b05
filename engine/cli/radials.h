// The rows of a point file as radials from a site, and the contours that they make.
#pragma once

#include <span>
#include <vector>

#include "engine/input/points/point_rows.h"
#include "engine/map/contour.h"

namespace groundsweep::cli {

/// The names of a file's column of bearings.
const std::vector<Parameter>& bearing_inputs();

/// Of a point whose inputs have one of those, from 0 and under 360.
double bearing_at(const PointInputs& inputs, std::size_t point);

/// One for each value of the lists, from each point's distance and status. The rows are all parsed.
/// Throws InputError.
std::vector<Contour> contours_of(const PointFile& file, PointRows& rows,
                                 std::span<const double> distances,
                                 std::span<const std::uint8_t> status);

/// Names the radials that a contour lacks or cannot vouch for, on standard error.
void report_radials(const Contour& contour);

}  // namespace groundsweep::cli
