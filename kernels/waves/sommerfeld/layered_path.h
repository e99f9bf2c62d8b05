// The path of integration over layered ground, as panels for Gauss's rule. k = 1.
//
// A layer guides waves, whose poles may lie on the real κ axis, so the path cannot be bent towards
// the steepest descent without finding them all. It stays above them instead. It climbs from 0 with
// J. Then J parts into Hankel functions: the first climbs on and dies, and the second runs level
// past the last pole and goes down.
#pragma once

#include <complex>
#include <cstdint>
#include <vector>

#include "kernels/waves/links.h"

namespace groundsweep::kernels::sommerfeld {

inline constexpr int kPanelNodes = 16;

struct Slab {
  double thickness;
  std::complex<double> n2;
};

struct LayeredLink {
  LayeredLink(const Links& links, std::size_t link, double nepers);

  double distance, height;     ///< The height is the sum of the two.
  std::vector<Slab> slabs;     ///< From the half-space up.
  std::complex<double> sheet;  ///< As Earth::sheet.
  double need;                 ///< The relative error is to be exp(-need).
};

enum class Leg : std::uint8_t { kBessel, kFirstHankel, kSecondHankel };

struct Panel {
  std::complex<double> from, to;
  Leg leg;
};

/// About how many panels its path has, without planning it.
double likely_panels(const LayeredLink& link);

struct LayeredPath {
  /// Returns false if it would take too long to walk.
  bool plan(const LayeredLink& link);

  std::vector<Panel> panels;
  double reach = 1;       ///< No wave that counts is slower than light by more than this factor.
  double truncation = 0;  ///< The rule's error, as a part of the size of the terms.
};

}  // namespace groundsweep::kernels::sommerfeld
