#include "bench/baselines/antennas.h"
#include "bench/kernels/comparison.h"
#include "kernels/dipole/dipole_impedance.h"
#include "kernels/reflection/reflection.h"
#include "kernels/screen/antenna_gain.h"

namespace groundsweep::bench {
namespace {

using namespace kernels;

/// Four grounds × 8 frequencies from 1 MHz to 1 GHz × both polarizations × 1024 elevations.
std::vector<KernelCall> reflection_rows() {
  std::vector<KernelCall> calls;
  for (const auto& [permittivity, conductivity] : kSeaToIce) {
    for (const double frequency : log_range(1e6, 1e9, 8)) {
      for (const auto polarization : {Polarization::kVertical, Polarization::kHorizontal}) {
        calls.push_back({evaluate_reflection,
                         {{frequency}, {permittivity}, {conductivity}, linear_range(0, 90, 1024)},
                         reflection::kExact,
                         polarization});
      }
    }
  }
  return calls;
}

/// Four grounds × 3 frequencies from 30 to 300 MHz × 512 heights from 0.02 to 2 wavelengths.
std::vector<KernelCall> dipole_rows(dipole_impedance::Method method) {
  std::vector<KernelCall> calls;
  for (const auto& [permittivity, conductivity] : kSeaToIce) {
    for (const double frequency : log_range(3e7, 3e8, 3)) {
      const double wavelength = kSpeedOfLight / frequency;
      calls.push_back({evaluate_dipole_impedance,
                       {{frequency},
                        {permittivity},
                        {conductivity},
                        {73.2},
                        {42.5},
                        {73},
                        {0},
                        linear_range(0.02 * wavelength, 2 * wavelength, 512)},
                       method});
    }
  }
  return calls;
}

/// Four grounds × 6 discs of 0.5 to 20 wavelengths in radius × 256 elevations, at 100 MHz.
std::vector<KernelCall> monopole_rows() {
  std::vector<KernelCall> calls;
  for (const auto& [permittivity, conductivity] : kSeaToIce) {
    for (const double radius : log_range(1.5, 60, 6)) {
      calls.push_back(
          {evaluate_antenna_gain,
           {{1e8}, {radius}, {permittivity}, {conductivity}, {0}, linear_range(0.25, 89.75, 256)}});
    }
  }
  return calls;
}

/// Over sea water GSL now and then overlooks the surface wave's pole, and stops short of 1e-7.
constexpr double kAdaptiveQuadratureError = 1e-5;

const bool kAntennasRegistered =
    compare({"reflection exact", 8, reflection_rows, reflection::kCoefficient,
             reflection_coefficient}) &&
    compare({"dipole-impedance greene", 10, [] { return dipole_rows(dipole_impedance::kGreene); },
             dipole_impedance::kImpedanceChange, dipole_impedance_greene}) &&
    compare({"dipole-impedance exact", 30, [] { return dipole_rows(dipole_impedance::kExact); },
             dipole_impedance::kImpedanceChange, dipole_impedance_exact,
             kAdaptiveQuadratureError}) &&
    compare(
        {"antenna-gain wait", 30, monopole_rows, antenna_gain::kScreenFactor, antenna_gain_wait});

}  // namespace
}  // namespace groundsweep::bench
