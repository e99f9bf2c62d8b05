#include "kernels/interpolation/sparse_interpolant.h"

#include <algorithm>
#include <cmath>

#include "kernels/interpolation/matrix_product.h"

namespace groundsweep::kernels {
namespace {

constexpr std::size_t kOrders = LejaBasis::kMaxTerms;
constexpr SparseInterpolant::Index kSlotStrides{kOrders * kOrders * kOrders, kOrders* kOrders,
                                                kOrders, 1};

constexpr int kTestPoints = 4;

/// The terms left out add up, so a sound fit may miss a test point by some times the tolerance.
constexpr double kTestAllowance = 30;

double size_of(std::span<const std::complex<double>> channels) {
  double size = 0;
  for (const auto& value : channels) size += std::abs(value.real()) + std::abs(value.imag());
  return size;
}

}  // namespace

std::size_t SparseInterpolant::slot(const Index& order) {
  std::size_t slot = 0;
  for (std::size_t axis = 0; axis < kAxes; ++axis) slot += order[axis] * kSlotStrides[axis];
  return slot;
}

/// Adds the term, after any of lower order that are missing.
bool SparseInterpolant::add(const Index& order, const Function& function) {
  const std::size_t here = slot(order);
  if (term_at_[here] >= 0) return true;
  Index node{};
  for (std::size_t axis = 0; axis < kAxes; ++axis) {
    node[axis] = bases_[axis]->node(order[axis]);
    used_[axis] = std::max(used_[axis], order[axis] + 1);
    if (order[axis] == 0 || term_at_[here - kSlotStrides[axis]] >= 0) continue;
    Index lower = order;
    --lower[axis];
    if (!add(lower, function)) return false;
  }
  if (!function(node, sample_)) return false;

  const std::size_t term = terms_.size();
  differences_.resize(std::max(differences_.size(), (term + 1) * kAxes * sample_.size()));
  for (std::size_t channel = 0; channel < sample_.size(); ++channel) {
    Number value = sample_[channel];
    for (std::size_t axis = 0; axis < kAxes; ++axis) {
      const double* weights = bases_[axis]->values_at_node(order[axis]);
      const int* line = &term_at_[here - order[axis] * kSlotStrides[axis]];
      for (std::size_t lower = 0; lower < order[axis]; ++lower)
        value -= weights[lower] * differences(line[lower * kSlotStrides[axis]], axis)[channel];
      differences(term, axis)[channel] = value;
    }
  }
  term_at_[here] = static_cast<int>(term);
  terms_.push_back({order, size_of({differences(term), sample_.size()})});
  return true;
}

bool SparseInterpolant::grow(const Function& function, double tolerance) {
  const auto extend = [&](Index order, std::size_t axis) {
    if (++order[axis] < bases_[axis]->terms()) return add(order, function);
    return order[axis] == bases_[axis]->size();  // With every point a node, the axis is exact.
  };
  // The box's edges come first: a fit that is going to fail mostly does so there, and cheaply.
  for (std::size_t axis = kAxes; axis-- > 0;) {
    for (Index order{}; order[axis] < bases_[axis]->terms(); ++order[axis]) {
      if (!add(order, function)) return false;
      if (order[axis] >= 2 && terms_[term_at_[slot(order)]].size <= tolerance) break;
      if (!extend(order, axis)) return false;
    }
  }
  // terms_ grows as the loop runs.
  for (std::size_t next = 0; next < terms_.size(); ++next) {
    if (terms_[next].size <= tolerance) continue;
    for (std::size_t axis = 0; axis < kAxes; ++axis) {
      if (!extend(terms_[next].order, axis)) return false;
    }
  }
  return true;
}

/// Of the terms that nothing follows along some axis. Each is more than those it cuts off, and they
/// peak at different points with different phases, so they add in squares.
double SparseInterpolant::frontier_size() const {
  double total = 0;
  for (const Term& term : terms_) {
    for (std::size_t axis = 0; axis < kAxes; ++axis) {
      Index next = term.order;
      if (++next[axis] == bases_[axis]->size()) continue;
      if (next[axis] == bases_[axis]->terms() || term_at_[slot(next)] < 0) {
        total += term.size * term.size;
        break;
      }
    }
  }
  return std::sqrt(total);
}

std::optional<double> SparseInterpolant::worst_test_error(const Function& function) {
  // Multiples of irrational numbers spread the points evenly, and the same way every time.
  constexpr std::array<double, kAxes> kStrides{0.8566748839, 0.7338918566, 0.6287067210,
                                               0.5385972572};
  double worst = 0;
  for (int test = 1; test <= kTestPoints; ++test) {
    Index point{};
    for (std::size_t axis = 0; axis < kAxes; ++axis) {
      const double fraction = std::fmod(0.25 + test * (test + 1) * kStrides[axis], 1.0);
      point[axis] = static_cast<std::size_t>(fraction * static_cast<double>(bases_[axis]->size()));
    }
    if (!function(point, sample_)) return std::nullopt;
    for (std::size_t term = 0; term < terms_.size(); ++term) {
      double weight = 1;
      for (std::size_t axis = 0; axis < kAxes; ++axis)
        weight *= bases_[axis]->values(terms_[term].order[axis])[point[axis]];
      for (std::size_t channel = 0; channel < sample_.size(); ++channel)
        sample_[channel] -= weight * differences(term)[channel];
    }
    worst = std::max(worst, size_of(sample_));
  }
  return worst;
}

bool SparseInterpolant::fit(const Bases& bases, std::size_t channels, const Function& function,
                            double tolerance) {
  bases_ = bases;
  sample_.resize(channels);
  used_ = {};
  term_at_.resize(kSlotStrides[0] * LejaBasis::kMaxTerms, -1);
  for (const Term& term : terms_) term_at_[slot(term.order)] = -1;
  terms_.clear();

  const bool grown = grow(function, tolerance);
  const std::optional<double> tested = grown ? worst_test_error(function) : std::nullopt;
  if (tested && *tested <= kTestAllowance * tolerance) {
    error_ = frontier_size() + 2 * *tested;
    return true;
  }
  // The axis that took most terms, short of all its points, and of those the longest.
  const auto difficulty = [&](std::size_t axis) {
    const std::size_t size = bases_[axis]->size();
    return std::pair(used_[axis] < size ? used_[axis] : 0, size);
  };
  hardest_axis_ = 0;
  for (std::size_t axis = 1; axis < kAxes; ++axis) {
    if (difficulty(axis) > difficulty(hardest_axis_)) hardest_axis_ = axis;
  }
  return false;
}

std::span<const double> SparseInterpolant::evaluate(std::size_t channel, bool imaginary) {
  std::size_t outer = 1, inner = 1;
  for (const std::size_t count : used_) outer *= count;
  values_.resize(std::max(values_.size(), outer));
  std::fill_n(values_.begin(), outer, 0.0);
  for (std::size_t term = 0; term < terms_.size(); ++term) {
    std::size_t place = 0;
    for (std::size_t axis = 0; axis < kAxes; ++axis)
      place = place * used_[axis] + terms_[term].order[axis];
    const Number coefficient = differences(term)[channel];
    values_[place] = imaginary ? coefficient.imag() : coefficient.real();
  }
  // Coefficients become values one axis at a time, from the last, so that rows stay contiguous.
  for (std::size_t axis = kAxes; axis-- > 0;) {
    const LejaBasis& basis = *bases_[axis];
    const std::size_t terms = used_[axis], size = basis.size();
    if (size == 1) continue;
    outer /= terms;
    scratch_.resize(std::max(scratch_.size(), outer * size * inner));
    if (inner == 1) {
      multiply({values_.data(), outer, terms, terms, 1}, basis.values(), size, scratch_.data());
    } else {
      for (std::size_t block = 0; block < outer; ++block) {
        multiply({basis.values(), size, terms, 1, size}, &values_[block * terms * inner], inner,
                 &scratch_[block * size * inner]);
      }
    }
    inner *= size;
    values_.swap(scratch_);
  }
  return {values_.data(), inner};
}

}  // namespace groundsweep::kernels
