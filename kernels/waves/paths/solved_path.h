// The field along one terrain to a tolerance, by whichever of its solutions can reach that.
#pragma once

#include <map>
#include <memory>

#include "kernels/waves/paths/hufford.h"
#include "kernels/waves/paths/wait_sum.h"

namespace groundsweep::kernels {

class SolvedPath {
 public:
  explicit SolvedPath(Terrain terrain) : mesh_(std::move(terrain)) {}

  /// The thread keeps its last few, since a search or a sweep comes back to them. A value never
  /// depends on what was asked before.
  static std::shared_ptr<SolvedPath> of(Terrain terrain);

  struct Result : PathFactor {
    double ground_lag = kNaN;  ///< Under the receiver. Wait's sum has none.
  };
  /// At a distance beyond the first segment.
  Result at(double distance, double rx_height, double tolerance);

 private:
  Result by_integral(double distance, double rx_height, double tolerance);
  HuffordWave& wave_of(std::size_t order, std::size_t panel);

  Mesh mesh_;
  std::map<std::size_t, HuffordWave> waves_;  ///< By order.
  WaitSum modes_;
};

}  // namespace groundsweep::kernels
