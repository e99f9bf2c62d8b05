#include "kernels/sommerfeld/half_space.h"

#include <cmath>

namespace groundsweep::kernels::sommerfeld {
namespace {

Number inverse(Number z) { return std::conj(z) / std::norm(z); }

HalfAngle half_angle(Number cos, Number sin) {
  const Number half_cos = root(0.5 + 0.5 * cos);
  return {half_cos, 0.5 * sin * inverse(half_cos)};
}

}  // namespace

HalfSpace::HalfSpace(Number permittivity) : n2(permittivity), m2(n2 - 1.0), m(root(m2)) {
  const Number n = root(n2), pole_sine = -inverse(root(n2 + 1.0));
  n_minus_one = m2 * inverse(n + 1.0);
  pole = half_angle(-n * pole_sine, pole_sine);
  branch_point = half_angle(n, Number(0, -1) * m);
}

Path::Path(double horizontal, double vertical)
    : distance(horizontal),
      height(vertical),
      range(std::sqrt(distance * distance + height * height)),
      cos(distance / range),
      sin(height / range),
      half_cos(std::sqrt(0.5 + 0.5 * cos)),
      half_sin(0.5 * sin / half_cos),
      excess(height * height / (range + distance)) {}

}  // namespace groundsweep::kernels::sommerfeld
