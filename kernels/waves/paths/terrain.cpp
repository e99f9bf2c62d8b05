#include "kernels/waves/paths/terrain.h"

#include <algorithm>
#include <cmath>

#include "kernels/core/constants.h"

namespace groundsweep::kernels {

void Terrain::append(double length, double elevation, double slope, std::complex<double> delta) {
  if (segments.empty()) return segments.push_back({0, length, elevation, slope, delta});
  Segment& last = segments.back();
  if (last.delta == delta && last.slope == slope) {
    last.length += length;
    return;
  }
  segments.push_back(
      {last.start + last.length, length, elevation, slope, delta, carrier(last, last.length)});
}

std::size_t Terrain::segment_at(double distance) const {
  const auto after = std::ranges::lower_bound(segments, distance, {}, &Segment::start);
  return std::max<std::ptrdiff_t>(after - segments.begin() - 1, 0);
}

std::optional<std::size_t> Mesh::panel_at(double distance) {
  const std::size_t segment = terrain_.segment_at(distance);
  while (covered_ <= segment && panels_.size() <= kMostPanels) cover(covered_++);
  const double r = std::sqrt(distance - terrain_.segments[segment].start);
  const auto after = std::ranges::partition_point(panels_, [&](const Panel& panel) {
    return panel.segment < segment || (panel.segment == segment && panel.from.real() < r);
  });
  const auto count = static_cast<std::size_t>(after - panels_.begin());
  return count <= kMostPanels ? std::optional(count - 1) : std::nullopt;
}

/// Between the segment and the rays from its ends to the other corners, as the earth's bulge bends
/// them.
double Mesh::steepest_angle(const Segment& segment) const {
  const double per_diameter = 0.5 / terrain_.radius;
  double steepest = 0;
  for (const double along : {0.0, segment.length}) {
    const double x = segment.start + along, h = segment.elevation + segment.slope * along;
    const auto look_at = [&](double distance, double elevation) {
      const double span = distance - x;
      if (std::abs(span) < 1e-6 * segment.length) return;
      const double angle = segment.slope - (elevation - h) / span + span * per_diameter;
      steepest = std::max(steepest, std::abs(angle));
    };
    for (const Segment& other : terrain_.segments) look_at(other.start, other.elevation);
    const Segment& last = terrain_.segments.back();
    look_at(last.start + last.length, last.elevation + last.slope * last.length);
  }
  return steepest;
}

/// A panel at most doubles r, and no wave turns by more than three radians along it.
void Mesh::cover(std::size_t index) {
  const Segment& segment = terrain_.segments[index];
  const double k = terrain_.wavenumber, angle = steepest_angle(segment);
  const double contrast = std::norm(segment.delta);
  const double before = terrain_.segments[index == 0 ? 0 : index - 1].length;
  double first_step = std::sqrt(std::min(before, 2 / (k * contrast)));
  std::vector<std::complex<double>> corners{std::sqrt(segment.length)};
  std::complex<double> r = 0;
  if (const double range = terrain_.fresnel_range(terrain_.tx_height); index == 0 && range > 0) {
    const std::complex<double> heading(1, std::tan(kPi / 8));
    const double rejoins = std::sqrt(std::min(segment.length / 2, range));
    corners.insert(corners.begin(), {0.5 * rejoins * heading, rejoins});
    // Nearer than this, the field is under exp(-35).
    r = heading * std::min(rejoins / 4, std::sqrt(range / 60));
    first_step = 0;
  }

  for (const std::complex<double> corner : corners) {
    while (r != corner && panels_.size() <= kMostPanels) {
      const double size = std::abs(r);
      const bool trapped = segment.delta.imag() > segment.delta.real() &&
                           k * segment.delta.real() * segment.delta.imag() * size * size < 25;
      const double to_mast =
          terrain_.tx_height > 0 ? terrain_.tx_height / std::abs(segment.start + r * r) : 0;
      const double rate =
          0.5 * k * ((angle + to_mast) * (angle + to_mast) + (trapped ? contrast : 0));
      const double room = 3 / (rate + 1e-100);
      const double step =
          std::min(std::max(size, first_step), room / (size + std::sqrt(size * size + room)));
      const double left = std::ceil(std::abs(corner - r) / step - 1e-9);
      Panel panel{index, r, left > 1 ? r + (corner - r) / left : corner, 0};
      panel.longest_so_far =
          std::max(panel.length(), panels_.empty() ? 0 : panels_.back().longest_so_far);
      r = panels_.emplace_back(panel).to;
    }
  }
}

}  // namespace groundsweep::kernels
