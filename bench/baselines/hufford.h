// Hufford's equation on the ground, with std::complex. It takes the product's panels and rules, so
// that both sides sum the same pairs.
#pragma once

#include <complex>
#include <vector>

#include "kernels/waves/paths/terrain.h"

namespace groundsweep::bench {

/// V at the end of each of the mesh's panels, from a transmitter on the ground.
std::vector<std::complex<double>> march_in_scalars(const kernels::Mesh& mesh, std::size_t order);

}  // namespace groundsweep::bench
