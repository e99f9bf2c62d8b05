// The integrands of a link with a buried end, and their sums with bounds on the errors.
//
// A is the polarization that a source's vertical part sends, which is TM for a dipole and TE for a
// loop, and B is the other. A prime marks the source's end. With K = J1(κd)/κd and J = J0(κd) - K,
// each component is the integral of its entry times κ dκ:
//
//     source along z    Fρ = -d κ²K DG_A/p′_A     Fz = κ² J0 G_A/p_A p′_A    Cφ = d κ²K G_A/p′_A
//     source along x    Fρ = K G_B + J DD′G_A     Fφ = -J G_B - K DD′G_A     Fz = d κ²K D′G_A/p_A
//                       Cρ = J DG_B - K D′G_A     Cφ = K DG_B - J D′G_A      Cz = d κ²K G_B/p_B

#if defined(GROUNDSWEEP_SOMMERFELD_BURIED_SUMS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SOMMERFELD_BURIED_SUMS_INL_H
#undef GROUNDSWEEP_SOMMERFELD_BURIED_SUMS_INL_H
#else
#define GROUNDSWEEP_SOMMERFELD_BURIED_SUMS_INL_H
#endif

#include "kernels/waves/sommerfeld/buried.h"
#include "kernels/waves/sommerfeld/green-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// The terms of one component.
struct Terms {
  HWY_INLINE Terms() : sum(0.0), magnitude(0.0), rounding2(0.0) {}

  /// The weight's size includes the relative rounding of the node.
  HWY_INLINE void add(const Rounded& weight, const Rounded& green) {
    const Complex term = weight.value * green.value;
    sum += term;
    magnitude += abs(term.re) + abs(term.im);
    rounding2 += weight.size2 * green.size2;
  }

  Complex sum;
  Real magnitude, rounding2;
};

/// What the errors of a rule are parts of.
struct RuleErrors {
  double of_terms;  ///< The truncation, as a part of the terms' magnitudes.
  double of_sum;    ///< The same, as a part of their sum.
  double phase;     ///< That of the whole, whose rounding is a part of the sum too.
  /// Roundings that do not fall with the count of the terms.
  std::array<double, std::tuple_size_v<sommerfeld::Estimates>> outright = {};
};

/// The sums of the table, over the nodes of any rule.
class BuriedSums {
  using Number = std::complex<double>;
  enum Part : std::uint8_t { kFrho, kFphi, kFz, kCrho, kCphi, kCz, kPartCount };

 public:
  HWY_INLINE explicit BuriedSums(const sommerfeld::BuriedLink& link)
      : link_(link), stack_(link.stack), echo_(link.layered.echo_phase()) {}

  /// Of a term whose weight has this exponent.
  HWY_INLINE Real squared_rounding(const Complex& exponent) const {
    return kTermError * kTermError +
           kPhaseRounding * kPhaseRounding * (norm(exponent) + echo_ * echo_);
  }

  HWY_INLINE void add(const PlaneWave& wave, const Greens& greens, const Real& rounding2) {
    const auto rounded = [&](const Complex& value) {
      return Rounded{value, norm(value) * rounding2};
    };
    const Complex zero = wave.weight * wave.bessel.zero;
    const Rounded one = rounded(wave.weight * wave.bessel.one);
    const Green &a = is_loop(link_.source) ? greens.te : greens.tm,
                &b = is_loop(link_.source) ? greens.tm : greens.te;
    if (sommerfeld::is_along_z(link_.source)) {
      terms_[kFrho].add(-one, at_receiver(a));
      terms_[kFz].add(rounded(wave.kappa2 * zero), a.plain);
      terms_[kCphi].add(one, a.plain);
      return;
    }
    const Rounded k = rounded(one.value / wave.kappa2), j = rounded(zero - k.value);
    terms_[kFrho].add(k, b.plain);
    terms_[kFrho].add(j, a.both);
    terms_[kFphi].add(-j, b.plain);
    terms_[kFphi].add(-k, a.both);
    terms_[kFz].add(one, at_source(a));
    terms_[kCrho].add(j, at_receiver(b));
    terms_[kCrho].add(-k, at_source(a));
    terms_[kCphi].add(k, at_receiver(b));
    terms_[kCphi].add(-j, at_source(a));
    terms_[kCz].add(one, b.plain);
  }

  HWY_INLINE double magnitude(std::size_t part) const {
    return sum_of_lanes(terms_[part].magnitude);
  }

  /// `turn` is a factor of size 1 that the rule's weights lack.
  HWY_NOINLINE sommerfeld::Estimates finish(const RuleErrors& errors, Number turn) const {
    Number delay = 0;
    for (const auto& [thickness, n2] : link_.layered.way) delay += thickness * std::sqrt(n2);
    const Number at_zenith = turn * std::exp(Number(0, -1) * delay);
    const double of_value =
        kHankelError + kPhaseRounding * (errors.phase + echo_ + std::sqrt(std::norm(delay)));
    // Panels that are alike can have roundings that keep step with their phase.
    constexpr double kInStep = 1.5e-16;
    const std::array factors = constant_factors();
    sommerfeld::Estimates found;
    for (std::size_t i = 0; i < kPartCount; ++i) {
      if (factors[i] == 0.0) continue;
      const Number sum = sum_of_lanes(terms_[i].sum);
      const double size = std::sqrt(std::norm(sum)), terms = magnitude(i);
      const double rounding = of_value * size + kInStep * terms + errors.outright[i] +
                              std::sqrt(sum_of_lanes(terms_[i].rounding2));
      const double truncation = errors.of_sum * size + errors.of_terms * terms;
      found[i] = scaled(sommerfeld::scaled({sum, truncation, rounding}, factors[i]), at_zenith);
    }
    return found;
  }

 private:
  HWY_INLINE const Rounded& at_receiver(const Green& green) const {
    return stack_.receiver_is_upper ? green.upper : green.lower;
  }
  HWY_INLINE const Rounded& at_source(const Green& green) const {
    return stack_.receiver_is_upper ? green.lower : green.upper;
  }

  /// Those of the table that do not depend on κ. The rules' measure is twice the table's.
  std::array<Number, kPartCount> constant_factors() const {
    const bool rises = stack_.receiver_is_upper, loop = is_loop(link_.source);
    const Number per_rx = 1.0 / (rises ? stack_.upper_n2 : stack_.lower_n2),
                 per_tx = 1.0 / (rises ? stack_.lower_n2 : stack_.upper_n2);
    const Number rx_a = loop ? 1 : per_rx, rx_b = loop ? per_rx : 1, tx_a = loop ? 1 : per_tx;
    const double half_d = 0.5 * link_.layered.distance;
    if (sommerfeld::is_along_z(link_.source))
      return {half_d * tx_a, 0, 0.5 * rx_a * tx_a, 0, half_d * tx_a, 0};
    return {0.5, 0.5, half_d * rx_a, 0.5, 0.5, half_d * rx_b};
  }

  const sommerfeld::BuriedLink& link_;
  const sommerfeld::CutStack& stack_;
  double echo_;
  Terms terms_[kPartCount];
};

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
