#include "kernels/models/dipole_impedance.h"

#include <numbers>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/models/dipole_impedance.cpp"
#include <hwy/foreach_target.h>

#include "kernels/core/special/sine_integral-inl.h"
#include "kernels/earth/fresnel-inl.h"
#include "kernels/waves/wires/induced_emf-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

using namespace dipole_impedance;

/// Greene's 30 ohms.
constexpr double kCarterOhms = kVacuumImpedance / (4 * kPi);

/// Carter's mutual impedance of half-wave dipoles side by side, z radians apart (eq. 5). It is
/// E1(i far) + E1(i near) - 2 E1(iz), where far and near are 2π apart and their product is z².
HWY_NOINLINE Complex carter_impedance(const Real& z) {
  const Real far = sqrt(z * z + kPi * kPi) + kPi, near = z * z / far;
  const Complex delay = expi(-near), at_far = scaled_exponential_integral(far);
  const Mask close = z < kSineIntegralSeriesTo;
  Complex sum(0.0);
  if (!all(close)) {
    sum = delay * (at_far + scaled_exponential_integral(near)) -
          2.0 * expi(-z) * scaled_exponential_integral(z);
  }
  if (any(close)) {
    // The logarithms of near and z, which diverge as the dipoles meet, leave only that of far.
    const Complex entire = entire_integrals(near) - 2.0 * entire_integrals(z);
    sum = select(close, delay * at_far + entire + Complex{std::numbers::egamma + log(far), kPi / 2},
                 sum);
  }
  return kCarterOhms * sum;
}

/// Eq. 20.
HWY_INLINE Complex distant_mutual_impedance(const Real& z) {
  return times_i(expi(-z)) * select(z > 0.0, 4 * kCarterOhms / z, kNaN);
}

struct GroundBelow {
  Surface surface;
  Complex reflection;  ///< At normal incidence (eq. 11).
  Real magnitude;      ///< |R0|.
  Real softness;       ///< |1 + R0|, which is about 2/|n|.
};

HWY_NOINLINE GroundBelow ground_below(Surface surface) {
  const Fresnel ray = surface.reflect(1.0, Polarization::kHorizontal);
  const Complex reflection = ray.coefficient();
  return {std::move(surface), reflection, abs(reflection), abs(ray.one_plus_coefficient())};
}

/// The ohms that eq. 10 misses by giving every angle the reflection of normal incidence. Close to
/// the ground that is its surface impedance under a line current, which grows as 1/z until the
/// height is a skin depth. Higher up the two polarizations cancel to order 1/z³.
HWY_INLINE Real missing_ohms(const GroundBelow& below, const Real& z) {
  constexpr double kLineOhms = kCarterOhms * kPi / 2, kFarFromSquared = 3.5;
  const Real contrast = below.softness * min(1.0, 4.0 * below.magnitude);
  return kLineOhms * contrast / (z * (1.0 + z * z * (1 / kFarFromSquared)) + 1e-300);
}

/// The part of the image that eq. 10 misses over layers, beyond what it does over the half-space
/// with the same R0. The waves that count have u0 from i to about i + 3/z.
HWY_NOINLINE Real missed_by_layers(const Surface& surface, const Real& z) {
  const Complex n2 = -square(surface.loads(Complex(-1.0)).te);
  Real missed = 0.0;
  for (const double reach : {1.0, 3.0}) {
    const Complex u0{reach / z, 1.0}, u1 = sqrt(square(u0) - (n2 - 1.0));
    const auto [te, tm] = surface.loads(square(u0));
    const Real of_te = abs(1.0 / (u0 + te) - 1.0 / (u0 + u1)),
               of_tm = abs(1.0 / (u0 + tm) - n2 / (n2 * u0 + u1));
    missed = max(missed, abs(u0) * (of_te + of_tm));
  }
  return select(surface.covered, missed, 0.0);
}

/// The ohms that eq. 20 misses: the induction field of the image.
HWY_INLINE Real missing_induction_ohms(const GroundBelow& below, const Real& z) {
  return 8 * kCarterOhms * below.magnitude / (z * z);
}

