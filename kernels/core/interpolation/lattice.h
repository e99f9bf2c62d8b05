// The one interpolator. It fills a sweep with any number of smooth channels, from their values at a
// few of its points. All its boxes advance together, so that their samples fill vectors.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "kernels/core/interpolation/lattice_axes.h"

namespace groundsweep::kernels {

/// What the corners of a box show.
struct Survey {
  /// For each result, its size at each corner. Its errors are relative to that.
  std::vector<std::vector<double>> sizes = {};
  /// Of a result's channels in it, the same for every result. One of zero is zero throughout.
  std::vector<double> weights = {};
  double looseness = 1;  ///< How many times its tolerance the error of a sample is likely to be.
  bool needs_halving = false;  ///< No fit over the whole box could succeed.
  /// In nepers for a length of 1. A steeper trend is that of a zero near a corner, and not of the
  /// box.
  double steepest_trend = 3;
};

/// A point to be computed for a fit.
struct Sample {
  std::size_t point;
  double tolerance;  ///< Relative.
  const double* weights;
};

/// Complex functions of a sweep's points, which are costly and are computed together. Each result
/// is made of the same number of them, which are neighbours among the columns.
class Channels {
 public:
  virtual ~Channels() = default;

  /// A cheap test. Boxes are cut at the edge of a region without values.
  virtual bool has_value(std::size_t point) const = 0;

  /// For each box, given by its corners.
  virtual std::vector<Survey> survey(std::span<const std::vector<std::size_t>> boxes) = 0;

  /// Writes the channels' columns, and the bound on the error of each result.
  virtual void sample(std::span<const Sample> samples) = 0;
};

/// The share of an axis's steps that a fit is likely to sample, for a length on its scale.
double likely_share(double length, std::size_t steps, double tolerance);

/// Below this, the rounds of a fit leave most lanes empty.
inline constexpr std::size_t kFewestInterpolatedPoints = 128;

/// Whether interpolating to this relative tolerance could cost less than computing each point.
bool is_worth_interpolating(std::span<const LatticeAxis> axes, double tolerance);

/// Writes a column for each channel, and for each result a bound on its error. Where that is
/// infinite the point is still to be computed, and its channels may hold anything. Returns whether
/// each of a result's channels has had a weight. The columns of one that has not are meaningless.
std::vector<bool> interpolate(std::span<const LatticeAxis> axes, double tolerance,
                              Channels& channels, std::span<const Sink> columns,
                              std::span<double* const> errors);

}  // namespace groundsweep::kernels
