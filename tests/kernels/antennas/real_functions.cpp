#include "tests/kernels/antennas/real_functions.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "tests/kernels/antennas/real_functions.cpp"
#include <hwy/foreach_target.h>

#include "kernels/simd/inverse_root-inl.h"
#include "kernels/simd/lanes-inl.h"
#include "kernels/special/real_bessel-inl.h"
#include "kernels/special/sine_integral-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

void real_functions_kernel(const Batch& batch) {
  using namespace real_functions;
  for_each_vector(batch.size, [&](const Lanes& lanes) {
    const Real x = lanes.read(batch.inputs[0]);
    lanes.write(batch.outputs[kCiAndSi], cosine_and_sine_integrals(x));
    lanes.write(batch.outputs[kCinAndSi], entire_integrals(x));
    lanes.write(batch.outputs[kJ0], bessel_j0(x));
    lanes.write(batch.outputs[kJ1OverX], bessel_j1_over_x(x));
    const Root root = root_and_inverse(x);
    lanes.write(batch.outputs[kRootAndHalfInverse], Complex{root.value, root.half_inverse});
  });
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(real_functions_kernel);

void evaluate_real_functions(const Batch& batch) {
  HWY_DYNAMIC_DISPATCH(real_functions_kernel)(batch);
}

}  // namespace groundsweep::kernels
#endif
