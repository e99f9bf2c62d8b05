// The field of a small dipole or loop in cylindrical components, apart from their azimuth.
#pragma once

#include <array>

#include "kernels/waves/sommerfeld/integral.h"

namespace groundsweep::kernels {

enum Component : std::uint8_t { kErho, kEphi, kEz, kHrho, kHphi, kHz, kComponentCount };

/// How a component varies with the azimuth φ. A source with a vertical axis has three components
/// that are even all round, and lacks the other three.
enum class Pattern : std::uint8_t { kAbsent, kEven, kCosine, kSine };

Pattern pattern_of(Source source, Component component);

/// For a unit moment, in V/m and A/m, and without their patterns. Those that are not wanted are not
/// computed, and those that are absent must not be wanted. The error of one in a null is scaled
/// down as Factors::error_bound describes.
using Components = std::array<sommerfeld::Integral, kComponentCount>;

/// Whether any height is negative, or is the zero with that sign.
bool may_have_buried_end(const Links& links);

/// Each aims at Links::tolerance of the norm of those that share its field and its pattern. The
/// status says only whether a link is in the domain, or was abandoned. A negative height is a
/// depth.
void dipole_components(const Links& links, Source source, const Components& out,
                       std::uint8_t* status);

}  // namespace groundsweep::kernels
