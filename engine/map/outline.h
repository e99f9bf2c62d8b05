// A polygon on the earth, as rings on a map of longitude and latitude (RFC 7946, 3.1.6 and 3.1.9).
#pragma once

#include <span>
#include <vector>

#include "engine/map/geodesy.h"

namespace groundsweep {

/// Its last position is its first.
using Ring = std::vector<Position>;

/// The corners run anticlockwise, and so does each ring. There are several if the 180th meridian
/// cuts the polygon. One that holds a pole runs along the edge of the map there.
std::vector<Ring> rings_of(std::span<const Position> corners);

}  // namespace groundsweep
