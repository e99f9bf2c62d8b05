#include "engine/compute/points.h"

#include <algorithm>

#include "engine/catalogue/parameters.h"
#include "engine/compute/evaluator.h"

namespace groundsweep {
namespace {

constexpr double kFirstChoice = 0;

/// The caller's arrays, sorted by what they are for.
struct PointArrays {
  std::vector<GivenInput> given;
  std::vector<kernels::Column> inputs;
  kernels::Column method{&kFirstChoice, true};
  kernels::Column polarization{&kFirstChoice, true};
  std::vector<std::string> columns;
  std::vector<double*> outputs;
  std::uint8_t* status = nullptr;

  /// Points of one group can go to the kernel together.
  std::size_t group(std::size_t point) const {
    return static_cast<std::size_t>(method[point]) * kPolarizationNames.size() +
           static_cast<std::size_t>(polarization[point]);
  }
};

class PointWorker {
 public:
  PointWorker(const Model& model, const PointArrays& arrays)
      : arrays_(arrays),
        evaluator_(model, arrays.given, arrays.columns),
        inputs_(arrays.inputs),
        outputs_(arrays.outputs) {}

  void evaluate(std::size_t begin, std::size_t end) {
    if (arrays_.method.uniform && arrays_.polarization.uniform) return in_place(begin, end);
    for (auto& members : groups_) members.clear();
    for (std::size_t point = begin; point < end; ++point) {
      const std::size_t group = arrays_.group(point);
      if (group >= groups_.size()) groups_.resize(group + 1);
      groups_[group].push_back(point);
    }
    for (const auto& members : groups_) {
      if (members.size() == end - begin) return in_place(begin, end);
      if (!members.empty()) gathered(members);
    }
  }

 private:
  void call(std::size_t first, std::size_t size, std::uint8_t* status) {
    evaluator_.evaluate({.size = size,
                         .inputs = inputs_,
                         .method = static_cast<std::size_t>(arrays_.method[first]),
                         .polarization = static_cast<std::size_t>(arrays_.polarization[first])},
                        outputs_, status);
  }

  void in_place(std::size_t begin, std::size_t end) {
    for (std::size_t i = 0; i < inputs_.size(); ++i) {
      if (!inputs_[i].uniform) inputs_[i].values = arrays_.inputs[i].values + begin;
    }
    for (std::size_t i = 0; i < outputs_.size(); ++i) outputs_[i] = arrays_.outputs[i] + begin;
    call(begin, end - begin, arrays_.status + begin);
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
    call(points.front(), size, status_.data());
    for (std::size_t i = 0; i < outputs_.size(); ++i) {
      for (std::size_t k = 0; k < size; ++k) arrays_.outputs[i][points[k]] = outputs_[i][k];
    }
    for (std::size_t k = 0; k < size; ++k) arrays_.status[points[k]] = status_[k];
  }

  const PointArrays& arrays_;
  Evaluator evaluator_;
  std::vector<kernels::Column> inputs_;
  std::vector<double*> outputs_;
  std::vector<std::vector<std::size_t>> groups_;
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

}  // namespace

void evaluate_points(const Model& model, std::span<const PointInput> inputs,
                     std::span<const PointOutput> outputs, std::span<std::uint8_t> status,
                     BlockScheduler schedule) {
  PointArrays arrays;
  arrays.status = status.data();
  for (const PointInput& input : inputs) {
    const kernels::Column column{input.values.data(), input.values.size() == 1};
    if (input.name == "method") {
      arrays.method = column;
    } else if (input.name == "polarization") {
      arrays.polarization = column;
    } else {
      arrays.given.push_back({input.name, input.in_wavelengths});
      arrays.inputs.push_back(column);
    }
  }
  for (const PointOutput& output : outputs) {
    arrays.columns.push_back(output.name);
    arrays.outputs.push_back(output.values);
  }

  const std::size_t points = status.size();
  const std::size_t size = block_size_for(points);
  const PointWorker prototype(model, arrays);
  schedule((points + size - 1) / size, [&](std::size_t first, std::size_t last) {
    PointWorker worker = prototype;
    for (std::size_t block = first; block < last; ++block) {
      worker.evaluate(block * size, std::min(points, (block + 1) * size));
    }
  });
}

}  // namespace groundsweep
