// What the residuals of a fit say, if their errors are independent, normal and alike.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace groundsweep {

/// The size that Student's t exceeds with this chance, on either side.
double student_limit(double chance, double degrees_of_freedom);

// In these, `linear` is as linearised() gives it.

/// How much of the effect of an unknown the others cannot take over.
struct Leverage {
  double alone, apart;  ///< The norm of its slopes, and of what is left of them.
};
Leverage leverage_of(std::span<const double> linear, std::size_t readings, std::size_t unknown);

/// The readings that are too far out for the scatter of the others, the worst first. One sound set
/// in about a hundred has any. No scatter counts as less than `resolution`.
std::vector<std::size_t> find_outliers(std::span<const double> linear, std::size_t readings,
                                       double resolution);

/// Whether residuals in this order run in waves, by von Neumann's ratio of successive differences.
bool run_in_waves(std::span<const double> residuals);

}  // namespace groundsweep
