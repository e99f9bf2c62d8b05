// The one place where what was given becomes the kernels' Earth, at each point's own frequency.
#pragma once

#include <array>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "engine/earth/inputs.h"
#include "kernels/core/columns/scratch.h"
#include "kernels/earth/rough_sea.h"

namespace groundsweep {

/// Works on one block at a time.
class EarthResolver {
 public:
  /// The result lasts until the next call, and is empty if no ground is given. The labels must
  /// outlive the resolver.
  kernels::Path resolve(const GivenEarth& given, kernels::Column frequency,
                        kernels::Scratch& scratch);

  /// Raises `status` to 1 where a material or a sea was out of its range. Where one had no value,
  /// every result becomes NaN, with status 2.
  void flag(std::span<double* const> results, std::span<std::uint8_t> status) const;

 private:
  using Properties = kernels::material::Properties;

  struct Remembered {
    const Medium* medium = nullptr;
    std::array<double, 1 + std::size(kConditions)>
        numbers{};  ///< The frequency and the conditions.
    Properties properties;
  };

  /// Points in a row that share their doubtful constants.
  struct Doubt {
    std::size_t first, count;
    bool undefined;
  };

  // In these, `which` holds each point's index among `count` things, and at(index) gives the thing.
  template <class At>
  kernels::Earth earth_of(kernels::Column which, std::size_t count, const At& at);
  template <class At>
  kernels::Constants constants_of(kernels::Column which, std::size_t count, const At& at);
  template <class At>
  kernels::Constants constants_of_materials(kernels::Column which, const At& at);
  kernels::Earth named_earth(kernels::Slot<kEarthSlots> slot);
  void resolve_sections();
  kernels::Earth covered(kernels::Earth earth);
  kernels::Sheet roughness_of(const kernels::Earth& earth);
  Properties properties_at(const Medium& medium, std::size_t point);

  // Of the block in hand.
  const GivenEarth* given_ = nullptr;
  kernels::Column frequency_;
  kernels::Scratch* scratch_ = nullptr;
  std::vector<kernels::PathSection> path_;
  std::optional<kernels::Layer> top_;
  std::vector<Doubt> doubts_;

  std::vector<Remembered> remembered_;
  /// By the frequency, the constants, the wind and the spectrum.
  std::map<std::array<double, 5>, kernels::Roughness> seas_;
};

}  // namespace groundsweep
