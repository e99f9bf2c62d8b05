// The induced-EMF integrand of spectrum.h, for the integrator of waves/sommerfeld.

#if defined(GROUNDSWEEP_WIRES_INDUCED_EMF_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_WIRES_INDUCED_EMF_INL_H
#undef GROUNDSWEEP_WIRES_INDUCED_EMF_INL_H
#else
#define GROUNDSWEEP_WIRES_INDUCED_EMF_INL_H
#endif

#include <algorithm>
#include <cmath>
#include <complex>
#include <optional>
#include <type_traits>
#include <vector>

#include "kernels/earth/surface-inl.h"
#include "kernels/waves/sommerfeld/integrator-inl.h"
#include "kernels/waves/wires/spectrum.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

static_assert(kMostLanes % kLanes == 0);

/// The ground under one dipole.
struct Underfoot {
  std::complex<double> permittivity;
  std::optional<Surface> cover;
  std::size_t number = 0;  ///< It changes whenever the rest does.

  /// Whether the integral is taken for the difference from a perfect conductor, or else for that
  /// from no ground. So it keeps its relative accuracy towards both.
  bool is_nearer_mirror() const { return cover || permittivity.real() - permittivity.imag() >= 10; }
};

/// One rule's weights times one ground's reflection coefficients, made as far as they are needed
/// and kept for the next point.
class ReflectedSpectrum {
 public:
  /// The integral of the terms times exp(-tz).
  template <bool kRealNodes>
  HWY_INLINE std::complex<double> integral(const SpectrumRule& rule, const Underfoot& ground,
                                           double z) {
    std::size_t nodes = 0;
    while (nodes < rule.size() && rule.t_re[nodes] * z < kSpectrumDecayed) nodes += kLanes;
    if (nodes == 0) return 0;
    if (&rule != rule_ || ground.number != ground_number_) start(rule, ground.number);
    while (known_ < nodes) extend(ground);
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
  HWY_NOINLINE void start(const SpectrumRule& rule, std::size_t ground_number) {
    rule_ = &rule;
    ground_number_ = ground_number;
    known_ = 0;
    re_.resize(std::max(re_.size(), rule.size()));
    im_.resize(re_.size());
  }

  HWY_NOINLINE void extend(const Underfoot& ground) {
    const auto column = [&](const std::vector<double>& re, const std::vector<double>& im) {
      return Complex{load(&re[known_]), load(&im[known_])};
    };
    const Complex u0 = column(rule_->t_re, rule_->t_im) + Complex{0.0, 1.0};
    const Complex te = column(rule_->te_re, rule_->te_im), tm = column(rule_->tm_re, rule_->tm_im);
    // R_TE + 1 and R_TM - 1, or else R_TE and R_TM with their factor n² - 1 taken out.
    Complex term;
    if (ground.cover) {
      const Loads loads = ground.cover->loads(square(u0));
      term = 2.0 * (te * u0 / (u0 + loads.te) - tm * loads.tm / (u0 + loads.tm));
    } else {
      const Complex n2 = ground.permittivity, contrast = n2 - 1.0,
                    u1 = ground_decay_rate(contrast, u0);
      const Complex per_te = te_factor(u0, u1), te_part = te * per_te,
                    tm_part = tm * tm_factor(n2, u0, u1);
      term = ground.is_nearer_mirror() ? 2.0 * (te_part * u0 - tm_part * u1)
                                       : contrast * (te_part * per_te + tm_part * (u0 + per_te));
    }
    store(term.re, &re_[known_]);
    store(term.im, &im_[known_]);
    known_ += kLanes;
  }

  const SpectrumRule* rule_ = nullptr;
  std::size_t ground_number_ = 0;
  std::size_t known_ = 0;
  std::vector<double> re_, im_;
};

class InducedEmf {
 public:
  explicit InducedEmf(const Earth& earth) : earth_(earth), columns_(earth.columns()) {
    std::erase_if(columns_, [](const Column& column) { return column.uniform; });
  }

  HWY_INLINE void stand_on(std::size_t point) {
    const auto is_same = [&](const Column& column) { return column[point] == column[point_]; };
    if (ground_.number > 0 && std::ranges::all_of(columns_, is_same)) return;
    point_ = point;
    ++ground_.number;
    ground_.permittivity = earth_.permittivity_of(earth_.base, point);
    ground_.cover.reset();
    if (earth_.is_covered_at(point)) ground_.cover = Surface(earth_, OnePoint{point});
  }

  /// Whether the integral for a perfect conductor is subtracted from integral().
  bool lacks_mirror() const { return ground_.is_nearer_mirror(); }

  /// The integral times exp(iz), for 0 < z < kHighestSpacing.
  HWY_NOINLINE std::complex<double> integral(double spacing) {
    const double z = std::max(spacing, kLowestSpacing);
    const std::complex<double>& permittivity = ground_.permittivity;
    const std::complex<double> total =
        path_.integral<true>(ground_.cover ? graded_rule() : spectrum_rule(z), ground_, z) +
        ripples_.integral<false>(ripple_rule(), ground_, z);
    if (spacing >= kLowestSpacing) return total;
    // Far out the integrand is π R_TM/u, so a wire that nears the surface gains a logarithm.
    return total + kPi * (permittivity - 1.0) / (permittivity + 1.0) *
                       (std::log(kLowestSpacing) - std::log(spacing));
  }

 private:
  const Earth& earth_;
  std::vector<Column> columns_;  ///< Those of the earth that vary.
  std::size_t point_ = 0;
  Underfoot ground_;
  ReflectedSpectrum path_, ripples_;
};

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
