// How each source's components are made of a wave in free space, its image and a ground part.
#pragma once

#include "kernels/waves/exact/components.h"

namespace groundsweep::kernels {

/// A component in a boundless medium, at a distance d from the source and z above it. g0 =
/// exp(-inr)/r, g1 = -g0'/r and g2 = g1'/r.
enum class Form : std::uint8_t {
  kAlongVertical,   ///< d² g2 + 2 g1.
  kAlongDistance,   ///< z² g2 + 2 g1.
  kBroadside,       ///< n² g0 - g1.
  kAcross,          ///< -d z g2.
  kCurlByHeight,    ///< -z g1.
  kCurlByDistance,  ///< d g1.
};

struct Recipe {
  Pattern pattern = Pattern::kAbsent;
  Form form = {};
  double image = -1;  ///< The sign of the image that the ground part is relative to.
  sommerfeld::Integrand integrand = {};
  double part_sign = 1;
  double sign = 1;  ///< Of the whole.

  /// Its integrand is divided by the distance.
  bool vanishes_overhead() const { return form == Form::kAcross || form == Form::kCurlByDistance; }
};

const Recipe& recipe_of(Source source, Component component);

/// E and H, each with the sine of the azimuth or without. A component's error is held to the norm
/// of its group, so that every azimuth meets the tolerance.
inline constexpr std::size_t kGroups = 4;
std::size_t group_of(Source source, Component component);

/// The sign of the image in a perfect conductor.
constexpr double perfect_image(Source source) {
  return source == Source::kVerticalDipole || source == Source::kVerticalLoop ? 1 : -1;
}

}  // namespace groundsweep::kernels
