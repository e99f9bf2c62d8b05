#include "engine/map/outline.h"

#include <algorithm>
#include <cmath>

namespace groundsweep {
namespace {

double eastwards(Position from, Position to) {
  return std::remainder(to.longitude - from.longitude, 360);
}

/// A map joins two positions by a straight line, which near a pole is far from the geodesic. This
/// adds all but the last of as many positions as keep the two close.
void add_side(Position from, Position to, int halvings, Ring& ring) {
  constexpr double kMostBulge = 0.03;
  const auto [bearing, metres] = course_between(from, to);
  const Position middle = travel(from, bearing, metres / 2);
  const Position straight{(from.latitude + to.latitude) / 2,
                          from.longitude + eastwards(from, to) / 2};
  if (halvings == 0 || course_between(middle, straight).metres <= kMostBulge * metres)
    return ring.push_back(from);
  add_side(from, middle, halvings - 1, ring);
  add_side(middle, to, halvings - 1, ring);
}

/// The stretches of a closed line between its crossings of the 180th meridian. Each then runs from
/// an edge of the map to an edge, unless the line never crosses.
std::vector<Ring> cut_at_meridian(const Ring& line) {
  std::vector<Ring> stretches{{line[0]}};
  for (std::size_t i = 1; i < line.size(); ++i) {
    const Position from = line[i - 1], to = line[i];
    if (std::abs(to.longitude - from.longitude) > 180) {
      const double edge = std::copysign(180, from.longitude), step = eastwards(from, to);
      const double latitude =
          std::lerp(from.latitude, to.latitude, step == 0 ? 0 : (edge - from.longitude) / step);
      stretches.back().push_back({latitude, edge});
      stretches.push_back({{latitude, -edge}});
    }
    stretches.back().push_back(to);
  }
  if (stretches.size() > 1) {
    stretches[0].insert(stretches[0].begin(), stretches.back().begin(), stretches.back().end());
    stretches.pop_back();
  }
  return stretches;
}

/// How far round the edge of the map, anticlockwise from its south-eastern corner, in degrees of
/// latitude.
double way_round(Position on_edge) {
  return on_edge.longitude > 0 ? 90 + on_edge.latitude : 270 - on_edge.latitude;
}

/// The inside is on the left, so a ring follows the edge of the map anticlockwise to the nearest
/// stretch that leaves it, until that is its own first.
Ring take_ring(std::vector<Ring>& stretches) {
  Ring ring = std::move(stretches.back());
  stretches.pop_back();
  while (ring.back() != ring.front()) {
    const double here = way_round(ring.back());
    const auto ahead = [&](const Ring& next) {
      return std::fmod(way_round(next[0]) - here + 360, 360);
    };
    const auto next = std::ranges::min_element(stretches, {}, ahead);
    const bool closes = next == stretches.end() || ahead(ring) <= ahead(*next);
    const double there = here + ahead(closes ? ring : *next);
    for (int corner = here < 180 ? 180 : 360; corner < there; corner += 180) {
      const double pole = corner % 360 == 0 ? -90 : 90;
      ring.insert(ring.end(), {{pole, 2 * pole}, {pole, -2 * pole}});
    }
    if (closes) {
      ring.push_back(ring.front());
    } else {
      ring.insert(ring.end(), next->begin(), next->end());
      stretches.erase(next);
    }
  }
  ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
  return ring;
}

}  // namespace

std::vector<Ring> rings_of(std::span<const Position> corners) {
  constexpr int kMostHalvings = 12;
  Ring line;
  for (std::size_t i = 0; i < corners.size(); ++i)
    add_side(corners[i], corners[(i + 1) % corners.size()], kMostHalvings, line);
  // So that a corner on the meridian is on one side of it, however it was rounded.
  for (Position& each : line) {
    if (std::abs(each.longitude) > 180 - 1e-7) each.longitude = 180;
  }
  line.push_back(line.front());
  std::vector<Ring> stretches = cut_at_meridian(line), rings;
  // A line that only touches the meridian leaves nothing beyond it.
  std::erase_if(stretches, [](const Ring& stretch) {
    return std::ranges::all_of(stretch, [](Position each) { return each.longitude == 180; });
  });
  while (!stretches.empty()) rings.push_back(take_ring(stretches));
  return rings;
}

}  // namespace groundsweep
