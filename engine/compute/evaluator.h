// The one layer between what users give and ask for, and what a kernel takes and gives.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "engine/catalogue/columns.h"
#include "engine/catalogue/parameters.h"
#include "engine/compute/ground_resolver.h"
#include "kernels/columns/scratch.h"

namespace groundsweep {

/// Points to a kernel call: few enough to stay in cache, and enough to hide the cost of the call.
inline constexpr std::size_t kBlockPoints = 2048;

/// What one of a block's columns holds. Lengths that mix wavelengths with metres are two columns
/// of one parameter, and each point is zero in one of them.
struct GivenInput {
  const Parameter* parameter = nullptr;
  bool in_wavelengths = false;
  std::span<const Label> labels = {};  ///< If it has any, the column holds indices into them.
};

/// Points that share their choices, such as the method: the first point's hold for all.
struct Block {
  std::size_t size = 0;
  std::span<const kernels::Axis> axes = {};      ///< As Batch::axes.
  std::span<const kernels::Column> inputs = {};  ///< One for each GivenInput.
};

/// Holds scratch columns, so each thread needs its own.
class Evaluator {
 public:
  /// The inputs must be complete, and their labels outlive it. Throws InputError for a bad column.
  Evaluator(const Model& model, std::span<const GivenInput> inputs,
            std::span<const std::string> columns);

  /// Fills one array for each column, and `status`.
  void evaluate(const Block& block, std::span<double* const> columns, std::uint8_t* status);

 private:
  struct Binding {
    GivenInput input;
    std::size_t column = 0;  ///< In Block::inputs.
    /// In Batch::inputs: those that it fills, then those that it reads or excuses.
    std::vector<int> slots = {};
  };

  struct BoundColumn {
    const Output* output;
    Part part;
    int slot;  ///< In Batch::outputs.
  };

  void bind_inputs(const Block& block, kernels::Batch& batch);
  kernels::Column bind_number(const Binding& binding, kernels::Column given,
                              const kernels::Batch& batch);
  void bind_path(const Binding& binding, const Label& path, kernels::Batch& batch);
  void bind_outputs(std::span<double* const> columns, kernels::Batch& batch);
  void compare_with_exact(const kernels::Batch& batch, std::span<double> errors);
  void judge_first_output(kernels::Batch& batch);

  const Model* model_;
  std::vector<Binding> bindings_;  ///< Each comes after those that it depends on.
  std::vector<BoundColumn> columns_;
  int frequency_slot_ = 0;
  kernels::Column wavelength_;  ///< Of this block, once it is known.
  GroundResolver grounds_;
  std::vector<kernels::PathSection> path_;
  kernels::Scratch scratch_;
  std::vector<std::uint8_t> exact_status_;
};

}  // namespace groundsweep
