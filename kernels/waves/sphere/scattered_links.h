// Fock's V for points that each have a link of their own, and so share nothing. The points lie
// across the SIMD lanes.
#pragma once

#include "kernels/waves/sphere/fock.h"

namespace groundsweep::kernels {

/// A FockLink for each point.
struct FockColumns {
  const double *y1, *y2, *q_re, *q_im;
};

/// As fock_attenuation, to about 1e-9, for x < 2, y2 < 0.5 and (y1 + y2)² ≤ x. Elsewhere the error
/// is infinite. Every log_scale is 0.
void fock_at_short_range(const FockColumns& links, FockPart part, const double* x, std::size_t size,
                         const ScaledColumn& out);

}  // namespace groundsweep::kernels
