// The induced-EMF integrand of spectrum.h, for the integrator of kernels/sommerfeld.

#if defined(GROUNDSWEEP_WIRES_INDUCED_EMF_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_WIRES_INDUCED_EMF_INL_H
#undef GROUNDSWEEP_WIRES_INDUCED_EMF_INL_H
#else
#define GROUNDSWEEP_WIRES_INDUCED_EMF_INL_H
#endif

#include <algorithm>
#include <cmath>
#include <complex>
#include <type_traits>
#include <vector>

#include "kernels/waves/sommerfeld/integrator-inl.h"
#include "kernels/waves/wires/spectrum.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

static_assert(kMostLanes % kLanes == 0);

/// Whether the integral is taken for the difference from a perfect conductor, or else for that from
/// no ground. So it keeps its relative accuracy towards both.
HWY_INLINE bool nearer_mirror(std::complex<double> permittivity) {
  return permittivity.real() - permittivity.imag() >= 10;
}

/// One rule's weights times one ground's reflection coefficients, made as far as they are needed
/// and kept for the next point.
class ReflectedSpectrum {
 public:
  /// The integral of the terms times exp(-tz).
  template <bool kRealNodes>
  HWY_INLINE std::complex<double> integral(const SpectrumRule& rule,
                                           std::complex<double> permittivity, double z) {
    std::size_t nodes = 0;
    while (nodes < rule.size() && rule.t_re[nodes] * z < kSpectrumDecayed) nodes += kLanes;
    if (nodes == 0) return 0;
    if (&rule != rule_ || permittivity != permittivity_) start(rule, permittivity);
    while (known_ < nodes) extend();
    NodeSums<1> sums(1);
    for (std::size_t first = 0; first < nodes; first += kLanes) {
      sums.add([&](std::size_t) {
        const Complex term =
            Complex{load(&re_[first]), load(&im_[first])} * exp(-z * load(&rule.t_re[first]));
        return kRealNodes ? term : term * expi(-z * load(&rule.t_im[first]));
      });
    }
    return sum_of_lanes(sums[0]);
  }

 private:
  HWY_NOINLINE void start(const SpectrumRule& rule, std::complex<double> permittivity) {
    rule_ = &rule;
    permittivity_ = permittivity;
    known_ = 0;
    re_.resize(std::max(re_.size(), rule.size()));
    im_.resize(re_.size());
  }

  HWY_NOINLINE void extend() {
    const auto column = [&](const std::vector<double>& re, const std::vector<double>& im) {
      return Complex{load(&re[known_]), load(&im[known_])};
    };
    const Complex n2 = permittivity_, contrast = n2 - 1.0;
    const Complex u0 = column(rule_->t_re, rule_->t_im) + Complex{0.0, 1.0};
    const Complex u1 = ground_decay_rate(contrast, u0);
    const Complex per_te = te_factor(u0, u1), per_tm = tm_factor(n2, u0, u1);
    const Complex te = column(rule_->te_re, rule_->te_im) * per_te;
    const Complex tm = column(rule_->tm_re, rule_->tm_im) * per_tm;
    // R_TE + 1 and R_TM - 1, or else R_TE and R_TM with their factor n² - 1 taken out.
    const Complex term = nearer_mirror(permittivity_)
                             ? 2.0 * (te * u0 - tm * u1)
                             : contrast * (te * per_te + tm * (u0 + per_te));
    store(term.re, &re_[known_]);
    store(term.im, &im_[known_]);
    known_ += kLanes;
  }

  const SpectrumRule* rule_ = nullptr;
  std::complex<double> permittivity_;
  std::size_t known_ = 0;
  std::vector<double> re_, im_;
};

class InducedEmf {
 public:
  /// The integral times exp(iz), for 0 < z < kHighestSpacing. Where nearer_mirror(), the integral
  /// for a perfect conductor is subtracted from it.
  HWY_NOINLINE std::complex<double> integral(std::complex<double> permittivity, double spacing) {
    const double z = std::max(spacing, kLowestSpacing);
    const std::complex<double> total = path_.integral<true>(spectrum_rule(z), permittivity, z) +
                                       ripples_.integral<false>(ripple_rule(), permittivity, z);
    if (spacing >= kLowestSpacing) return total;
    // Far out the integrand is π R_TM/u, so a wire that nears the surface gains a logarithm.
    return total + kPi * (permittivity - 1.0) / (permittivity + 1.0) *
                       (std::log(kLowestSpacing) - std::log(spacing));
  }

 private:
  ReflectedSpectrum path_, ripples_;
};

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
