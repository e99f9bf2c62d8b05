#include "engine/fit/fit.h"

#include <gtest/gtest.h>

#include <cmath>
#include <numeric>

#include "engine/catalogue/catalogue.h"
#include "engine/fit/statistics.h"
#include "tests/support/sampling.h"

namespace groundsweep::testing {
namespace {

TEST(Statistics, StudentsLimitsAreThoseOfTheTables) {
  // Abramowitz and Stegun, Table 26.10.
  EXPECT_NEAR(student_limit(0.05, 1), 12.706, 1e-3);
  EXPECT_NEAR(student_limit(0.05, 18), 2.101, 1e-3);
  EXPECT_NEAR(student_limit(0.001, 5), 6.869, 1e-3);
  EXPECT_NEAR(student_limit(0.05, 1e5), 1.960, 1e-3);
}

/// Fifty fields along a radial, each out by up to 2 dB.
struct Survey {
  double frequency;
  std::vector<double> distances, levels;

  Survey(double hertz, double conductivity, Sampler& random) : frequency(hertz), levels(50) {
    for (int i = 0; i < 50; ++i) distances.push_back(1e3 * std::pow(100, i / 49.0));
    PointInputs truth = inputs({});
    truth.set_text("permittivity", "15");
    truth.set_numbers("conductivity", {&conductivity, 1});
    std::vector<std::uint8_t> status(levels.size());
    truth.evaluate({{{"field_strength", levels.data()}}}, status, on_this_thread);
    for (double& level : levels) level += random.uniform(-2, 2);
  }

  PointInputs inputs(const std::vector<std::string>& unknowns) const {
    PointInputs made(find_model("ground-wave"));
    if (!unknowns.empty()) {
      made.fit(unknowns);
      made.set_numbers("field_strength", levels);
    }
    made.set_numbers("frequency", {&frequency, 1});
    made.set_numbers("distance", distances);
    return made;
  }
};

std::string reading_number(std::size_t reading) { return std::to_string(reading); }

TEST(Fit, TwoUnknownsTakeUnder2000EvaluationsOfEachReading) {
  Sampler random(1);
  for (int trial = 0; trial < 8; ++trial) {
    const double conductivity = random.log_uniform(1e-4, 5);
    const Survey survey(random.log_uniform(2e5, 1e7), conductivity, random);
    for (const std::string other : {"field_at_1km", "permittivity"}) {
      PointInputs inputs = survey.inputs({"conductivity", other});
      if (other != "permittivity") inputs.set_text("permittivity", "15");
      inputs.complete();
      Misfit misfit(inputs, survey.levels.size(), reading_number);
      const FitResult result = fit_readings(misfit, inputs, reading_number);
      EXPECT_LT(misfit.evaluations(), 2000U) << conductivity << other;
      // The truth's own residuals have an rms of 2/√3.
      EXPECT_LT(result.rms, 1.35) << conductivity << other;
    }
  }
}

TEST(Fit, AGainsIntervalIsStudentsForAMean) {
  Sampler random(2);
  std::vector<double> readings(12);
  for (double& reading : readings) reading = random.uniform(-3, 3);
  const auto link = [](PointInputs& inputs) {
    inputs.set_text("frequency", "1 MHz");
    inputs.set_text("ground", "land");
    inputs.set_text("distance", "10 km");
  };
  PointInputs plain(find_model("ground-wave")), inputs(plain);
  link(plain);
  double isotropic = 0;
  std::uint8_t status = 0;
  plain.evaluate({{{"received_power", &isotropic}}}, {&status, 1}, on_this_thread);

  inputs.fit({{"rx_gain"}});
  link(inputs);
  inputs.set_numbers("received_power", readings);
  inputs.complete();
  Misfit misfit(inputs, readings.size(), reading_number);
  const FittedInput gain = fit_readings(misfit, inputs, reading_number).inputs[0];

  const double mean = std::reduce(readings.begin(), readings.end()) / 12;
  double squares = 0;
  for (const double reading : readings) squares += std::pow(reading - mean, 2);
  const double half = 2.200985 * std::sqrt(squares / 11 / 12);
  EXPECT_NEAR(gain.value, mean - isotropic, 1e-5);
  EXPECT_NEAR(gain.low, gain.value - half, 1e-5);
  EXPECT_NEAR(gain.high, gain.value + half, 1e-5);
}

}  // namespace
}  // namespace groundsweep::testing
