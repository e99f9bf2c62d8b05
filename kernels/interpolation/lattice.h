// The one interpolator. It fills a sweep with any number of smooth channels, from their values at a
// few of its points. All its boxes advance together, so that their samples fill vectors.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "kernels/interpolation/lattice_axes.h"

namespace groundsweep::kernels {

/// What the corners of a box show.
struct Survey {
  std::vector<double> sizes = {};    ///< Of the result at each, which errors are relative to.
  std::vector<double> weights = {};  ///< Of the channels in it. One of zero is zero throughout.
  bool needs_halving = false;        ///< No fit over the whole box could succeed.
};

/// A point to be computed for a fit.
struct Sample {
  std::size_t point;
  double tolerance;  ///< Relative.
  const double* weights;
};

/// Complex functions of a sweep's points, which are costly and are computed together.
class Channels {
 public:
  virtual ~Channels() = default;

  /// A cheap test. Boxes are cut at the edge of a region without values.
  virtual bool has_value(std::size_t point) const = 0;

  /// For each box, given by its corners.
  virtual std::vector<Survey> survey(std::span<const std::vector<std::size_t>> boxes) = 0;

  /// Writes the channels' columns, and the bound on their weighted error.
  virtual void sample(std::span<const Sample> samples) = 0;
};

/// The share of an axis's steps that a fit is likely to sample, for a length on its scale.
double likely_share(double length, std::size_t steps, double tolerance);

/// Whether interpolating to this relative tolerance could cost less than computing each point.
bool is_worth_interpolating(std::span<const LatticeAxis> axes, double tolerance);

/// Writes a column for each channel, and a bound on each point's weighted error, which is infinite
/// where the point is still to be computed. Returns whether each channel has had a weight. The
/// column of one that has not is meaningless.
std::vector<bool> interpolate(std::span<const LatticeAxis> axes, double tolerance,
                              Channels& channels, std::span<const Sink> columns, double* errors);

}  // namespace groundsweep::kernels
