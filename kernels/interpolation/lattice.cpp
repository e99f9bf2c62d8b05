#include "kernels/interpolation/lattice.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "kernels/constants.h"
#include "kernels/interpolation/box.h"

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
/// A box that is likely to need more is halved at once, which leaves room for a wrong guess.
constexpr double kLikelyTermsAtMost = 0.85 * kMaxTerms;
/// Of the likely terms, in the first round. Too few cost only another round, since the nodes nest.
constexpr double kFirstShare = 0.7;
/// Each axis may leave this share of the tolerance, and a sample this share of that. A fit
/// magnifies its samples' errors a few times.
constexpr double kAxisShare = 0.15, kSampleShare = 0.2;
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

struct Fit {
  Box box;
  Index terms{}, known{};  ///< The nodes of `known` have been sampled.
  /// Each result's scale brings it to the size of the trend. A channel's weight includes it.
  std::vector<double> scales = {}, weights = {};
  double aim = 0;  ///< For the error that each axis leaves, relative to the trend.
  double sample_tolerance = 0;
};

class Lattice {
 public:
  Lattice(double tolerance, std::size_t size, Channels& channels, std::span<const Sink> columns,
          std::span<double* const> errors)
      : tolerance_(tolerance),
        size_(size),
        channels_(channels),
        columns_(columns),
        errors_(errors),
        used_(columns.size()) {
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
    // The results share one trend, that of their geometric mean.
    std::vector<double> means(survey.sizes[0].size(), 1.0);
    for (const std::vector<double>& sizes : survey.sizes) {
      for (std::size_t corner = 0; corner < means.size(); ++corner)
        means[corner] *= std::pow(sizes[corner], 1 / static_cast<double>(survey.sizes.size()));
    }
    if (!std::ranges::all_of(means, [](double size) { return size > 0; })) return;
    if (survey.needs_halving) return halve_longest(fit.box);
    double spread = 1;
    for (std::vector<double>& shares : survey.sizes) {
      for (std::size_t corner = 0; corner < means.size(); ++corner) shares[corner] /= means[corner];
      const auto [least, most] = std::ranges::minmax(shares);
      spread = std::max(spread, most / least);
      fit.scales.push_back(1 / least);
      for (const double weight : survey.weights) fit.weights.push_back(weight / least);
    }
    fit.box.take_trend(means);
    const auto [least, most] = std::ranges::minmax(means);
    fit.aim = kAxisShare * tolerance_ * least;
    fit.sample_tolerance = kSampleShare * fit.aim / (most * spread * survey.looseness);
    for (Box::Side& side : fit.box.sides)
      side.basis =
          &bases_.try_emplace({side.places.data(), side.extent()}, side.places).first->second;
    for (std::size_t part = 0; part < 2 * columns_.size(); ++part) {
      if (fit.weights[part / 2] == 0 || used_[part / 2]) continue;
      std::fill_n(column_of(part), size_, 0.0);
      used_[part / 2] = part % 2 == 1;
    }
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
      points_.clear();
      fit.box.append_nodes(fit.terms, std::exchange(fit.known, fit.terms), points_);
      for (const std::size_t point : points_)
        samples.push_back({point, fit.sample_tolerance, fit.weights.data()});
    }
    if (!samples.empty()) channels_.sample(samples);
  }

  /// For each axis and each term along it, the weighted sizes of its coefficients, summed.
  using Sizes = std::array<std::array<double, kMaxTerms>, kAxes>;

  void analyse_part(const Fit& fit, std::size_t part) {
    const double weight = fit.weights[part / 2];
    if (weight == 0) return;
    std::vector<double>& tensor = tensors_[part];
    tensor.resize(std::max(tensor.size(), points_.size()));
    const double* const column = column_of(part);
    for (std::size_t i = 0; i < points_.size(); ++i) tensor[i] = column[points_[i]] / trend_[i];
    fit.box.analyse(fit.terms, tensor);
    for (std::size_t i = 0; i < points_.size(); ++i)
      own_magnitudes_[i] += weight * std::abs(tensor[i]);
  }

  /// Leaves each part of each channel's coefficients in tensors_. The sizes are the worst result's.
  Sizes analyse(const Fit& fit) {
    tensors_.resize(std::max(tensors_.size(), 2 * columns_.size()));
    magnitudes_.assign(points_.size(), 0.0);
    const std::size_t parts = 2 * columns_.size() / errors_.size();
    for (std::size_t result = 0; result < errors_.size(); ++result) {
      own_magnitudes_.assign(points_.size(), 0.0);
      for (std::size_t part = result * parts; part < (result + 1) * parts; ++part)
        analyse_part(fit, part);
      for (std::size_t i = 0; i < points_.size(); ++i)
        magnitudes_[i] = std::max(magnitudes_[i], own_magnitudes_[i]);
    }
    Sizes sizes{};
    std::size_t inner = points_.size();
    for (std::size_t axis = 0; axis < kAxes; ++axis) {
      inner /= fit.terms[axis];
      for (std::size_t first = 0, term = 0; fit.terms[axis] > 1 && first < points_.size();
           first += inner) {
        // They peak at different points with different signs, so they add in squares.
        for (std::size_t i = first; i < first + inner; ++i)
          sizes[axis][term] += magnitudes_[i] * magnitudes_[i];
        if (++term == fit.terms[axis]) term = 0;
      }
      for (double& size : sizes[axis]) size = std::sqrt(size);
    }
    return sizes;
  }

  double* column_of(std::size_t part) const {
    return part % 2 == 0 ? columns_[part / 2].re : columns_[part / 2].im;
  }

  void judge(Fit& fit) {
    points_.clear();
    fit.box.append_nodes(fit.terms, {}, points_);
    fit.box.trend_at_nodes(fit.terms, trend_);
    double noise = 0;
    for (std::size_t result = 0; result < errors_.size(); ++result) {
      for (std::size_t i = 0; i < points_.size(); ++i)
        noise = std::max(noise, fit.scales[result] * errors_[result][points_[i]] / trend_[i]);
    }
    if (!(noise < kNoisiest * fit.aim)) return halve_longest(fit.box);

    const Sizes sizes = analyse(fit);
    double error = noise;
    for (std::size_t axis = 0; axis < kAxes; ++axis) {
      const std::size_t terms = fit.terms[axis], extent = fit.box.sides[axis].extent();
      if (terms == extent || fit.box.sides[axis].length() == 0) continue;
      // One term may be small by chance. Those left out add up to about twice the last.
      const double tail = std::max(sizes[axis][terms - 1], 0.5 * sizes[axis][terms - 2]);
      error += 2 * tail;
      if (tail <= fit.aim) continue;
      // At the rate at which they have fallen so far.
      const double rate = std::log(std::max(sizes[axis][0], sizes[axis][1]) / tail) /
                          static_cast<double>(terms - 1);
      const double more = rate > 0 ? std::log(tail / fit.aim) / rate : kInfinity;
      const bool hopeless =
          terms == kMaxTerms ||
          (static_cast<double>(terms) + more > 1.5 * kMaxTerms && terms > 2 * kFewestTerms);
      if (hopeless) return halve(fit.box, axis);
      const auto step = static_cast<std::size_t>(std::min(more + 1, static_cast<double>(terms)));
      fit.terms[axis] = std::min({terms + step, extent, kMaxTerms});
    }
    if (fit.terms == fit.known) return write(fit, error);
    // The samples so far serve as points in any case.
    const std::size_t sampled = product_of(fit.known);
    if (pays(static_cast<double>(product_of(fit.terms) - sampled), fit.box.size() - sampled))
      active_.push_back(std::move(fit));
  }

  void write(const Fit& fit, double error) {
    for (std::size_t part = 0; part < 2 * columns_.size(); ++part) {
      if (fit.weights[part / 2] > 0) {
        fit.box.synthesise(fit.terms, tensors_[part], column_of(part));
      } else if (used_[part / 2]) {
        fit.box.fill(column_of(part), 0);
      }
    }
    for (std::size_t result = 0; result < errors_.size(); ++result)
      fit.box.fill(errors_[result], error / fit.scales[result]);
  }

  double tolerance_;
  std::size_t size_;
  Channels& channels_;
  std::span<const Sink> columns_;
  std::span<double* const> errors_;
  std::vector<bool> used_;
  std::vector<Fit> fresh_, active_;
  std::map<std::pair<const double*, std::size_t>, LejaBasis> bases_;
  std::vector<std::size_t> points_;
  std::vector<double> trend_, magnitudes_, own_magnitudes_;
  /// They outlive a batch, to save allocating them again.
  static inline thread_local std::vector<std::vector<double>> tensors_;
};

}  // namespace

double likely_share(double length, std::size_t steps, double tolerance) {
  return std::min(1.0, likely_terms(length, tolerance) / static_cast<double>(steps));
}

bool is_worth_interpolating(std::span<const LatticeAxis> axes, double tolerance) {
  // Below this, the rounds of a fit leave most lanes empty.
  constexpr std::size_t kFewestPoints = 128;
  if (axes.empty() || axes[0].extent * axes[0].stride < kFewestPoints) return false;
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
