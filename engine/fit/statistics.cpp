#include "engine/fit/statistics.h"

#include <Eigen/QR>
#include <algorithm>
#include <cmath>
#include <numeric>
#include <unsupported/Eigen/SpecialFunctions>

namespace groundsweep {
namespace {

/// The residuals, and then the slopes.
Eigen::MatrixXd columns_of(std::span<const double> linear, std::size_t readings) {
  const auto rows = static_cast<Eigen::Index>(readings);
  return Eigen::MatrixXd::Map(linear.data(), rows, std::ssize(linear) / rows);
}

/// Orthonormal columns that span these.
Eigen::MatrixXd basis_of(Eigen::MatrixXd columns) {
  for (auto column : columns.colwise()) column.normalize();
  Eigen::ColPivHouseholderQR<Eigen::MatrixXd> factors(columns.rows(), columns.cols());
  // The slopes are differences, and have no more digits.
  factors.setThreshold(1e-7).compute(columns);
  return factors.householderQ() * Eigen::MatrixXd::Identity(columns.rows(), factors.rank());
}

}  // namespace

double student_limit(double chance, double degrees_of_freedom) {
  // The chance is I(ν/2, 1/2) at ν/(ν + t²) (Abramowitz and Stegun 26.7.1).
  double low = 0, high = 1;
  for (int step = 0; step < 100; ++step) {
    const double middle = (low + high) / 2;
    (Eigen::numext::betainc(degrees_of_freedom / 2, 0.5, middle) < chance ? low : high) = middle;
  }
  return std::sqrt(degrees_of_freedom * (1 / high - 1));
}

Leverage leverage_of(std::span<const double> linear, std::size_t readings, std::size_t unknown) {
  Eigen::MatrixXd others = columns_of(linear.subspan(readings), readings);
  const Eigen::VectorXd own = others.col(static_cast<Eigen::Index>(unknown));
  others.col(static_cast<Eigen::Index>(unknown)).setZero();
  const Eigen::MatrixXd basis = basis_of(others);
  return {own.norm(), (own - basis * (basis.transpose() * own)).norm()};
}

// Rosner's (1983) way, with studentized residuals: it sets aside the worst several in turn, since
// two outliers may hide each other.
std::vector<std::size_t> find_outliers(std::span<const double> linear, std::size_t readings,
                                       double resolution) {
  constexpr double kFalseAlarms = 0.005;
  Eigen::MatrixXd columns = columns_of(linear, readings);
  std::vector<std::size_t> worst;
  std::size_t sure = 0;
  while (worst.size() < std::clamp<std::size_t>(readings / 5, 1, 20)) {
    const Eigen::MatrixXd basis = basis_of(columns.rightCols(columns.cols() - 1));
    const auto left = static_cast<double>(readings - worst.size());
    const double freedom = left - static_cast<double>(basis.cols()) - 1;
    if (freedom < 2) break;
    const Eigen::ArrayXd rest = columns.col(0) - basis * (basis.transpose() * columns.col(0));
    // What leaving each reading out takes off the squares.
    const Eigen::ArrayXd gains = rest.square() / (1 + 1e-9 - basis.rowwise().squaredNorm().array());
    Eigen::Index reading = 0;
    const double gain = gains.maxCoeff(&reading);
    const double variance =
        std::max((rest.square().sum() - gain) / freedom, resolution * resolution);
    worst.push_back(static_cast<std::size_t>(reading));
    if (std::sqrt(gain / variance) > student_limit(kFalseAlarms / left, freedom))
      sure = worst.size();
    columns.row(reading).setZero();
  }
  worst.resize(sure);
  return worst;
}

bool run_in_waves(std::span<const double> residuals) {
  // Independent errors pass it under once in 200 times.
  constexpr double kDeviations = 2.6;
  const auto count = static_cast<double>(residuals.size());
  double steps = 0;
  for (std::size_t i = 1; i < residuals.size(); ++i)
    steps += std::pow(residuals[i] - residuals[i - 1], 2);
  const double squares =
      std::inner_product(residuals.begin(), residuals.end(), residuals.begin(), 0.0);
  return count > 2 &&
         1 - steps / (2 * squares) > kDeviations * std::sqrt((count - 2) / (count * count - 1));
}

}  // namespace groundsweep
