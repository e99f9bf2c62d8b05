// The bounds within which accuracy is tested. Past them a kernel flags its points. The kernels see
// frequency and conductivity only through kd, kh and n², so those two need no bound of their own.
#pragma once

namespace groundsweep::kernels {

// The margins keep a point that is on a bound inside it, however k·length was rounded.
inline constexpr double kMaxElectricalDistance = 1.000001e7;
inline constexpr double kMaxElectricalHeight = 1.000001e7;
inline constexpr double kMaxPermittivity = 1000;

inline constexpr double kDefaultTolerance = 1e-7;

/// The relative error of a phase that is made from a frequency and lengths in a few roundings.
inline constexpr double kPhaseRounding = 6e-16;

/// An approximation has status 0 where each term that it is known to lack is estimated at less than
/// this part of its value. That is midway, in ratio, between 1% and 10%.
inline constexpr double kValidityTolerance = 0.035;

/// The q that stands for infinite conductivity. It differs from the limit by 1e-20 or less, and
/// |n⁴|² does not overflow, so most formulas need no special case.
inline constexpr double kPerfectLoss = 1e60;

}  // namespace groundsweep::kernels
