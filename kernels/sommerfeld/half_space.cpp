#include "kernels/sommerfeld/half_space.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/sommerfeld/half_space.cpp"
#include <hwy/foreach_target.h>

#include "kernels/ground/ground-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

void place(sommerfeld::Point& point, const Links& links, std::size_t link) {
  const auto& [frequency, permittivity, conductivity] = links.medium;
  const Ground ground = make_ground(frequency[link], permittivity[link], conductivity[link]);
  const sommerfeld::Number n2(first_lane(ground.permittivity.re),
                              first_lane(ground.permittivity.im));
  if (n2 != point.ground.n2) point.ground = sommerfeld::HalfSpace(n2);
  point.perfect = all(ground.perfect);

  const auto& [distance, tx_height, rx_height] = links.geometry;
  const double k = first_lane(ground.wavenumber);
  const sommerfeld::Path& path =
      point.path = {k * distance[link], k * (tx_height[link] + rx_height[link])};
  const Complex exponent = lateral_exponent(point.ground.n_minus_one, point.ground.m, path.distance,
                                            path.height, path.range);
  point.lateral_exponent = {first_lane(exponent.re), first_lane(exponent.im)};
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(place);

namespace sommerfeld {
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
      half_sin(0.5 * sin / half_cos) {}

const Point& Point::move_to(const Links& links, std::size_t link) {
  HWY_DYNAMIC_DISPATCH(place)(*this, links, link);
  return *this;
}

}  // namespace sommerfeld
}  // namespace groundsweep::kernels
#endif
