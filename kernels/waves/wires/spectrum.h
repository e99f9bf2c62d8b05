// Nodes and weights for the induced-EMF integral of a horizontal half-wave dipole.
//
// With k = 1, z twice the height, and u for u0 = √(κ² - 1),
//
//     δZ = (iη0/4π) ∫ [ R_TE (A - B) + R_TM u² B ] exp(-uz) du,    from u = i to ∞.
//
// A and B are the means over azimuth φ of W and W cos²φ, where W = (2 cos(πκx/2)/(1 - κx²))² at
// κx = κ cos φ is the squared spectrum of the current. They depend on neither ground nor height, so
// they are folded into the weights. The path is u = i + t, and no singularity is closer to it
// than 0.7.
#pragma once

#include <cstddef>
#include <vector>

namespace groundsweep::kernels {

/// Nodes u = i + t and their weights, as columns. The size is a multiple of kMostLanes.
struct SpectrumRule {
  std::vector<double> t_re, t_im;
  std::vector<double> te_re, te_im;  ///< Of R_TE.
  std::vector<double> tm_re, tm_im;  ///< Of R_TM.

  std::size_t size() const { return t_re.size(); }
};

/// The rules serve kLowestSpacing ≤ z < kHighestSpacing, for permittivities up to 1000.
inline constexpr double kLowestSpacing = 0x1p-60, kHighestSpacing = 0x1p17;

/// Nodes with tz past this add under 1e-10 of the integral.
inline constexpr double kSpectrumDecayed = 24;

/// The rule for spacing z. Its t are real and rise.
const SpectrumRule& spectrum_rule(double spacing);

/// The rule for any spacing over layers. The echo from a depth D changes within 1/D of t = 0.
const SpectrumRule& graded_rule();
inline constexpr double kDeepestLayer = 1e5;

/// Far along the path A and B are a smooth part, which spectrum_rule() follows, and the ripples
/// exp(±iπκ) from the ends of the dipole. This rule takes those up and down from where they part.
const SpectrumRule& ripple_rule();

}  // namespace groundsweep::kernels
