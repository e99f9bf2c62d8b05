// The one layer between what users give and ask for, and what a kernel takes and gives.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engine/catalogue/columns.h"
#include "engine/compute/block.h"
#include "engine/compute/ground_resolver.h"
#include "engine/compute/misuse_watch.h"
#include "kernels/columns/scratch.h"

namespace groundsweep {

/// Holds scratch columns, so each thread needs its own.
class DirectEvaluator {
 public:
  /// The inputs must be complete, and their labels outlive it. None is a target. `notes` may be
  /// null.
  DirectEvaluator(const Model& model, std::span<const GivenInput> inputs,
                  std::span<const OutputColumn> columns, Notes* notes);

  /// Fills one array for each column, and `status`, which may be kAbandoned.
  void evaluate(const Block& block, std::span<double* const> columns, std::uint8_t* status);

  /// Gives the notes that evaluate() would, and computes nothing.
  void watch(const Block& block);

  /// Kernel::cost of each point. It computes nothing either.
  void find_costs(const Block& block, std::span<double> seconds);

 private:
  struct Binding {
    GivenInput input;
    std::size_t column = 0;  ///< In Block::inputs.
    /// In Batch::inputs: those that it fills, then those that it reads or excuses.
    std::vector<int> slots = {};
    std::vector<std::vector<Label>> layers = {};  ///< Of its grounds, by depth and then by ground.
  };

  struct BoundColumn {
    const Output* output;
    Part part;
    int slot;  ///< In Batch::outputs, or for a solution in Block::inputs.
    const Unit *own_unit, *chosen_unit;
  };

  kernels::Batch bind_inputs(const Block& block);
  kernels::Column bind_number(const Binding& binding, kernels::Column given, kernels::Batch& batch);
  void bind_path(const Binding& binding, const Label& path, kernels::Batch& batch);
  void bind_layers(const Binding& binding, kernels::Column which, kernels::Batch& batch);
  void bind_outputs(std::span<double* const> columns, kernels::Batch& batch);
  void fill_column(const BoundColumn& column, const kernels::Batch& batch, std::span<double> out);
  void compare_with_exact(const kernels::Batch& batch, std::span<double> errors);
  void judge_first_output(kernels::Batch& batch);

  const Model* model_;
  std::vector<Binding> bindings_;  ///< Each comes after those that it depends on.
  std::vector<BoundColumn> columns_;
  std::vector<std::pair<int, double>> hidden_defaults_;  ///< By slot.
  std::vector<kernels::Column> in_base_units_;           ///< Block::inputs, without wavelengths.
  MisuseWatch watch_;
  int frequency_slot_ = 0;
  kernels::Column wavelength_;  ///< Of this block, once it is known.
  GroundResolver grounds_;
  std::vector<kernels::PathSection> path_;
  std::vector<kernels::Layer> layers_;
  kernels::Scratch scratch_;
  std::vector<std::uint8_t> exact_status_;
};

}  // namespace groundsweep
