#include "bench/baselines/antennas.h"
#include "bench/kernels/comparison.h"
#include "kernels/models/antenna_gain.h"
#include "kernels/models/dipole_impedance.h"
#include "kernels/models/reflection.h"

namespace groundsweep::bench {
namespace {

using namespace kernels;

/// Four grounds × 8 frequencies from 1 MHz to 1 GHz × both polarizations × 1024 elevations.
std::vector<KernelCall> reflection_rows() {
  std::vector<KernelCall> calls;
  for (const Inputs& ground : kSeaToIce) {
    for (const double frequency : log_range(1e6, 1e9, 8)) {
      for (const auto polarization : kPolarizations) {
        calls.push_back(
            KernelCall(reflection::kKernel, ground, reflection::kExact, polarization)
                .with({{"frequency", frequency}, {"elevation", linear_range(0, 90, 1024)}}));
      }
    }
  }
  return calls;
}

/// Four grounds × 3 frequencies from 30 to 300 MHz × 512 heights from 0.02 to 2 wavelengths.
std::vector<KernelCall> dipole_rows(dipole_impedance::Method method) {
  std::vector<KernelCall> calls;
  for (const Inputs& ground : kSeaToIce) {
    for (const double frequency : log_range(3e7, 3e8, 3)) {
      const double wavelength = kSpeedOfLight / frequency;
      calls.push_back(
          KernelCall(dipole_impedance::kKernel, ground, method)
              .with({{"frequency", frequency},
                     {"self_resistance", 73.2},
                     {"self_reactance", 42.5},
                     {"load_resistance", 73},
                     {"load_reactance", 0},
                     {"height", linear_range(0.02 * wavelength, 2 * wavelength, 512)}}));
    }
  }
  return calls;
}

/// Four grounds × 6 discs of 0.5 to 20 wavelengths in radius × 256 elevations, at 100 MHz.
std::vector<KernelCall> disc_rows() {
  std::vector<KernelCall> calls;
  for (const Inputs& ground : kSeaToIce) {
    for (const double radius : log_range(1.5, 60, 6)) {
      calls.push_back(KernelCall(antenna_gain::kKernel, ground)
                          .with({{"frequency", 1e8},
                                 {"screen_radius", radius},
                                 {"free_space_gain", 0},
                                 {"elevation", linear_range(0.25, 89.75, 256)}}));
    }
  }
  return calls;
}

/// Over sea water GSL now and then overlooks the surface wave's pole, and stops short of 1e-7.
constexpr double kAdaptiveQuadratureError = 1e-5;

const bool kAntennasRegistered =
    compare({"reflection exact", reflection_rows, "coefficient", reflection_coefficient}) &&
    compare({"dipole-impedance greene", [] { return dipole_rows(dipole_impedance::kGreene); },
             "impedance_change", dipole_impedance_greene}) &&
    compare({"dipole-impedance exact", [] { return dipole_rows(dipole_impedance::kExact); },
             "impedance_change", dipole_impedance_exact, kAdaptiveQuadratureError}) &&
    compare({"antenna-gain wait", disc_rows, "screen_factor", antenna_gain_wait});

}  // namespace
}  // namespace groundsweep::bench
