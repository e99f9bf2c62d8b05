#include "tests/kernels/antennas/real_functions.h"

#include "tests/kernels/antennas/checks.h"

namespace groundsweep::kernels::real_functions {
namespace {

using namespace testing;

TEST(RealFunctions, HoldTheirStatedErrors) {
  const Table table("real-functions.csv");
  ErrorBound si("si", 1e-13), ci("ci", 1e-13), series("series", 1e-14);
  ErrorBound j0("j0", 3e-13), j1("j1", 3e-13);
  on_every_target([&] {
    const auto results =
        KernelCall{evaluate_real_functions, {table["x"]}}.run({kCiAndSi, kCinAndSi, kJ0, kJ1OverX});
    for (std::size_t row = 0; row < table.rows(); ++row) {
      const double x = table["x"][row], cosine_integral = table["ci"][row];
      si.add(results.at(kCiAndSi, row).imag(), table["si"][row]);
      ci.add(std::abs(results.real(kCiAndSi, row) - cosine_integral) /
             std::max(std::abs(cosine_integral), std::min(1.0, 1 / x)));
      if (x <= 6) {
        series.add(results.real(kCinAndSi, row), table["cin"][row]);
        series.add(results.at(kCinAndSi, row).imag(), table["si"][row]);
      }
      const double decay = 1 / std::sqrt(x);
      j0.add(std::abs(results.real(kJ0, row) - table["j0"][row]) / std::min(1.0, decay));
      j1.add(std::abs(x * results.real(kJ1OverX, row) - table["j1"][row]) / std::min(x, decay));
    }
  });
}

TEST(RealFunctions, ARootComesWithItsInverse) {
  Sampler sampler(43);
  Values arguments(5000);
  for (double& x : arguments) x = sampler.log_uniform(1e-300, 1e300);
  ErrorBound bound("root", 5e-16);
  on_every_target([&] {
    const auto results =
        KernelCall{evaluate_real_functions, {arguments}}.run({kRootAndHalfInverse});
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      bound.add(results.at(kRootAndHalfInverse, i).real(), std::sqrt(arguments[i]));
      bound.add(results.at(kRootAndHalfInverse, i).imag(), 0.5 / std::sqrt(arguments[i]));
    }
    const Number zero = KernelCall{evaluate_real_functions, {{0}}}
                            .run({kRootAndHalfInverse})
                            .at(kRootAndHalfInverse);
    EXPECT_EQ(zero.real(), 0);
    EXPECT_TRUE(std::isfinite(zero.imag()));
  });
}

TEST(RealFunctions, GiveTheirLimitsAtZeroAndPassOnNaN) {
  on_every_target([] {
    const auto results =
        KernelCall{evaluate_real_functions, {{0, kNaN}}}.run({kCiAndSi, kJ0, kJ1OverX});
    EXPECT_EQ(results.at(kCiAndSi), Number(-kInfinity, 0));
    EXPECT_NEAR(results.real(kJ0), 1, 3e-13);
    EXPECT_NEAR(results.real(kJ1OverX), 0.5, 3e-13);
    for (const Output output : {kCiAndSi, kJ0, kJ1OverX})
      EXPECT_TRUE(std::isnan(results.real(output, 1)));
  });
}

}  // namespace
}  // namespace groundsweep::kernels::real_functions
