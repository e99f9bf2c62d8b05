// Fock's attenuation function V: the field over a smooth sphere with a surface impedance, in units
// of the field exp(-ikd)/d of free space. It is the model of ITU-R P.368.
//
// With the effective radius a and m = (ka/2)^⅓, its variables are the distance x = md/a, the
// heights y = kh/m and the ground q = -imΔ. With w(t) = Ai(t exp(-2πi/3)) and A = w′/w,
//
//     V = √(ix/π) ∫ exp(-ixt) u(y1) G(y2)/(A - q) dt,    y1 ≤ y2.
//
// G(y) = w(t - y)/w(t) is the outgoing wave, and u the standing wave that meets the ground's
// condition. The path passes above the roots of A = q. docs/internals/numerics.md has the method in
// each region.
#pragma once

#include <complex>
#include <cstddef>
#include <cstdint>

namespace groundsweep::kernels {

enum class FockPart : std::uint8_t {
  kField,   ///< V.
  kSlopes,  ///< ∂²V/∂y1∂y2, which gives the TM part of a horizontal dipole's field.
};

/// All of Fock's variables but the distance.
struct FockLink {
  double y1 = 0, y2 = 0;   ///< The lower height, then the higher.
  std::complex<double> q;  ///< Not zero, and with Im q ≤ 0, as every passive surface has.

  bool operator==(const FockLink&) const = default;
};

/// A surface traps a wave if its Δ is more inductive than about 60°, which no half-space is. The
/// methods that allow for that take over at 55°, where Im q is this many times Re q.
inline constexpr double kTrapsFrom = -0.7;

inline bool may_trap(std::complex<double> q) {
  return q.real() > 0 && q.imag() > kTrapsFrom * q.real();
}

/// Columns of (re + i im)·exp(log_scale). Deep shadow takes V far below the least double.
struct ScaledColumn {
  double *re, *im, *log_scale;
  double* error;  ///< A bound, on the scale of `re` and `im`.

  ScaledColumn from(std::size_t i) const { return {re + i, im + i, log_scale + i, error + i}; }
};

/// V at `size` distances along one link, to 1e-8 for heights y up to 1000. In a null that is
/// relative to the direct wave. NaN where x is not positive, or a sum does not converge. Work is
/// shared among the distances, and with the thread's last calls for the same link or ground, but a
/// value depends on that only in its last digits. A crowd of distances may take a shorter way that
/// adds far less than `tolerance` to the error.
void fock_attenuation(const FockLink& link, FockPart part, const double* x, std::size_t size,
                      const ScaledColumn& out, double tolerance = 0);

}  // namespace groundsweep::kernels
