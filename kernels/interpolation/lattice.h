// The one interpolator. It fills a sweep with any number of smooth channels, from their values at a
// few of its points.
#pragma once

#include <complex>

#include "kernels/interpolation/lattice_axes.h"

namespace groundsweep::kernels {

/// Complex functions of a sweep's points, which are costly and are computed together.
class Channels {
 public:
  virtual ~Channels() = default;

  /// A cheap test. Boxes are cut at the edge of a region without values.
  virtual bool has_value(std::size_t point) const = 0;

  /// Starts on the box with these corners. Returns the absolute tolerance for the sum of the
  /// channels times their `weights`. A channel of weight zero is neither fitted nor written.
  virtual double begin_box(std::span<const std::size_t> corners, std::span<double> weights) = 0;

  /// Returns false if the point has no value after all.
  virtual bool sample(std::size_t point, std::span<std::complex<double>> values) = 0;

  /// No point that has been sampled will be sampled or written again.
  virtual void end_slice() = 0;
};

/// Writes a column for each channel, and an estimate of each point's weighted error. Where there is
/// no fit, the values are zero and the error is infinite. There must be an even axis.
void interpolate(const LatticeAxes& axes, Channels& channels, std::span<const Sink> columns,
                 double* errors);

}  // namespace groundsweep::kernels
