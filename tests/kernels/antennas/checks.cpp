#include "tests/kernels/antennas/checks.h"

#include <cmath>

namespace groundsweep::testing {
namespace {

void record_figure(const std::string& name, double value) {
  ::testing::Test::RecordProperty(name, ::testing::PrintToString(value));
}

}  // namespace

Values conductivities(Values losses) {
  for (double& q : losses) q *= kernels::kVacuumPermittivity * kernels::kSpeedOfLight;
  return losses;
}

ErrorBound::~ErrorBound() {
  EXPECT_GE(worst_, 0) << name_ << " was never checked, or is NaN at point " << point_;
  EXPECT_LT(worst_, tolerance_) << name_ << " at point " << point_;
  record_figure(name_, worst_);
}

void ErrorBound::add(double error, std::size_t point) {
  if (error <= worst_ || std::isnan(worst_)) return;
  worst_ = error;
  point_ = point;
}

RandomGrounds::RandomGrounds(Sampler& sampler, std::size_t count, double lowest_frequency,
                             double highest_frequency) {
  for (std::size_t i = 0; i < count; ++i) {
    frequency.push_back(sampler.log_uniform(lowest_frequency, highest_frequency));
    permittivity.push_back(sampler.log_uniform(1, 1000));
    const double highest = sampler.chance(0.5) ? 10 : 1e8;
    conductivity.push_back(sampler.chance(0.1) ? 0 : sampler.log_uniform(1e-6, highest));
  }
}

void expect_honest_status(const std::string& name, const KernelCall& call,
                          const KernelResults& exact, int output) {
  const KernelResults results = call.run({output});
  double good = 0, good_and_near = 0, close = 0, close_and_good = 0;
  for (std::size_t i = 0; i < results.status.size(); ++i) {
    const double error = relative_error(results.at(output, i), exact.at(output, i));
    const bool trusted = results.status[i] == kernels::kGood;
    good += trusted ? 1 : 0;
    good_and_near += trusted && error <= 0.1 ? 1 : 0;
    close += error <= 0.01 ? 1 : 0;
    close_and_good += trusted && error <= 0.01 ? 1 : 0;
  }
  EXPECT_GE(close, 50) << name;
  EXPECT_GE(good_and_near / good, 0.99) << name;
  EXPECT_GE(close_and_good / close, 0.5) << name;
  record_figure(name + "_trusted_within_10_percent", good_and_near / good);
  record_figure(name + "_within_1_percent_trusted", close_and_good / close);
}

}  // namespace groundsweep::testing
