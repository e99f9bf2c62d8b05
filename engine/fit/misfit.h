// How far a model is from the readings, at trial values of the unknowns.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "engine/fit/unknowns.h"

namespace groundsweep {

/// Names a reading in a message, as in "radial.csv:7: row 7".
using ReadingPlace = std::function<std::string(std::size_t reading)>;

struct Prediction {
  std::vector<double> values;
  std::vector<std::uint8_t> status;
};

/// Its members throw InputError, and kernels::Stopped.
class Misfit {
 public:
  /// The inputs are those of a fit, are complete, and outlive it. Their target is the readings.
  Misfit(const PointInputs& inputs, std::size_t readings, const ReadingPlace& place_of);

  const std::vector<Unknown>& unknowns() const { return unknowns_; }
  std::size_t readings() const { return readings_; }
  double reading(std::size_t i) const { return measured_[i]; }
  /// The output that was read, and the unit that it was written in, which may be null.
  const OutputColumn& column() const { return column_; }
  const Unit* written_unit() const { return written_unit_; }
  /// Whether the residuals are decibels of an output that is not.
  bool is_logarithmic() const { return decibels_per_decade_ != 0; }
  std::string_view residual_units() const;
  /// The model is computed no more closely than this residual.
  double resolution() const { return resolution_; }

  /// The reading less the model's value. It may be infinite or NaN.
  double residual(std::size_t i, double value) const;
  /// Those of each trial in turn. Where the model has no value it is far off, but finite.
  std::vector<double> residuals(std::span<const Places> trials);
  /// How many times each reading has been evaluated.
  std::size_t evaluations() const { return evaluations_; }
  /// Kernel::cost, for all the readings.
  double seconds_of(const Places& trial) const;

  Prediction predict(const Places& trial, Notes* notes);
  /// At the inputs of one reading, with these values in the place of one of them.
  Prediction predict_along(const Places& trial, std::size_t reading, const Parameter& input,
                           std::span<const double> values) const;

 private:
  /// The inputs of many points, and the memory that they are in.
  struct Points {
    std::vector<PointInput> inputs;
    std::vector<std::vector<double>> columns;
    std::vector<Label> paths;
  };

  void choose_scale(const ReadingPlace& place_of);
  /// `known` have a value for each of `count` points or one for all, and come again for each trial.
  Points points_of(std::span<const PointInput> known, std::size_t count,
                   std::span<const Places> trials) const;
  Label path_at(const Label& given, const Places& trial) const;
  Prediction evaluate(const Points& points, std::size_t count, Notes* notes) const;

  const Model& model_;
  std::size_t readings_;
  std::vector<Unknown> unknowns_;
  std::vector<PointInput> known_;
  kernels::Column measured_;
  OutputColumn column_;
  const Unit* written_unit_ = nullptr;
  double decibels_per_decade_ = 0, resolution_ = 0, far_off_ = 0;
  std::size_t evaluations_ = 0;
};

}  // namespace groundsweep
