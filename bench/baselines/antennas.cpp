#include "bench/baselines/antennas.h"

#include <gsl/gsl_integration.h>
#include <gsl/gsl_sf_expint.h>
#include <gsl/gsl_spline.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>
#include <vector>

#include "kernels/models/antenna_gain.h"
#include "kernels/models/dipole_impedance.h"
#include "kernels/models/reflection.h"

namespace groundsweep::bench {
namespace {

using kernels::kPi;

constexpr double kThirtyOhms = kernels::kVacuumImpedance / (4 * kPi);

/// GSL integrates real functions. The pass for the imaginary part mostly asks for the same nodes in
/// the same order as that for the real part, and is then given the values that were kept.
class ComplexQuadrature {
 public:
  template <class Integrand>
  Complex operator()(const Integrand& integrand, double from, double to, double tolerance) {
    kept_.clear();
    std::size_t next = 0;
    const auto real = [&](double x) { return kept_.emplace_back(x, integrand(x)).second.real(); };
    const auto imaginary = [&](double x) {
      const std::size_t node = next++;
      return (node < kept_.size() && kept_[node].first == x ? kept_[node].second : integrand(x))
          .imag();
    };
    const double re = integrate(real, from, to, tolerance);
    return {re, integrate(imaginary, from, to, tolerance)};
  }

 private:
  static constexpr std::size_t kMostIntervals = 1000;

  template <class Part>
  double integrate(Part part, double from, double to, double tolerance) {
    const gsl_function function{
        [](double x, void* closure) { return (*static_cast<Part*>(closure))(x); }, &part};
    double value = 0, error = 0;
    gsl_integration_qag(&function, from, to, tolerance, 1e-7, kMostIntervals, GSL_INTEG_GAUSS21,
                        workspace_.get(), &value, &error);
    return value;
  }

  std::unique_ptr<gsl_integration_workspace, decltype(&gsl_integration_workspace_free)> workspace_{
      gsl_integration_workspace_alloc(kMostIntervals), gsl_integration_workspace_free};
  std::vector<std::pair<double, Complex>> kept_;
};

/// The mean over azimuth of the current's squared spectrum times cos^power, against κ.
class AzimuthMean {
 public:
  explicit AzimuthMean(int power) {
    std::vector<double> kappas, means;
    for (int step = 0; step < kSteps; ++step) {
      const double kappa = (step - 20) / 100.0;
      const int count = 16 + step / 100;
      double sum = 0;
      for (int j = 0; j < count; ++j) {
        const double cosine = std::cos((j + 0.5) * kPi / (2 * count)), axial = kappa * cosine;
        const double spectrum = 2 * std::sin(kPi / 2 * (1 - axial)) / (1 - axial * axial);
        sum += spectrum * spectrum * std::pow(cosine, power);
      }
      kappas.push_back(kappa);
      means.push_back(sum / count);
    }
    gsl_spline_init(spline_.get(), kappas.data(), means.data(), kSteps);
  }

  double operator()(double kappa) const {
    // The knots are even, so the search starts at the right one.
    gsl_interp_accel start{static_cast<std::size_t>(100 * kappa + 20), 0, 0};
    return gsl_spline_eval(spline_.get(), kappa, &start);
  }

