#include "kernels/waves/paths/solved_path.h"

#include <algorithm>
#include <list>

namespace groundsweep::kernels {

std::shared_ptr<SolvedPath> SolvedPath::of(Terrain terrain) {
  constexpr std::size_t kMostKept = 64, kMostKeptPanels = 30'000;
  thread_local std::list<std::shared_ptr<SolvedPath>> kept;
  const auto found = std::ranges::find_if(
      kept, [&](const auto& path) { return path->mesh_.terrain() == terrain; });
  if (found != kept.end()) {
    kept.splice(kept.begin(), kept, found);
    return kept.front();
  }
  std::size_t count = 0, panels = 0;
  std::erase_if(kept, [&](const auto& path) {
    panels += path->mesh_.panels().size();
    return ++count >= kMostKept || (count > 2 && panels > kMostKeptPanels);
  });
  return kept.emplace_front(std::make_shared<SolvedPath>(std::move(terrain)));
}

HuffordWave& SolvedPath::wave_of(std::size_t order, std::size_t panel) {
  HuffordWave& wave = waves_.try_emplace(order, order).first->second;
  wave.march(mesh_, panel);
  return wave;
}

/// Two more orders take the error down about fiftyfold, so the difference bounds it.
SolvedPath::Result SolvedPath::by_integral(double distance, double rx_height, double tolerance) {
  constexpr std::size_t kOrders[] = {4, 6, 8, 10, 12, 16};
  // No point may cost more pairs of nodes than this, once it has a value.
  constexpr double kMostPairs = 1e11;
  const std::optional<std::size_t> panel = mesh_.panel_at(distance);
  if (!panel) return {};

  Result best;
  std::size_t rung = tolerance >= 1e-4 ? 0 : tolerance >= 1e-6 ? 1 : tolerance >= 1e-8 ? 2 : 3;
  const HuffordWave* lower = &wave_of(kOrders[rung], *panel);
  std::complex<double> rough = lower->factor(mesh_, *panel, distance, rx_height);
  while (++rung < std::size(kOrders) && !std::isnan(rough.real())) {
    const auto nodes = static_cast<double>(kOrders[rung] * *panel);
    if (best.error < kInfinity && nodes * nodes / 2 > kMostPairs) break;
    const HuffordWave& higher = wave_of(kOrders[rung], *panel);
    const std::complex<double> value = higher.factor(mesh_, *panel, distance, rx_height);
    // The two may cross at the point itself, but not all over its panel.
    double error = std::abs(value - rough) / std::abs(value);
    for (const double t : {0.0, 0.6, 1.0}) {
      const std::complex<double> own = higher.envelope(*panel, t);
      error = std::max(error, std::sqrt(std::norm(own - lower->envelope(*panel, t)) /
                                        std::max(std::norm(own), std::norm(value))));
    }
    const double rounding =
        4e-16 * (std::abs(higher.lag(mesh_, *panel, distance)) + 2e3 / std::abs(value));
    if (!(error + rounding < best.error)) break;
    best = {{value, 0, error + rounding}, higher.lag(mesh_, *panel, distance)};
    if (best.error <= tolerance) break;
    lower = &higher;
    rough = value;
  }
  return best;
}

SolvedPath::Result SolvedPath::at(double distance, double rx_height, double tolerance) {
  // In Fock's x. The field falls by 8 to 18 dB for each unit, and the equation's error does not.
  constexpr double kModesFirstFrom = 4, kLostFrom = 14;
  const Terrain& terrain = mesh_.terrain();
  const double x = distance * terrain.m() / terrain.radius;
  const double y_per_metre = terrain.wavenumber / terrain.m();
  const double horizon =
      std::sqrt(y_per_metre * terrain.tx_height) + std::sqrt(y_per_metre * rx_height);
  Result best;
  const auto keep_better = [&](const Result& other) {
    if (other.error < best.error) best = other;
  };
  if (x > kModesFirstFrom) keep_better({modes_.factor(terrain, distance, rx_height)});
  if (best.error > tolerance && x - horizon < kLostFrom)
    keep_better(by_integral(distance, rx_height, tolerance));
  if (best.error > tolerance && x <= kModesFirstFrom)
    keep_better({modes_.factor(terrain, distance, rx_height)});
  return best;
}

}  // namespace groundsweep::kernels
