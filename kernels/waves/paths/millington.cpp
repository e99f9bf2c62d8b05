// Let M_j(d) be the complex logarithm of Fock's factor over ground j alone, and let ground j begin
// at D_j. Going out from the transmitter, each boundary adds M_j-1(D_j) - M_j(D_j) to the last
// ground's M(d). Coming back, it adds M_j(d - D_j) - M_j-1(d - D_j) to the first ground's.
// Millington's method takes the mean of the two, which is reciprocal.
//
// Those differences must vanish with the length of a leg, or the field would jump at a boundary. So
// they never have a near field, and short of the least leg s that the rule can serve,
// M(d) = M(s) √(d/s). What a ground's own curve L_j has beyond M_j is added at the whole distance:
//
//     ln factor = Millington's mean + Σ (share of the path over ground j) (L_j(d) - M_j(d))
#include "kernels/waves/paths/mixed_path.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numbers>
#include <vector>

#include "kernels/core/columns/scratch.h"
#include "kernels/core/stop.h"
#include "kernels/waves/sphere/atmosphere.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/waves/paths/millington.cpp"
#include <hwy/foreach_target.h>

#include "kernels/core/simd/lanes-inl.h"
#include "kernels/waves/sphere/validity-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

/// A section of the path, with its place.
struct Stretch {
  Column from, to;
  bool is_first, is_last;

  HWY_INLINE Mask holds_receiver(const Lanes& lanes, const Real& distance) const {
    return (distance > lanes.read(from)) & (distance <= lanes.read(to));
  }
  HWY_INLINE Real share_of(const Lanes& lanes, const Real& distance) const {
    return max(min(distance, lanes.read(to)) - lanes.read(from), 0.0) / distance;
  }
};

/// One term of the sum, at a vector of points. It costs nothing where it is not used.
struct Term {
  Mask used;
  Real weight, length;
};

class MillingtonSum {
 public:
  MillingtonSum(const SphereLinks& links, Column first_boundary, const SphereFactors& total,
                Scratch& scratch)
      : links_(links),
        first_boundary_(first_boundary),
        total_(total),
        status_(std::max(links.flat.size, kMostTerms * kPiecePoints)) {
    for (double** own : {&least_leg_, &own_level_, &least_excess_, &most_excess_})
      *own = scratch.column().data();
    const std::size_t size = links.flat.size;
    for (double* sum : {total.value.log_scale, total.value.error, total.lag}) {
      if (sum != nullptr) std::fill_n(sum, size, 0.0);
    }
    std::fill_n(total.status, size, kGood);
    std::fill_n(least_excess_, size, kInfinity);
    std::fill_n(most_excess_, size, -kInfinity);
    for_each_vector(size, [&](const Lanes& lanes) { lanes.write(least_leg_, least_leg(lanes)); });
  }

  /// All the terms of one ground. `over` are the links on that ground alone, with a radius.
  void add_section(SphereLinks over, const Stretch& stretch) {
    throw_if_stopped();
    const std::size_t size = links_.flat.size;
    const auto own_share = [&](const Lanes& lanes, const Real& distance) {
      const Mask departs =
          every_lane(links_.method != SphereMethod::kFock) | (distance < lanes.read(least_leg_));
      return select(is_mixed(lanes, distance),
                    select(departs, stretch.share_of(lanes, distance), 0.0),
                    stretch.is_first ? 1.0 : 0.0);
    };

    // L_j(d) takes the whole block at once, so that a sweep shares its integrals.
    std::fill_n(own_level_, size, kNaN);
    start_terms(0, size);
    plan(Curve::kOwn, [&](const Lanes& lanes, const Real& distance) {
      const Real share = own_share(lanes, distance);
      return Term{share > 0.0, share, distance};
    });
    if (!legs_.empty()) {
      over.flat.wanted = legs_[0].wanted;
      over.part_of_path = legs_[0].part_of_path;
      sphere_factor(over, legs_[0].factors);
      add_terms(over.earth_radius);
    }

    for (std::size_t first = 0; first < size; first += kPiecePoints) {
      start_terms(first, std::min(kPiecePoints, size - first));
      plan(Curve::kFockAtWholeDistance, [&](const Lanes& lanes, const Real& distance) {
        const Real ends = select(stretch.holds_receiver(lanes, distance), 0.5, 0.0) +
                          (stretch.is_first ? 0.5 : 0.0);
        const Real share = own_share(lanes, distance);
        return Term{is_mixed(lanes, distance) & (ends + share > 0.0), ends - share, distance};
      });
      if (!stretch.is_first) plan_boundary(stretch.from, -0.5);
      if (!stretch.is_last) plan_boundary(stretch.to, 0.5);
      if (legs_.empty()) continue;
      fock_factors(over.part(first, count_), legs_);
      add_terms(over.earth_radius);
    }
  }

