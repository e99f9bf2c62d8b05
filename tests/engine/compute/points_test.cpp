// The evaluator, through evaluate_points().
#include "engine/compute/points.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <complex>
#include <map>

#include "engine/catalogue/catalogue.h"

namespace groundsweep {
namespace {

using ::testing::DoubleNear;
using ::testing::Pointwise;
using Values = std::vector<double>;

constexpr double kExactMethod = 0;
constexpr double kNortonMethod = 2;

/// `field` at the given points. A name that ends in "/wl" is in wavelengths.
std::map<std::string, Values> field_at(std::map<std::string, Values> given,
                                       const std::vector<std::string>& columns) {
  given.insert({{"permittivity", {15}},
                {"tx_height", {7}},
                {"rx_height", {2}},
                {"power", {1}},
                {"gain", {0}},
                {"method", {kNortonMethod}}});
  const std::vector<Parameter>& all = parameters(find_model("field"));
  given.insert({"polarization", {0}});
  std::vector<PointInput> inputs;
  std::size_t points = 1;
  for (const auto& [name, values] : given) {
    const Parameter& input =
        *std::ranges::find(all, name.substr(0, name.find('/')), &Parameter::name);
    inputs.push_back({{&input, name.ends_with("/wl"), input.labels}, values});
    points = std::max(points, values.size());
  }
  std::map<std::string, Values> results;
  std::vector<PointOutput> outputs;
  outputs.reserve(columns.size());
  for (const std::string& name : columns)
    outputs.push_back({name, (results[name] = Values(points)).data()});
  std::vector<std::uint8_t> status(points);
  evaluate_points(find_model("field"), inputs, outputs, status);
  results["status"].assign(status.begin(), status.end());
  return results;
}

TEST(Evaluator, ConvertsStandInsAtEachPointsOwnFrequency) {
  const Values hertz{kernels::kSpeedOfLight / 3, kernels::kSpeedOfLight / 300};
  const double per_hertz = 2 * kernels::kPi * kernels::kVacuumPermittivity * 15 * 0.5;
  auto plain = field_at({{"frequency", hertz},
                         {"distance", {30, 3000}},
                         {"conductivity", {hertz[0] * per_hertz, hertz[1] * per_hertz}}},
                        {"factor_db"});
  auto converted = field_at(
      {{"wavelength", {3, 300}}, {"distance/wl", {10}}, {"loss_tangent", {0.5}}}, {"factor_db"});
  EXPECT_THAT(converted["factor_db"], Pointwise(DoubleNear(1e-10), plain["factor_db"]));
}

TEST(Evaluator, DerivesEachPartAndTheError) {
  auto result =
      field_at({{"frequency", {1e7}},
                {"conductivity", {0.01}},
                {"distance", {20}},
                {"method", {kNortonMethod, kExactMethod}}},
               {"factor_phase", "error", "factor_im", "factor_abs", "factor_re", "factor_db"});
  const std::complex norton(result["factor_re"][0], result["factor_im"][0]);
  const std::complex exact(result["factor_re"][1], result["factor_im"][1]);
  EXPECT_NEAR(result["factor_abs"][0], std::abs(norton), 1e-14);
  EXPECT_NEAR(result["factor_db"][0], 20 * std::log10(std::abs(norton)), 1e-12);
  EXPECT_NEAR(result["factor_phase"][0], std::arg(norton) * 180 / kernels::kPi, 1e-12);
  EXPECT_GT(result["error"][0], 1e-3);
  EXPECT_THAT(result["error"], Pointwise(DoubleNear(1e-12), {std::abs(norton / exact - 1.0), 0.0}));
}

TEST(Evaluator, GivesANaNStatus2) {
  auto result = field_at(
      {{"frequency", {1e7}}, {"conductivity", {0.01}}, {"distance", {0, 5000}}, {"rx_height", {7}}},
      {"factor_db"});
  EXPECT_TRUE(std::isnan(result["factor_db"][0]));
  EXPECT_EQ(result["status"], Values({2, 0}));
}

TEST(EvaluatePoints, KeepsMixedPolarizationsInTheirPlaces) {
  Values distances;
  Values polarizations;
  for (int i = 0; i < 1001; ++i) {
    distances.push_back(10 + i);
    polarizations.push_back(i % 3 == 0 ? 1 : 0);
  }
  const auto levels = [&](const Values& polarization) {
    return field_at({{"frequency", {1e7}},
                     {"conductivity", {0.01}},
                     {"distance", distances},
                     {"polarization", polarization}},
                    {"factor_db"})["factor_db"];
  };
  Values expected = levels({0});
  const Values horizontal = levels({1});
  for (std::size_t i = 0; i < expected.size(); i += 3) expected[i] = horizontal[i];
  EXPECT_THAT(levels(polarizations), Pointwise(DoubleNear(1e-8), expected));
}

}  // namespace
}  // namespace groundsweep
