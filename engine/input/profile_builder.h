// Makes the sections of a profile from its rows.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "engine/input/points/point_inputs.h"

namespace groundsweep {

/// The messages of its InputErrors give the cause alone.
class ProfileBuilder {
 public:
  /// The columns are those of profile_columns(). They must be complete, and outlive it.
  explicit ProfileBuilder(const PointInputs& columns);

  /// The sections go here, in the place of any that it has.
  void start(PathDefinition& sections);
  void add_row(std::size_t point);
  void finish();

 private:
  enum class Role : std::uint8_t {
    kName,
    kCondition,
    kThickness,
    kPermittivity,
    kLossTangent,
    kConductivity
  };
  struct GroundColumn {
    const Parameter* parameter;
    Role role;
    bool of_layer;
    kernels::Column values;
    std::span<const Label> labels;
  };
  struct Recent {
    std::size_t point, section;
  };

  static Role role_of(const Parameter& parameter);
  bool same_ground(std::size_t point, std::size_t other) const;
  void add_section(std::size_t point);
  void read_ground(std::size_t point, Section& section) const;

  kernels::Column distance_, elevation_;
  std::vector<GroundColumn> of_ground_;
  bool has_layer_ = false;

  PathDefinition* sections_ = nullptr;
  double last_distance_ = 0;
  /// A path crosses the same few grounds again and again.
  std::array<Recent, 16> recent_{};
  std::size_t grounds_ = 0;
};

}  // namespace groundsweep