 private:
  static constexpr int kSteps = 9000;
  std::unique_ptr<gsl_spline, decltype(&gsl_spline_free)> spline_{
      gsl_spline_alloc(gsl_interp_cspline, kSteps), gsl_spline_free};
};

}  // namespace

void reflection_coefficient(const kernels::Job& batch, std::span<Complex> coefficient) {
  const kernels::reflection::Call row(batch);
  const Complex n2 = complex_permittivity(row.earth());
  const Complex scale = row.polarization == kernels::Polarization::kVertical ? n2 : 1.0;
  for (std::size_t i = 0; i < row.size; ++i) {
    const double sine = std::sin(kernels::kRadiansPerDegree * row.input("elevation")[i]);
    const Complex root = std::sqrt(n2 - 1.0 + sine * sine);
    coefficient[i] = (scale * sine - root) / (scale * sine + root);
  }
}

void dipole_impedance_greene(const kernels::Job& batch, std::span<Complex> change) {
  const kernels::dipole_impedance::Call row(batch);
  const Complex n = std::sqrt(complex_permittivity(row.earth()));
  const Complex scale = kThirtyOhms * (1.0 - n) / (1.0 + n);
  const double k = kernels::kWavenumberPerHertz * row.input("frequency")[0];
  const auto ei = [](double x) { return Complex(gsl_sf_Ci(x), -gsl_sf_Si(x)); };
  for (std::size_t i = 0; i < row.size; ++i) {
    const double z = 2 * k * row.input("height")[i], far = std::sqrt(z * z + kPi * kPi) + kPi;
    change[i] = scale * (2.0 * ei(z) - ei(far) - ei(z * z / far));
  }
}

void dipole_impedance_exact(const kernels::Job& batch, std::span<Complex> change) {
  const kernels::dipole_impedance::Call row(batch);
  constexpr double kDecayed = 20, kAbsoluteTolerance = 1e-8;
  static const AzimuthMean total(0), along(2);
  const Complex n2 = complex_permittivity(row.earth());
  const double k = kernels::kWavenumberPerHertz * row.input("frequency")[0];
  const auto reflected = [&](Complex u0, double u0_squared) {
    const double kappa = std::sqrt(1 + u0_squared), tm = along(kappa), te = total(kappa) - tm;
    const Complex u1 = std::sqrt(1.0 + u0_squared - n2);
    return te * (u0 - u1) / (u0 + u1) + tm * u0_squared * (n2 * u0 - u1) / (n2 * u0 + u1);
  };
  ComplexQuadrature integrate;
  for (std::size_t i = 0; i < row.size; ++i) {
    const double z = 2 * k * row.input("height")[i];
    const auto radiated = [&](double s) {
      return reflected({0, s}, -s * s) * std::polar(1.0, -s * z);
    };
    const auto evanescent = [&](double u) { return reflected(u, u * u) * std::exp(-u * z); };
    // GSL's estimate of its error is not to be trusted across the ground's branch point.
    const double end = kDecayed / z, branch = std::min(end, std::sqrt(n2 - 1.0).real());
    Complex sum = integrate(evanescent, 0, branch, kAbsoluteTolerance);
    if (branch < end) sum += integrate(evanescent, branch, end, kAbsoluteTolerance);
    change[i] = kThirtyOhms * (integrate(radiated, 0, 1, kAbsoluteTolerance) + kI * sum);
  }
}

void antenna_gain_wait(const kernels::Job& batch, std::span<Complex> screen_factor) {
  const kernels::antenna_gain::Call row(batch);
  constexpr double kMonopole = kPi / 2, kAbsoluteTolerance = 1e-7;
  const Complex n2 = complex_permittivity(row.earth());
  const double ka =
      kernels::kWavenumberPerHertz * row.input("frequency")[0] * row.input("screen_radius")[0];
  ComplexQuadrature integrate;
  for (std::size_t i = 0; i < row.size; ++i) {
    const double angle = kernels::kRadiansPerDegree * row.input("elevation")[i];
    const double s = std::sin(angle), c = std::cos(angle);
    const auto ring = [&](double x) {
      // The C library's J1 is faster than GSL's.
      return j1(c * x) * std::polar(1.0, -std::sqrt(x * x + kMonopole * kMonopole));
    };
    const Complex delta = std::sqrt(n2 - c * c) / n2;
    const Complex bracket =
        kI * (std::sin(kMonopole * s) - s) / s - c * integrate(ring, 0, ka, kAbsoluteTolerance);
    screen_factor[i] = s / (s + delta) * (1.0 + delta * bracket / std::cos(kMonopole * s));
  }
}

}  // namespace groundsweep::bench
