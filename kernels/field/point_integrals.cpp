#include "kernels/field/point_integrals.h"

#include <algorithm>
#include <cmath>

#include "kernels/constants.h"
#include "kernels/domain.h"
#include "kernels/sommerfeld/contour.h"

namespace groundsweep::kernels {
namespace {

bool is_perfect(const sommerfeld::HalfSpace& ground) { return ground.n2.imag() <= -kPerfectLoss; }

}  // namespace

const sommerfeld::HalfSpace& PointIntegrals::ground(std::size_t point) {
  const double q = std::abs(links_.medium.conductivity[point]) /
                   (2 * kPi * kVacuumPermittivity * links_.medium.frequency[point]);
  const sommerfeld::Number n2(links_.medium.permittivity[point], -std::min(q, kPerfectLoss));
  if (n2 != ground_.n2) ground_ = sommerfeld::HalfSpace(n2);
  return ground_;
}

sommerfeld::Path PointIntegrals::path(std::size_t point) const {
  const double k = kWavenumberPerHertz * links_.medium.frequency[point];
  return {k * links_.geometry.distance[point],
          k * (links_.geometry.tx_height[point] + links_.geometry.rx_height[point])};
}

sommerfeld::Estimate PointIntegrals::ground_part(std::size_t point) {
  if (is_perfect(ground(point))) return {};
  return sommerfeld::ground_part(ground_, path(point), links_.polarization);
}

std::optional<sommerfeld::Number> PointIntegrals::lateral_exponent(std::size_t point) {
  const sommerfeld::Path here = path(point);
  if (is_perfect(ground(point)) || !has_lateral_wave(ground_, here)) return std::nullopt;
  return sommerfeld::lateral_exponent(ground_, here);
}

sommerfeld::Number PointIntegrals::lateral_wave(std::size_t point) {
  return sommerfeld::lateral_wave(ground(point), path(point), links_.polarization).value;
}

}  // namespace groundsweep::kernels
