// The names under which a user gives a model its inputs.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

#include "engine/catalogue/model.h"

namespace groundsweep {

/// Indexed by kernels::Polarization. The first is the default.
inline constexpr std::array<std::string_view, 2> kPolarizationNames{"vertical", "horizontal"};

/// One of the model's own inputs, or a name that stands for some of them.
struct Parameter {
  enum class Kind : std::uint8_t { kNumber, kGround, kMethod, kPolarization };

  std::string_view name;
  std::string_view description;
  Kind kind = Kind::kNumber;
  Dimension dimension = Dimension::kRatio;
  Range range = kNonNegative;
  /// As a user would write it. Empty if there is none.
  std::string_view default_value = {};
  /// What giving it settles: `wavelength` settles `frequency`, and `ground` both `permittivity` and
  /// `conductivity`. Each must be settled exactly once.
  std::vector<std::string_view> settles = {};

  bool is_label() const { return kind != Kind::kNumber; }
};

/// The model's inputs in order, each followed by its stand-ins, then `polarization` and `method`.
std::vector<Parameter> parameters(const Model& model);

}  // namespace groundsweep
