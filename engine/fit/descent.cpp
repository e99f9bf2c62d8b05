#include "engine/fit/descent.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <unsupported/Eigen/NonLinearOptimization>

namespace groundsweep {
namespace {

using Eigen::Index, Eigen::VectorXd;

/// Of the residuals `base` at `places`, along each of the `free` unknowns in turn.
std::vector<double> slopes_along(Misfit& misfit, const Places& places,
                                 std::span<const std::size_t> free, std::span<const double> base) {
  // About 2e-4 of a conductivity, which is well above the kernels' noise and within their lobes.
  constexpr double kStep = 1e-5;
  const auto step = [&](std::size_t unknown) { return places[unknown] < 0.5 ? kStep : -kStep; };
  std::vector<Places> trials(free.size(), places);
  for (std::size_t j = 0; j < free.size(); ++j) trials[j][free[j]] += step(free[j]);
  std::vector<double> slopes = misfit.residuals(trials);
  for (std::size_t k = 0; k < slopes.size(); ++k)
    slopes[k] = (slopes[k] - base[k % base.size()]) / step(free[k / base.size()]);
  return slopes;
}

/// The solver knows no bounds, so its variables are angles: place = (1 - cos θ)/2. They count from
/// those of the start.
class AngleFunctor {
 public:
  AngleFunctor(Misfit& misfit, Places start, std::vector<std::size_t> free)
      : misfit_(misfit), start_(std::move(start)), free_(std::move(free)) {
    // On an end the slope along the angle would vanish.
    constexpr double kClear = 1e-6;
    for (const std::size_t unknown : free_)
      angles_.push_back(std::acos(1 - 2 * std::clamp(start_[unknown], kClear, 1 - kClear)));
  }

  /// The solver wants no fewer than it has variables.
  int values() const { return static_cast<int>(std::max(misfit_.readings(), free_.size())); }

  int operator()(const VectorXd& turns, VectorXd& residuals) {
    residuals.setZero();
    std::ranges::copy(residuals_at(places_at(turns)), residuals.begin());
    return 0;
  }

  int df(const VectorXd& turns, Eigen::MatrixXd& jacobian) {
    const Places places = places_at(turns);
    const std::vector<double> slopes = slopes_along(misfit_, places, free_, residuals_at(places));
    const auto readings = static_cast<Index>(misfit_.readings());
    jacobian.setZero();
    for (Index j = 0; j < turns.size(); ++j) {
      jacobian.col(j).head(readings) =
          VectorXd::Map(&slopes[j * readings], readings) * (std::sin(angles_[j] + turns[j]) / 2);
    }
    return 0;
  }

  Places places_at(const VectorXd& turns) const {
    Places places = start_;
    for (Index j = 0; j < turns.size(); ++j)
      places[free_[j]] = (1 - std::cos(angles_[j] + turns[j])) / 2;
    return places;
  }

  const std::vector<double>& residuals_at(const Places& places) {
    if (places != last_) residuals_ = misfit_.residuals({&(last_ = places), 1});
    return residuals_;
  }

 private:
  Misfit& misfit_;
  Places start_, last_;
  std::vector<std::size_t> free_;
  std::vector<double> angles_, residuals_;
};

std::vector<std::size_t> all_but(std::optional<std::size_t> held, std::size_t count) {
  std::vector<std::size_t> free(count);
  std::iota(free.begin(), free.end(), 0);
  std::erase(free, held);
  return free;
}

}  // namespace

Minimum descend(Misfit& misfit, Places start, Patience patience, std::optional<std::size_t> held) {
  const std::vector<std::size_t> free = all_but(held, start.size());
  AngleFunctor functor(misfit, start, free);
  if (free.empty()) {
    const std::vector<double>& residuals = functor.residuals_at(start);
    return {std::move(start),
            std::inner_product(residuals.begin(), residuals.end(), residuals.begin(), 0.0)};
  }
  VectorXd turns = VectorXd::Zero(std::ssize(free));
  Eigen::LevenbergMarquardt<AngleFunctor> solver(functor);
  // Its own scaling would leap along an unknown that has next to no effect at the start.
  solver.useExternalScaling = true;
  solver.diag = VectorXd::Ones(turns.size());
  solver.parameters.factor = 0.2;
  solver.parameters.ftol = patience.least;
  solver.parameters.maxfev = patience.steps + 1;
  solver.minimize(turns);
  return {functor.places_at(turns), solver.fvec.squaredNorm()};
}

std::vector<double> linearised(Misfit& misfit, const Places& places) {
  std::vector<double> all = misfit.residuals({&places, 1});
  const std::vector<double> slopes = slopes_along(misfit, places, all_but({}, places.size()), all);
  all.insert(all.end(), slopes.begin(), slopes.end());
  return all;
}

}  // namespace groundsweep
