#include "kernels/core/interpolation/lattice.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "kernels/core/constants.h"
#include "kernels/core/interpolation/fit.h"

namespace groundsweep::kernels {
namespace {

using Index = Box::Index;
constexpr std::size_t kAxes = Box::kAxes, kMaxTerms = LejaBasis::kMaxTerms;

/// A sample costs about 1.4 ordinary points, so a fit pays only if it needs fewer than this share.
constexpr double kMostSampled = 0.6;
/// What starting on a box costs, in samples.
constexpr double kBoxOverhead = 8;
/// Fewer than this cannot show that the coefficients fall.
constexpr std::size_t kFewestTerms = 4;
/// A box that is likely to need more is halved at once, since each term costs every point some
/// work. One that proves to need more goes on, as halving it then would waste its samples.
constexpr double kLikelyTermsAtMost = 27;
/// Of the likely terms, in the first round. Too few cost only another round, since the nodes nest.
constexpr double kFirstShare = 0.7;
/// Each axis may leave this share of the tolerance, and a sample this share of that. A fit
/// magnifies its samples' errors a few times.
constexpr double kAxisShare = 0.15, kSampleShare = 0.4;
/// Samples whose errors are this many times an axis's share cannot show that a fit has converged.
constexpr double kNoisiest = 3;

/// The terms that a side is likely to need. A function with a singularity at a distance δ from the
/// middle of the interval gains asinh(2δ/length) nepers a term, and δ is about 1 on our scales.
double likely_terms(double length, double tolerance) {
  return length == 0 ? 1
                     : std::max<double>(kFewestTerms,
                                        1 + (1 - std::log(tolerance)) / std::asinh(2 / length));
}

double share_of(const LatticeAxis& axis, double tolerance) {
  if (axis.places.empty()) return 1;
  return likely_share(std::abs(axis.places.back() - axis.places.front()), axis.extent, tolerance);
}

/// The axes that gain most, in their own order. Along each other axis a box has one step.
std::vector<const LatticeAxis*> gainful_axes(std::span<const LatticeAxis> axes, double tolerance) {
  const auto share = [&](const LatticeAxis* axis) { return share_of(*axis, tolerance); };
  std::vector<const LatticeAxis*> gainful;
  for (const LatticeAxis& axis : axes) {
    if (share(&axis) < 1) gainful.push_back(&axis);
  }
  while (gainful.size() > kAxes) gainful.erase(std::ranges::max_element(gainful, {}, share));
  return gainful;
}

bool pays(double samples, std::size_t points) {
  return samples + kBoxOverhead < kMostSampled * static_cast<double>(points);
}

class Lattice {
 public:
  Lattice(double tolerance, std::size_t size, Channels& channels, std::span<const Sink> columns,
          std::span<double* const> errors)
      : tolerance_(tolerance),
        aim_(kAxisShare * tolerance),
        channels_(channels),
        fitter_(columns, errors),
        used_(columns.size() / errors.size()) {
    for (double* const column : errors) std::fill_n(column, size, kInfinity);
  }

  /// Halves it until a fit is likely to succeed, or gives it up.
  void add(const Box& box) {
    Fit fit{box};
    double samples = 1;
    std::size_t hardest = 0;
    std::array<double, kAxes> likely{};
    for (std::size_t axis = 0; axis < kAxes; ++axis) {
      const Box::Side& side = box.sides[axis];
      likely[axis] =
          std::min(likely_terms(side.length(), tolerance_), static_cast<double>(side.extent()));
      samples *= likely[axis];
      if (likely[axis] > likely[hardest]) hardest = axis;
      const auto modest = static_cast<std::size_t>(kFirstShare * likely[axis]);
      fit.terms[axis] =
          std::min(std::max(modest, kFewestTerms), static_cast<std::size_t>(likely[axis]));
    }
    if (likely[hardest] > kLikelyTermsAtMost) return halve(box, hardest);
    if (!pays(samples, box.size())) return;
    const std::vector<std::size_t> corners = box.corners();
    const auto with_value = std::ranges::count_if(
        corners, [&](std::size_t point) { return channels_.has_value(point); });
    if (with_value == 0) return;
    if (with_value < std::ssize(corners)) return halve(box, axis_across_edge(box, corners));
    fresh_.push_back(fit);
  }

  std::vector<bool> finish() {
    while (!fresh_.empty() || !active_.empty()) {
      start_fresh_fits();
      sample_new_nodes();
      for (Fit& fit : std::exchange(active_, {})) judge(fit);
    }
    // Only now is it known which channels the other boxes have.
    for (const Fit& fit : written_) {
      for (std::size_t channel = 0; channel < used_.size(); ++channel) {
        if (used_[channel] && fit.weights[channel] == 0) fitter_.clear(fit, channel);
      }
    }
    return used_;
  }

 private:
  void halve(const Box& box, std::size_t axis) {
    for (const Box& half : box.halves(axis)) add(half);
  }

  /// The longest axis that leads from a corner with a value to one without.
  std::size_t axis_across_edge(const Box& box, const std::vector<std::size_t>& corners) const {
    std::size_t best = 0, longest = 0, bit = 1;
    for (std::size_t axis = 0; axis < kAxes; ++axis) {
      const std::size_t extent = box.sides[axis].extent();
      if (extent == 1) continue;
      for (std::size_t i = 0; i < corners.size() && extent > longest; ++i) {
        if (channels_.has_value(corners[i]) == channels_.has_value(corners[i ^ bit])) continue;
        best = axis;
        longest = extent;
      }
      bit *= 2;
    }
    return best;
  }

