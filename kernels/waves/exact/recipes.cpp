#include "kernels/waves/exact/recipes.h"

namespace groundsweep::kernels {

const Recipe& recipe_of(Source source, Component component) {
  using enum Form;
  using enum Pattern;
  using enum sommerfeld::Integrand;
  // In the order of Source and of Component. A loop is a dipole with E and H, and TE and TM,
  // swapped.
  static constexpr Recipe kRecipes[][kComponentCount] = {
      {
          {kEven, kAcross, 1, kVerticalDipoleErho},
          {},
          {kEven, kAlongVertical, -1, kVerticalDipoleEz},
          {},
          {kEven, kCurlByDistance, -1, kVerticalDipoleHphi},
          {},
      },
      {
          {kCosine, kAlongDistance, -1, kHorizontalDipoleErho},
          {kSine, kBroadside, -1, kHorizontalDipoleEphi, 1, -1},
          {kCosine, kAcross, -1, kVerticalDipoleErho, -1},
          {kSine, kCurlByHeight, -1, kHorizontalDipoleHrho},
          {kCosine, kCurlByHeight, -1, kHorizontalDipoleHphi},
          {kSine, kCurlByDistance, -1, kHorizontalLoopEphi},
      },
      {
          {},
          {kEven, kCurlByDistance, -1, kHorizontalLoopEphi},
          {},
          {kEven, kAcross, -1, kHorizontalLoopHrho},
          {},
          {kEven, kAlongVertical, -1, kHorizontalLoopHz},
      },
      {
          {kSine, kCurlByHeight, 1, kHorizontalDipoleHphi, -1},
          {kCosine, kCurlByHeight, 1, kHorizontalDipoleHrho, -1},
          {kSine, kCurlByDistance, -1, kVerticalDipoleHphi},
          {kCosine, kAlongDistance, -1, kVerticalLoopHrho},
          {kSine, kBroadside, -1, kVerticalLoopHphi, 1, -1},
          {kCosine, kAcross, 1, kHorizontalLoopHrho, -1},
      },
  };
  return kRecipes[static_cast<int>(source)][component];
}

std::size_t group_of(Source source, Component component) {
  return (component >= kHrho ? 2 : 0) + (pattern_of(source, component) == Pattern::kSine ? 1 : 0);
}

Pattern pattern_of(Source source, Component component) {
  return recipe_of(source, component).pattern;
}

}  // namespace groundsweep::kernels
