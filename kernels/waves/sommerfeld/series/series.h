// The integrals over a half-space by series, whose terms come from short recurrences. They serve
// nearly every link, and leave the rest to the contours.
//
// A series runs for as long as any lane of its vector needs, so the last bits of a link's value
// depend on the other links of its call, and on nothing else.
#pragma once

#include <vector>

#include "kernels/waves/sommerfeld/integral.h"

namespace groundsweep::kernels::sommerfeld {

/// As half_space_parts, or with `exponents` as lateral_waves. Appends to `left` the links for which
/// it misses the tolerance, and whose outputs are meaningless.
void sum_series(const Links& links, Integrands integrands, Integrals out, const Sink& exponents,
                std::vector<std::size_t>& left);

}  // namespace groundsweep::kernels::sommerfeld
