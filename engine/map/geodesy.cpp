#include "engine/map/geodesy.h"

#include <fmt/format.h>

#include <GeographicLib/DMS.hpp>
#include <GeographicLib/Geodesic.hpp>
#include <cmath>
#include <string>

#include "engine/error.h"
#include "engine/text/names.h"
#include "engine/text/text.h"

namespace groundsweep {

Position read_position(std::string_view text) {
  const auto refuse = [&](std::string_view cause) {
    return InputError(
        fmt::format("{} {}; write the latitude and then the longitude, as in "
                    "41.2,-71.3 or 41:12N,71:18W",
                    in_quotes(text), cause));
  };
  std::vector<std::string> parts;
  for (const std::string_view part : split(text, ',')) {
    // A blank may follow a sign of degrees or minutes, but "41 12" is not 4112.
    std::string& own = parts.emplace_back();
    for (const std::string_view word : split(part, ' ')) {
      if (!own.empty() && !word.empty() && is_digit(own.back()) && is_digit(word[0])) own += ':';
      own += word;
    }
  }
  if (parts.size() != 2) throw refuse("is not two angles");
  Position position{};
  try {
    GeographicLib::DMS::DecodeLatLon(parts[0], parts[1], position.latitude, position.longitude);
  } catch (const GeographicLib::GeographicErr&) {
    throw refuse("is no place on the earth");
  }
  if (!(std::abs(position.latitude) <= 90 && std::abs(position.longitude) <= 360))
    throw refuse("is no place on the earth");
  return position;
}

Position travel(Position from, double bearing, double metres) {
  Position to{};
  GeographicLib::Geodesic::WGS84().Direct(from.latitude, from.longitude, bearing, metres,
                                          to.latitude, to.longitude);
  return to;
}

Course course_between(Position from, Position to) {
  Course course{};
  double arrival = 0;
  GeographicLib::Geodesic::WGS84().Inverse(from.latitude, from.longitude, to.latitude, to.longitude,
                                           course.metres, course.bearing, arrival);
  return course;
}

}  // namespace groundsweep
