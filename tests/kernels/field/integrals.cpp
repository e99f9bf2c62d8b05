#include "tests/kernels/field/integrals.h"

#include <gtest/gtest.h>

#include "kernels/waves/sommerfeld/contours.h"
#include "tests/support/accuracy.h"

namespace groundsweep::testing {

Columns::Columns(std::size_t links, std::size_t integrands) : numbers_(3 * links * integrands) {
  for (double* next = numbers_.data(); integrals.size() < integrands; next += 3 * links)
    integrals.push_back({{next, next + links}, next + 2 * links});
}

Columns integrate(kernels::Links links, kernels::sommerfeld::Integrands integrands,
                  double tolerance) {
  Columns out(links.size, integrands.size());
  links.tolerance = {&tolerance, true};
  ground_parts(links, integrands, out.integrals);
  if (!links.earth.layers.empty()) return out;
  // Close to the source over a ground that is nearly air, only the panels have a value.
  const Columns own(links.size, integrands.size());
  sum_contours(links, integrands, own.integrals, {});
  for (std::size_t i = 0; i < integrands.size(); ++i) {
    for (std::size_t link = 0; link < links.size; ++link) {
      if (std::isinf(own.error(i, link))) continue;
      const auto& [value, error] = out.integrals[i];
      value.re[link] = own.at(i, link).real();
      value.im[link] = own.at(i, link).imag();
      error[link] = own.error(i, link);
    }
  }
  return out;
}

void expect_bounds_hold(const std::string& name, const kernels::Links& links,
                        kernels::sommerfeld::Integrand integrand, double slack) {
  const std::string title = name + ", integrand " + std::to_string(static_cast<int>(integrand));
  const Columns best = integrate(links, {&integrand, 1}, kernels::sommerfeld::kLeastTolerance);
  for (const double tolerance : {2.5e-4, 2.5e-8, 2.5e-11}) {
    const Columns found = integrate(links, {&integrand, 1}, tolerance);
    std::vector<BoundedError> points;
    int far_out = 0;
    for (std::size_t link = 0; link < links.size; ++link) {
      const double size = std::abs(best.at(0, link));
      const double error = std::abs(found.at(0, link) - best.at(0, link));
      // Over layers the tightest aim may take the other path, which loses more to rounding.
      const double doubt = links.earth.is_bare() ? 0 : best.error(0, link);
      points.push_back({error / size, found.error(0, link) / size, doubt / size});
      far_out += error < 3 * found.error(0, link) + doubt ? 0 : 1;
    }
    EXPECT_EQ(far_out, 0) << title << " at " << tolerance;
    // One integral's bound may fall a little short. That of a field, which users see, may not.
    expect_honest_bounds(title, tolerance, points, slack, 0.999);
  }
}

}  // namespace groundsweep::testing
