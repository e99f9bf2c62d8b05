// The ground wave over a level path as Wait's sum of modes (1970), in the symbols of fock.h. Unlike
// the integral equation, it keeps its digits in deep shadow, but it needs long sections.
//
// Each mode starts as b = G(y1)/(t - q²), and goes on as exp(-ixt). At a coast the new modes take
// b′ = (q′ - q)/(t′ - q′²) Σ b/(t′ - t), and at the receiver V = 2√(-iπx) Σ b G(y2).
#pragma once

#include <complex>
#include <vector>

#include "kernels/core/constants.h"
#include "kernels/waves/paths/terrain.h"

namespace groundsweep::kernels {

/// mantissa·exp(log_scale).
struct PathFactor {
  std::complex<double> mantissa = kNaN;
  double log_scale = 0;
  double error = kInfinity;  ///< Relative.
};

class WaitSum {
 public:
  /// The terrain must be the same at every call, and level as far as the distance. The error is
  /// infinite where a section is too short.
  PathFactor factor(const Terrain& terrain, double distance, double rx_height);

  /// The modes at the start of a section.
  struct Section {
    std::vector<double> root_re, root_im;
    /// b, and the same from fewer modes in the earlier sections.
    std::vector<double> size_re, size_im, rough_re, rough_im;
    double log_scale = 0, rounding = 0;
  };

 private:
  std::vector<Section> sections_;
};

}  // namespace groundsweep::kernels
