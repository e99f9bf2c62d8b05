// The integrals over a covered ground, along the path of steepest descent. They take a few nodes at
// any distance, but hold only where the waves inside the ground have died.

#pragma once

#include "kernels/waves/sommerfeld/integral.h"

namespace groundsweep::kernels::sommerfeld {

/// As ground_parts(), for the links that are covered. One that it cannot serve gets no value.
void sum_descent(const Links& links, Integrands integrands, Integrals out);

/// It then all but surely does.
bool descent_may_serve(const Links& links, std::size_t link);

}  // namespace groundsweep::kernels::sommerfeld
