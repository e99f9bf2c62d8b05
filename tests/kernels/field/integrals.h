// Takes the Sommerfeld integrals themselves.
#pragma once

#include "kernels/waves/sommerfeld/integral.h"
#include "tests/support/kernel_call.h"

namespace groundsweep::testing {

inline constexpr auto kEveryIntegrand = [] {
  using kernels::sommerfeld::Integrand;
  std::array<Integrand, static_cast<int>(Integrand::kVerticalCurrent) + 1> all{};
  for (std::size_t i = 0; i < all.size(); ++i) all[i] = static_cast<Integrand>(i);
  return all;
}();

/// Owns the columns that the integrals of some links are written to.
class Columns {
 public:
  Columns(std::size_t links, std::size_t integrands);

  Number at(std::size_t i, std::size_t link) const {
    return {integrals[i].value.re[link], integrals[i].value.im[link]};
  }
  double error(std::size_t i, std::size_t link) const { return integrals[i].error[link]; }

  std::vector<kernels::sommerfeld::Integral> integrals;

 private:
  Values numbers_;
};

/// By the contours, or over layers by their panels, and so not by the series.
Columns integrate(kernels::Links links, kernels::sommerfeld::Integrands integrands,
                  double tolerance);

/// A rule's error falls exponentially with its step, so a much smaller tolerance shows the error of
/// a larger one.
void expect_bounds_hold(const std::string& name, const kernels::Links& links,
                        kernels::sommerfeld::Integrand integrand, double slack);

}  // namespace groundsweep::testing
