// A model's outputs as the real columns that users ask for.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "engine/catalogue/model.h"

namespace groundsweep {

/// How a column is made from a kernel's output.
enum class Part : std::uint8_t {
  kValue,  ///< A real output as it is.
  kRe,
  kIm,
  kAbs,
  kDb,     ///< 20 log10 of the magnitude.
  kPhase,  ///< In degrees.
  kError,  ///< |z − exact| / |exact|, of the model's first output.
  kStatus,
};

inline constexpr std::string_view kStatusName = "status";

struct OutputColumn {
  std::string name;
  std::string long_name;
  std::string units;
  const Output* output = nullptr;  ///< Null for `status`.
  Part part = Part::kValue;
};

/// The names of the five columns of a complex output.
std::vector<std::string> complex_column_names(std::string_view output);

/// Every column: the outputs in order, then `error` if there is an exact method, then `status`.
std::vector<OutputColumn> output_columns(const Model& model);

/// Throws InputError, which names the nearest column.
OutputColumn find_column(const Model& model, std::string_view name);

/// The columns that one requested name stands for: itself, or `z_re` and `z_im` for a complex `z`.
/// Throws InputError.
std::vector<std::string> expand_output(const Model& model, std::string_view name);

/// Appends the expansion of a requested name. Throws InputError if a column is there already.
void add_output(const Model& model, std::string_view name, std::vector<std::string>& columns);

/// What is computed when the user names no output: the usual outputs, a complex one as magnitude
/// and phase. Without `error`, which costs an exact evaluation, and without `status`.
std::vector<std::string> default_columns(const Model& model);

}  // namespace groundsweep
