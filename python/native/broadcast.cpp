#include "python/native/broadcast.h"

#include <tbb/blocked_range.h>
#include <tbb/concurrent_queue.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <memory>
#include <numeric>
#include <utility>

#include "engine/catalogue/catalogue.h"
#include "engine/error.h"

namespace groundsweep::python {
namespace {

// Enough to hide the set-up of evaluate_points, and few enough to stay in the second-level cache.
constexpr std::size_t kChunkPoints = 32768;
// A profile's sections take a kilobyte or two.
constexpr std::size_t kChunkProfiles = 4096;
constexpr std::size_t kChunksForEachThread = 8;
// Judging the cost of more points than this would take longer than starting a thread.
constexpr std::size_t kFewPoints = 1024;

}  // namespace

Broadcast::Broadcast(const Model& model, Shape shape) : inputs_(model), shape_(std::move(shape)) {
  for (const std::size_t extent : shape_) points_ *= extent;
}

void Broadcast::add_numbers(std::string_view name, std::span<const double> numbers,
                            const Shape& shape) {
  const std::size_t input = inputs_.set_unchecked_numbers(name, numbers, shape);
  if (numbers.size() == points_ && points_ > kChunkPoints) return unchecked_.push_back(input);
  inputs_.check_numbers(input);
}

void Broadcast::add_profiles(ProfileArrays profiles, const Shape& shape) {
  if (profiles.size() < points_ || points_ <= kChunkProfiles)
    return inputs_.set_labels("profile", profiles.read_first(profiles.size()), shape);
  // They all have the same columns, so the first stands for them in the checks of the request.
  inputs_.set_labels("profile", profiles.read_first(1), {});
  unread_.emplace(std::move(profiles));
}

PointInput Broadcast::profiles_in(const Box& box, const Parameter& parameter, Room& room) const {
  const std::span<double> numbers = room.scratch.column();
  BoxInArray(box, shape_).for_each([&](std::size_t point, std::size_t place) {
    numbers[point] = static_cast<double>(place);
  });
  try {
    if (unread_) unread_->read(numbers, room.profiles);
  } catch (const InputError&) {
    // From the start, so that the complaint is about the first one whichever thread makes it.
    for (std::size_t i = 0; unread_ && i < points_; ++i)
      unread_->read({{static_cast<double>(i)}}, room.profiles);
    throw;
  }
  std::iota(numbers.begin(), numbers.end(), 0);
  return {{.parameter = &parameter, .labels = room.profiles}, numbers};
}

std::optional<std::vector<TileAxis>> Broadcast::grid_axes() const {
  if (unread_) return std::nullopt;
  const Request& request = inputs_.request();
  const auto wants_tiles = [&](const Label& method) {
    return find_method(request.model(), method.name)->wants_whole_tiles;
  };
  const auto varies = [](std::size_t extent) { return extent > 1; };
  bool shares_work = false;
  std::vector<TileAxis> axes(shape_.size());
  std::vector<int> owners(shape_.size());
  for (const auto& [array, input] : sources_) {
    const Parameter& parameter = *array.given.parameter;
    if (parameter.is_method()) shares_work = std::ranges::any_of(array.given.labels, wants_tiles);
    const Shape& own = inputs_.shape(input);
    if (std::ranges::count_if(own, varies) > 1) return std::nullopt;
    const auto along = std::ranges::find_if(own, varies);
    if (along == own.end()) continue;
    const std::size_t dimension = shape_.size() - (own.end() - along);
    TileAxis& axis = axes[dimension];
    axis.size = *along;
    axis.one_per_tile = axis.one_per_tile || parameter.needs_own_tiles();
    const bool is_alone = ++owners[dimension] == 1;
    axis.costs_little = is_alone && parameter.costs_little;
    axis.values =
        is_alone && !parameter.is_label() && !axis.one_per_tile ? array.values.data() : nullptr;
  }
  if (!shares_work || request.unknown() != nullptr || std::ranges::none_of(axes, &TileAxis::values))
    return std::nullopt;
  return axes;
}

std::vector<PointInput> Broadcast::inputs_in(const Box& box, Room& room) const {
  kernels::Scratch& scratch = room.scratch;
  const std::size_t size = volume(box.count);
  scratch.start_block(size);
  std::vector<PointInput> inputs;
  for (const Source& source : sources_) {
    if (unread_ && source.array.given.parameter->is_profile()) {
      inputs.push_back(profiles_in(box, *source.array.given.parameter, room));
      continue;
    }
    std::span<const double>& values = inputs.emplace_back(source.array).values;
    if (values.size() == 1) continue;
    const BoxInArray places(box, inputs_.shape(source.input));
    if (const std::optional<std::size_t> start = places.start_if_dense()) {
      values = values.subspan(*start, size);
    } else {
      const std::span<double> gathered = scratch.column();
      places.for_each([gathered, all = values](std::size_t point, std::size_t place) {
        gathered[point] = all[place];
      });
      values = gathered;
    }
    if (std::ranges::count(unchecked_, source.input) > 0 &&
        first_out_of_range(values, inputs_.parameter(source.input)) < size) {
      // From the start, so that the complaint is about the first one whichever thread makes it.
      inputs_.check_numbers(source.input);
    }
  }
  return inputs;
}

void Broadcast::evaluate_tile(const Box& box, std::span<const TileAxis> grid,
                              std::span<const OutputArray> outputs, std::span<std::uint8_t> status,
                              Room& room) const {
  const std::vector<PointInput> inputs = inputs_in(box, room);
  const BoxInArray places(box, shape_);
  const std::optional<std::size_t> start = places.start_if_dense();
  std::vector<PointOutput> columns;
  for (const OutputArray& output : outputs) {
    for (const std::string& name : output.columns)
      columns.push_back({name, start && !output.complex() ? output.values + *start
                                                          : room.scratch.column().data()});
  }
  std::vector<std::uint8_t> flags(start ? 0 : volume(box.count));
  const std::span<std::uint8_t> own_status =
      start ? status.subspan(*start, volume(box.count)) : flags;

  const Model& model = inputs_.request().model();
  std::vector<kernels::Axis> axes;
  for (std::size_t i = 0; i < grid.size(); ++i) {
    if (box.count[i] > 1)
      axes.push_back(
          {box.count[i], grid[i].values == nullptr ? nullptr : grid[i].values + box.start[i]});
  }
  if (axes.empty()) {
    evaluate_points(model, inputs, columns, own_status, schedule_, &inputs_.notes());
  } else {
    evaluate_grid(model, axes, inputs, columns, own_status, &inputs_.notes());
  }

  if (!start)
    places.for_each([&](std::size_t point, std::size_t place) { status[place] = flags[point]; });
  const PointOutput* column = columns.data();
  for (const OutputArray& output : outputs) {
    double* const to = output.values;
    const double* const re = column++->values;
    if (output.complex()) {
      places.for_each([=, im = column++->values](std::size_t point, std::size_t place) {
        to[2 * place] = re[point];
        to[2 * place + 1] = im[point];
      });
    } else if (!start) {
      places.for_each([=](std::size_t point, std::size_t place) { to[place] = re[point]; });
    }
  }
}

void Broadcast::complete(std::span<const OutputArray> outputs) {
  inputs_.complete();
  for (std::size_t input = 0; input < inputs_.size(); ++input) {
    for (const PointInput& array : inputs_.arrays(input)) sources_.push_back({array, input});
  }
  const Model& model = inputs_.request().model();
  brief_ = points_ <= kFewPoints;
  const bool may_be_costly = model.kernel.cost != nullptr || inputs_.request().unknown() != nullptr;
  if (!brief_ || !may_be_costly || points_ == 0) return;

  Room room;
  const std::vector<PointInput> arrays = inputs_in({Extents(shape_.size()), shape_}, room);
  std::vector<PointOutput> columns;
  for (const OutputArray& output : outputs) columns.push_back({output.columns[0]});
  constexpr double kBriefSeconds = 0.01;
  brief_ = cost_of_points(model, arrays, columns, points_, kBriefSeconds) < kBriefSeconds;
}

void Broadcast::evaluate(std::span<const OutputArray> outputs, std::span<std::uint8_t> status,
                         const Monitor& monitor) {
  if (points_ == 0) return;
  const std::vector<TileAxis> grid = grid_axes().value_or(std::vector<TileAxis>());
  std::vector<TileAxis> axes = grid;
  for (std::size_t i = axes.size(); i < shape_.size(); ++i) axes.push_back({shape_[i]});
  std::vector<std::size_t> order(axes.size());
  std::iota(order.begin(), order.end(), 0);
  const Tiling tiling = shape_tiles(axes, order,
                                    {.points = unread_ ? kChunkProfiles : kChunkPoints,
                                     .costly_points = kFewestCostly,
                                     .interpolated = !grid.empty()});
  const std::size_t chunk_count = tiling.tile_count();
  // One thread to a chunk is cheapest. Threads share one where there are too few to go round.
  const auto threads = static_cast<std::size_t>(tbb::this_task_arena::max_concurrency());
  schedule_ = chunk_count < kChunksForEachThread * threads ? on_arena_threads : on_this_thread;
  using Chunks = tbb::blocked_range<std::size_t>;
  tbb::concurrent_queue<Room> spare_rooms;
  const auto work = [&](const Chunks& chunks) {
    const kernels::StopScope stoppable = monitor.stop_scope();
    Room room;
    spare_rooms.try_pop(room);
    for (std::size_t tile = chunks.begin(); tile < chunks.end(); ++tile)
      evaluate_tile(tiling.box(tile), grid, outputs, status, room);
    spare_rooms.push(std::move(room));
  };
  tbb::parallel_for(Chunks(0, chunk_count), work);
}

}  // namespace groundsweep::python
