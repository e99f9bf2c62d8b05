// Gauss's rule on the panels of a layered path. The nodes of one link lie across the SIMD lanes.

#if defined(GROUNDSWEEP_SOMMERFELD_PANELS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SOMMERFELD_PANELS_INL_H
#undef GROUNDSWEEP_SOMMERFELD_PANELS_INL_H
#else
#define GROUNDSWEEP_SOMMERFELD_PANELS_INL_H
#endif

#include <array>
#include <cmath>
#include <utility>

#include "kernels/waves/sommerfeld/integrands-inl.h"
#include "kernels/waves/sommerfeld/layered_path.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

static_assert(sommerfeld::kPanelNodes % kLanes == 0);
inline constexpr std::size_t kPanelsAtOnce = 4, kVectorsPerPanel = sommerfeld::kPanelNodes / kLanes,
                             kVectorsAtOnce = kPanelsAtOnce * kVectorsPerPanel;

/// The relative rounding of a term, which is random.
inline constexpr double kTermError = 5e-15;

/// Takes from the start of a path the panels that are summed together, which are of one leg.
inline std::span<const sommerfeld::Panel> take_panels(std::span<const sommerfeld::Panel>& left) {
  std::size_t count = 1;
  while (count < std::min(kPanelsAtOnce, left.size()) && left[count].leg == left[0].leg) ++count;
  return std::exchange(left, left.subspan(count)).first(count);
}

/// The product modulo 2π. Rounding it first would put noise on terms that cancel to one part in
/// 1e9, so the product and 2π each keep what their rounding lost.
HWY_INLINE double reduced_phase(double wavenumber, double distance) {
  constexpr double kTurn = 2 * kPi, kRestOfTurn = 0x1.1a62633145c07p-52;
  const double phase = wavenumber * distance, rest = std::fma(wavenumber, distance, -phase);
  const double turns = std::nearbyint(phase / kTurn);
  return std::fma(-turns, kTurn, phase) + (rest - turns * kRestOfTurn);
}

/// Some vectors of plane waves. Each step on them is a long chain of roots and quotients, so it is
/// taken for all the vectors before the next, and the processor overlaps them.
struct Nodes {
  using Vectors = std::array<Complex, kVectorsAtOnce>;

  std::size_t count = 0;
  std::array<PlaneWave, kVectorsAtOnce> waves;
  Vectors u0_squared;
  Vectors exponent;  ///< Of a factor that their weights still lack.
};

/// Those of some panels of one leg. Their waves have no ground yet.
struct PanelNodes : Nodes {
  using Leg = sommerfeld::Leg;

  HWY_INLINE PanelNodes(std::span<const sommerfeld::Panel> panels,
                        const sommerfeld::LayeredLink& link)
      : distance_(link.distance),
        side_(panels[0].leg == Leg::kSecondHankel  ? 1
              : panels[0].leg == Leg::kFirstHankel ? -1
                                                   : 0) {
    count = panels.size() * kVectorsPerPanel;
    const sommerfeld::PanelRule& rule = sommerfeld::panel_rule();
    for (std::size_t j = 0; j < count; ++j) {
      const sommerfeld::Panel& panel = panels[j / kVectorsPerPanel];
      const std::size_t first = j % kVectorsPerPanel * kLanes;
      const Complex span = panel.to - panel.from, offset = span * load(&rule.positions[first]);
      const std::complex<double> start{reduced_phase(panel.from.real(), distance_),
                                       panel.from.imag() * distance_};
      kappa_[j] = Complex(panel.from) + offset;
      u0_squared[j] = (kappa_[j] - 1.0) * (kappa_[j] + 1.0);
      waves[j].kappa2 = square(kappa_[j]);
      waves[j].u0 = sqrt(u0_squared[j]);
      waves[j].weight = span * kappa_[j] * (load(&rule.weights[first]) * (side_ == 0 ? 2 : 1));
      exponent[j] =
          times_minus_i(Complex(start) + offset * distance_) * side_ - waves[j].u0 * link.height;
    }
  }

  /// Gives the waves their Bessel functions. Their weights are then the measure 2κ dκ times the
  /// exponential, which has the way through the air and the phase of a Hankel function.
  HWY_INLINE void complete() {
    for (std::size_t j = 0; j < count; ++j) waves[j].weight *= exp(exponent[j]);
    // The first Hankel function is the mirror image of the second.
    const auto mirrored = [side = side_](const Complex& z) { return Complex{z.re, side * z.im}; };
    for (std::size_t j = 0; j < count; ++j) {
      if (side_ == 0) {
        constexpr double kTerms = 18;
        const Orders series = bessel_j_series(waves[j].kappa2 * (distance_ * distance_), kTerms);
        waves[j].bessel = {series.zero, waves[j].kappa2 * series.one};
      } else {
        const Orders hankel = hankel_pair(mirrored(kappa_[j]), distance_, 1 / distance_);
        waves[j].bessel = {mirrored(hankel.zero), mirrored(hankel.one)};
      }
    }
  }

 private:
  Vectors kappa_;
  double distance_;
  double side_;  ///< 0 for J, and else the sign of the Hankel function's delay.
};

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
