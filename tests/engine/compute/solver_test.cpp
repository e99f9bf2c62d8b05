// Solving: on curves whose crossings are known, and on lobed fields against a dense scan.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <cmath>
#include <functional>
#include <map>

#include "engine/catalogue/catalogue.h"
#include "engine/compute/crossing.h"
#include "engine/input/points/point_inputs.h"
#include "tests/support/sampling.h"

namespace groundsweep {
namespace {

using kernels::kNaN;
using kernels::kPi;

struct Found : Findings {
  int samples;
};

/// `output` only lends its kind: a level in decibels, a phase or a plain number.
Found find_trials(const char* output, Search search, double target,
                  const std::function<Trial(double)>& curve, std::span<const double> turns = {},
                  std::optional<std::size_t> samples_to_spare = {}) {
  const Model& model = find_model("field");
  search.unknown = Request(model).find("distance");
  CrossingFinder finder(search, find_column(model, output));
  finder.start(search, target, turns, samples_to_spare);
  int samples = 0;
  for (auto inputs = finder.next(); !inputs.empty(); inputs = finder.next()) {
    for (std::size_t i = 0; i < inputs.size(); ++i, ++samples) finder.record(i, curve(inputs[i]));
  }
  return {finder.findings(), samples};
}

Found find(const char* output, double from, double to, double target,
           const std::function<double(double)>& curve) {
  return find_trials(output, {nullptr, from, to}, target,
                     [&](double x) { return Trial{curve(x)}; });
}

TEST(Crossing, OfASmoothCurveTakesFewSamples) {
  testing::Sampler random(1);
  for (int trial = 0; trial < 2000; ++trial) {
    // A ground wave: 1/d, then 1/d², then an exponential.
    const double knee = random.log_uniform(1, 1e6), horizon = random.log_uniform(1e4, 3e5);
    const auto level = [&](double d) {
      return -20 * std::log10(d + d * d / knee) - 10 * d / horizon;
    };
    const double answer = random.log_uniform(1, 3e6);
    const Found found = find("factor_db", 1e7, 0.1, level(answer), level);
    ASSERT_NEAR(found.crossing / answer, 1, 1e-7);
    ASSERT_LT(found.samples, 40) << knee << ' ' << horizon << ' ' << answer;
  }
}

TEST(Crossing, IsTheFirstInTheDirectionOfTheSearch) {
  const auto wave = [](double x) { return std::sin(x); };
  EXPECT_NEAR(find("factor_re", 1, 100, 0, wave).crossing, kPi, 1e-6);
  EXPECT_NEAR(find("factor_re", 100, 1, 0, wave).crossing, 31 * kPi, 1e-5);
  EXPECT_NEAR(find("factor_re", 2, 100, 0.9999, wave).crossing, 2 * kPi + std::asin(0.9999), 1e-6);
  EXPECT_TRUE(std::isnan(find("factor_re", 1, 100, 1.0001, wave).crossing));
}

TEST(Crossing, MayBeAnEndOrZero) {
  const auto line = [](double x) { return x; };
  EXPECT_EQ(find("factor_re", 3, 8, 3, line).crossing, 3);
  EXPECT_EQ(find("factor_re", 3, 8, 8, line).crossing, 8);
  EXPECT_NEAR(find("factor_re", -3, 8, 0, line).crossing, 0, 1e-15);
  EXPECT_NEAR(find("factor_abs", 0, 8, 1e-7, line).crossing, 1e-7, 1e-13);
}

TEST(Crossing, IsNeverAPoleOrTheWrapOfAPhase) {
  EXPECT_NEAR(find("factor_re", 1, 10, 0, [](double x) { return std::tan(x); }).crossing, kPi,
              1e-6);
  const auto phase = [](double x) { return std::remainder(-x, 360); };
  EXPECT_NEAR(find("factor_phase", 1, 1000, 30, phase).crossing, 330, 1e-4);
  EXPECT_NEAR(find("factor_phase", 1, 1000, 180, phase).crossing, 180, 1e-4);
}

TEST(Crossing, IsFoundBesideAStretchWithNoValue) {
  const auto root = [](double x) { return x < 5 ? kNaN : std::sqrt(x - 5); };
  EXPECT_NEAR(find("factor_re", 1, 100, 0.1, root).crossing, 5.01, 1e-6);
  EXPECT_TRUE(std::isnan(find("factor_re", 1, 4, 0.1, root).crossing));
}

TEST(Crossing, OwnsUpWhenThereAreTooManyLobesToFollow) {
  const auto comb = [](double x) { return std::sin(1e5 * x) + 1e-3 * x; };
  const Found found = find("factor_re", 1, 1000, 1.5, comb);
  EXPECT_FALSE(found.complete);
  EXPECT_LT(found.samples, 20000);
}

TEST(Crossing, OwnsUpToAnAbandonedStretchUnlessTheFieldHasFaded) {
  const auto curve = [](double d) {
    return d > 1e4 ? Trial{kNaN, kernels::kAbandoned} : Trial{-20 * std::log10(d)};
  };
  const Search inwards{.from = 1e7, .to = 0.1, .sought = Sought::kOutermost};
  EXPECT_TRUE(find_trials("factor_db", inwards, -40, curve).complete);
  EXPECT_FALSE(find_trials("factor_db", inwards, -70, curve).complete);
  const Found beyond = find_trials("factor_db", inwards, -100, curve);
  EXPECT_FALSE(beyond.complete);
  EXPECT_NEAR(beyond.nearest_input, 1e4, 1e3);
  // What lies after the crossing does not matter.
  EXPECT_TRUE(find_trials("factor_db", {.from = 0.1, .to = 1e7}, -70, curve).complete);
}

TEST(Crossing, OfTheUsualEndsIsAGoodOneIfThereIsAny) {
  const auto good_from = [](double edge) {
    return [edge](double x) { return Trial{std::sin(x), x < edge}; };
  };
  const Search usual{.from = 1, .to = 30, .sought = Sought::kFirstGood};
  const Found found = find_trials("factor_re", usual, 0, good_from(8));
  EXPECT_NEAR(found.crossing, 3 * kPi, 1e-5);
  EXPECT_NEAR(found.other_crossing, kPi, 1e-5);
  EXPECT_NEAR(find_trials("factor_re", usual, 0, good_from(99)).crossing, kPi, 1e-5);
  EXPECT_NEAR(find_trials("factor_re", {.from = 1, .to = 30}, 0, good_from(8)).crossing, kPi, 1e-5);
}

TEST(Crossing, IsFoundOnASpikeAtAKnownTurn) {
  const auto spike = [](double x) { return Trial{std::max(0.0, 1 - 100 * std::abs(x - 50))}; };
  const Search search{.from = 1, .to = 1000};
  EXPECT_TRUE(std::isnan(find_trials("factor_re", search, 0.5, spike).crossing));
  const Found found = find_trials("factor_re", search, 0.5, spike, std::array{50.0}, 0);
  EXPECT_NEAR(found.crossing, 49.995, 1e-4);
  EXPECT_NEAR(found.other_crossing, 50.005, 1e-4);
}

class Link {
 public:
  Link(testing::Sampler& random, std::string unknown) : unknown_(std::move(unknown)) {
    const double megahertz = random.log_uniform(30, 1000);
    texts_ = {{"method", "norton"},
              {"polarization", random.chance(0.5) ? "V" : "H"},
              {"permittivity", fmt::format("{}", random.log_uniform(3, 80))},
              {"conductivity", fmt::format("{}", random.log_uniform(1e-3, 5))},
              {"frequency", fmt::format("{} MHz", megahertz)},
              {"distance", fmt::format("{}", random.log_uniform(100, 3000))},
              {"tx_height", fmt::format("{}", random.log_uniform(3, 100))},
              {"rx_height", fmt::format("{}", random.log_uniform(1, 30))}};
    texts_.erase(unknown_);
  }

