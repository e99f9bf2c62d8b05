// Holds each vector function to the range and error that its declaration states.
#include "tests/kernels/simd/functions.h"

#include <gtest/gtest.h>

#include <functional>

#include "kernels/core/columns/columns.h"
#include "kernels/core/constants.h"
#include "kernels/core/simd/target.h"
#include "tests/support/sampling.h"
#include "tests/support/simd_targets.h"
#include "tests/support/table.h"

namespace groundsweep::kernels {
namespace {

using Number = std::complex<double>;
using Wide = std::complex<long double>;
using testing::on_every_target;
using testing::Sampler;

Number value_at(Function function, Number z) { return apply_function(function, {z}).front(); }

/// The error is relative to `scale`, or to the expected value where that is larger.
void expect_values(Function function, const Numbers& arguments, const Numbers& expected,
                   double tolerance, const std::function<double(Number)>& scale = {}) {
  on_every_target([&] {
    const Numbers values = apply_function(function, arguments);
    for (std::size_t i = 0; i < values.size(); ++i) {
      const double size = std::max(std::abs(expected[i]), scale ? scale(arguments[i]) : 0);
      ASSERT_LE(std::abs(values[i] - expected[i]), tolerance * size) << "at " << arguments[i];
    }
  });
}

struct ElementaryCase {
  const char* name;
  Function function;
  Wide (*reference)(Wide);
  double smallest, largest, tolerance;
  bool complex = false;
  double error_floor = 0;
};

TEST(Elementary, MatchesTheStandardLibraryInLongDouble) {
  const ElementaryCase cases[] = {
      {"exp", Function::kRealExp, [](Wide z) { return Wide(std::exp(z.real())); }, 1e-9, 708,
       5e-16},
      {"arg", Function::kArg, [](Wide z) { return Wide(std::arg(z)); }, 1e-150, 1e150, 1e-15, true},
      {"expi", Function::kExpi, [](Wide z) { return std::polar(1.0L, z.real()); }, 1e-9, 8e8,
       3e-16},
      {"1 - exp(-ix)", Function::kOneMinusDelay,
       [](Wide z) { return Wide(2 * std::pow(std::sin(z.real() / 2), 2), std::sin(z.real())); },
       1e-100, 3, 1e-15},
      {"1/z", Function::kReciprocal, [](Wide z) { return 1.0L / z; }, 1e-150, 1e150, 1e-15, true},
      {"sqrt", Function::kSqrt, [](Wide z) { return std::sqrt(z); }, 1e-150, 1e150, 1e-15, true},
      {"complex exp", Function::kExp, [](Wide z) { return std::exp(z); }, 1e-9, 700, 1e-15, true},
      {"complex log", Function::kLog, [](Wide z) { return std::log(z); }, 1e-150, 1e150, 1e-15,
       true, 1},
  };
  for (const auto& test : cases) {
    SCOPED_TRACE(test.name);
    Sampler sampler(1);
    Numbers arguments, expected;
    for (int i = 0; i < 5003; ++i) {
      const double size = sampler.log_uniform(test.smallest, test.largest);
      const Number z = test.complex ? std::polar(size, sampler.uniform(-kPi, kPi))
                                    : Number(sampler.chance(0.5) ? size : -size);
      arguments.push_back(z);
      expected.emplace_back(test.reference(Wide(z)));
    }
    expect_values(test.function, arguments, expected, test.tolerance,
                  [&](Number) { return test.error_floor; });
  }
}

TEST(Elementary, LogHoldsFromSubnormalsUpAndNearOne) {
  Sampler sampler(2);
  Numbers arguments, expected;
  for (int i = 0; i < 4000; ++i) {
    const double x = i % 2 == 0 ? sampler.log_uniform(1e-320, 1e308) : sampler.uniform(0.99, 1.01);
    arguments.emplace_back(x);
    expected.emplace_back(std::log(x));
  }
  expect_values(Function::kRealLog, arguments, expected, 1e-15);
}

TEST(Elementary, BadArgumentsAreNotHidden) {
  on_every_target([] {
    for (const Function function :
         {Function::kRealExp, Function::kRealLog, Function::kArg, Function::kExpi, Function::kSqrt,
          Function::kExp, Function::kFaddeeva, Function::kBesselJ0, Function::kScaledHankel0,
          Function::kCinAndSi, Function::kScaledExponentialIntegral, Function::kRealJ0,
          Function::kRealJ1OverX}) {
      EXPECT_TRUE(std::isnan(value_at(function, kNaN).real())) << static_cast<int>(function);
    }
    EXPECT_TRUE(std::isnan(value_at(Function::kRealLog, -1).real()));
    EXPECT_TRUE(std::isnan(value_at(Function::kExpi, 1e15).real()));
    EXPECT_EQ(value_at(Function::kRealLog, 0), -kInfinity);
    EXPECT_EQ(value_at(Function::kRealLog, kInfinity), kInfinity);
    EXPECT_EQ(value_at(Function::kRealExp, -kInfinity), 0.0);
    EXPECT_EQ(value_at(Function::kRealExp, 710), kInfinity);
    EXPECT_EQ(value_at(Function::kExp, {-1e30, 1e30}), 0.0);
    EXPECT_EQ(value_at(Function::kSqrt, 0), 0.0);
    EXPECT_EQ(value_at(Function::kSqrt, {-4, -0.0}), Number(0, -2));
    EXPECT_EQ(value_at(Function::kArg, 0), 0.0);
    EXPECT_LE(std::abs(value_at(Function::kExpi, 1e12) - std::polar(1.0, 1e12)), 1.3e-4);
  });
}

void expect_table(const char* file, const char* column, Function function, double tolerance,
                  const std::function<double(Number)>& scale = {}) {
  SCOPED_TRACE(column);
  const testing::Table table(file);
  Numbers arguments, expected;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    arguments.push_back(table.complex("z", row));
    expected.push_back(table.complex(column, row));
  }
  expect_values(function, arguments, expected, tolerance, scale);
}

TEST(Special, FaddeevaMatchesMpmath) {
  expect_table("faddeeva.csv", "w", Function::kFaddeeva, 2e-12, [](Number z) {
    return z.imag() < 0 ? std::abs(value_at(Function::kFaddeeva, -z)) : 0;
  });
  expect_table("attenuation-function.csv", "f", Function::kAttenuation, 2e-12);
}

TEST(Special, BesselMatchesMpmath) {
  const auto growth = [](Number z) { return std::exp(std::abs(z)); };
  expect_table("bessel-j.csv", "j0", Function::kBesselJ0, 2e-15, growth);
  expect_table("bessel-j.csv", "j1_over_z", Function::kBesselJ1OverZ, 2e-15, growth);
  expect_table("hankel.csv", "h0", Function::kScaledHankel0, 2e-12);
  expect_table("hankel.csv", "h1", Function::kScaledHankel1, 2e-12);
}

TEST(Special, RealFunctionsMatchMpmath) {
  const testing::Table table("real-functions.csv");
  on_every_target([&] {
    for (std::size_t row = 0; row < table.rows(); ++row) {
      const double x = table["x"][row], si = table["si"][row], ci = table["ci"][row];
      SCOPED_TRACE(x);
      if (x <= 6) {
        const Number entire = value_at(Function::kCinAndSi, x);
        EXPECT_LT(testing::relative_error(entire.real(), table["cin"][row]), 1e-14);
        EXPECT_LT(testing::relative_error(entire.imag(), si), 1e-14);
      }
      if (x >= 3.5) {  // E1(ix) = -Ci(x) + i (Si(x) - π/2).
        const Number e1 = std::polar(1.0, -x) * value_at(Function::kScaledExponentialIntegral, x);
        EXPECT_NEAR(-e1.real(), ci, 1e-13 / x);
        EXPECT_NEAR(e1.imag() + kPi / 2, si, 1e-13 * si);
      }
      const double decay = 1 / std::sqrt(x);
      EXPECT_NEAR(value_at(Function::kRealJ0, x).real(), table["j0"][row],
                  3e-13 * std::min(1.0, decay));
      EXPECT_NEAR(x * value_at(Function::kRealJ1OverX, x).real(), table["j1"][row],
                  3e-13 * std::min(x, decay));
    }
    EXPECT_NEAR(value_at(Function::kRealJ0, 0).real(), 1, 3e-13);
    EXPECT_NEAR(value_at(Function::kRealJ1OverX, 0).real(), 0.5, 3e-13);
  });
}

TEST(Elementary, ARootComesWithItsInverse) {
  Sampler sampler(43);
  Numbers arguments(5000);
  for (Number& x : arguments) x = sampler.log_uniform(1e-300, 1e300);
  on_every_target([&] {
    const Numbers values = apply_function(Function::kRootAndHalfInverse, arguments);
    for (std::size_t i = 0; i < values.size(); ++i) {
      const double root = std::sqrt(arguments[i].real());
      ASSERT_LT(testing::relative_error(values[i].real(), root), 5e-16) << arguments[i];
      ASSERT_LT(testing::relative_error(values[i].imag(), 0.5 / root), 5e-16) << arguments[i];
    }
    const Number zero = value_at(Function::kRootAndHalfInverse, 0);
    EXPECT_TRUE(zero.real() == 0 && std::isfinite(zero.imag()));
  });
}

TEST(Special, AiryMatchesMpmath) {
  // Near a zero of one, the error is relative to the other.
  const auto size_of = [](Function other, double power) {
    return
        [=](Number z) { return std::abs(value_at(other, z)) * std::pow(1 + std::abs(z), power); };
  };
  expect_table("airy.csv", "ai", Function::kScaledAiry, 1e-12,
               size_of(Function::kScaledAirySlope, -0.5));
  expect_table("airy.csv", "slope", Function::kScaledAirySlope, 1e-12,
               size_of(Function::kScaledAiry, 0.5));
}

TEST(Columns, DerivedValuesSurviveExtremeScales) {
  const std::vector<double> re{3, 3e-200, 3e200, 0, -1, kNaN}, im{-4, -4e-200, -4e200, 0, -0.0, 0};
  const ComplexColumn z{re.data(), im.data()};
  on_every_target([&] {
    std::vector<double> size(6), level(6), phase(6), error(6);
    magnitudes(z, size);
    decibels(z, level);
    phases(z, phase);
    relative_errors({re.data(), nullptr}, z, error);
    for (std::size_t i = 0; i < 3; ++i) {
      EXPECT_DOUBLE_EQ(size[i], std::hypot(re[i], im[i]));
      EXPECT_DOUBLE_EQ(level[i], 20 * std::log10(std::hypot(re[i], im[i])));
      EXPECT_DOUBLE_EQ(phase[i], std::atan2(-4, 3) / kRadiansPerDegree);
      EXPECT_DOUBLE_EQ(error[i], 0.8);
    }
    EXPECT_EQ(level[3], -kInfinity);
    EXPECT_EQ(error[3], 0);
    EXPECT_EQ(phase[4], 180);
    for (const auto& column : {size, level, phase, error}) {
      std::vector<std::uint8_t> status(6, kOutsideValidity);
      flag_undefined(column, status.data());
      EXPECT_EQ(status, (std::vector<std::uint8_t>{1, 1, 1, 1, 1, kUndefined}));
    }
  });
}

TEST(Dispatch, TheCapPicksTheCodeThatRuns) {
  const auto targets = available_simd_targets();
  std::vector<std::string_view> dispatched;
  on_every_target([&] {
    EXPECT_EQ(simd_target(), targets[dispatched.size()]);
    dispatched.push_back(dispatched_target());
  });
  for (std::size_t i = 1; i < dispatched.size(); ++i) EXPECT_NE(dispatched[i], dispatched[i - 1]);
  EXPECT_FALSE(cap_simd_target("mmx"));
  EXPECT_EQ(simd_target(), targets.front());
}

}  // namespace
}  // namespace groundsweep::kernels
