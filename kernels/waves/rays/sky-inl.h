// The power that an antenna sends up into the sky.

#if defined(GROUNDSWEEP_RAYS_SKY_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_RAYS_SKY_INL_H
#undef GROUNDSWEEP_RAYS_SKY_INL_H
#else
#define GROUNDSWEEP_RAYS_SKY_INL_H
#endif

#include <algorithm>
#include <cmath>
#include <vector>

#include "kernels/core/simd/lanes-inl.h"
#include "kernels/core/special/gauss.h"
#include "kernels/earth/surface-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// The part of an antenna's input power that reaches the sky, to 1e-5. gain(elevation) is the mean
/// round the azimuth, and it turns through up to `radians` of phase as the elevation's sine goes
/// from 0 to 1.
template <class Gain>
HWY_INLINE double sky_share(const Surface& surface, double radians, const Gain& gain) {
  // An echo from a layer turns too, and its harmonics with it.
  constexpr double kDeepestEcho = 1e4;
  if (surface.layers() > 0) radians += 6 * std::min(first_lane(surface.echo_depth()), kDeepestEcho);
  constexpr int kNodes = 8;
  // The reflection changes at a sine of |Δ|, which may be anywhere down to zero.
  constexpr double kLowest = 2e-4, kGrowth = 5, kRadiansInAPanel = 7;
  static const QuadratureRule rule = gauss_legendre(kNodes);
  std::vector<double> sines, weights;
  for (double start = 0; start < 1;) {
    const double length =
        std::min({std::max(kGrowth * start, kLowest), kRadiansInAPanel / radians, 1 - start});
    for (const auto& [position, weight] : rule) {
      sines.push_back(start + position * length);
      weights.push_back(weight * length);
    }
    start += length;
  }
  const std::size_t size = sines.size();
  weights.resize(size + kLanes);
  Real sum = 0.0;
  for_each_vector(size, [&](const Lanes& lanes) {
    const Real sine = lanes.read(sines.data());
    sum += load(&weights[lanes.first()]) * gain(SinCos{sine, sqrt((1.0 - sine) * (1.0 + sine))});
  });
  return 0.5 * sum_of_lanes(sum);
}

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
