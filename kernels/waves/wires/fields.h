// The couplings of a wire with itself, with the ground and with a second wire.
#pragma once

#include <optional>

#include "kernels/waves/wires/coupling.h"
#include "kernels/waves/wires/dipole.h"

namespace groundsweep::kernels::wire {

/// The impedance between two currents is this times their coupling.
inline constexpr Number kOhmsPerCoupling(0, kVacuumImpedance / (4 * kPi));

/// The real part of a tube's coupling with itself, which stores energy, at |x - x′|.
Coupling stored_field(const Shape& shape);

/// The imaginary part, which radiates.
Coupling radiated_field(const Shape& shape);

/// All else that couples two wires of a site, or one with itself.
class SmoothField {
 public:
  SmoothField(const Shape& shape, const Site& site, std::size_t first, std::size_t second);

  /// Between places on the two wires, measured from their centres.
  Number operator()(double x, double other) const {
    if (!vertical_) return (*reflected_)(std::abs(x - other));
    return (*direct_)(own_ ? std::abs(x - other) : x - other) + (*reflected_)(x + other);
  }

  /// A series of Chebyshev polynomials along a wire gains this many nepers a term, once it has
  /// followed the phase.
  double convergence() const { return convergence_; }

 private:
  bool vertical_, own_;
  /// For horizontal wires the second holds both, since they all but cancel near a conductor.
  std::optional<Coupling> direct_, reflected_;
  double convergence_ = 0;
};

}  // namespace groundsweep::kernels::wire
