#include "kernels/waves/wires/spectrum.h"

#include <algorithm>
#include <cmath>
#include <complex>

#include "kernels/core/constants.h"
#include "kernels/core/special/gauss.h"

namespace groundsweep::kernels {
namespace {

using Number = std::complex<double>;
constexpr Number kUnitImaginary{0, 1};

/// Twelve nodes on a panel twice as wide as its distance from a branch point give 1e-10.
constexpr int kSpectrumPanelNodes = 12;
constexpr int kSpectrumPanelWidth = 2;

/// Of Laguerre's rules, for a whole octave of spacings and for each of the two ripples.
constexpr int kOctaveNodes = 16, kRippleNodes = 8;

/// Past √1000, so that the ripple which goes down meets no branch point of a low-loss ground.
constexpr int kRipplesPartAt = 36;

/// From this spacing, exp(-tz) is too steep for panels of kSpectrumPanelWidth.
constexpr int kFirstOctave = 3;

struct AzimuthMeans {
  Number total, along;  ///< A and B.
};

/// The midpoint rule, which is exact once it resolves the harmonics up to πκ.
AzimuthMeans whole_means(Number u) {
  const Number kappa = std::sqrt(1.0 + u * u);
  const int count = 10 + static_cast<int>(std::abs(kappa));
  AzimuthMeans means;
  for (int j = 0; j < count; ++j) {
    const double cosine = std::cos((j + 0.5) * kPi / (2 * count));
    const Number axial = kappa * cosine;
    const Number spectrum = 2.0 * std::sin(kPi / 2 * (1.0 - axial)) / (1.0 - axial * axial);
    const Number weight = spectrum * spectrum / static_cast<double>(count);
    means.total += weight;
    means.along += weight * cosine * cosine;
  }
  return means;
}

/// As integrals over κx from -κ to κ, the means close round the poles at κx = ±1, which give this,
/// and along rays from the two ends, which give the ripples.
AzimuthMeans smooth_means(Number u) { return {kPi / u, kPi / (u * (1.0 + u * u))}; }

/// The ripple exp(iπκ side), from the ray κx = κ + i side x²/π, by the trapezoidal rule in x.
AzimuthMeans ripple_means(Number u, double side) {
  constexpr double kStep = 0.5;
  constexpr int kSteps = 12;
  const Number kappa = std::sqrt(1.0 + u * u), turn = side * kUnitImaginary;
  const Number scale = -2 * kStep / std::pow(kPi, 1.5) * turn * std::exp(kPi * turn * kappa);
  AzimuthMeans means;
  for (int j = -kSteps; j <= kSteps; ++j) {
    const double x2 = j * j * kStep * kStep;
    const Number axial = kappa + turn * (x2 / kPi), poles = 1.0 - axial * axial;
    const Number weight =
        scale * std::exp(-x2) / (poles * poles * std::sqrt(-turn * (kappa + axial)));
    means.total += weight;
    means.along += weight * axial * axial / (kappa * kappa);
  }
  return means;
}

void add_node(SpectrumRule& rule, Number t, Number weight, const AzimuthMeans& means) {
  const Number u = t + kUnitImaginary;
  const Number te = weight * (means.total - means.along), tm = weight * u * u * means.along;
  rule.t_re.push_back(t.real());
  rule.t_im.push_back(t.imag());
  rule.te_re.push_back(te.real());
  rule.te_im.push_back(te.imag());
  rule.tm_re.push_back(tm.real());
  rule.tm_im.push_back(tm.imag());
}

void add_panel(SpectrumRule& rule, double start, double width) {
  static const QuadratureRule gauss = gauss_legendre(kSpectrumPanelNodes);
  for (const auto& [position, weight] : gauss) {
    const double t = start + position * width;
    add_node(rule, t, weight * width, whole_means(t + kUnitImaginary));
  }
}

void pad_rule(SpectrumRule& rule) {
  while (rule.size() % kMostLanes != 0) add_node(rule, rule.t_re.back(), 0, {});
}

/// Even panels while the ripples last, then panels even in log t. A ground's branch point is 15° or
/// more off the path there, and 45° from a little further on. The first panel is halved so many
/// times towards 0.
SpectrumRule low_dipole_rule(int halvings) {
  SpectrumRule rule;
  add_panel(rule, 0, std::ldexp(kSpectrumPanelWidth, -halvings));
  for (int left = halvings; left > 0; --left)
    add_panel(rule, std::ldexp(kSpectrumPanelWidth, -left), std::ldexp(kSpectrumPanelWidth, -left));
  for (int t = kSpectrumPanelWidth; t < kRipplesPartAt; t += kSpectrumPanelWidth)
    add_panel(rule, t, kSpectrumPanelWidth);
  const QuadratureRule gauss = gauss_legendre(kSpectrumPanelNodes);
  double start = kRipplesPartAt, span = 0.4;
  while (start * kLowestSpacing < kSpectrumDecayed) {
    for (const auto& [position, weight] : gauss) {
      const double t = start * std::exp(position * span);
      add_node(rule, t, weight * span * t, smooth_means(t + kUnitImaginary));
    }
    start *= std::exp(span);
    span = std::min(2 * span, 1.4);
  }
  pad_rule(rule);
  return rule;
}

/// For spacings from `lowest` to twice that: Laguerre's rule for the middle of the octave.
SpectrumRule octave_rule(double lowest) {
  SpectrumRule rule;
  const double rate = 1.6 * lowest;
  for (const auto& [position, weight] : gauss_laguerre(kOctaveNodes)) {
    const double t = position / rate;
    add_node(rule, t, weight * std::exp(position) / rate, whole_means(t + kUnitImaginary));
  }
  pad_rule(rule);
  return rule;
}

}  // namespace

const SpectrumRule& spectrum_rule(double spacing) {
  static const std::vector<SpectrumRule> rules = [] {
    std::vector<SpectrumRule> made{low_dipole_rule(0)};
    for (int octave = kFirstOctave; octave < std::ilogb(kHighestSpacing); ++octave) {
      made.push_back(octave_rule(std::ldexp(1.0, octave)));
    }
    return made;
  }();
  return rules[std::max(0, std::ilogb(spacing) - kFirstOctave + 1)];
}

const SpectrumRule& graded_rule() {
  static const SpectrumRule rule = low_dipole_rule(std::ilogb(kDeepestLayer) + 3);
  return rule;
}

const SpectrumRule& ripple_rule() {
  static const SpectrumRule rule = [] {
    SpectrumRule made;
    for (const double side : {1, -1}) {
      for (const auto& [position, weight] : gauss_laguerre(kRippleNodes)) {
        const Number direction = side / kPi * kUnitImaginary;
        const Number t = static_cast<double>(kRipplesPartAt) + position * direction;
        add_node(made, t, weight * std::exp(position) * direction,
                 ripple_means(t + kUnitImaginary, side));
      }
    }
    pad_rule(made);
    return made;
  }();
  return rule;
}

}  // namespace groundsweep::kernels
