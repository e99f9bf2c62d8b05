// Gives each link's path to the integral equation, and judges where the theory holds.
#include <algorithm>
#include <cmath>
#include <map>
#include <vector>

#include "kernels/core/columns/distinct_points.h"
#include "kernels/core/turns.h"
#include "kernels/waves/paths/mixed_path.h"
#include "kernels/waves/paths/solved_path.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/waves/paths/integral_path.cpp"
#include <hwy/foreach_target.h>

#include "kernels/core/simd/lanes-inl.h"
#include "kernels/waves/sphere/validity-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

std::complex<double> grazing_impedance(const SphereLinks& links, std::size_t link) {
  OnePoint point{link};
  const Sphere sphere(links, point);
  return first_lane(times_i(sphere.q(links.flat.polarization)) / sphere.m);
}

/// Flags the links beyond `starts` where Fock's theory would not hold over this ground. `full`
/// supplies the near field.
void flag_outside_fock(const SphereLinks& links, const double* starts, std::uint8_t* status) {
  const SphereLinks fock{links.flat, links.earth_radius, SphereMethod::kFock};
  const double least = links.method == SphereMethod::kFull ? 1.001 * kFockFromRadians : 0;
  const auto prepare = [&](RowLanes& lanes) { return Sphere(fock, lanes); };
  for_each_vector(links.flat.size, prepare, [&](const Lanes& lanes, const Sphere& sphere) {
    SpherePath path = read_path(links.flat.geometry, lanes, sphere);
    const Mask crossed = path.distance > lanes.read(starts);
    path.distance = max(path.distance, least / sphere.surface.base.wavenumber);
    if (any(crossed)) lanes.flag(status, crossed & !theory_holds(fock, sphere, path));
  });
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(grazing_impedance);
HWY_EXPORT(flag_outside_fock);

namespace {

/// What the equation's narrow angles ask of the path up to the end of each segment.
struct Relief {
  double steepest = 0;
  double neglected_lag = 0;        ///< (k/8)∫h′⁴ ds.
  double last_coast = -kInfinity;  ///< Where the ground last changed.
};

class IntegralPaths {
 public:
  IntegralPaths(const SphereLinks& links, Path sections, const SphereFactors& factors)
      : links_(links),
        sections_(sections),
        factors_(factors),
        distance_(links.flat.geometry.distance),
        lag_estimates_(links.flat.size, kNaN),
        changed_(links.flat.size, true) {}

  std::vector<bool> evaluate() {
    std::vector<Column> columns{links_.earth_radius, links_.flat.geometry.tx_height};
    append_columns(sections_, columns);
    std::map<std::size_t, std::vector<std::size_t>> sharing;
    DistinctPoints::share(
        links_.flat.size, columns, [](std::size_t link) { return link; },
        [&](std::size_t leader, std::size_t first, std::size_t count) {
          for (std::size_t i = first; i < first + count; ++i) sharing[leader].push_back(i);
        });
    for (const auto& [leader, points] : sharing) evaluate_along(terrain_of(leader), points);
    if (!lost_.empty() || !unturned_.empty()) fall_back_on_millington();
    if (!raised_.empty()) add_lag_of_masts();
    flag_grounds();
    return changed_;
  }

 private:
  Terrain terrain_of(std::size_t link) const {
    Terrain terrain{kWavenumberPerHertz * links_.flat.earth.frequency[link],
                    std::min(links_.earth_radius[link], kFlatRadius),
                    links_.flat.geometry.tx_height[link]};
    SphereLinks over = links_;
    std::complex<double> delta;
    for (const PathSection& section : sections_) {
      if (terrain.segments.empty() || !section.earth.is(over.flat.earth)) {
        over.flat.earth = section.earth;
        delta = HWY_DYNAMIC_DISPATCH(grazing_impedance)(over, link);
      }
      const double length = section.length[link];
      const bool level = section.near_elevation.values == nullptr;
      const double near = level ? 0 : section.near_elevation[link],
                   far = level ? 0 : section.far_elevation[link];
      terrain.append(length, near, (far - near) / length, delta);
      if (std::isinf(length)) break;
    }
    return terrain;
  }

  static std::vector<Relief> relief_of(const Terrain& terrain) {
    std::vector<Relief> all;
    Relief relief;
    for (const Segment& segment : terrain.segments) {
      relief.steepest = std::max(relief.steepest, std::abs(segment.slope));
      if (segment.slope != 0)
        relief.neglected_lag +=
            terrain.wavenumber / 8 * std::pow(segment.slope, 4) * segment.length;
      if (!all.empty() && segment.delta != terrain.segments[all.size() - 1].delta)
        relief.last_coast = segment.start;
      all.push_back(relief);
    }
    return all;
  }

  /// The panels must suit the furthest point, so an endless path is cut at a few fixed distances.
  static Terrain cut_for(Terrain terrain, double reach) {
    terrain.segments.resize(terrain.segment_at(reach) + 1);
    Segment& last = terrain.segments.back();
    last.length = std::min(last.length, reach - last.start);
    return terrain;
  }

  void evaluate_along(const Terrain& terrain, const std::vector<std::size_t>& points) {
    const std::vector<Relief> reliefs = relief_of(terrain);
    const auto coast =
        std::ranges::find_if(reliefs, [](const Relief& each) { return each.last_coast > 0; });
    const double unit = terrain.radius / terrain.m();
    const bool has_values = std::ranges::none_of(terrain.segments, [&](const Segment& segment) {
      return std::isnan(std::norm(segment.delta) + unit);
    });
    std::map<double, std::shared_ptr<SolvedPath>> solved;
    for (const std::size_t i : points) {
      throw_if_stopped();
      const double distance = distance_[i], rx_height = links_.flat.geometry.rx_height[i];
      const std::size_t index = terrain.segment_at(distance);
      if (index == 0) {
        tilt(terrain, i);
      } else if (!has_values) {
        factors_.set(i, kNaN, 0);
      } else if (reliefs[index].neglected_lag > 1) {
        // The equation would take long, and say nothing.
        take(terrain, i, {});
      } else {
        const double reach = unit * std::exp2(std::max(std::ceil(std::log2(distance / unit)), 1.0));
        std::shared_ptr<SolvedPath>& path = solved[reach];
        if (!path) path = SolvedPath::of(cut_for(terrain, reach * (1 + 1e-9)));
        // `full` adds an error of its own.
        const double share = links_.method == SphereMethod::kFull ? 0.8 : 1;
        take(terrain, i, path->at(distance, rx_height, share * links_.flat.tolerance[i]));
      }
      const Relief& relief = reliefs[index];
      const bool sees_coast_steeply =
          10 * rx_height > distance - relief.last_coast ||
          (relief.last_coast > 0 && 10 * terrain.tx_height > coast->last_coast);
      if (relief.steepest > 0.3 || relief.neglected_lag > 0.1 || sees_coast_steeply)
        factors_.status[i] |= kOutsideValidity;
    }
  }

  /// Over an even slope the field is Fock's, with another phase.
  void tilt(const Terrain& terrain, std::size_t i) {
    const Segment& segment = terrain.segments[0];
    const double climb = links_.flat.geometry.rx_height[i] - terrain.tx_height;
    const double lag =
        terrain.carrier(segment, distance_[i]) + terrain.wavenumber * segment.slope * climb;
    changed_[i] = lag != 0;
    if (lag == 0) return;
    factors_.set(i, factors_.mantissa(i) * std::polar(1.0, -lag), factors_.value.log_scale[i]);
    if (factors_.lag != nullptr) factors_.lag[i] += lag;
  }

  void take(const Terrain& terrain, std::size_t i, const SolvedPath::Result& found) {
    const Segment& segment = terrain.segments[terrain.segment_at(distance_[i])];
    const double along = distance_[i] - segment.start;
    if (!(found.error <= links_.flat.tolerance[i])) factors_.status[i] |= kOutsideValidity;
    constexpr double kWorseThanMillington = 0.2;
    if (!(found.error < kWorseThanMillington)) return lost_.push_back(i);
    factors_.set(i, found.mantissa, found.log_scale);
    factors_.value.error[i] = found.error;
    if (factors_.lag == nullptr) return;
    const double rx_height = links_.flat.geometry.rx_height[i];
    if (std::isnan(found.ground_lag)) {
      lag_estimates_[i] = terrain.carrier(segment, along);
      unturned_.push_back(i);
    } else if (rx_height > 0) {
      const double rise = segment.elevation + segment.slope * along - terrain.segments[0].elevation;
      lag_estimates_[i] = found.ground_lag + terrain.wavenumber * rx_height * rise / distance_[i];
      raised_.push_back(i);
    } else {
      factors_.lag[i] = found.ground_lag;
    }
  }

  void settle_lag(std::size_t i, double more) const {
    factors_.lag[i] = on_turn_of(lag_estimates_[i] + more, -std::arg(factors_.mantissa(i)));
  }

  /// It counts the turns of Wait's sum, and stands in where nothing else has a digit left.
  void fall_back_on_millington() {
    std::vector<double> distances(links_.flat.size, 1e-3);
    for (const auto* points : {&lost_, &unturned_}) {
      for (const std::size_t i : *points) distances[i] = distance_[i];
    }
    SphereLinks fock{links_.flat, links_.earth_radius, SphereMethod::kFock};
    fock.flat.geometry.distance = {distances.data()};
    const OwnSphereFactors rule(factors_, distances.size());
    mixed_path_factor(fock, sections_, Mixing::kMillington, rule);
    for (const std::size_t i : unturned_) settle_lag(i, rule.lag[i]);
    for (const std::size_t i : lost_) {
      factors_.set(i, rule.mantissa(i), rule.value.log_scale[i]);
      factors_.value.error[i] = kInfinity;
      if (factors_.lag != nullptr) factors_.lag[i] = rule.lag[i];
    }
  }

  /// A mast adds about the turns that it would over the first ground, whose lag `factors_` still
  /// has.
  void add_lag_of_masts() {
    static constexpr double kOnGround = 0;
    SphereLinks foot{links_.flat, links_.earth_radius, SphereMethod::kFock};
    foot.flat.geometry.rx_height = {&kOnGround, true};
    const OwnSphereFactors below(factors_, links_.flat.size);
    sphere_factor(foot, below);
    for (const std::size_t i : raised_) settle_lag(i, factors_.lag[i] - below.lag[i]);
  }

  void flag_grounds() const {
    std::vector<double> starts(links_.flat.size);
    SphereLinks over = links_;
    for (std::size_t j = 1; j < sections_.size(); ++j) {
      for (std::size_t i = 0; i < starts.size(); ++i) starts[i] += sections_[j - 1].length[i];
      if (j > 1 && sections_[j].earth.is(over.flat.earth)) continue;
      over.flat.earth = sections_[j].earth;
      HWY_DYNAMIC_DISPATCH(flag_outside_fock)(over, starts.data(), factors_.status);
    }
  }

  const SphereLinks& links_;
  Path sections_;
  const SphereFactors& factors_;
  Column distance_;
  std::vector<double> lag_estimates_;
  std::vector<bool> changed_;
  std::vector<std::size_t> lost_, unturned_, raised_;  ///< Points that are not finished yet.
};

}  // namespace

std::vector<bool> apply_integral_equation(const SphereLinks& links, Path sections,
                                          const SphereFactors& factors) {
  return IntegralPaths(links, sections, factors).evaluate();
}

}  // namespace groundsweep::kernels
#endif
