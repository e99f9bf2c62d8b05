// The parts of Schelkunoff's current that depend on no point: eq. 35's coefficients, and the nodes
// for eq. 6 (Greene and Solow 1950). In its letters, r/l is the place along an arm, from 0 at the
// feed to 1 at the tip, and K0 is the dipole's mean characteristic impedance.
#pragma once

#include <vector>

namespace groundsweep::kernels {

/// K0 times eq. 35 for a half-wave dipole, in powers of (r/l)².
struct ComplementaryCurrent {
  std::vector<double> re, im;
};

ComplementaryCurrent complementary_current(int terms);

/// Nodes and weights over 0 < r/l < 1. Their number is a multiple of every vector's lanes.
struct ArmRule {
  std::vector<double> positions, weights;
};

const ArmRule& arm_rule();

}  // namespace groundsweep::kernels
