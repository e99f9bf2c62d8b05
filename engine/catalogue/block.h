// The points that the engine evaluates together, with their inputs as the user gave them.
#pragma once

#include <span>

#include "engine/catalogue/parameters.h"
#include "engine/quantity/units.h"

namespace groundsweep {

/// Points to a kernel call: few enough to stay in cache, and enough to hide the cost of the call.
inline constexpr std::size_t kBlockPoints = 2048;

/// The way along which an input is solved for.
struct Search {
  const Parameter* unknown = nullptr;
  double from = 0;
  double to = 0;
  bool in_wavelengths = false;
  Sought sought = Sought::kFirst;

  bool prefers_good() const { return sought >= Sought::kFirstGood; }
};

/// What one of a block's columns holds. Lengths that mix wavelengths with metres are two columns
/// of one parameter, and each point is zero in one of them.
struct GivenInput {
  const Parameter* parameter = nullptr;
  bool in_wavelengths = false;
  std::span<const Label> labels = {};  ///< If it has any, the column holds indices into them.
  const Search* search = nullptr;      ///< Of a target: how it is to be met.
  const Unit* written_unit = nullptr;  ///< Null for a bare number. The values are in base units.
  bool is_found = false;               ///< By a search or a fit, so nobody wrote it.
};

/// Points that share their choices, such as the method: the first point's hold for all.
struct Block {
  std::size_t size = 0;
  std::span<const kernels::Axis> axes = {};      ///< As Batch::axes.
  std::span<const kernels::Column> inputs = {};  ///< One for each GivenInput.
};

}  // namespace groundsweep
