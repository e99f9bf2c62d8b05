// The field inside the wire is I0(xρ/a), where x is 1 + i times the radius in skin depths. The
// impedance is therefore that for direct current times x I0(x)/2 I1(x).
#include "kernels/waves/wires/skin_effect.h"

#include <cmath>

#include "kernels/core/constants.h"

namespace groundsweep::kernels::wire {
namespace {

/// x I0(x)/I1(x).
std::complex<double> crowding(std::complex<double> x) {
  // Each form is good to 1e-10 on its side of this.
  constexpr double kThinSkinFrom = 60;
  constexpr int kTerms = 50;
  if (std::abs(x) >= kThinSkinFrom) {
    // The quotient of two of Hankel's expansions (DLMF 10.40.1).
    const std::complex<double> u = 1.0 / x;
    return x + 0.5 + u * (3 / 8.0 + u * (3 / 8.0 + u * (63 / 128.0 + u * (27 / 32.0))));
  }
  std::complex<double> fraction = 2.0 * kTerms;  // DLMF 10.33.1.
  for (int term = kTerms - 1; term > 0; --term) fraction = 2.0 * term + x * x / fraction;
  return fraction;
}

}  // namespace

std::complex<double> internal_impedance(double radius, double conductivity) {
  const double skin_depths = radius * std::sqrt(conductivity / 2);
  const double direct = kVacuumImpedance / (kPi * radius * radius * conductivity);
  return 0.5 * direct * crowding({skin_depths, skin_depths});
}

}  // namespace groundsweep::kernels::wire
