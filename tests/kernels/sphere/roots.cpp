#include "tests/kernels/sphere/roots.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "tests/kernels/sphere/roots.cpp"
#include <hwy/foreach_target.h>

#include "kernels/waves/sphere/roots-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

std::vector<std::complex<double>> list_roots(std::complex<double> q) {
  std::vector<std::complex<double>> roots;
  while (roots.size() < 32) {
    const Complex t = mode_roots(q, roots.size());
    double re[kLanes], im[kLanes];
    store(t.re, re);
    store(t.im, im);
    for (std::size_t lane = 0; lane < kLanes; ++lane) roots.emplace_back(re[lane], im[lane]);
  }
  return roots;
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(list_roots);

std::vector<std::complex<double>> first_mode_roots(std::complex<double> q) {
  return HWY_DYNAMIC_DISPATCH(list_roots)(q);
}

}  // namespace groundsweep::kernels
#endif