  void finish() {
    // The rule is itself good to about 1.5 dB. Beyond that, how the excesses are mixed matters.
    constexpr double kWidestExcess = 1.5 * std::numbers::ln10 / 20;
    for_each_vector(links_.flat.size, [&](const Lanes& lanes) {
      // A field of zero has no lag.
      const Mask turned = lanes.read(total_.value.log_scale) > -kInfinity;
      const Real lag = total_.lag != nullptr ? select(turned, lanes.read(total_.lag), 0.0) : 0.0;
      lanes.write(Sink{total_.value.re, total_.value.im}, expi(-lag));
      lanes.flag(total_.status,
                 (lanes.read(total_.value.error) > lanes.read(links_.flat.tolerance)) |
                     (lanes.read(most_excess_) - lanes.read(least_excess_) > kWidestExcess));
    });
  }

 private:
  enum class Curve : std::uint8_t { kOwn, kFock, kFockAtWholeDistance };

  /// What goes with each of `legs_`.
  struct Weighting {
    Curve curve;
    double *weight, *fade;
  };
  /// The whole distance, and two legs for each end of the section.
  static constexpr std::size_t kMostTerms = 5;

  HWY_INLINE Mask is_mixed(const Lanes& lanes, const Real& distance) const {
    return distance > lanes.read(first_boundary_);
  }

  /// Raised antennas see a nearer boundary at a steep angle. A horizontal dipole's curves part by
  /// tens of decibels within a wavelength, where no far field has any meaning.
  HWY_INLINE Real least_leg(const Lanes& lanes) const {
    const Geometry& geometry = links_.flat.geometry;
    const Real k = kWavenumberPerHertz * lanes.read(links_.flat.earth.frequency);
    const Real kh = k * (lanes.read(geometry.tx_height) + lanes.read(geometry.rx_height));
    const Real for_heights = max(10.0 * kh, exp(log(cube_of_small_angle_range(kh)) * (1.0 / 3)));
    const bool vertical = links_.flat.polarization == Polarization::kVertical;
    constexpr double kPastRounding = 1 + 1e-12;
    return max(select(kh > 0.0, for_heights, 0.0), vertical ? 0 : kFockFromRadians) *
           (kPastRounding / k);
  }

  void start_terms(std::size_t first, std::size_t count) {
    first_ = first, count_ = count;
    legs_.clear();
    weightings_.clear();
    of_terms().start_block(count);
  }

  static Scratch& of_terms() {
    thread_local Scratch scratch;
    return scratch;
  }

  /// Calls evaluate(lanes, own) for the points of the terms at hand, whose own columns start at 0.
  template <class Evaluate>
  HWY_INLINE void for_each_vector_of_terms(const Evaluate& evaluate) const {
    for_each_vector_of(first_, count_, [&](const Lanes& lanes) {
      evaluate(lanes, Lanes(lanes.first() - first_, count_));
    });
  }

  /// Lists term_at(lanes, distance) of a curve, unless no point needs it.
  template <class TermAt>
  void plan(Curve curve, const TermAt& term_at) {
    const auto column = [] { return of_terms().column().data(); };
    double *const wanted = column(), *const lengths = column();
    const Weighting weighting{curve, column(), column()};
    bool needed = false;
    for_each_vector_of_terms([&](const Lanes& lanes, const Lanes& own) {
      const auto [used, weight, length] = term_at(lanes, lanes.read(links_.flat.geometry.distance));
      const Real least = curve == Curve::kOwn ? Real(0.0) : lanes.read(least_leg_);
      const Mask too_short = used & (length < least);
      needed = needed || any(used);
      own.write(weighting.weight, weight);
      own.write(wanted, select(used, 1.0, 0.0));
      own.write(lengths, select(too_short, least, max(length, 0.0)));
      own.write(weighting.fade,
                any(too_short) ? select(too_short, sqrt(length / least), 1.0) : 1.0);
      lanes.flag(total_.status, too_short);
    });
    if (!needed) return;
    const SphereFactors factors{{column(), column(), column(), column()},
                                total_.lag != nullptr ? column() : nullptr,
                                &status_[legs_.size() * count_]};
    const bool part_of_path = curve == Curve::kFock || links_.method != SphereMethod::kFock;
    legs_.push_back({{lengths}, {wanted}, part_of_path, factors});
    weightings_.push_back(weighting);
  }

