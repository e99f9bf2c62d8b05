// The ground wave over a path whose ground changes, by each of three rules. The sections take the
// place of the links' own ground, and a factor's phase is right only if its lag is asked for.
#pragma once

#include <cstdint>
#include <vector>

#include "kernels/waves/sphere/sphere_factor.h"

namespace groundsweep::kernels {

enum class Mixing : std::uint8_t { kMillington, kEquivalentDistance, kIntegral };

/// Only the integral equation knows of elevation. The other rules pass it over.
void mixed_path_factor(const SphereLinks& links, Path sections, Mixing mixing,
                       const SphereFactors& factors);

/// Millington's method, as in ITU-R P.368.
void millington_factor(const SphereLinks& links, Path sections, const SphereFactors& factors);

// These two give Fock's V. They find that of the first ground in `factors`, change it, and return
// whether they did at each link.

/// The rule of 47 CFR 73.183(d).
std::vector<bool> apply_equivalent_distances(const SphereLinks& links, Path sections,
                                             const SphereFactors& factors);

/// Hufford's equation. The links need a radius.
std::vector<bool> apply_integral_equation(const SphereLinks& links, Path sections,
                                          const SphereFactors& factors);

}  // namespace groundsweep::kernels
