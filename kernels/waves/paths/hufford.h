// The ground wave over terrain, by Hufford's integral equation (1952) in Ott's narrow-angle form
// (1971). With U = V/√x, D = x - s, c = √(ik/2π), and the transmitter at the height z1:
//
//     G(x,z; s,z′) = exp(-ik[(z - z′)²/2D + D(z + z′)/2a - D³/24a²]) / √D
//     I(x,z)       = c ∫ U(s) [Δ(s) + h′(s) - (z - h(s))/D + D/2a] G(x,z; s,h(s)) ds
//     U = 2G(x,z; 0,z1) - I on the ground,    U = G(x,z; 0,z1) - I/2 above it.
//
// The unknown is f = V exp(iψ), a polynomial on each panel of a Mesh.
#pragma once

#include <array>
#include <complex>
#include <vector>

#include "kernels/waves/paths/collocation.h"
#include "kernels/waves/paths/terrain.h"

namespace groundsweep::kernels {

/// The solution at one order, as far as it has been marched.
struct HuffordWave {
  explicit HuffordWave(std::size_t order) : rule(&collocation_of(order)) {}

  /// Solves the panels up to this one.
  void march(const Mesh& mesh, std::size_t last_panel);

  // These take a distance within a panel that is solved, and beyond the first segment.

  /// V at a height above the ground. NaN if a mast's phase turns too often to be integrated.
  std::complex<double> factor(const Mesh& mesh, std::size_t panel, double distance,
                              double rx_height) const;
  /// -arg V on the ground, with its whole turns.
  double lag(const Mesh& mesh, std::size_t panel, double distance) const;

  /// f at t of a panel.
  std::complex<double> envelope(std::size_t panel, double t) const;

  const Collocation* rule;
  std::vector<std::complex<double>> coefficients;  ///< Chebyshev's, for each panel.
  std::vector<double> turned;                      ///< arg f at each node, with its whole turns.

  /// Each node as a source for points far from it. Its place is its segment's start and a small
  /// part, since two totals would cancel.
  enum SourceColumn { kStart, kElevation, kAlong, kLift, kWeightRe, kWeightIm, kLoadRe, kLoadIm };
  std::array<std::vector<double>, kLoadIm + 1> sources;
  /// Those off the real axis come first, and have these parts too.
  std::vector<double> along_im, lift_im;
};

}  // namespace groundsweep::kernels
