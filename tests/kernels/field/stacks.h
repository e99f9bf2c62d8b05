// Random stacks of layers with buried ends, for `vector-field`. Lengths are in radians.
#pragma once

#include "tests/kernels/field/vectors.h"

namespace groundsweep::testing {

class Stacks {
 public:
  /// Every link has one end in the ground, and the other anywhere. Its lengths are up to some tens
  /// of radians of its densest medium's wave.
  Stacks(Sampler& sampler, std::size_t count, std::size_t layers);

  /// It points into these stacks.
  KernelCall call(Source source) const;

  /// The height of each stack's face, from 0 for the surface.
  const Values& faces(std::size_t face) const { return faces_[face]; }
  /// Medium 0 is the air.
  Number n2(std::size_t medium, std::size_t link) const;

 private:
  struct Medium {
    Values thickness, permittivity, conductivity;
  };

  std::vector<Medium> media_;  ///< From the top layer to the base.
  std::vector<Values> faces_;
  Values distance_, tx_height_, rx_height_;
};

}  // namespace groundsweep::testing
