// Places on the ellipsoid of WGS 84, in degrees.
#pragma once

#include <string_view>

namespace groundsweep {

struct Position {
  double latitude, longitude;

  bool operator==(const Position&) const = default;
};

/// "41.2,-71.3", or with hemispheres, minutes and seconds. Throws an InputError that gives the
/// cause.
Position read_position(std::string_view text);

/// Along the geodesic that leaves at this bearing, clockwise from true north. The longitude is from
/// -180 to 180. Both are NaN if the distance is.
Position travel(Position from, double bearing, double metres);

struct Course {
  double bearing, metres;
};
Course course_between(Position from, Position to);

}  // namespace groundsweep
