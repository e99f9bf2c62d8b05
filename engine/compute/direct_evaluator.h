// The one layer between what users give and ask for, and what a kernel takes and gives.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engine/catalogue/block.h"
#include "engine/catalogue/columns.h"
#include "engine/earth/resolver.h"
#include "engine/text/notes.h"
#include "kernels/core/columns/scratch.h"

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
    std::size_t column = 0;                   ///< In Block::inputs.
    std::vector<int> fills = {}, reads = {};  ///< As Parameter's, by number.
  };

  struct BoundColumn {
    const Output* output;
    Part part;
    int slot;  ///< In Batch::outputs, or for a solution in Block::inputs.
  };

  kernels::Column& slot(int number);
  void bind_choice(const Binding& binding, const Label& label);
  void check_distances();
  void bind_inputs(const Block& block);
  void bind_number(const Binding& binding, kernels::Column given);
  void give_cautions(const Block& block);
  void bind_outputs(std::span<double* const> columns);
  void fill_column(const BoundColumn& column, std::span<double> out);
  void compare_with_exact(std::span<double> errors);
  void judge_first_output();

  const Model* model_;
  std::vector<GivenInput> inputs_;
  std::vector<Binding> bindings_;  ///< Each comes after those that it depends on.
  std::vector<OutputColumn> columns_;
  std::vector<BoundColumn> bound_columns_;
  std::vector<std::pair<int, double>> hidden_defaults_;  ///< By slot.
  int frequency_slot_;
  Notes* notes_;
  std::vector<Caution> cautions_;  ///< Those that have had nothing to say so far.

  // Of the block in hand.
  kernels::Job job_;
  GivenEarth earth_;
  std::vector<kernels::Column> in_base_units_;  ///< Block::inputs, without wavelengths.
  kernels::Column wavelength_;                  ///< Once it is known.
  EarthResolver resolver_;
  kernels::Scratch scratch_;
  std::vector<std::uint8_t> exact_status_;
};

}  // namespace groundsweep