  std::vector<double> scan(const char* output, std::span<const double> values) const {
    PointInputs inputs(find_model("field"));
    inputs.set_numbers(unknown_, values);
    return evaluate(inputs, output, values.size());
  }

  std::vector<double> solve(const char* output, std::span<const double> targets, double from,
                            double to) const {
    PointInputs inputs(find_model("field"));
    inputs.solve_for(unknown_);
    inputs.set_text(unknown_, fmt::format("{}..{}", from, to));
    inputs.set_numbers(output, targets);
    return evaluate(inputs, unknown_, targets.size());
  }

 private:
  std::vector<double> evaluate(PointInputs& inputs, const std::string& output,
                               std::size_t points) const {
    for (const auto& [name, text] : texts_) inputs.set_text(name, text);
    std::vector<double> values(points);
    std::vector<std::uint8_t> status(points);
    const PointOutput column{output, values.data()};
    inputs.evaluate({&column, 1}, status, on_this_thread);
    return values;
  }

  std::string unknown_;
  std::map<std::string, std::string> texts_;
};

TEST(Solver, FindsNoLaterCrossingAmongLobesThanADenseScan) {
  const struct {
    const char *unknown, *output;
    double from, to;
  } ways[] = {{"distance", "field_strength", 1e7, 1}, {"distance", "field", 30, 1e5},
              {"distance", "path_loss", 1e7, 1},      {"distance", "path_loss", 30, 1e5},
              {"rx_height", "factor_db", 0.5, 1000},  {"rx_height", "field", 300, 0.5},
              {"frequency", "factor_abs", 1e6, 3e9},  {"tx_height", "factor_re", 1, 1000}};
  constexpr std::size_t kScan = 60'000;
  testing::Sampler random(2);
  for (const auto& [unknown, output, from, to] : ways) {
    std::vector<double> places(kScan);
    for (std::size_t i = 0; i < kScan; ++i)
      places[i] = from * std::pow(to / from, static_cast<double>(i) / (kScan - 1));
    for (int trial = 0; trial < 40; ++trial) {
      const Link link(random, unknown);
      const std::vector<double> curve = link.scan(output, places);
      std::vector<double> targets(50);
      for (double& target : targets) {
        const auto step = static_cast<std::size_t>(random.uniform(0, kScan - 1));
        target = (curve[step] + curve[step + 1]) / 2;
      }
      const std::vector<double> found = link.solve(output, targets, from, to);
      for (std::size_t i = 0; i < targets.size(); ++i) {
        std::size_t past = 1;
        while ((curve[past] < targets[i]) == (curve[0] < targets[i])) ++past;
        ASSERT_LE((found[i] - places[past]) / (to - from), 0)
            << output << " by " << unknown << ": " << found[i] << " is after " << places[past];
        const auto around =
            link.scan(output, std::vector{found[i] * (1 - 1e-6), found[i] * (1 + 1e-6)});
        EXPECT_LE((around[0] - targets[i]) * (around[1] - targets[i]), 0)
            << output << " by " << unknown;
      }
    }
  }
}

TEST(Solver, HasADefaultSearchForEveryNumericInput) {
  for (const Model& model : all_models()) {
    for (const Parameter& parameter : parameters(model)) {
      if (parameter.is_label() || parameter.dimension == Dimension::kCount) continue;
      PointInputs inputs(model);
      EXPECT_NO_THROW(inputs.solve_for(parameter.name)) << model.name << ' ' << parameter.name;
    }
  }
}

}  // namespace
}  // namespace groundsweep