HWY_NOINLINE Complex exact_change(InducedEmf& emf, const GroundBelow& below, const Real& z,
                                  const Complex& mutual, const Lanes& lanes) {
  // Over a mirror, with no ground and far enough up, eq. 10 is exact.
  const Mask by_image = below.surface.is_mirror() | below.surface.is_air() | !(z < kHighestSpacing);
  double spacing[kLanes], re[kLanes] = {}, im[kLanes] = {}, image[kLanes] = {};
  store(select(by_image, 0.0, z), spacing);
  for (std::size_t lane = 0; lane < lanes.count(); ++lane) {
    emf.stand_on(lanes.first() + lane);
    // A wire of no thickness on the surface has an infinite reactance.
    const std::complex<double> value = spacing[lane] > 0 ? emf.integral(spacing[lane]) : kNaN;
    re[lane] = value.real();
    im[lane] = value.imag();
    image[lane] = emf.lacks_mirror() ? 1 : 0;
  }
  const Complex integral = kCarterOhms * times_i(expi(-z) * Complex{load(re), load(im)});
  return select(by_image, below.reflection * mutual, integral - mutual * load(image));
}

/// Eqs. 17 and 19.
HWY_NOINLINE void write_meter(const Call& call, const Lanes& lanes, const Real& wavenumber,
                              const Complex& self, const Complex& change) {
  constexpr double kOpenCircuit = 1e100;
  const Real resistance = min(lanes.read(call.input("load_resistance")), kOpenCircuit);
  const Complex termination{resistance, lanes.read(call.input("load_reactance"))};
  const Complex circuit = termination + self;
  const Real in_space = abs(circuit), over_ground = abs(circuit + change);
  lanes.write(call.output("antenna_constant"), 0.5 * wavenumber * over_ground / abs(termination));
  // The difference of the two magnitudes comes from that of their squares, to keep a small error.
  const Real rise = (conj(change) * (2.0 * circuit + change)).re;
  const Real percent = -100.0 * rise / (over_ground * (in_space + over_ground));
  lanes.write(call.output("meter_error"),
              select(resistance < kOpenCircuit, percent, 0.0 * percent) + 0.0);
}

void dipole_impedance_kernel(const Call& call) {
  const bool meter = call.wants("antenna_constant") || call.wants("meter_error");
  const bool integrate =
      call.method == kExact && (meter || call.wants("impedance") || call.wants("impedance_change"));
  InducedEmf emf(call.earth());
  const auto prepare = [&](RowLanes& lanes) { return ground_below({call.earth(), lanes}); };
  const auto evaluate = [&](const Lanes& lanes, const GroundBelow& below) {
    const Surface& surface = below.surface;
    const Ground& ground = surface.base;
    const Real z = 2.0 * ground.wavenumber * lanes.read(call.input("height"));
    const Complex mutual =
        call.method == kGreeneFar ? distant_mutual_impedance(z) : carter_impedance(z);
    const Complex change =
        integrate ? exact_change(emf, below, z, mutual, lanes) : below.reflection * mutual;
    const Complex self{lanes.read(call.input("self_resistance")),
                       lanes.read(call.input("self_reactance"))};
    lanes.write(call.output("impedance"), self + change);
    lanes.write(call.output("impedance_change"), change);
    lanes.write(call.output("mutual_impedance"), mutual);
    if (meter) write_meter(call, lanes, ground.wavenumber, self, change);

    Mask valid = surface.in_domain & (z <= 2 * kMaxElectricalHeight);
    if (call.method == kExact) {
      // The logarithm below kLowestSpacing takes that spacing to be far under a skin depth.
      valid = valid & ((z >= kLowestSpacing) | surface.is_mirror() |
                       ((below.softness > 1e9 * kLowestSpacing) & !surface.covered));
      if (any(surface.covered)) valid = valid & (surface.echo_depth() < kDeepestLayer);
    } else {
      Real missing = missing_ohms(below, z);
      if (HWY_UNLIKELY(any(surface.covered))) missing += abs(mutual) * missed_by_layers(surface, z);
      if (call.method == kGreeneFar) missing += missing_induction_ohms(below, z);
      valid = valid & (square(missing * (1 / kValidityTolerance)) <= norm(self + change));
    }
    lanes.write_status(call.status, valid);
  };
  for_each_vector(call.size, prepare, evaluate);
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(dipole_impedance_kernel);

void dipole_impedance::evaluate(const Call& call) {
  HWY_DYNAMIC_DISPATCH(dipole_impedance_kernel)(call);
}

}  // namespace groundsweep::kernels
#endif
