#include "python/native/broadcast.h"

#include <tbb/blocked_range.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <memory>
#include <utility>

#include "python/native/grid.h"

namespace groundsweep::python {
namespace {

// Enough to hide the set-up of evaluate_points, and few enough to stay in the second-level cache.
constexpr std::size_t kChunkPoints = 32768;
constexpr std::size_t kChunksForEachThread = 8;
// Judging the cost of more points than this would take longer than starting a thread.
constexpr std::size_t kFewPoints = 1024;

void interleave(const double* re, const double* im, std::span<double> pairs) {
  for (std::size_t i = 0; i < pairs.size() / 2; ++i) {
    pairs[2 * i] = re[i];
    pairs[2 * i + 1] = im[i];
  }
}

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

/// Copies the source's value for each point of a chunk, a run at a time. A run spans the last axes
/// for as long as the source either has them all or lacks them all.
void Broadcast::gather(const Source& source, std::size_t begin, std::span<double> chunk) const {
  struct Stretch {
    std::size_t extent, step;
  };
  const Shape& own = inputs_.shape(source.input);
  std::vector<Stretch> stretches;
  std::size_t stride = 1;
  for (std::size_t back = 1; back <= shape_.size(); ++back) {
    const std::size_t extent = shape_[shape_.size() - back];
    if (extent == 1) continue;
    const bool varies = back <= own.size() && own[own.size() - back] > 1;
    if (stretches.empty() || (stretches.back().step != 0) != varies) {
      stretches.push_back({1, varies ? stride : 0});
    }
    stretches.back().extent *= extent;
    if (varies) stride *= extent;
  }

  Shape index;
  std::size_t offset = 0;
  for (const Stretch& stretch : stretches) {
    offset += index.emplace_back(begin % stretch.extent) * stretch.step;
    begin /= stretch.extent;
  }
  while (!chunk.empty()) {
    const std::size_t run = std::min(stretches[0].extent - index[0], chunk.size());
    if (stretches[0].step == 0) {
      std::fill_n(chunk.begin(), run, source.array.values[offset]);
    } else {
      std::copy_n(&source.array.values[offset], run, chunk.begin());
    }
    chunk = chunk.subspan(run);
    offset -= std::exchange(index[0], 0) * stretches[0].step;
    for (std::size_t i = 1; i < stretches.size(); ++i) {
      offset += stretches[i].step;
      if (++index[i] < stretches[i].extent) break;
      offset -= std::exchange(index[i], 0) * stretches[i].step;
    }
  }
}

void Broadcast::evaluate_chunk(std::size_t begin, std::span<const kernels::Axis> axes,
                               std::span<const OutputArray> outputs, std::span<std::uint8_t> status,
                               std::span<double> scratch) const {
  const std::size_t size = status.size();
  const auto take_scratch = [&] {
    return std::exchange(scratch, scratch.subspan(size)).first(size);
  };
  std::vector<PointInput> inputs;
  for (const Source& source : sources_) {
    std::span<const double> values = source.array.values;
    if (values.size() == points_) {
      values = values.subspan(begin, size);
    } else if (values.size() > 1) {
      const std::span<double> gathered = take_scratch();
      gather(source, begin, gathered);
      values = gathered;
    }
    if (std::ranges::count(unchecked_, source.input) > 0 &&
        first_out_of_range(values, inputs_.parameter(source.input)) < size) {
      // From the start, so that the complaint is about the first one whichever thread makes it.
      inputs_.check_numbers(source.input);
    }
    inputs.push_back({source.array.given, values});
  }
  std::vector<PointOutput> columns;
  for (const OutputArray& output : outputs) {
    for (const std::string& name : output.columns) {
      columns.push_back({name, output.complex() ? take_scratch().data() : output.values + begin});
    }
  }
  const Model& model = inputs_.given().model();
  if (axes.empty()) {
    evaluate_points(model, inputs, columns, status, schedule_, &inputs_.notes());
  } else {
    evaluate_grid(model, axes, inputs, columns, status, &inputs_.notes());
  }
  const PointOutput* column = columns.data();
  for (const OutputArray& output : outputs) {
    if (output.complex()) {
      interleave(column[0].values, column[1].values, {output.values + 2 * begin, 2 * size});
    }
    column += output.columns.size();
  }
}

void Broadcast::complete(std::span<const OutputArray> outputs) {
  inputs_.complete();
  for (std::size_t input = 0; input < inputs_.size(); ++input) {
    for (const PointInput& array : inputs_.arrays(input)) sources_.push_back({array, input});
  }
  const Model& model = inputs_.given().model();
  brief_ = points_ <= kFewPoints;
  const bool may_be_costly = model.kernel.cost != nullptr || inputs_.given().unknown() != nullptr;
  if (!brief_ || !may_be_costly || points_ == 0) return;

  std::vector<double> gathered(points_ * sources_.size());
  std::vector<PointInput> arrays;
  for (const Source& source : sources_) {
    const std::span<double> room(&gathered[points_ * arrays.size()], points_);
    const bool varies = source.array.values.size() > 1;
    if (varies) gather(source, 0, room);
    arrays.push_back({source.array.given, varies ? room : source.array.values});
  }
  std::vector<PointOutput> columns;
  for (const OutputArray& output : outputs) columns.push_back({output.columns[0]});
  constexpr double kBriefSeconds = 0.01;
  brief_ = cost_of_points(model, arrays, columns, points_) < kBriefSeconds;
}

void Broadcast::evaluate(std::span<const OutputArray> outputs, std::span<std::uint8_t> status,
                         const Monitor& monitor) {
  const std::size_t scratch_size =
      std::min(points_, kChunkPoints) * (sources_.size() + 2 * outputs.size());
  const std::optional<GridChunks> grid = GridChunks::of(inputs_, shape_, kChunkPoints);
  const std::size_t chunk_count =
      grid ? grid->count() : (points_ + kChunkPoints - 1) / kChunkPoints;
  // One thread to a chunk is cheapest. Threads share one where there are too few to go round.
  const auto threads = static_cast<std::size_t>(tbb::this_task_arena::max_concurrency());
  schedule_ = chunk_count < kChunksForEachThread * threads ? on_arena_threads : on_this_thread;
  using Chunks = tbb::blocked_range<std::size_t>;
  const auto work = [&](const Chunks& chunks) {
    const kernels::StopScope stoppable = monitor.stop_scope();
    const auto scratch = std::make_unique_for_overwrite<double[]>(scratch_size);
    for (std::size_t chunk = chunks.begin(); chunk < chunks.end(); ++chunk) {
      const std::size_t first = chunk * kChunkPoints;
      const auto [begin, size, axes] =
          grid ? (*grid)[chunk]
               : GridChunks::Chunk{first, std::min(kChunkPoints, points_ - first), {}};
      evaluate_chunk(begin, axes, outputs, status.subspan(begin, size),
                     {scratch.get(), scratch_size});
    }
  };
  tbb::parallel_for(Chunks(0, chunk_count), work);
}

}  // namespace groundsweep::python
