// At a boundary the wave goes on along the next ground's curve, from the distance at which that
// curve has the level reached. The rule says nothing of phase, so the lag goes on in the same way.
#include <algorithm>
#include <cmath>
#include <vector>

#include "kernels/core/columns/distinct_points.h"
#include "kernels/waves/paths/mixed_path.h"

namespace groundsweep::kernels {
namespace {

/// Fock's curve of one ground, for one link.
class GroundCurve {
 public:
  struct Point {
    double distance, level, lag, error;  ///< The level is ln(|V|/d).
  };

  GroundCurve(const SphereLinks& links, const Earth& ground, std::size_t link, bool wants_lag)
      : link_(links), wants_lag_(wants_lag) {
    link_.flat.earth = ground;
    link_ = link_.part(link, 1);
    link_.method = SphereMethod::kFock;
  }

  Point at(double distance, bool with_lag = true) {
    double re = 0, im = 0, log_scale = 0, error = 0, lag = 0;
    std::uint8_t status = 0;
    const SphereFactors out{
        {&re, &im, &log_scale, &error}, wants_lag_ && with_lag ? &lag : nullptr, &status};
    link_.flat.geometry.distance = {&distance, true};
    sphere_factor(link_, out);
    return {distance, out.level(0) - std::log(distance), lag, error};
  }

  /// By the Illinois method in ln d. The distance is NaN if the curve never has that level.
  Point where_level_is(double level, double guess) {
    const auto excess = [&](double log_distance) {
      return at(std::exp(log_distance), false).level - level;
    };
    double last = std::log(guess), at_last = excess(last), before = last, at_before = at_last;
    for (int step = 0; step < 60 && at_last * at_before > 0; ++step) {
      before = last, at_before = at_last;
      at_last = excess(last += std::copysign(0.7, at_last));
    }
    if (!(at_last * at_before <= 0)) return {kNaN, kNaN, kNaN, kNaN};
    for (int step = 0; step < 100 && std::abs(at_last) > 1e-13 && std::abs(last - before) > 1e-14;
         ++step) {
      const double next = last - at_last * (last - before) / (at_last - at_before),
                   at_next = excess(next);
      if (at_next * at_last < 0)
        before = last, at_before = at_last;
      else
        at_before /= 2;
      last = next, at_last = at_next;
    }
    return at(std::exp(last));
  }

 private:
  SphereLinks link_;
  bool wants_lag_;
};

/// How a section's own curve is entered.
struct Entry {
  double boundary, distance;  ///< Along the path, and along the curve.
  double lag_ahead, error;
};

std::vector<Entry> entries_of(const SphereLinks& links, Path sections, std::size_t link,
                              double furthest, bool wants_lag) {
  std::vector<Entry> entries{{0, 0, 0, 0}};
  for (std::size_t j = 1; j < sections.size(); ++j) {
    const Entry last = entries.back();
    const double length = sections[j - 1].length[link];
    if (!(last.boundary + length < furthest)) break;
    const auto reached =
        GroundCurve(links, sections[j - 1].earth, link, wants_lag).at(last.distance + length);
    const auto entered = GroundCurve(links, sections[j].earth, link, wants_lag)
                             .where_level_is(reached.level, reached.distance);
    entries.push_back({last.boundary + length, entered.distance,
                       last.lag_ahead + reached.lag - entered.lag,
                       last.error + reached.error + entered.error});
  }
  return entries;
}

}  // namespace

std::vector<bool> apply_equivalent_distances(const SphereLinks& links, Path sections,
                                             const SphereFactors& factors) {
  const std::size_t size = links.flat.size;
  const Geometry& geometry = links.flat.geometry;
  std::vector<Column> columns{links.earth_radius, links.air.refractivity, links.air.scale_height,
                              geometry.tx_height, geometry.rx_height};
  append_columns(sections, columns);

  // For each link, the section of its receiver, and how that is entered.
  std::vector<std::pair<std::size_t, Entry>> ends(size);
  const double furthest =
      std::ranges::max(std::span(geometry.distance.values, geometry.distance.uniform ? 1 : size));
  DistinctPoints::share(
      size, columns,
      [&](std::size_t link) {
        return entries_of(links, sections, link, furthest, factors.lag != nullptr);
      },
      [&](const std::vector<Entry>& entries, std::size_t first, std::size_t count) {
        for (std::size_t i = first; i < first + count; ++i) {
          const auto after =
              std::ranges::lower_bound(entries, geometry.distance[i], {}, &Entry::boundary);
          const std::size_t section = std::max<std::ptrdiff_t>(after - entries.begin() - 1, 0);
          ends[i] = {section, entries[section]};
        }
      });

  const OwnSphereFactors curve(factors, size);
  std::vector<double> used(size), lengths(size);
  std::vector<bool> changed(size);
  for (std::size_t j = 1; j < sections.size(); ++j) {
    for (std::size_t i = 0; i < size; ++i) {
      const auto& [section, entry] = ends[i];
      used[i] = section == j ? 1 : 0;
      lengths[i] = section == j ? entry.distance + geometry.distance[i] - entry.boundary : 1;
    }
    if (std::ranges::count(used, 1.0) == 0) continue;
    SphereLinks leg = links;
    leg.flat.earth = sections[j].earth;
    leg.flat.geometry.distance = {lengths.data()};
    leg.flat.wanted = {used.data()};
    leg.method = SphereMethod::kFock;
    leg.part_of_path = true;
    sphere_factor(leg, curve);
    for (std::size_t i = 0; i < size; ++i) {
      if (used[i] == 0) continue;
      changed[i] = true;
      const Entry& entry = ends[i].second;
      const double lag =
          factors.lag != nullptr ? factors.lag[i] = curve.lag[i] + entry.lag_ahead : 0;
      factors.set(i, std::polar(1.0, -lag),
                  curve.level(i) + std::log(geometry.distance[i] / lengths[i]));
      factors.value.error[i] = curve.value.error[i] + entry.error;
      factors.status[i] |= curve.status[i];
      // The rule is for antennas on the ground, whose curves fall all the way.
      const double heights = geometry.tx_height[i] + geometry.rx_height[i];
      if (10 * heights > std::min(sections[0].length[i], entry.distance) ||
          factors.value.error[i] > links.flat.tolerance[i])
        factors.status[i] |= kOutsideValidity;
    }
  }
  return changed;
}

}  // namespace groundsweep::kernels