  /// The legs from each antenna. `side` is 1/2 if the ground ends at the boundary, and else -1/2.
  void plan_boundary(Column boundaries, double side) {
    plan(Curve::kFock, [&](const Lanes& lanes, const Real& distance) {
      const Real boundary = lanes.read(boundaries);
      return Term{distance > boundary, side, min(boundary, distance)};
    });
    plan(Curve::kFock, [&](const Lanes& lanes, const Real& distance) {
      const Real boundary = lanes.read(boundaries);
      return Term{distance > boundary, -side, distance - boundary};
    });
  }

  void add_terms(Column radii) {
    for (std::size_t term = 0; term < legs_.size(); ++term) {
      if (links_.air.is_given()) undefine_ducts(radii.from(first_), count_, legs_[term].factors);
      add(legs_[term], weightings_[term]);
    }
  }

  HWY_NOINLINE HWY_FLATTEN void add(const SphereLeg& leg, const Weighting& weighting) {
    const ScaledColumn& value = leg.factors.value;
    for_each_vector_of_terms([&](const Lanes& lanes, const Lanes& own) {
      const Mask used = own.read(leg.wanted) > 0.0;
      const Real weight = own.read(weighting.weight), fade = own.read(weighting.fade);
      const auto accumulate = [&](double* sum, const Real& term) {
        lanes.write(sum, lanes.read(sum) + select(used, term, 0.0));
      };
      const Complex mantissa = own.read(Sink{value.re, value.im});
      const Real level = fade * (0.5 * log(norm(mantissa)) + own.read(value.log_scale));
      accumulate(total_.value.log_scale, weight * level);
      accumulate(total_.value.error, abs(weight) * own.read(value.error));
      if (total_.lag != nullptr) accumulate(total_.lag, weight * fade * own.read(leg.factors.lag));
      if (weighting.curve == Curve::kOwn) lanes.write(own_level_, select(used, level, kNaN));
      if (weighting.curve == Curve::kFockAtWholeDistance)
        widen_excesses(lanes, lanes.read(own_level_) - select(used, level, kNaN));
    });
    const double* const wanted = leg.wanted.values;
    const std::uint8_t* const own = leg.factors.status;
    std::uint8_t* const total = total_.status + first_;
    for (std::size_t i = 0, count = count_; i < count; ++i) total[i] |= wanted[i] > 0 ? own[i] : 0;
  }

  /// Takes in a ground's L(d) - M(d), which is NaN unless it has both.
  HWY_INLINE void widen_excesses(const Lanes& lanes, const Real& excess) {
    const Real least = lanes.read(least_excess_), most = lanes.read(most_excess_);
    lanes.write(least_excess_, select(excess < least, excess, least));
    lanes.write(most_excess_, select(excess > most, excess, most));
  }

  const SphereLinks& links_;
  Column first_boundary_;
  const SphereFactors& total_;
  double *least_leg_, *own_level_, *least_excess_, *most_excess_;

  // The terms at hand, and the points that they are for.
  std::size_t first_ = 0, count_ = 0;
  std::vector<SphereLeg> legs_;
  std::vector<Weighting> weightings_;
  std::vector<std::uint8_t> status_;
};

void millington_kernel(const SphereLinks& links, Path sections, const SphereFactors& factors) {
  thread_local Scratch scratch;
  scratch.start_block(links.flat.size);
  MillingtonSum sum(links, sections[0].length, factors, scratch);
  static constexpr double kOrigin = 0;
  Column start{&kOrigin, true};
  for (std::size_t j = 0; j < sections.size(); ++j) {
    const bool is_last = j + 1 == sections.size();
    const Column end = is_last ? Column{&kInfinity, true}
                               : scratch.derive(std::plus<>(), start, sections[j].length);
    SphereLinks over = links;
    over.flat.earth = sections[j].earth;
    sum.add_section(LinearAir(over).links, {start, end, j == 0, is_last});
    start = end;
  }
  sum.finish();
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(millington_kernel);

void millington_factor(const SphereLinks& links, Path sections, const SphereFactors& factors) {
  HWY_DYNAMIC_DISPATCH(millington_kernel)(links, sections, factors);
}

}  // namespace groundsweep::kernels
#endif
