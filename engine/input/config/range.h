// An axis given by its ends: { from, to, points or step, spacing }.
#pragma once

#include <cstddef>
#include <vector>

#include "engine/input/config/config.h"
#include "engine/input/config/entry.h"
#include "engine/text/notes.h"

namespace groundsweep {

struct AxisRange {
  double from = 0;
  double to = 0;
  std::size_t points = 0;
  Spacing spacing = Spacing::kLinear;
  bool in_wavelengths = false;
  const Unit* written_unit = nullptr;
};

/// The entry is a table, or a text such as "1km..100km:50:log". Throws InputError.
AxisRange read_range(const Entry& entry, const Parameter& parameter, Notes& notes);

/// Reads a number, and notes how it may be misread.
Quantity read_noted_number(const Entry& entry, const Parameter& parameter, Notes& notes);

/// Both ends exactly, and between them round decimals wherever the spacing gives them.
std::vector<double> range_values(const AxisRange& range);

TomlNode range_node(std::string_view key, const AxisRange& range);

/// Settles whether the numbers of one axis are in wavelengths. Zero is the same in any unit.
class AxisUnit {
 public:
  /// Returns the value. Throws InputError if it disagrees with those before it.
  double add(const Entry& entry, Quantity quantity);

  bool in_wavelengths() const { return relative_ || (relative_zero_ && !absolute_); }

 private:
  bool absolute_ = false;
  bool relative_ = false;
  bool relative_zero_ = false;
};

}  // namespace groundsweep
