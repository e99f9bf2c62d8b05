// Equation numbers are those of ITU-R P.527-6. Throughout, f is in GHz and t in °C.
#include "kernels/earth/material.h"

#include <array>
#include <cmath>
#include <utility>

namespace groundsweep::kernels::material {
namespace {

constexpr double kHertzPerGigahertz = 1e9;
constexpr double kHighestGigahertz = 1000;
constexpr double kZeroCelsius = 273.15;
/// The loss that 1 S/m makes at 1 GHz. P.527 rounds it to this from 17.975.
constexpr double kLossPerSiemens = 18;

/// The complex relative permittivity is real − i loss.
struct Permittivity {
  double real = kNaN;
  double loss = kNaN;
  bool in_range = false;
};

double siemens_per_loss(double f) { return 2 * kPi * kVacuumPermittivity * kHertzPerGigahertz * f; }

double inverse_temperature(double t) { return 300 / (t + kZeroCelsius) - 1; }

/// Of sea water with s g/kg of salt, in S/m (eqs. 22 to 27).
double ionic_conductivity(double t, double s) {
  const double at_35 =
      2.903602 + t * (8.607e-2 + t * (4.738817e-4 + t * (-2.991e-6 + t * 4.3047e-9)));
  const double ratio_at_15 =
      s * (37.5109 + s * (5.45216 + s * 1.4409e-2)) / (1004.75 + s * (182.283 + s));
  const double alpha0 = (6.9431 + s * (3.2841 - s * 9.9486e-2)) / (84.850 + s * (69.024 + s));
  const double alpha1 = 49.843 + s * (-0.2276 + s * 0.198e-2);
  return at_35 * ratio_at_15 * (1 + alpha0 * (t - 15) / (alpha1 + t));
}

/// Two Debye relaxations, at f1 and f2, and conduction by the salt (eqs. 5 to 21).
Permittivity water(double f, double t, double s) {
  const double theta = inverse_temperature(t);
  const double pure_static = 77.66 + 103.3 * theta;
  const double pure_f1 = 20.20 + theta * (-146.4 + 316 * theta);

  const double at_rest = pure_static * std::exp(s * (-3.33330e-3 + 4.74868e-6 * s));
  const double between =
      0.0671 * pure_static * std::exp(s * (-6.28908e-3 + 1.76032e-4 * s - 9.22144e-5 * t));
  const double optical = (3.52 - 7.52 * theta) * (1 + s * (-2.04265e-3 + 1.57883e-4 * t));
  // P.527-6 prints the cubic term as positive. Meissner and Wentz, whose fit it is, corrected that.
  const double f1_per_salt =
      2.3232e-3 + t * (-7.9208e-5 + t * (3.6764e-6 + t * (-3.5594e-7 + t * 8.9795e-9)));
  const double x1 = f / (pure_f1 * (1 + s * f1_per_salt));
  const double x2 = f / (39.8 * pure_f1 * (1 + s * (-1.99723e-2 + 1.81176e-4 * t)));

  const double first = (at_rest - between) / (1 + x1 * x1);
  const double second = (between - optical) / (1 + x2 * x2);
  return {optical + first + second,
          first * x1 + second * x2 + kLossPerSiemens * ionic_conductivity(t, s) / f,
          t >= -4 && t <= 40 && s <= 40 && f <= kHighestGigahertz};
}

Permittivity permittivity_of(SeaWater, double f, const Conditions& conditions) {
  return water(f, conditions.temperature, conditions.salinity);
}

Permittivity permittivity_of(PureWater, double f, const Conditions& conditions) {
  return water(f, conditions.temperature, 0);
}

/// Eqs. 28 to 34.
Permittivity permittivity_of(Ice, double f, const Conditions& conditions) {
  const double t = conditions.temperature;
  const double theta = inverse_temperature(t);
  const double kelvin = t + kZeroCelsius;
  const double y = std::exp(-335 / kelvin);
  const double a = (0.00504 + 0.0062 * theta) * std::exp(-22.1 * theta);
  const double b =
      0.0207 * y / (kelvin * (1 - y) * (1 - y)) + 1.16e-11 * f * f + std::exp(-9.963 + 0.0372 * t);
  return {3.1884 + 0.00091 * t, a / f + b * f, t >= -60 && t <= 0 && f <= kHighestGigahertz};
}

/// Air, grains and the water in the pores, mixed by a power law (eqs. 58 to 70).
Permittivity permittivity_of(const Soil& soil, double f, const Conditions& conditions) {
  constexpr double kAlpha = 0.65;
  const auto [sand, clay, silt, specific_gravity, density] = soil;
  const double moisture = conditions.moisture;
  const double solid_part = density / specific_gravity;

  // The pore water's conductivity relaxes from sigma1 to sigma2 around 1.35 GHz.
  const double sigma1 = 0.0467 + 0.2204 * density - 0.004111 * sand - 0.006614 * clay;
  const double sigma2 = -1.645 + 1.939 * density - 0.0225622 * sand + 0.01594 * clay;
  const double x = f / 1.35;
  const double relaxing = (sigma1 - sigma2) / (1 + x * x);
  const double scale = kLossPerSiemens * (1 - solid_part) / (f * moisture);
  Permittivity pores = water(f, conditions.temperature, 0);
  pores.real += scale * relaxing * x;
  pores.loss += scale * (sigma2 + relaxing);
  if (moisture == 0 || pores.real < 0 || pores.loss < 0) return {};

  const double grain_index = 1.01 + 0.44 * specific_gravity;
  const double grains = grain_index * grain_index - 0.062;
  const double beta_real = 1.2748 - 0.00519 * sand - 0.00152 * clay;
  const double beta_loss = 1.33797 - 0.00603 * sand - 0.00166 * clay;
  const double mixture = 1 + solid_part * (std::pow(grains, kAlpha) - 1) +
                         std::pow(moisture, beta_real) * std::pow(pores.real, kAlpha) - moisture;
  return {std::pow(mixture, 1 / kAlpha), std::pow(moisture, beta_loss / kAlpha) * pores.loss,
          pores.in_range && moisture <= 1 - solid_part};
}

Permittivity permittivity_of(const PowerLaw& law, double f, const Conditions&) {
  return {law.a * std::pow(f, law.b), law.c * std::pow(f, law.d) / siemens_per_loss(f),
          f >= law.lowest && f <= law.highest};
}

}  // namespace

/// Eq. 57, in which a part under 1% is left out and the others are scaled up.
Soil soil_of_texture(double sand, double clay, double silt) {
  constexpr double kUsualSpecificGravity = 2.65;
  const std::array<std::pair<double, double>, 3> parts{
      {{sand, 0.078886}, {clay, 0.038753}, {silt, 0.032732}}};
  double total = 0;
  for (const auto& [percent, weight] : parts) total += percent >= 1 ? percent : 0;
  double density = 1.07256;
  for (const auto& [percent, weight] : parts) {
    if (percent >= 1) density += weight * std::log(100 * percent / total);
  }
  return {sand, clay, silt, kUsualSpecificGravity, density};
}

Properties constants_of(const Material& material, double frequency, const Conditions& conditions) {
  const double f = frequency / kHertzPerGigahertz;
  const auto [real, loss, in_range] =
      std::visit([&](const auto& kind) { return permittivity_of(kind, f, conditions); }, material);
  if (!std::isfinite(real + loss) || real < 1 || loss < 0) return {};
  return {real, loss * siemens_per_loss(f), in_range};
}

}  // namespace groundsweep::kernels::material
