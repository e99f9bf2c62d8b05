// The integrals over any ground, and close to the source where the faster contours fail. Each link
// has a path of its own, whose nodes lie across the SIMD lanes.
#pragma once

#include "kernels/waves/sommerfeld/integral.h"

namespace groundsweep::kernels::sommerfeld {

/// As ground_parts(), for one link.
void sum_layered_path(const Links& links, std::size_t link, Integrands integrands, Integrals out);

/// What a link's layers add to Kernel::cost.
double cost_of_layers(const Links& links, std::size_t link);

}  // namespace groundsweep::kernels::sommerfeld
