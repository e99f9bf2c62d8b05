#include "kernels/waves/wires/complementary_current.h"

#include <array>
#include <cmath>
#include <numeric>

#include "kernels/core/constants.h"
#include "kernels/core/special/gauss.h"

namespace groundsweep::kernels {
namespace {

constexpr double kArmRadians = kPi / 2;

/// The twelfth term is under 1e-20 at every order.
using RiccatiSeries = std::array<double, 12>;

/// The series of Ĵn(βr) in (r/l)², divided by its first term (βr)^(n+1)/(2n+1)!! (DLMF 10.53.1).
/// With -n - 1 for n it is that of N̂n, whose first term is -(2n-1)!!/(βr)^n.
RiccatiSeries riccati_series(int order) {
  RiccatiSeries series{1};
  for (int j = 1; j < static_cast<int>(series.size()); ++j) {
    series[j] = series[j - 1] * -kArmRadians * kArmRadians / (2 * j * (2 * order + 2 * j + 1));
  }
  return series;
}

double at_tip(const RiccatiSeries& series) {
  return std::accumulate(series.begin(), series.end(), 0.0);
}

}  // namespace

ComplementaryCurrent complementary_current(int terms) {
  const std::vector<double> zeros(terms + RiccatiSeries().size());
  ComplementaryCurrent current{zeros, zeros};
  // The first terms of N̂n and Ĵn overflow and underflow, but their product is -βl/(2n + 1).
  double first_term = kArmRadians * kArmRadians / 3;
  for (int m = 0; m < terms; ++m) {
    const int n = 2 * m + 1;
    const RiccatiSeries regular = riccati_series(n);
    const double weight = 60.0 * (4 * m + 3) / ((m + 1) * n);
    const double re = -kArmRadians / (2 * n + 1) * at_tip(riccati_series(-n - 1));
    const double im = first_term * first_term * at_tip(regular);
    for (std::size_t j = 0; j < regular.size(); ++j) {
      current.re[m + 1 + j] += weight * re * regular[j];
      current.im[m + 1 + j] += weight * im * regular[j];
    }
    first_term *= kArmRadians * kArmRadians / ((2 * n + 3) * (2 * n + 5));
  }
  return current;
}

const ArmRule& arm_rule() {
  // The panels shrink towards the feed, where M and N have a logarithm, and towards the tip, where
  // the current nearly vanishes and its magnitude has a corner.
  static const ArmRule rule = [] {
    ArmRule made;
    const QuadratureRule gauss = gauss_legendre(16);
    const auto add_half = [&](double end, int panels, double ratio) {
      for (int panel = 0; panel < panels; ++panel) {
        const double outer = (0.5 - end) * std::pow(ratio, -panel);
        const double inner = panel + 1 < panels ? outer / ratio : 0;
        for (const auto& [position, weight] : gauss) {
          made.positions.push_back(end + inner + (outer - inner) * position);
          made.weights.push_back(std::abs(outer - inner) * weight);
        }
      }
    };
    add_half(0, 4, 8);
    add_half(1, 14, 2.5);
    return made;
  }();
  return rule;
}

}  // namespace groundsweep::kernels
