// Everyday values of any model's inputs, for what tests and times the whole catalogue.
#pragma once

#include <cmath>

#include "engine/bench/kernel_call.h"
#include "engine/catalogue/model.h"

namespace groundsweep::bench {

struct TypicalRange {
  double from, to;

  double middle() const { return from > 0 ? std::sqrt(from * to) : (from + to) / 2; }
  Values values(std::size_t points) const {
    return (from > 0 ? log_range : linear_range)(from, to, points);
  }
};

/// The numbers that reach the model's kernel as they are, those of its ground included.
std::vector<Input> numbers_of(const Model& model);

/// Throws std::out_of_range if the input has none.
TypicalRange typical_range(const Model& model, const Input& input);

/// Whether it is optional, and a typical point does without it.
bool is_seldom_given(const Input& input);

/// One point, with each input at its default or else in the middle of its range. Of two
/// alternatives, the first is given.
KernelCall typical_call(const Model& model, const Method& method, double frequency);

}  // namespace groundsweep::bench
