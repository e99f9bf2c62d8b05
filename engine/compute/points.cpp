#include "engine/compute/points.h"
#include "engine/error.h"
#include "engine/limits.h"
#include "kernels/core/stop.h"

#include <algorithm>
#include <vector>

namespace groundsweep {
namespace {

/// The caller's arrays, sorted by what they are for.
struct PointArrays {
  std::vector<GivenInput> given;
  std::vector<kernels::Column> inputs;
  std::vector<std::size_t> varying_choices;  ///< Indices into those two.
  std::vector<OutputColumn> columns;
  std::vector<double*> outputs;
  std::uint8_t* status = nullptr;

  std::vector<kernels::Column> inputs_at(std::size_t point) const {
    std::vector<kernels::Column> own = inputs;
    for (kernels::Column& column : own) column = column.from(point);
    return own;
  }

  /// Points of one group can go to the kernel together.
  std::size_t group(std::size_t point) const {
    std::size_t group = 0;
    for (const std::size_t i : varying_choices) {
      const std::span<const Label> labels = given[i].labels;
      const auto index = static_cast<std::size_t>(inputs[i][point]);
      const std::size_t shape = labels[index].shape();
      group =
          group * (labels.size() + kMaxPathSections) + (shape > 0 ? labels.size() + shape : index);
    }
    return group;
  }
};

class PointWorker {
 public:
  PointWorker(const Model& model, const PointArrays& arrays, Notes* notes)
      : arrays_(arrays),
        evaluator_(model, arrays.given, arrays.columns, notes),
        inputs_(arrays.inputs),
        outputs_(arrays.outputs) {}

  void evaluate(std::size_t begin, std::size_t end) {
    if (arrays_.varying_choices.empty()) return in_place(begin, end);
    grouped_.clear();
    for (std::size_t point = begin; point < end; ++point)
      grouped_.emplace_back(arrays_.group(point), point);
    std::ranges::sort(grouped_);
    if (grouped_.front().first == grouped_.back().first) return in_place(begin, end);
    for (auto next = grouped_.begin(); next != grouped_.end();) {
      members_.clear();
      for (const std::size_t group = next->first; next != grouped_.end() && next->first == group;
           ++next)
        members_.push_back(next->second);
      gathered(members_);
    }
  }

 private:
  void in_place(std::size_t begin, std::size_t end) {
    for (std::size_t i = 0; i < inputs_.size(); ++i) {
      if (!inputs_[i].uniform) inputs_[i].values = arrays_.inputs[i].values + begin;
    }
    for (std::size_t i = 0; i < outputs_.size(); ++i) outputs_[i] = arrays_.outputs[i] + begin;
    evaluator_.evaluate({.size = end - begin, .inputs = inputs_}, outputs_, arrays_.status + begin);
  }

  void gathered(const std::vector<std::size_t>& points) {
    const std::size_t size = points.size();
    packed_.resize((inputs_.size() + outputs_.size()) * size);
    status_.resize(size);
    double* next = packed_.data();
    for (std::size_t i = 0; i < inputs_.size(); ++i) {
      if (inputs_[i].uniform) continue;
      inputs_[i].values = next;
      for (const std::size_t point : points) *next++ = arrays_.inputs[i][point];
    }
    for (std::size_t i = 0; i < outputs_.size(); ++i) outputs_[i] = next + i * size;
    evaluator_.evaluate({.size = size, .inputs = inputs_}, outputs_, status_.data());
    for (std::size_t i = 0; i < outputs_.size(); ++i) {
      for (std::size_t k = 0; k < size; ++k) arrays_.outputs[i][points[k]] = outputs_[i][k];
    }
    for (std::size_t k = 0; k < size; ++k) arrays_.status[points[k]] = status_[k];
  }

  const PointArrays& arrays_;
  Evaluator evaluator_;
  std::vector<kernels::Column> inputs_;
  std::vector<double*> outputs_;
  std::vector<std::pair<std::size_t, std::size_t>> grouped_;  ///< Each point, after its group.
  std::vector<std::size_t> members_;
  std::vector<double> packed_;
  std::vector<std::uint8_t> status_;
};

/// A few points of a costly model still spread over the threads. The size depends on the count
/// alone, so that the results do too.
std::size_t block_size_for(std::size_t points) {
  constexpr std::size_t kSmallestBlock = 64;
  constexpr std::size_t kFewestBlocks = 16;
  return std::clamp(points / kFewestBlocks / kSmallestBlock * kSmallestBlock, kSmallestBlock,
                    kBlockPoints);
}

PointArrays sorted_arrays(const Model& model, std::span<const PointInput> inputs,
                          std::span<const PointOutput> outputs, std::span<std::uint8_t> status) {
  PointArrays arrays;
  arrays.status = status.data();
  for (const PointInput& input : inputs) {
    const bool uniform = input.values.size() == 1;
    if (!uniform && input.given.parameter->is_uniform_in_a_batch()) {
      arrays.varying_choices.push_back(arrays.given.size());
    }
    arrays.given.push_back(input.given);
    arrays.inputs.push_back({input.values.data(), uniform});
  }
  const Search* search = search_among(arrays.given);
  for (const PointOutput& output : outputs) {
    arrays.columns.push_back(find_column(model, output.name, search ? search->unknown : nullptr));
    arrays.outputs.push_back(output.values);
  }
  return arrays;
}

}  // namespace

double cost_of_points(const Model& model, std::span<const PointInput> inputs,
                      std::span<const PointOutput> outputs, std::size_t points, double enough) {
  const PointArrays arrays = sorted_arrays(model, inputs, outputs, {});
  Evaluator evaluator(model, arrays.given, arrays.columns);
  double seconds = 0;
  for (std::size_t i = 0; i < points && seconds < enough; ++i)
    seconds += evaluator.cost(arrays.inputs_at(i));
  return seconds;
}

std::size_t first_refused_point(const Model& model, std::span<const PointInput> inputs,
                                std::size_t points) {
  const PointArrays arrays = sorted_arrays(model, inputs, {}, {});
  Evaluator evaluator(model, arrays.given, arrays.columns);
  for (std::size_t i = 0; i < points; ++i) {
    try {
      evaluator.watch({.size = 1, .inputs = arrays.inputs_at(i)});
    } catch (const InputError&) {
      return i;
    }
  }
  return points;
}

void evaluate_grid(const Model& model, std::span<const kernels::Axis> axes,
                   std::span<const PointInput> inputs, std::span<const PointOutput> outputs,
                   std::span<std::uint8_t> status, Notes* notes) {
  const PointArrays arrays = sorted_arrays(model, inputs, outputs, status);
  Evaluator(model, arrays.given, arrays.columns, notes)
      .evaluate({status.size(), axes, arrays.inputs}, arrays.outputs, arrays.status);
}

void evaluate_points(const Model& model, std::span<const PointInput> inputs,
                     std::span<const PointOutput> outputs, std::span<std::uint8_t> status,
                     BlockScheduler schedule, Notes* notes) {
  const PointArrays arrays = sorted_arrays(model, inputs, outputs, status);
  const std::size_t points = status.size();
  const std::size_t size = block_size_for(points);
  const PointWorker prototype(model, arrays, notes);
  const std::atomic<bool>* const stop_flag = kernels::StopScope::flag();
  schedule((points + size - 1) / size, [&](std::size_t first, std::size_t last) {
    const kernels::StopScope stoppable(stop_flag);
    PointWorker worker = prototype;
    for (std::size_t block = first; block < last; ++block) {
      worker.evaluate(block * size, std::min(points, (block + 1) * size));
    }
  });
}

}  // namespace groundsweep
