// A model's kernel names its inputs and outputs, and reaches them by those names alone. The names
// are looked up as it compiles, so one that it lacks is an error there, and none costs any time.
#pragma once

#include <algorithm>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

#include "kernels/core/batch.h"
#include "kernels/core/columns/columns.h"
#include "kernels/waves/links.h"

namespace groundsweep::kernels {

using SlotNames = std::span<const std::string_view>;

constexpr bool has_slot(SlotNames names, std::string_view name) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

/// The index in Batch::inputs or Batch::outputs.
constexpr int slot_named(SlotNames names, std::string_view name) {
  if (!has_slot(names, name)) throw std::logic_error("the kernel has no " + std::string(name));
  return static_cast<int>(std::find(names.begin(), names.end(), name) - names.begin());
}

/// A batch, and the ground under it. The path is empty for a model that has no ground.
struct Job : Batch {
  Path path;
};

/// The seconds that a point takes at most, unless its kernel declares a cost.
inline constexpr double kUsualCost = 2e-6;

/// What the catalogue holds of a model's mathematics.
struct Kernel {
  SlotNames inputs, outputs;
  void (*evaluate)(const Job&) = nullptr;
  /// About how many seconds a point takes on one core, if it shares no work with others. It reads
  /// the inputs alone. Null if no point takes longer than kUsualCost.
  double (*cost)(const Job&, std::size_t point) = nullptr;

  void operator()(const Job& job) const { evaluate(job); }
};

template <const auto& kNames>
struct Slot {
  consteval Slot(const char* name) : index(slot_named(kNames, name)) {}
  int index;
};

/// A batch as the kernel with these names sees it.
template <const auto& kInputs, const auto& kOutputs>
class NamedBatch : private Job {
 public:
  static_assert(std::size(kInputs) <= kMaxInputs && std::size(kOutputs) <= kMaxOutputs);

  explicit NamedBatch(const Job& job) : Job(job) {}

  using Batch::axes, Batch::method, Batch::polarization, Batch::size, Batch::source, Batch::status,
      Job::path;

  static constexpr bool takes(std::string_view input) { return has_slot(kInputs, input); }
  const Column& input(Slot<kInputs> name) const { return inputs[name.index]; }
  const Sink& output(Slot<kOutputs> name) const { return outputs[name.index]; }
  bool wants(Slot<kOutputs> name) const { return output(name).wanted(); }
  /// Under the transmitter.
  const Earth& earth() const { return path.front().earth; }

  /// A material has no constants at some points. Every output of every model is NaN there.
  template <void (*kEvaluate)(const NamedBatch&)>
  static constexpr Kernel kernel() {
    return {kInputs, kOutputs, [](const Job& job) {
              kEvaluate(NamedBatch(job));
              if (job.path.empty()) return;
              job.path.front().earth.for_each_medium([&](const Constants& medium) {
                undefine_where_nan(medium.permittivity, job);
                undefine_where_nan(medium.conductivity, job);
              });
            }};
  }
  /// The same, for a kernel with costly points.
  template <void (*kEvaluate)(const NamedBatch&), double (*kCost)(const NamedBatch&, std::size_t)>
  static constexpr Kernel kernel() {
    Kernel costly = kernel<kEvaluate>();
    costly.cost = [](const Job& job, std::size_t point) { return kCost(NamedBatch(job), point); };
    return costly;
  }
};

template <class Call>
Links links_of(const Call& call, Polarization polarization) {
  const Geometry geometry{call.input("distance"), call.input("tx_height"), call.input("rx_height")};
  Links links{call.size, call.axes, call.earth(), geometry, polarization};
  if constexpr (Call::takes("tolerance")) links.tolerance = call.input("tolerance");
  return links;
}

}  // namespace groundsweep::kernels
