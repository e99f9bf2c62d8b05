#include "engine/map/contour.h"

#include <algorithm>
#include <cmath>

namespace groundsweep {
namespace {

/// The radial after which over half a turn has none, or else their end.
std::vector<Radial>::const_iterator before_gap(const std::vector<Radial>& radials) {
  const auto gap = std::ranges::adjacent_find(
      radials, [](const Radial& a, const Radial& b) { return b.bearing - a.bearing > 180; });
  if (gap != radials.end() || radials.empty()) return gap;
  return radials.back().bearing - radials.front().bearing < 180 ? radials.end() - 1 : radials.end();
}

}  // namespace

bool Contour::is_sector() const { return before_gap(radials) != radials.end(); }

std::vector<Ring> Contour::outline(Position site) const {
  std::vector<Radial> solved;
  std::ranges::copy_if(radials, std::back_inserter(solved),
                       [](const Radial& each) { return each.distance > 0; });
  const auto gap = before_gap(solved);
  if (gap != solved.end() && !is_sector()) return {};
  std::vector<Position> corners;
  for (auto radial = solved.cbegin(); radial != solved.cend(); ++radial) {
    corners.push_back(travel(site, radial->bearing, radial->distance));
    if (radial == gap) corners.push_back(travel(site, 0, 0));
  }
  if (corners.size() < 3) return {};
  // Bearings run clockwise. The first radial stays first.
  std::reverse(corners.begin() + 1, corners.end());
  return rings_of(corners);
}

}  // namespace groundsweep
