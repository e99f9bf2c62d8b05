#include "python/native/broadcast.h"

#include <fmt/format.h>
#include <tbb/blocked_range.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <memory>
#include <unordered_map>
#include <utility>

#include "engine/compute/points.h"
#include "engine/input/place.h"
#include "engine/input/quantity/quantity.h"
#include "engine/input/spellings.h"

namespace groundsweep::python {
namespace {

// Enough to hide the set-up of evaluate_points, and few enough to stay in the second-level cache.
constexpr std::size_t kChunkPoints = 32768;
constexpr std::size_t kChunksForEachThread = 8;

/// "distance" for a scalar, else "distance[3]" or "distance[3, 0]".
std::string element_name(std::string_view name, const Shape& shape, std::size_t element) {
  std::string index;
  for (auto extent = shape.rbegin(); extent != shape.rend(); element /= *extent++) {
    index = fmt::format("{}{}{}", element % *extent, index.empty() ? "" : ", ", index);
  }
  return shape.empty() ? std::string(name) : fmt::format("{}[{}]", name, index);
}

void check_range(const Parameter& parameter, std::span<const double> numbers, const Shape& shape) {
  const std::size_t bad = first_out_of_range(numbers, parameter);
  if (bad == numbers.size()) return;
  at_place([&] { return element_name(parameter.name, shape, bad); },
           [&] { check_number(numbers[bad], parameter); });
}

void interleave(const double* re, const double* im, std::span<double> pairs) {
  for (std::size_t i = 0; i < pairs.size() / 2; ++i) {
    pairs[2 * i] = re[i];
    pairs[2 * i + 1] = im[i];
  }
}

}  // namespace

Broadcast::Broadcast(const Model& model, Shape shape) : given_(model), shape_(std::move(shape)) {
  for (const std::size_t extent : shape_) points_ *= extent;
}

void Broadcast::add_numbers(std::string_view name, std::span<const double> numbers,
                            const Shape& shape) {
  const Parameter& parameter = given_.add(name);
  if (parameter.is_label() && !numbers.empty()) {
    throw InputError(fmt::format("{}: takes a name, not a number; use {}", parameter.name,
                                 join_names(label_names(parameter, given_.model()))));
  }
  const bool later = numbers.size() == points_ && points_ > kChunkPoints;
  if (!later) check_range(parameter, numbers, shape);
  sources_.push_back(
      {std::string(parameter.name), numbers, shape, false, later ? &parameter : nullptr});
}

void Broadcast::add_texts(std::string_view name, std::span<const std::string> texts,
                          const Shape& shape) {
  const Parameter& parameter = given_.add(name);
  const Names labels = label_names(parameter, given_.model());
  std::unordered_map<std::string_view, double> labels_seen;
  std::vector<double>& values = parsed_.emplace_back();
  bool relative = false;
  bool absolute = false;
  const auto read = [&](const std::string& text) {
    if (parameter.is_label()) {
      const auto [seen, is_new] = labels_seen.try_emplace(text);
      if (is_new) seen->second = static_cast<double>(parse_name(text, labels, parameter.name));
      return seen->second;
    }
    const Quantity quantity = parse_number(text, parameter);
    if (quantity.value != 0) (quantity.in_wavelengths ? relative : absolute) = true;
    if (relative && absolute) throw InputError("one array cannot mix wavelengths with other units");
    return quantity.value;
  };
  for (const std::string& text : texts) {
    values.push_back(at_place([&] { return element_name(parameter.name, shape, values.size()); },
                              [&] { return read(text); }));
  }
  if (parameter.kind != Parameter::Kind::kGround) {
    sources_.push_back({std::string(parameter.name), values, shape, relative});
    return;
  }
  std::vector<double>& conductivities = parsed_.emplace_back();
  for (double& value : values) {
    const NamedGround& ground = built_in_grounds()[static_cast<std::size_t>(value)];
    conductivities.push_back(ground.conductivity);
    value = ground.permittivity;
  }
  sources_.push_back({"permittivity", values, shape});
  sources_.push_back({"conductivity", conductivities, shape});
}

/// Copies the source's value for each point of a chunk, a run at a time. A run spans the last axes
/// for as long as the source either has them all or lacks them all.
void Broadcast::gather(const Source& source, std::size_t begin, std::span<double> chunk) const {
  struct Stretch {
    std::size_t extent, step;
  };
  std::vector<Stretch> stretches;
  std::size_t stride = 1;
  for (std::size_t back = 1; back <= shape_.size(); ++back) {
    const std::size_t extent = shape_[shape_.size() - back];
    if (extent == 1) continue;
    const bool varies = back <= source.shape.size() && source.shape[source.shape.size() - back] > 1;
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
      std::fill_n(chunk.begin(), run, source.values[offset]);
    } else {
      std::copy_n(&source.values[offset], run, chunk.begin());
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

void Broadcast::evaluate_chunk(std::size_t begin, std::span<const OutputArray> outputs,
                               std::span<std::uint8_t> status, std::span<double> scratch) const {
  const std::size_t size = status.size();
  const auto take_scratch = [&] {
    return std::exchange(scratch, scratch.subspan(size)).first(size);
  };
  std::vector<PointInput> inputs;
  for (const Source& source : sources_) {
    std::span<const double> values = source.values;
    if (values.size() == points_) {
      values = values.subspan(begin, size);
    } else if (values.size() > 1) {
      const std::span<double> gathered = take_scratch();
      gather(source, begin, gathered);
      values = gathered;
    }
    if (source.unchecked != nullptr && first_out_of_range(values, *source.unchecked) < size) {
      // From the start, so that the complaint is about the first one whichever thread makes it.
      check_range(*source.unchecked, source.values, source.shape);
    }
    inputs.push_back({source.name, values, source.in_wavelengths});
  }
  std::vector<PointOutput> columns;
  for (const OutputArray& output : outputs) {
    for (const std::string& name : output.columns) {
      columns.push_back({name, output.complex() ? take_scratch().data() : output.values + begin});
    }
  }
  evaluate_points(given_.model(), inputs, columns, status, schedule_);
  const PointOutput* column = columns.data();
  for (const OutputArray& output : outputs) {
    if (output.complex()) {
      interleave(column[0].values, column[1].values, {output.values + 2 * begin, 2 * size});
    }
    column += output.columns.size();
  }
}

void Broadcast::evaluate(std::span<const OutputArray> outputs, std::span<std::uint8_t> status) {
  for (const Parameter* missing : given_.defaults()) {
    const std::string text(missing->default_value);
    add_texts(missing->name, {&text, 1}, {});
  }
  const std::size_t scratch_size =
      std::min(points_, kChunkPoints) * (sources_.size() + 2 * outputs.size());
  const std::size_t chunk_count = (points_ + kChunkPoints - 1) / kChunkPoints;
  // One thread to a chunk is cheapest. Threads share one where there are too few to go round, or
  // where a whole one would hold up Ctrl-C.
  const auto threads = static_cast<std::size_t>(tbb::this_task_arena::max_concurrency());
  const bool costly = std::ranges::any_of(given_.model().methods, &Method::costly);
  schedule_ =
      costly || chunk_count < kChunksForEachThread * threads ? on_arena_threads : on_this_thread;
  using Chunks = tbb::blocked_range<std::size_t>;
  const auto work = [&](const Chunks& chunks) {
    const auto scratch = std::make_unique_for_overwrite<double[]>(scratch_size);
    for (std::size_t chunk = chunks.begin(); chunk < chunks.end(); ++chunk) {
      if (context_.is_group_execution_cancelled()) return;
      const std::size_t begin = chunk * kChunkPoints;
      evaluate_chunk(begin, outputs, status.subspan(begin, std::min(kChunkPoints, points_ - begin)),
                     {scratch.get(), scratch_size});
    }
  };
  tbb::parallel_for(Chunks(0, chunk_count), work, context_);
}

}  // namespace groundsweep::python
