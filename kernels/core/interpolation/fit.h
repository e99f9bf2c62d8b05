// Fits a box's results to their samples, measures the fit, and writes it.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "kernels/core/batch.h"
#include "kernels/core/interpolation/box.h"

namespace groundsweep::kernels {

struct Fit {
  Box box;
  Box::Index terms{}, known{};          ///< The nodes of `known` have been sampled.
  std::vector<Box::Trend> trends = {};  ///< One for each result. Its errors are relative to that.
  std::vector<double> weights = {};     ///< As Survey::weights.
  double sample_tolerance = 0;
};

/// What the coefficients of a fit show.
struct Convergence {
  double noise = 0;            ///< The largest error of a sample.
  std::vector<double> errors;  ///< Of each result, with its samples' own.
  /// The further terms that each axis is likely to need. Zero where it has enough.
  std::array<double, Box::kAxes> terms_wanted{};
};

class Fitter {
 public:
  /// The columns are those of interpolate(), and hold the samples.
  Fitter(std::span<const Sink> columns, std::span<double* const> errors)
      : columns_(columns), errors_(errors) {}

  /// `aim` is for the error that each axis leaves in each result.
  Convergence analyse(const Fit& fit, double aim);

  /// Writes the fit that was last analysed, with these errors, at every point of its box.
  void write(const Fit& fit, std::span<const double> errors);

  /// Makes one channel of each result zero throughout the box.
  void clear(const Fit& fit, std::size_t channel) const;

 private:
  std::vector<double> gather_samples(const Fit& fit);

  std::span<const Sink> columns_;
  std::span<double* const> errors_;
  /// The real and imaginary parts of the channels that have a weight, result by result.
  std::vector<Box::Destination> parts_;
  std::vector<std::size_t> nodes_;
  std::vector<double> trend_, magnitudes_;
};

}  // namespace groundsweep::kernels
