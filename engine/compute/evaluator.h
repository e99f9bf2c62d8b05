// The one layer between what users give and ask for, and what a kernel takes and gives.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "engine/catalogue/columns.h"
#include "engine/catalogue/model.h"

namespace groundsweep {

/// Points to a kernel call: few enough to stay in cache, and enough to hide the cost of the call.
inline constexpr std::size_t kBlockPoints = 2048;

/// An input of the model, `wavelength` or `loss_tangent`. If both `conductivity` and `loss_tangent`
/// are given, as for named grounds of both kinds, a loss tangent of zero gives way.
struct GivenInput {
  std::string name;
  bool in_wavelengths = false;
};

/// Points that share a method and a polarization.
struct Block {
  std::size_t size = 0;
  std::span<const std::size_t> shape = {};       ///< As Batch::shape.
  std::span<const kernels::Column> inputs = {};  ///< One for each GivenInput.
  std::size_t method = 0;                        ///< Index in Model::methods.
  std::size_t polarization = 0;                  ///< Index in kPolarizationNames.
};

/// Holds scratch columns, so each thread needs its own.
class Evaluator {
 public:
  /// Throws InputError if the model lacks an input or a column.
  Evaluator(const Model& model, std::span<const GivenInput> inputs,
            std::span<const std::string> columns);

  /// Fills one array for each column, and `status`.
  void evaluate(const Block& block, std::span<double* const> columns, std::uint8_t* status);

  /// Whether `method` has the trait, or else the exact method has and `error` calls for it.
  bool runs_method_that(bool Method::*trait, std::size_t method) const;

 private:
  struct Binding {
    int slot = 0;
    enum Conversion : std::uint8_t { kNone, kWavelength, kInWavelengths, kLossTangent } conversion;
  };

  void bind_inputs(const Block& block, kernels::Batch& batch);
  void bind_outputs(std::span<double* const> columns, kernels::Batch& batch);
  void compare_with_exact(const kernels::Batch& batch, std::span<double> errors);
  void judge_first_output(kernels::Batch& batch);
  double* scratch(std::size_t size);
  template <class Formula, class... Columns>
  kernels::Column derive(std::size_t size, Formula formula, Columns... from);

  const Model* model_;
  std::vector<Binding> bindings_;
  std::vector<OutputColumn> columns_;
  int frequency_slot_ = 0;
  int permittivity_slot_ = 0;
  std::vector<std::vector<double>> scratch_;
  std::size_t scratch_in_use_ = 0;
  std::vector<std::uint8_t> exact_status_;
};

}  // namespace groundsweep