  void start_fresh_fits() {
    if (fresh_.empty()) return;
    std::vector<Fit> fits = std::exchange(fresh_, {});
    std::vector<std::vector<std::size_t>> corners;
    corners.reserve(fits.size());
    for (const Fit& fit : fits) corners.push_back(fit.box.corners());
    std::vector<Survey> surveys = channels_.survey(corners);
    for (std::size_t i = 0; i < fits.size(); ++i) start(fits[i], surveys[i]);
  }

  void start(Fit& fit, Survey& survey) {
    for (const std::vector<double>& sizes : survey.sizes) {
      if (!std::ranges::all_of(sizes, [](double size) { return size > 0; })) return;
    }
    if (survey.needs_halving) return halve_longest(fit.box);
    double spread = 1;
    for (std::vector<double>& sizes : survey.sizes) {
      fit.trends.push_back(fit.box.take_trend(sizes, survey.steepest_trend));
      spread = std::max(spread, std::ranges::max(sizes));
    }
    fit.weights = survey.weights;
    fit.sample_tolerance = kSampleShare * aim_ / (spread * survey.looseness);
    for (Box::Side& side : fit.box.sides)
      side.basis =
          &bases_.try_emplace({side.places.data(), side.extent()}, side.places).first->second;
    for (std::size_t channel = 0; channel < used_.size(); ++channel)
      used_[channel] = used_[channel] || fit.weights[channel] > 0;
    active_.push_back(std::move(fit));
  }

  void halve_longest(const Box& box) {
    const auto longest = std::ranges::max_element(box.sides, {}, &Box::Side::length);
    if (longest->length() > 0) halve(box, longest - box.sides.begin());
  }

  void sample_new_nodes() {
    std::vector<Sample> samples;
    for (Fit& fit : active_) {
      for (std::size_t axis = 0; axis < kAxes; ++axis)
        fit.box.sides[axis].basis->extend(fit.terms[axis]);
      std::vector<std::size_t> points;
      fit.box.append_nodes(fit.terms, std::exchange(fit.known, fit.terms), points);
      for (const std::size_t point : points)
        samples.push_back({point, fit.sample_tolerance, fit.weights.data()});
    }
    if (!samples.empty()) channels_.sample(samples);
  }

  /// Writes it, gives it more terms, halves it or gives it up.
  void judge(Fit& fit) {
    const Convergence convergence = fitter_.analyse(fit, aim_);
    if (!(convergence.noise < kNoisiest * aim_)) return halve_longest(fit.box);
    for (std::size_t axis = 0; axis < kAxes; ++axis) {
      const std::size_t terms = fit.terms[axis], extent = fit.box.sides[axis].extent();
      const double more = convergence.terms_wanted[axis];
      if (more == 0) continue;
      const bool hopeless =
          terms == kMaxTerms ||
          (static_cast<double>(terms) + more > 1.5 * kMaxTerms && terms > 2 * kFewestTerms);
      if (hopeless) return halve(fit.box, axis);
      const auto step = static_cast<std::size_t>(std::min(more + 1, static_cast<double>(terms)));
      fit.terms[axis] = std::min({terms + step, extent, kMaxTerms});
    }
    if (fit.terms == fit.known) {
      fitter_.write(fit, convergence.errors);
      return written_.push_back(std::move(fit));
    }
    // The samples so far serve as points in any case.
    const std::size_t sampled = product_of(fit.known);
    if (pays(static_cast<double>(product_of(fit.terms) - sampled), fit.box.size() - sampled))
      active_.push_back(std::move(fit));
  }

  double tolerance_;
  double aim_;  ///< For the error that each axis leaves, relative to the trend.
  Channels& channels_;
  Fitter fitter_;
  std::vector<bool> used_;
  std::vector<Fit> fresh_, active_, written_;
  std::map<std::pair<const double*, std::size_t>, LejaBasis> bases_;
};

}  // namespace

double likely_share(double length, std::size_t steps, double tolerance) {
  return std::min(1.0, likely_terms(length, tolerance) / static_cast<double>(steps));
}

bool is_worth_interpolating(std::span<const LatticeAxis> axes, double tolerance) {
  if (axes.empty() || axes[0].extent * axes[0].stride < kFewestInterpolatedPoints) return false;
  return !gainful_axes(axes, tolerance).empty();
}

std::vector<bool> interpolate(std::span<const LatticeAxis> axes, double tolerance,
                              Channels& channels, std::span<const Sink> columns,
                              std::span<double* const> errors) {
  static constexpr double kOnePlace = 0;
  const std::vector<const LatticeAxis*> gainful = gainful_axes(axes, tolerance);
  Box box;
  box.sides.fill({{&kOnePlace, 1}});
  for (std::size_t i = 0; i < gainful.size(); ++i)
    box.sides[kAxes - gainful.size() + i] = {gainful[i]->places, gainful[i]->stride};

  const std::size_t size = axes[0].extent * axes[0].stride;
  Lattice lattice(tolerance, size, channels, columns, errors);
  for (std::size_t slice = 0; slice < size / box.size(); ++slice) {
    box.origin = 0;
    std::size_t rest = slice;
    for (const LatticeAxis& axis : axes) {
      if (std::ranges::count(gainful, &axis) > 0) continue;
      box.origin += rest % axis.extent * axis.stride;
      rest /= axis.extent;
    }
    lattice.add(box);
  }
  return lattice.finish();
}

}  // namespace groundsweep::kernels
