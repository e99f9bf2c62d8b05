// Chooses the path and the step of each integral. All three use the trapezoidal rule, whose error
// from a singularity at distance d off the path is exp(-2πd/step) times the integrand's size there.
// The singularities are known, so the step follows from the tolerance with nothing left to adapt.
#pragma once

#include "kernels/sommerfeld/half_space.h"

namespace groundsweep::kernels::sommerfeld {

/// The points first, first + step and so on. None if the tolerance is out of reach.
struct Nodes {
  double first = 0, step = 0;
  int count = 0;
};

/// The ray u0 = i + t, t = scale·exp(v - exp(-v)), with Bessel functions J.
struct AxisContour {
  Nodes nodes;  ///< In v.
  Number scale;
};

/// Beside the path of steepest descent through the reflected ray's angle, with Hankel functions. A
/// wave at the angle α from that ray has sin(α/2) = √i sinh w, and the weight exp(-2R sinh²w).
struct SaddleContour {
  Nodes nodes;       ///< In Re w.
  double shift = 0;  ///< Im w.
  /// The path has been pulled across the branch point u0 = m, so its cut must run to the right.
  bool crossed_branch_point = false;
  bool needs_lateral_wave = false;  ///< And the integral around that cut is not negligible.
};

/// Down the path of steepest descent from the branch point, where the weight is exp(-η²), with
/// η = scale·sinh v.
struct LateralContour {
  Nodes nodes;  ///< In v.
  double scale = 0;
};

/// Whether the Hankel functions' singularity at the zenith is too close to the saddle point.
bool is_near_axis(const Path& path);

/// Whether the path is beyond the critical angle, where the wave through the ground is distinct.
bool has_lateral_wave(const Point& point);

AxisContour axis_contour(const Point& point);
SaddleContour saddle_contour(const Point& point);
LateralContour lateral_contour(const Point& point);

}  // namespace groundsweep::kernels::sommerfeld
