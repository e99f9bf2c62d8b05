#include "engine/sweep/sweep_notes.h"

#include <algorithm>

#include "engine/sweep/plan.h"

namespace groundsweep {
namespace {

/// The ends of a numeric axis, and every label of another.
std::vector<double> corners_of(const Setting& axis, std::span<const double> values) {
  if (!axis.labels.empty()) return {values.begin(), values.end()};
  const auto [least, most] = std::ranges::minmax(values);
  return least == most ? std::vector{least} : std::vector{least, most};
}

}  // namespace

Notes& sweep_notes(const Config& config) {
  // Only long lists of names have so many, and it bounds the wait before a run.
  constexpr std::size_t kMostCorners = 4096;

  const Plan plan(config);
  std::vector<std::vector<double>> corners;
  Extents counts;
  for (const Source& source : plan.inputs()) {
    corners.push_back(source.axis ? corners_of(config.axes[*source.axis], source.values)
                                  : std::vector{source.values[0]});
    counts.push_back(corners.back().size());
  }
  Evaluator evaluator = plan.evaluator(config.notes.get());
  std::vector<kernels::Column> inputs(corners.size());

  Extents index(counts.size());
  std::size_t tried = 0;
  do {
    for (std::size_t i = 0; i < inputs.size(); ++i)
      inputs[i] = {&corners[i][index[i]], counts[i] == 1};
    evaluator.watch({.size = 1, .inputs = inputs});
  } while (++tried < kMostCorners && next_index(index, counts));
  return *config.notes;
}

}  // namespace groundsweep
