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
  const Earth& ground;
  Column from, to;
  bool is_first;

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
      : links_(links), first_boundary_(first_boundary), total_(total), status_(links.flat.size) {
    const auto column = [&] { return scratch.column().data(); };
    term_ = {{column(), column(), column(), column()},
             total.lag != nullptr ? column() : nullptr,
             status_.data()};
    for (double** own : {&used_, &weight_, &length_, &fade_, &level_, &least_leg_, &excess_,
                         &least_excess_, &most_excess_})
      *own = column();
    const std::size_t size = links.flat.size;
    for (double* sum : {total.value.log_scale, total.value.error, total.lag}) {
      if (sum != nullptr) std::fill_n(sum, size, 0.0);
    }
    std::fill_n(total.status, size, kGood);
    std::fill_n(least_excess_, size, kInfinity);
    std::fill_n(most_excess_, size, -kInfinity);
    for_each_vector(size, [&](const Lanes& lanes) { lanes.write(least_leg_, least_leg(lanes)); });
  }

  /// The terms of a ground at the whole distance: L_j(d), and M_j(d).
  void add_whole_way(const Stretch& stretch) {
    const bool first = stretch.is_first;
    const auto own_share = [&](const Lanes& lanes, const Real& distance) {
      const Mask departs =
          every_lane(links_.method != SphereMethod::kFock) | (distance < lanes.read(least_leg_));
      return select(is_mixed(lanes, distance),
                    select(departs, stretch.share_of(lanes, distance), 0.0), first ? 1.0 : 0.0);
    };
    const bool has_own = add(Curve::kOwn, stretch.ground, [&](const Lanes& lanes, const Real& d) {
      const Real share = own_share(lanes, d);
      return Term{share > 0.0, share, d};
    });
    if (has_own) std::copy_n(level_, links_.flat.size, excess_);
    const bool has_mean =
        add(Curve::kFockAtWholeDistance, stretch.ground, [&](const Lanes& lanes, const Real& d) {
          const Real ends =
              select(stretch.holds_receiver(lanes, d), 0.5, 0.0) + (first ? 0.5 : 0.0);
          const Real share = own_share(lanes, d);
          return Term{is_mixed(lanes, d) & (ends + share > 0.0), ends - share, d};
        });
    if (has_own && has_mean) widen_excesses();
  }

  /// The four terms of the boundary at which `after` begins.
  void add_boundary(const Earth& before, const Stretch& after) {
    for (const double side : {0.5, -0.5}) {
      const Earth& ground = side > 0 ? before : after.ground;
      add(Curve::kFock, ground, [&](const Lanes& lanes, const Real& distance) {
        const Real boundary = lanes.read(after.from);
        return Term{distance > boundary, side, min(boundary, distance)};
      });
      add(Curve::kFock, ground, [&](const Lanes& lanes, const Real& distance) {
        const Real boundary = lanes.read(after.from);
        return Term{distance > boundary, -side, distance - boundary};
      });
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

  /// Adds term_at(lanes, distance) of a ground's curve, and leaves the curve's own level in
  /// `level_`. Returns whether any point needed it.
  template <class TermAt>
  bool add(Curve curve, const Earth& ground, const TermAt& term_at) {
    bool needed = false;
    for_each_vector(links_.flat.size, [&](const Lanes& lanes) {
      const auto [used, weight, length] = term_at(lanes, lanes.read(links_.flat.geometry.distance));
      const Real least = curve == Curve::kOwn ? Real(0.0) : lanes.read(least_leg_);
      const Mask too_short = used & (length < least);
      needed = needed || any(used);
      lanes.write(weight_, weight);
      lanes.write(used_, select(used, 1.0, 0.0));
      lanes.write(length_, select(too_short, least, max(length, 0.0)));
      lanes.write(fade_, select(too_short, sqrt(length / least), 1.0));
      lanes.flag(total_.status, too_short);
    });
    if (needed) add_legs(curve, ground);
    return needed;
  }

  HWY_NOINLINE void add_legs(Curve curve, const Earth& ground) {
    throw_if_stopped();
    SphereLinks leg = links_;
    leg.flat.earth = ground;
    leg.flat.wanted = {used_};
    leg.flat.geometry.distance = {length_};
    leg.part_of_path = curve == Curve::kFock || links_.method != SphereMethod::kFock;
    if (curve != Curve::kOwn) leg.method = SphereMethod::kFock;
    sphere_factor(leg, term_);

    for_each_vector(links_.flat.size, [&](const Lanes& lanes) {
      const Mask used = lanes.read(used_) > 0.0;
      const Real weight = lanes.read(weight_), fade = lanes.read(fade_);
      const auto accumulate = [&](double* sum, const Real& term) {
        lanes.write(sum, lanes.read(sum) + select(used, term, 0.0));
      };
      const Complex mantissa = lanes.read(Sink{term_.value.re, term_.value.im});
      const Real level = fade * (0.5 * log(norm(mantissa)) + lanes.read(term_.value.log_scale));
      lanes.write(level_, select(used, level, kNaN));
      accumulate(total_.value.log_scale, weight * level);
      accumulate(total_.value.error, abs(weight) * lanes.read(term_.value.error));
      if (total_.lag != nullptr) accumulate(total_.lag, weight * fade * lanes.read(term_.lag));
    });
    for (std::size_t i = 0; i < links_.flat.size; ++i) {
      if (used_[i] > 0) total_.status[i] |= status_[i];
    }
  }

  /// Takes in the last ground's L(d) - M(d), where it has both.
  void widen_excesses() {
    for_each_vector(links_.flat.size, [&](const Lanes& lanes) {
      const Real excess = lanes.read(excess_) - lanes.read(level_);
      const Real least = lanes.read(least_excess_), most = lanes.read(most_excess_);
      lanes.write(least_excess_, select(excess < least, excess, least));
      lanes.write(most_excess_, select(excess > most, excess, most));
    });
  }

  const SphereLinks& links_;
  Column first_boundary_;
  const SphereFactors& total_;
  std::vector<std::uint8_t> status_;
  SphereFactors term_;
  double *used_, *weight_, *length_, *fade_, *level_;  ///< Of the term at hand.
  double *least_leg_, *excess_, *least_excess_, *most_excess_;
};

void millington_kernel(const SphereLinks& links, Path sections, const SphereFactors& factors) {
  thread_local Scratch scratch;
  scratch.start_block(links.flat.size);
  MillingtonSum sum(links, sections[0].length, factors, scratch);
  static constexpr double kOrigin = 0;
  Column start{&kOrigin, true};
  for (std::size_t j = 0; j < sections.size(); ++j) {
    const Stretch stretch{sections[j].earth, start,
                          j + 1 < sections.size()
                              ? scratch.derive(std::plus<>(), start, sections[j].length)
                              : Column{&kInfinity, true},
                          j == 0};
    sum.add_whole_way(stretch);
    if (j > 0) sum.add_boundary(sections[j - 1].earth, stretch);
    start = stretch.to;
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
