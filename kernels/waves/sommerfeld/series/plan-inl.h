// Chooses a rule for each link. The choice need not be right: each rule bounds its own error, and a
// link whose bound is too large goes to the contours. The constants here only save time.

#if defined(GROUNDSWEEP_SERIES_PLAN_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SERIES_PLAN_INL_H
#undef GROUNDSWEEP_SERIES_PLAN_INL_H
#else
#define GROUNDSWEEP_SERIES_PLAN_INL_H
#endif

#include "kernels/earth/ground-inl.h"
#include "kernels/waves/sommerfeld/series/near_rule-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// A link's key sorts it by its rule, and then by its likely number of terms. A key of the near
/// rule is half its last order.
inline constexpr int kCloseKeys = 52, kDistantKeys = kCloseKeys + 32,
                     kNoRuleKey = kDistantKeys + 32;

inline constexpr int kMostLateralNodes = 14;

/// What a set of integrands asks of the rules.
struct Demands {
  double extra_orders;  ///< Of the near rule.
  double extra_need;    ///< Of the far rule and of the lateral wave.
  double
      lateral_power;  ///< On the ground the lateral wave starts |n| to this power times the rest.
};

class SeriesPlan {
 public:
  HWY_INLINE SeriesPlan(const Ground& ground, const Real& rho, const Real& z, const Real& aim,
                        const Demands& demands)
      : n(sqrt_of_right_half(ground.permittivity)),
        demands_(demands),
        rho_(rho),
        z_(z),
        range_(sqrt(square(rho) + square(z))),
        need_(-rough_log(aim)) {
    const Complex m2 = ground.permittivity - 1.0;
    const Real m2_size = rough_root(norm(m2)), half = 0.5 * (m2_size + m2.re);
    per_re_m_ = rough_inverse_root(half);
    exponent_ = times_i(n * rho - range_) + Complex{half, 0.5 * m2.im} * (per_re_m_ * z);
    size_ = rough_root(norm(exponent_));
    reach_ = range_ * rough_root(0.5 * (norm(n) + m2_size));
    // Near air every moment cancels as m² does. The other limits keep the terms within a double.
    usual_ = (!ground.perfect) & (m2_size > 1e-3) & (m2.re >= 0.0) & (m2_size < 1e24) &
             (range_ > 1e-12) & (range_ < 1e24);
    // The far rule errs by about exp(-|Λ|), and the near one by exp(reach) roundings.
    constexpr double kEvenErrors = 37, kMostShortfall = 7;
    is_far_ =
        size_ > min(need_ + demands.extra_need, max(kEvenErrors - reach_, need_ - kMostShortfall));
  }

  HWY_INLINE Real key() const {
    return select(usual_, select(is_far_, far_key(), near_key()), kNoRuleKey);
  }

  /// Near Im Λ = 0 the lateral wave fades in. This bounds that, with measured constants.
  HWY_INLINE Real fade() const {
    return rough_exp(-min(size_ + 0.2 * min(exponent_.im, 0.0), 100.0)) * z_ *
           rough_inverse(range_) * per_re_m_;
  }

  /// What the lateral wave needs if it has no decay to help it, and if it has.
  HWY_INLINE Real need_of_whole_wave() const { return need_ + demands_.extra_need; }
  HWY_INLINE Real need_of_delayed_wave() const {
    return need_ + 2.0 - exponent_.re + (0.5 * demands_.lateral_power) * rough_log(norm(n));
  }

  HWY_INLINE Mask is_far() const { return is_far_; }
  /// Gauss's rule for the lateral wave reaches about exp(-2|Λ|), and so serves nearer in.
  HWY_INLINE Mask suits_lateral_rule() const { return 2.0 * size_ > need_of_whole_wave() + 5.0; }
  HWY_INLINE Mask has_lateral_wave() const { return usual_ & (exponent_.im > 0.0); }

  /// The N for which 2 N!²/|Λ|^2N is exp(-need).
  HWY_INLINE Real lateral_nodes(const Real& need) const {
    const Real rate = max(2.0 * rough_log(size_), 1.0);
    const Real guess = max(need * rough_inverse(rate), 1.0);
    const Real nodes = need * rough_inverse(max(rate - 1.3 * rough_log(0.6 + 0.5 * guess), 1.0));
    return min(floor(nodes) + 1.0, kMostLateralNodes);
  }

  Complex n;

 private:
  HWY_INLINE Real near_key() const {
    // About the N for which reach^N/N! is the aim.
    const Real crowding = 0.68 * rough_log(4.3 + 0.736 * need_ * rough_inverse(reach_));
    const Real orders = 2.62 * reach_ + need_ * rough_inverse(crowding) + demands_.extra_orders;
    const Real key = max(floor(0.5 * orders + 0.5), 1.0);
    constexpr double kMostLost = 43;
    return select((key < 0.5 * kMostNearOrders) & (reach_ + need_ < kMostLost), key, kNoRuleKey);
  }

  /// Eight classes by the terms of the pole, each with four by those of the binomial series.
  HWY_INLINE Real far_key() const {
    const Real b_size = range_ + rho_ + 0.7 * z_ * rough_inverse(n.re + 0.3),
               log_b = rough_log(b_size);
    const Mask close = b_size < need_ + demands_.extra_need + 3.0;
    const Real of_pole = floor(select(close, 1.5 * log_b + 3.0, 24.0 * rough_inverse(log_b) - 2.0));
    const Real of_series = floor(0.5 * need_ * rough_inverse(max(rough_log(size_) - 1.5, 0.5)));
    return select(close, kCloseKeys, kDistantKeys) + 4.0 * min(max(of_pole, 0.0), 7.0) +
           min(of_series, 3.0);
  }

  const Demands& demands_;
  Real rho_, z_, range_, need_, per_re_m_, size_, reach_;
  Complex exponent_;
  Mask usual_, is_far_;
};

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
