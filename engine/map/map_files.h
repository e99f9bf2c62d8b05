// Contours as the files that maps read. A contour with no outline has no geometry.
#pragma once

#include <span>
#include <string>

#include "engine/map/contour.h"

namespace groundsweep {

/// RFC 7946.
std::string as_geojson(std::span<const Contour> contours, Position site);

/// KML 2.2.
std::string as_kml(std::span<const Contour> contours, Position site);

}  // namespace groundsweep
