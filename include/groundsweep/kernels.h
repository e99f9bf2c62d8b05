// Evaluates groundsweep's models at arrays of points. Link to groundsweep::kernels, which needs
// neither HDF5 nor TBB. `groundsweep models` lists the names of models, inputs and outputs.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <variant>
#include <vector>

#pragma GCC visibility push(default)
namespace groundsweep {
inline namespace v1 {

/// One input of a model. It borrows its name, text and array, and copies none of them.
struct InputValues {
  /// One number for all points, in SI units, degrees or decibels.
  InputValues(std::string_view input, double number) : name(input), values(number) {}
  /// A number for each point, in the same units.
  InputValues(std::string_view input, std::span<const double> numbers)
      : name(input), values(numbers) {}
  /// One value for all points, as on the command line: "100 kHz", "0.5 wl", "sea", "norton".
  InputValues(std::string_view input, std::string_view text) : name(input), values(text) {}

  std::string_view name;
  std::variant<double, std::span<const double>, std::string_view> values;
};

/// Where one real output goes: "field_strength", "factor_re", "factor_db" and so on.
struct OutputValues {
  std::string_view name;
  std::span<double> values;  ///< An element for each point. It overlaps no other array.
};

/// Fills the outputs and `status`, whose size is the number of points. A status is 0 for a good
/// point, 1 outside the method's range of validity, and 2 where an output is undefined and NaN.
/// Inputs that are left out take their defaults.
///
/// It works on the calling thread, and any number of threads may call it at once. Bad input throws
/// std::invalid_argument, with the command line's message, before anything is written.
void evaluate(std::string_view model, const std::vector<InputValues>& inputs,
              const std::vector<OutputValues>& outputs, std::span<std::uint8_t> status);

/// The library's release, such as "1.2.3".
std::string_view version();

/// The instruction set in use, such as "avx2". GROUNDSWEEP_SIMD caps it, and is read once.
std::string_view simd_target();

}  // namespace v1
}  // namespace groundsweep
#pragma GCC visibility pop
