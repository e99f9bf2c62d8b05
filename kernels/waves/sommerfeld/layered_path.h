// The path of integration over layered ground, as panels for Gauss's rule. k = 1.
//
// A layer guides waves, whose poles may lie on the real κ axis, so the path cannot be bent towards
// the steepest descent without finding them all. It stays above them instead. It climbs from 0 with
// J. Then J parts into Hankel functions: the first climbs on and dies, and the second runs level
// past the last pole and goes down.
#pragma once

#include <array>
#include <complex>
#include <cstdint>
#include <vector>

#include "kernels/waves/links.h"

namespace groundsweep::kernels::sommerfeld {

inline constexpr int kPanelNodes = 16;

/// Gauss's rule on a panel of unit length.
struct PanelRule {
  std::array<double, kPanelNodes> positions, weights;
};
const PanelRule& panel_rule();

struct Slab {
  double thickness;
  std::complex<double> n2;
};

struct LayeredLink {
  LayeredLink(const Links& links, std::size_t link, double nepers);

  /// False where a material has none.
  bool has_value() const;
  /// The phase through those layers that let a wave back up.
  double echo_phase() const;

  double distance, height;     ///< The height is the sum of those that are above the surface.
  std::vector<Slab> slabs;     ///< From the half-space up.
  std::complex<double> sheet;  ///< As Earth::sheet.
  double need;                 ///< The relative error is to be exp(-need).

  /// What the integrand's shortest wave crosses of the ground, on its way from a buried end.
  std::vector<Slab> way = {};
  /// The n² of a layer whose direct wave the integrand lacks, which gives that layer a cut.
  std::complex<double> opened = 1;
  /// The greater |Im n| at the two ends.
  double fading = 0;
};

enum class Leg : std::uint8_t { kBessel, kFirstHankel, kSecondHankel };

struct Panel {
  std::complex<double> from, to;
  Leg leg;
};

/// About how long its path takes to sum, without planning it.
double likely_seconds(const LayeredLink& link);

struct LayeredPath {
  /// Returns false if it would take too long to walk.
  bool plan(const LayeredLink& link);

  std::vector<Panel> panels;
  double reach = 1;       ///< No wave that counts is slower than light by more than this factor.
  double truncation = 0;  ///< The rule's error, as a part of the size of the terms.
};

}  // namespace groundsweep::kernels::sommerfeld
