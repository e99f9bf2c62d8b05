// The field of one link with a buried end: its integrals, and the waves that are taken out of them.
#pragma once

#include <bitset>

#include "kernels/waves/exact/recipes.h"
#include "kernels/waves/sommerfeld/buried.h"

namespace groundsweep::kernels {

/// Which of E and H one of sommerfeld::Estimates is.
constexpr Component component_of(Source source, int part) {
  return static_cast<Component>(is_loop(source) ? (part + kHrho) % kComponentCount : part);
}

/// Some components of a source's field. Those that it lacks are not among them.
struct Wanted {
  Source source;
  std::bitset<kComponentCount> components;
};

/// As Components, for one link.
struct BuriedField {
  /// Of the wanted components in each group.
  std::array<double, kGroups> norms(const Wanted& wanted) const;
  /// The greatest error of a group, relative to its norm.
  double relative_error(const Wanted& wanted) const;

  sommerfeld::Estimates components;
};

/// False at the source itself, inside a perfect conductor, and where a material has no constants.
bool has_buried_field(const Links& links, std::size_t link);

/// The link must have one. Its integrals first aim at the relative error `aim`, and are taken again
/// for as long as that may bring it within `tolerance`.
BuriedField buried_field(const Links& links, std::size_t link, const Wanted& wanted, double aim,
                         double tolerance);

/// What that adds to Kernel::cost.
double cost_of_buried_field(const Links& links, std::size_t link);

}  // namespace groundsweep::kernels
