// A model's outputs as the real columns that users ask for.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "engine/catalogue/parameters.h"
#include "engine/quantity/units.h"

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
  kSolution,
  kStatus,
};

inline constexpr std::string_view kStatusName = "status";

struct OutputColumn {
  std::string name;
  std::string long_name;
  std::string units;
  const Output* output = nullptr;  ///< Null for `status` and for a solution.
  Part part = Part::kValue;
  std::string heading = name;  ///< What was asked for, as in "field:mV/m".
  /// The model's unit and the one that was asked for, if one was.
  const Unit* own_unit = nullptr;
  const Unit* chosen_unit = nullptr;
};

/// Puts the column in the unit of this spelling. Throws InputError, about `request`.
void choose_unit(OutputColumn& column, std::string_view spelling, std::string_view request);

/// The names of the five columns of a complex output.
std::vector<std::string> complex_column_names(std::string_view output);

/// The complex outputs that have both their real and their imaginary part, in ohms, among these
/// columns or variables.
template <class Columns>
std::vector<std::string_view> impedances_among(const Columns& columns) {
  std::vector<std::string_view> found;
  for (const auto& real : columns) {
    if (real.units != "ohm" || !real.name.ends_with("_re")) continue;
    const auto stem = std::string_view(real.name).substr(0, real.name.rfind('_'));
    for (const auto& other : columns) {
      if (other.units == "ohm" && other.name == std::string(stem) + "_im") found.push_back(stem);
    }
  }
  return found;
}

/// Every column: the outputs in order, then `error` if there is an exact method, then `status`.
std::vector<OutputColumn> output_columns(const Model& model);

// In these, `unknown` is the input that is solved for, which is then a column too, or null. A
// request is a name, perhaps with a unit after a colon. They throw InputError.

/// The columns that a request stands for: itself, or `z_re` and `z_im` for a complex `z`.
std::vector<OutputColumn> expand_output(const Model& model, std::string_view request,
                                        const Parameter* unknown = nullptr);

/// The same for a request that must be one real column.
OutputColumn find_column(const Model& model, std::string_view request,
                         const Parameter* unknown = nullptr);

/// Appends the expansion of a request, unless one of its columns is there already.
void add_output(const Model& model, std::string_view request, const Parameter* unknown,
                std::vector<OutputColumn>& columns);

/// Adds what is computed unasked. That is a solution, or else, if there are no columns, the usual
/// outputs, a complex one as two of its parts. `error` and `status` are not among them.
void complete_outputs(const Model& model, const Parameter* unknown,
                      std::vector<OutputColumn>& columns);

}  // namespace groundsweep
