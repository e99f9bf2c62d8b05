// Constants. The physical ones are CODATA 2018's, and the time factor is exp(+iωt) throughout.
#pragma once

#include <cstddef>
#include <limits>
#include <numbers>

namespace groundsweep::kernels {

inline constexpr double kPi = std::numbers::pi;
inline constexpr double kEarthRadius = 6370e3;
inline constexpr double kSpeedOfLight = 299792458.0;
inline constexpr double kVacuumPermittivity = 8.8541878128e-12;
inline constexpr double kVacuumImpedance = 1 / (kVacuumPermittivity * kSpeedOfLight);
inline constexpr double kWavenumberPerHertz = 2 * kPi / kSpeedOfLight;
inline constexpr double kRadiansPerDegree = kPi / 180;

/// The doubles in the widest vector of any SIMD target. Padding comes in this size.
inline constexpr std::size_t kMostLanes = 16;

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();
inline constexpr double kNaN = std::numeric_limits<double>::quiet_NaN();

}  // namespace groundsweep::kernels
