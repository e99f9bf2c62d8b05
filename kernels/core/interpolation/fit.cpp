#include "kernels/core/interpolation/fit.h"

#include <algorithm>
#include <cmath>

#include "kernels/core/constants.h"

namespace groundsweep::kernels {
namespace {

/// Each part's samples, and then its coefficients. It outlives a batch, to save allocating it
/// again.
thread_local std::vector<double> tensor_of_parts;

/// How far one result's coefficients have fallen along an axis.
struct Fall {
  double head, tail;

  /// The further terms that would bring the tail to `aim`, at the rate so far.
  double terms_wanted(std::size_t terms, double aim) const {
    if (tail <= aim) return 0;
    const double rate = std::log(head / tail) / static_cast<double>(terms - 1);
    return rate > 0 ? std::log(tail / aim) / rate : kInfinity;
  }
};

/// From the size of each of its coefficients.
Fall fall_along(std::size_t axis, const Box::Index& terms, std::span<const double> magnitudes) {
  std::size_t inner = 1;
  for (std::size_t later = axis + 1; later < Box::kAxes; ++later) inner *= terms[later];
  const auto size_of = [&](std::size_t term) {
    // They peak at different points with different signs, so they add in squares.
    double sum = 0;
    for (std::size_t first = term * inner; first < magnitudes.size();
         first += terms[axis] * inner) {
      for (const double magnitude : magnitudes.subspan(first, inner)) sum += magnitude * magnitude;
    }
    return std::sqrt(sum);
  };
  // One term may be small by chance.
  return {std::max(size_of(0), size_of(1)),
          std::max(size_of(terms[axis] - 1), 0.5 * size_of(terms[axis] - 2))};
}

}  // namespace

/// Fills parts_ and the tensor. Returns the largest error of each result's samples.
std::vector<double> Fitter::gather_samples(const Fit& fit) {
  nodes_.clear();
  fit.box.append_nodes(fit.terms, {}, nodes_);
  tensor_of_parts.resize(std::max(tensor_of_parts.size(), 2 * columns_.size() * nodes_.size()));
  double* next = tensor_of_parts.data();
  parts_.clear();
  std::vector<double> noise(errors_.size());
  for (std::size_t result = 0; result < errors_.size(); ++result) {
    fit.box.trend_at_nodes(fit.terms, fit.trends[result], trend_);
    for (std::size_t i = 0; i < nodes_.size(); ++i)
      noise[result] = std::max(noise[result], errors_[result][nodes_[i]] / trend_[i]);
    for (std::size_t channel = 0; channel < fit.weights.size(); ++channel) {
      if (fit.weights[channel] == 0) continue;
      const Sink& column = columns_[result * fit.weights.size() + channel];
      for (double* const part : {column.re, column.im}) {
        parts_.push_back({part, &fit.trends[result]});
        for (std::size_t i = 0; i < nodes_.size(); ++i) *next++ = part[nodes_[i]] / trend_[i];
      }
    }
  }
  return noise;
}

Convergence Fitter::analyse(const Fit& fit, double aim) {
  Convergence found{.errors = gather_samples(fit)};
  found.noise = std::ranges::max(found.errors);
  fit.box.analyse(fit.terms, parts_.size(), tensor_of_parts);

  const std::size_t count = nodes_.size();
  const double* real = tensor_of_parts.data();
  for (double& error : found.errors) {
    magnitudes_.assign(count, 0.0);
    for (const double weight : fit.weights) {
      if (weight == 0) continue;
      for (std::size_t i = 0; i < count; ++i)
        magnitudes_[i] += weight * (std::abs(real[i]) + std::abs(real[count + i]));
      real += 2 * count;
    }
    for (std::size_t axis = 0; axis < Box::kAxes; ++axis) {
      const Box::Side& side = fit.box.sides[axis];
      if (fit.terms[axis] == side.extent() || side.length() == 0) continue;
      const Fall fall = fall_along(axis, fit.terms, magnitudes_);
      error += 2 * fall.tail;  // The terms left out add up to about twice the last.
      found.terms_wanted[axis] =
          std::max(found.terms_wanted[axis], fall.terms_wanted(fit.terms[axis], aim));
    }
  }
  return found;
}

void Fitter::write(const Fit& fit, std::span<const double> errors) {
  fit.box.synthesise(fit.terms, parts_, tensor_of_parts);
  for (std::size_t result = 0; result < errors.size(); ++result)
    fit.box.fill({errors_[result], &fit.trends[result]}, errors[result]);
}

void Fitter::clear(const Fit& fit, std::size_t channel) const {
  for (std::size_t result = 0; result < errors_.size(); ++result) {
    const Sink& column = columns_[result * fit.weights.size() + channel];
    for (double* const part : {column.re, column.im}) fit.box.fill({part, &fit.trends[result]}, 0);
  }
}

}  // namespace groundsweep::kernels
