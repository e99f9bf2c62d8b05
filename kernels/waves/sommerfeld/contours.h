// The integrals over a half-space by quadrature in the complex plane. It is slow but serves every
// link, so it takes those that the series leave.
#pragma once

#include "kernels/waves/sommerfeld/integral.h"

namespace groundsweep::kernels::sommerfeld {

/// As half_space_parts, or with `exponents` as lateral_waves.
void sum_contours(const Links& links, Integrands integrands, Integrals out, const Sink& exponents);

}  // namespace groundsweep::kernels::sommerfeld
