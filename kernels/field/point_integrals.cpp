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
  const auto& in = batch_.inputs;
  const double q = std::abs(in[field::kConductivity][point]) /
                   (2 * kPi * kVacuumPermittivity * in[field::kFrequency][point]);
  const sommerfeld::Number n2(in[field::kPermittivity][point], -std::min(q, kPerfectLoss));
  if (n2 != ground_.n2) ground_ = sommerfeld::HalfSpace(n2);
  return ground_;
}

sommerfeld::Path PointIntegrals::path(std::size_t point) const {
  const auto& in = batch_.inputs;
  const double k = kWavenumberPerHertz * in[field::kFrequency][point];
  return {k * in[field::kDistance][point],
          k * (in[field::kTxHeight][point] + in[field::kRxHeight][point])};
}

sommerfeld::Estimate PointIntegrals::ground_part(std::size_t point) {
  if (is_perfect(ground(point))) return {};
  return sommerfeld::ground_part(ground_, path(point), batch_.polarization);
}

std::optional<sommerfeld::Number> PointIntegrals::lateral_exponent(std::size_t point) {
  const sommerfeld::Path here = path(point);
  if (is_perfect(ground(point)) || !has_lateral_wave(ground_, here)) return std::nullopt;
  return sommerfeld::lateral_exponent(ground_, here);
}

sommerfeld::Number PointIntegrals::lateral_wave(std::size_t point) {
  return sommerfeld::lateral_wave(ground(point), path(point), batch_.polarization).value;
}

}  // namespace groundsweep::kernels
