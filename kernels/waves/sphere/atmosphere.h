// Air whose refractivity falls as N exp(-z/H), after Rotheram (1981). A low frequency's wave
// reaches far above H, where the air no longer bends it, so the earth seems smaller to it.
#pragma once

#include <vector>

#include "kernels/waves/sphere/sphere_factor.h"

namespace groundsweep::kernels {

/// For each link, or one for all: the radius of the airless earth whose first mode fades as fast as
/// the first mode in `links.air` does. NaN where the air is a duct.
std::vector<double> equivalent_radii(const SphereLinks& links);

/// The same links with those radii in the place of their air, if they have any.
struct LinearAir {
  explicit LinearAir(const SphereLinks& real) : links(real) {
    if (!real.air.is_given()) return;
    radii = equivalent_radii(real);
    links.earth_radius = {radii.data(), radii.size() == 1};
    links.air = {};
  }
  LinearAir(const LinearAir&) = delete;

  std::vector<double> radii;
  SphereLinks links;
};

/// Makes the factors NaN where their radii are.
void undefine_ducts(const Column& radii, std::size_t size, const SphereFactors& factors);

/// About how many decibels weaker the field of a link is in `links.air` than over `earth_radius`.
double loss_to_exponential_air(const SphereLinks& links, std::size_t link);

}  // namespace groundsweep::kernels
