// The wave that the sphere diffracts, along a run of points that differ only in distance.

#if defined(GROUNDSWEEP_SPHERE_DIFFRACTION_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SPHERE_DIFFRACTION_INL_H
#undef GROUNDSWEEP_SPHERE_DIFFRACTION_INL_H
#else
#define GROUNDSWEEP_SPHERE_DIFFRACTION_INL_H
#endif

#include <algorithm>
#include <complex>
#include <optional>

#include "kernels/waves/sphere/variables-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// mantissa·exp(log_scale).
struct Scaled {
  Complex mantissa;
  Real log_scale;
  Real error;  ///< A bound on that of the mantissa.

  HWY_INLINE Scaled at_scale(const Real& scale) const {
    if (all(scale == log_scale)) return *this;
    const Real ratio = exp(log_scale - scale);
    return {mantissa * ratio, scale, error * ratio};
  }
};

inline Scaled operator+(const Scaled& a, const Scaled& b) {
  const Real larger = max(a.log_scale, b.log_scale);
  const Scaled first = a.at_scale(larger), second = b.at_scale(larger);
  return {first.mantissa + second.mantissa, larger, first.error + second.error};
}

HWY_INLINE Scaled operator*(const Complex& a, const Scaled& b) {
  return {a * b.mantissa, b.log_scale, abs(a) * b.error};
}

HWY_INLINE Scaled read(const Lanes& lanes, const ScaledColumn& column) {
  return {{lanes.read(column.re), lanes.read(column.im)},
          lanes.read(column.log_scale),
          lanes.read(column.error)};
}

HWY_INLINE void write(const Lanes& lanes, const ScaledColumn& column, const Scaled& value) {
  lanes.write(Sink{column.re, column.im}, value.mantissa);
  lanes.write(column.log_scale, value.log_scale);
  lanes.write(column.error, value.error);
}

struct ScaledPiece {
  double re[kPiecePoints], im[kPiecePoints], log_scale[kPiecePoints], error[kPiecePoints];

  ScaledColumn column() { return {re, im, log_scale, error}; }
};

/// V and the slopes that the ground gives vertical polarization make a horizontal dipole's U.
HWY_INLINE Scaled with_tm_part(const Scaled& field, const Scaled& slopes, const Real& x,
                               const Real& m) {
  return field + (tm_share(x, m) * convergence(x / m)) * slopes;
}

/// U: Fock's V, and for the whole field of a horizontal dipole its TM part as well. That part
/// doubles the field on the sea's surface, and outlives V in shadow.
struct DiffractedWave {
  FockLink link;
  std::optional<std::complex<double>> tm_q;  ///< The q of vertical polarization.
  double m = 0;

  bool operator==(const DiffractedWave&) const = default;

  /// For at most kPiecePoints distances.
  HWY_NOINLINE void evaluate(const double* x, std::size_t size, const ScaledColumn& out,
                             double tolerance = 0) const {
    fock_attenuation(link, FockPart::kField, x, size, out, tolerance);
    if (!tm_q) return;
    ScaledPiece slopes;
    fock_attenuation({link.y1, link.y2, *tm_q}, FockPart::kSlopes, x, size, slopes.column(),
                     tolerance);
    for_each_vector(size, [&](const Lanes& lanes) {
      write(lanes, out,
            with_tm_part(read(lanes, out), read(lanes, slopes.column()), lanes.read(x), m));
    });
  }
};

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
