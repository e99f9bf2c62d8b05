#include "tests/kernels/antennas/checks.h"

namespace groundsweep::testing {

ErrorBound::~ErrorBound() {
  const ::testing::TestInfo& test = *::testing::UnitTest::GetInstance()->current_test_info();
  expect_errors_under(std::string(test.test_suite_name()) + "." + test.name() + ", " + name_,
                      std::move(errors_), tolerance_);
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

}  // namespace groundsweep::testing
