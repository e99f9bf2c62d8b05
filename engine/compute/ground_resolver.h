// The one place where a ground becomes a permittivity and a conductivity, at each point's own
// frequency.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "engine/catalogue/parameters.h"
#include "kernels/columns/scratch.h"

namespace groundsweep {

struct GroundColumns {
  kernels::Column permittivity;
  kernels::Column conductivity;
};

/// Works on one block at a time, which may have several grounds resolved for it.
class GroundResolver {
 public:
  void start_block();

  /// Puts an input's values in place of the materials' own, for this block.
  void set_condition(const Parameter& condition, kernels::Column values);

  /// `which` holds indices into `grounds`, and those must outlive the resolver. Both constants are
  /// NaN where a material has no value.
  GroundColumns resolve(std::span<const Label> grounds, kernels::Column which,
                        kernels::Column frequency, kernels::Scratch& scratch);

  /// Raises `status` to 1 where a material was out of its range. Where one had no value, every
  /// result becomes NaN, with status 2.
  void flag(std::span<double* const> results, std::span<std::uint8_t> status) const;

 private:
  using Conditions = kernels::material::Conditions;
  using Constants = kernels::material::Constants;

  struct Remembered {
    std::array<std::uint64_t, 5> key{};  ///< The bits of all that the constants depend on.
    Constants constants;
  };

  /// Points in a row that share their doubtful constants.
  struct Doubt {
    std::size_t first, count;
    bool undefined;
  };

  GroundColumns resolve_materials(std::span<const Label> grounds, kernels::Column which,
                                  kernels::Column frequency, kernels::Scratch& scratch);
  Constants constants_at(const GroundDefinition& ground, double frequency, std::size_t point);

  std::vector<std::pair<const Parameter*, kernels::Column>> conditions_;
  std::vector<Remembered> remembered_;
  std::vector<Doubt> doubts_;
};

}  // namespace groundsweep
