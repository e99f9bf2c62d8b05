// Finds inputs of a model from readings of one of its outputs, by least squares.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/fit/misfit.h"

namespace groundsweep {

/// In base units. An open end of the 95% interval is the limit of the input's own range.
struct FittedInput {
  std::string name;
  std::string_view units;
  double value, low, high;
};

struct FitResult {
  std::vector<FittedInput> inputs;
  Places places;
  Prediction model;  ///< At each reading.
  std::vector<double> residuals;
  double rms = 0;
  std::vector<std::size_t> outliers;
};

/// The numeric input that takes most values among the readings, if any varies.
std::optional<std::size_t> most_varied_input(const PointInputs& inputs, std::size_t readings);

/// `misfit` is that of the inputs, whose notes get all the doubts. Throws InputError if the model
/// has no value at a reading, and kernels::Stopped.
FitResult fit_readings(Misfit& misfit, const PointInputs& inputs, const ReadingPlace& place_of);

}  // namespace groundsweep
