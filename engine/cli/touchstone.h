// An impedance against frequency as a one-port Touchstone file (.s1p, version 1.1).
#pragma once

#include <span>
#include <string>
#include <vector>

#include "engine/atlas/reader.h"
#include "engine/cli/slice.h"

namespace groundsweep::cli {

struct OnePort {
  std::string model, impedance;
  std::vector<Setting> held = {};  ///< The other inputs, with one value each.
  /// Of each point, in any order.
  std::vector<double> hertz = {}, resistance = {}, reactance = {}, status = {};

  /// Appends the frequencies that these values of `frequency` or of `wavelength` come to.
  void add_frequencies(std::string_view input, std::span<const double> values);
};

// These throw InputError.

/// The one among `offered` that `outputs` names, or else the feed's, or else the first.
std::string chosen_impedance(const Names& offered, std::span<const std::string> outputs);

[[noreturn]] void reject_as_varying(std::string_view input);

void print_touchstone(const OnePort& network);

/// The slice must vary in frequency alone.
void print_touchstone(const AtlasReader& reader, const AtlasSlice& slice,
                      std::span<const std::string> outputs);

}  // namespace groundsweep::cli
