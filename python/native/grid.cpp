#include "python/native/grid.h"

#include <algorithm>

#include "engine/catalogue/catalogue.h"

namespace groundsweep::python {
namespace {

bool may_share_work(const PointInputs& inputs) {
  if (inputs.given().unknown() != nullptr) return false;
  for (std::size_t input = 0; input < inputs.size(); ++input) {
    if (inputs.parameter(input).name != "method") continue;
    return std::ranges::any_of(inputs.arrays(input)[0].given.labels, [&](const Label& method) {
      return find_method(inputs.given().model(), method.name)->wants_whole_tiles;
    });
  }
  return false;
}

}  // namespace

std::optional<GridChunks> GridChunks::of(const PointInputs& inputs, const Shape& shape,
                                         std::size_t most_points) {
  if (!may_share_work(inputs) || std::ranges::count(shape, 0) > 0) return std::nullopt;
  std::vector<kernels::Axis> axes;
  for (const std::size_t extent : shape) axes.push_back({extent});
  std::vector<int> owners(shape.size());
  std::size_t first = 0;  // No choice varies from this dimension on.
  for (std::size_t input = 0; input < inputs.size(); ++input) {
    const Shape& own = inputs.shape(input);
    const auto varies = [](std::size_t extent) { return extent > 1; };
    if (std::ranges::count_if(own, varies) > 1) return std::nullopt;
    const auto along = std::ranges::find_if(own, varies);
    if (along == own.end()) continue;
    const std::size_t dimension = shape.size() - (own.end() - along);
    if (inputs.parameter(input).is_uniform_in_a_batch()) first = std::max(first, dimension + 1);
    const std::vector<PointInput> arrays = inputs.arrays(input);
    const bool is_smooth =
        ++owners[dimension] == 1 && arrays.size() == 1 && !inputs.parameter(input).is_label();
    axes[dimension].values = is_smooth ? arrays[0].values.data() : nullptr;
  }
  if (first == shape.size()) return std::nullopt;

  GridChunks chunks;
  for (const std::size_t extent : shape) chunks.points_ *= extent;
  std::size_t cut = shape.size() - 1;
  for (; cut > first && chunks.step_points_ * shape[cut] <= most_points; --cut)
    chunks.step_points_ *= shape[cut];
  chunks.steps_ = std::min(shape[cut], most_points / chunks.step_points_);
  chunks.axes_.assign(axes.begin() + static_cast<std::ptrdiff_t>(cut), axes.end());
  if (std::ranges::none_of(chunks.axes_,
                           [](const kernels::Axis& axis) { return axis.values != nullptr; }))
    return std::nullopt;
  return chunks;
}

GridChunks::Chunk GridChunks::operator[](std::size_t number) const {
  const std::size_t step = number % stretches() * steps_;
  Chunk chunk{(number / stretches() * axes_[0].size + step) * step_points_, 0, axes_};
  kernels::Axis& cut = chunk.axes[0];
  cut.size = std::min(steps_, cut.size - step);
  if (cut.values != nullptr) cut.values += step;
  chunk.size = cut.size * step_points_;
  std::erase_if(chunk.axes, [](const kernels::Axis& axis) { return axis.size == 1; });
  return chunk;
}

}  // namespace groundsweep::python
