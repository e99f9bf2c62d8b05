// The ground wave over a path whose ground changes, by Millington's method.
#pragma once

#include <span>

#include "kernels/waves/sphere/sphere_factor.h"

namespace groundsweep::kernels {

/// The sections, of which there are two or more, take the place of the links' own ground. The
/// factor's phase is right only if its lag is asked for.
void mixed_path_factor(const SphereLinks& links, Path sections, const SphereFactors& factors);

}  // namespace groundsweep::kernels
