// The integrals over a covered ground, along the path of steepest descent. They take a few nodes at
// any distance, but hold only where the waves inside the ground have died.

#pragma once

#include "kernels/waves/sommerfeld/integral.h"

namespace groundsweep::kernels::sommerfeld {

/// As ground_parts(), for the links that are covered. One that it cannot serve gets no value.
void sum_descent(const Links& links, Integrands integrands, Integrals out);

/// As lateral_waves(), for the wave that a cover traps. Its exponent is r s², at its pole's place
/// s.
void trapped_waves(const Links& links, Integrands integrands, Integrals out, const Sink& exponents);

/// Whether sum_descent() is likely to serve the link.
bool descent_may_serve(const Links& links, std::size_t link);

}  // namespace groundsweep::kernels::sommerfeld
