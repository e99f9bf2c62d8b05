// The special functions of a real argument, as a kernel with one input.
#pragma once

#include "kernels/batch.h"

namespace groundsweep::kernels {

namespace real_functions {
enum Output { kCiAndSi, kCinAndSi, kJ0, kJ1OverX, kRootAndHalfInverse };
}  // namespace real_functions

void evaluate_real_functions(const Batch& batch);

}  // namespace groundsweep::kernels
