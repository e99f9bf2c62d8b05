// Geometrical optics over the sphere: the reflected ray, and the plane that touches its foot.

#if defined(GROUNDSWEEP_SPHERE_SPECULAR_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SPHERE_SPECULAR_INL_H
#undef GROUNDSWEEP_SPHERE_SPECULAR_INL_H
#else
#define GROUNDSWEEP_SPHERE_SPECULAR_INL_H
#endif

#include "kernels/waves/sphere/variables-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

// Between these values of m·tan ψ, at the grazing angle ψ, the field passes from waves to rays.
// Below, rays miss the diffraction. Above, Fock's small-angle form misses the steepness.
inline constexpr double kRaysFrom = 4, kRaysOnly = 8;

/// The reflected ray from its foot to one antenna, in earth radii.
struct RayLeg {
  Real run;    ///< Along the tangent plane. The rise above it is run·tan ψ.
  Real angle;  ///< At the centre.
  Real slope;  ///< Of the angle against tan ψ, negated.
};

HWY_NOINLINE inline RayLeg ray_leg(const Real& height, const Real& tangent) {
  const Real excess = height * (2.0 + height), secant2 = 1.0 + square(tangent);
  const Real run = excess / (tangent + sqrt(square(tangent) + secant2 * excess));
  return {run, atan2(run, 1.0 + run * tangent), run / (run * secant2 + tangent)};
}

/// Whether rays have a share in the field.
inline Mask is_lit(const Sphere& sphere, const SpherePath& path) {
  const Real tangent = kRaysFrom / sphere.m;
  // No ray is steeper than it would be over a flat earth.
  const Mask may_be = path.lower + path.higher > tangent * path.distance;
  if (!any(may_be)) return may_be;
  return may_be & (ray_leg(path.lower / sphere.radius, tangent).angle +
                       ray_leg(path.higher / sphere.radius, tangent).angle >
                   path.angle);
}

/// The path as the tangent plane sees it, in metres.
struct TangentPath {
  Real distance, lower, higher;
  Real ray_share;   ///< From 0 to 1.
  Real divergence;  ///< What the convex ground leaves of the reflected field, less 1.
};

/// For the lanes that are `lit`. The others get no share.
HWY_NOINLINE inline TangentPath reflect_on_sphere(const Sphere& sphere, const SpherePath& path,
                                                  const Mask& lit) {
  const Real lower = select(lit, path.lower / sphere.radius, 0.0);
  const Real higher = select(lit, path.higher / sphere.radius, 1e-3);
  constexpr double kOverhead = 1e-30;  // The cotangent that stands for a vertical ray.
  const Real angle = select(lit, max(path.angle, kOverhead * higher), 1e-3);
  // Newton's method on 1/θ, which over a flat earth is proportional to tan ψ.
  Real tangent = (lower + higher) / angle;
  RayLeg first{}, second{};
  constexpr int kMostSteps = 20;
  constexpr double kLastStep = 1e-9;  // It leaves its square.
  for (int step = 0, last = kMostSteps;; ++step) {
    first = ray_leg(lower, tangent), second = ray_leg(higher, tangent);
    if (step == last) break;
    const Real reached = first.angle + second.angle;
    const Real change = (reached / angle - 1.0) * reached / (first.slope + second.slope);
    tangent += change;
    if (!any(abs(change) > kLastStep * tangent)) last = step + 1;
  }

  const Real run = first.run + second.run, secant = sqrt(1.0 + square(tangent));
  const Real sine = tangent / secant, spread = 2.0 * first.run * second.run * secant / run;
  const Real widening = spread * (1.0 / sine + sine + spread), root = sqrt(1.0 + widening);
  const Real u =
      min(max((sphere.m * tangent - kRaysFrom) * (1 / (kRaysOnly - kRaysFrom)), 0.0), 1.0);
  return {select(path.distance == 0.0, 0.0, sphere.radius * run),
          sphere.radius * first.run * tangent, sphere.radius * second.run * tangent,
          select(lit, square(u) * (3.0 - 2.0 * u), 0.0), -widening / (root * (1.0 + root))};
}

/// The chord between the antennas less r1, in metres.
inline Real chord_excess(const Sphere& sphere, const SpherePath& path) {
  const Real lower = path.lower / sphere.radius, higher = path.higher / sphere.radius;
  const Real deficit = sinc_deficit(0.5 * path.angle), lift = lower + higher + lower * higher;
  const Real squares = square(path.distance) * (lift - (1.0 + lift) * deficit * (2.0 - deficit));
  const Real range = path.range();
  return squares / (range + sqrt(square(range) + squares));
}

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
