// Runs a sweep with no file on any disk, for the grids of `eval` and of Python.
#pragma once

#include <vector>

#include "engine/sweep/pipeline.h"

namespace groundsweep {

/// Throws InputError if the sweep's values would not fit in this machine's memory.
void check_fits_in_memory(const Plan& plan);

/// The atlas, which has no path. Each record also goes to `observer`, if there is one.
File atlas_in_memory(const Plan& plan, int threads, const Monitor& monitor,
                     const RecordSink& observer = {});

/// The values of a sweep in float64 without compression, put together from its records.
class GridValues {
 public:
  explicit GridValues(const Plan& plan);

  void add(std::span<const std::byte> record);

  /// The last axis is the fastest.
  std::span<const double> output(std::size_t index) const { return outputs_[index]; }
  std::span<const std::uint8_t> status() const { return status_; }

 private:
  const Plan& plan_;
  std::vector<std::vector<double>> outputs_;
  std::vector<std::uint8_t> status_;
};

}  // namespace groundsweep
