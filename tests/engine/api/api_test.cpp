// The public API, through its shared libraries.
#include <gmock/gmock.h>
#include <groundsweep/engine.h>
#include <groundsweep/kernels.h>
#include <unistd.h>

#include <cmath>
#include <fstream>
#include <stdexcept>
#include <thread>

namespace {

using ::testing::DoubleNear;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

template <class Failure = std::invalid_argument>
auto throws_with(const char* words) {
  return ThrowsMessage<Failure>(HasSubstr(words));
}

TEST(Evaluate, TakesNumbersArraysAndTexts) {
  // Fresnel at normal incidence: |R| = (n − 1)/(n + 1).
  const std::vector<double> permittivity{4, 9, 81};
  std::vector<double> magnitude(3);
  std::vector<std::uint8_t> status(3, 9);
  groundsweep::evaluate("reflection",
                        {{"frequency", "10 Mc"},
                         {"eps_r", permittivity},
                         {"conductivity", 0},
                         {"elevation", 90},
                         {"polarization", "H"}},
                        {{"coefficient_abs", magnitude}}, status);
  EXPECT_THAT(magnitude, ElementsAre(DoubleNear(1.0 / 3, 1e-12), DoubleNear(0.5, 1e-12),
                                     DoubleNear(0.8, 1e-12)));
  EXPECT_THAT(status, ElementsAre(0, 0, 0));
}

TEST(Evaluate, AsksOnlyForInputsThatChangeTheOutputs) {
  const std::vector<groundsweep::InputValues> mast{
      {"frequency", 1e6}, {"height", "90 deg"}, {"ground", "perfect"}, {"power", "4 kW"}};
  std::vector<double> values(1);
  std::vector<std::uint8_t> status(1, 9);
  groundsweep::evaluate("monopole", mast, {{"field_at_1km", values}}, status);
  EXPECT_THAT(values, ElementsAre(DoubleNear(2 * 0.31367, 1e-4)));  // From a gain of 3.2818.
  EXPECT_THAT(
      [&] {
        groundsweep::evaluate("monopole", mast, {{"gain", values}}, status);
      },
      throws_with("gain needs elevation"));
}

TEST(Evaluate, TakesAMaterialAndItsConditions) {
  // The permittivity of ice is 3.1884 + 0.00091 T, for T up to 0 °C.
  const std::vector<double> temperature{-40, 10};
  std::vector<double> real(2);
  std::vector<std::uint8_t> status(2);
  groundsweep::evaluate("ground",
                        {{"frequency", 1e9}, {"material", "ice"}, {"temperature", temperature}},
                        {{"complex_permittivity_re", real}}, status);
  EXPECT_THAT(real, ElementsAre(DoubleNear(3.152, 1e-12), DoubleNear(3.1975, 1e-12)));
  EXPECT_THAT(status, ElementsAre(0, 1));
}

TEST(Evaluate, FlagsAnUndefinedPointAndIsSafeOnManyThreads) {
  std::vector<double> distance(5000);
  for (std::size_t i = 0; i < distance.size(); ++i) distance[i] = static_cast<double>(i);
  const auto fill = [&](std::vector<double>& level) {
    std::vector<std::uint8_t> status(distance.size());
    level.resize(distance.size());
    groundsweep::evaluate("surface-wave",
                          {{"frequency", 1e6}, {"ground", "sea"}, {"distance", distance}},
                          {{"field_strength", level}}, status);
    EXPECT_EQ(status[0], 2);
    EXPECT_TRUE(std::isnan(level[0]));
    level.erase(level.begin());
  };
  std::vector<double> here, there;
  std::thread other(fill, std::ref(there));
  fill(here);
  other.join();
  EXPECT_EQ(here, there);
}

TEST(Evaluate, RefusesBadInputBeforeItWrites) {
  const std::vector<double> three{1, 2, 3}, negative{1, -2};
  std::vector<double> out{7, 7};
  std::vector<std::uint8_t> status(2);
  const auto call = [&](const groundsweep::InputValues& input, std::string_view output = "q_factor",
                        std::size_t room = 2) {
    return [=, &out, &status] {
      groundsweep::evaluate("ground", {input, {"ground", "sea"}},
                            {{output, std::span(out).first(room)}}, status);
    };
  };
  EXPECT_THAT(call({"frequncy", 1}), throws_with("did you mean \"frequency\"?"));
  EXPECT_THAT(call({"frequency", "1 km"}), throws_with("a frequency is needed"));
  EXPECT_THAT(call({"frequency", negative}), throws_with("frequency[1]: \"-2\" is negative"));
  EXPECT_THAT(call({"frequency", three}), throws_with("has 3 values, but there are 2 points"));
  EXPECT_THAT(call({"frequency", 1}, "q_facter"), throws_with("did you mean \"q_factor\"?"));
  EXPECT_THAT(call({"frequency", 1}, "status"), throws_with("is the last argument"));
  EXPECT_THAT(call({"frequency", 1}, "q_factor", 1), throws_with("has room for 1 values"));
  EXPECT_THAT(out, ElementsAre(7, 7));
}

class RunFunction : public ::testing::Test {
 protected:
  void SetUp() override {
    std::filesystem::create_directories(folder_);
    std::ofstream(config_) << R"(model = "surface-wave"
      outputs = ["field_strength"]
      axes.distance = { from = 1, to = 1000, points = 1000 }
      fixed = { frequency = "1 MHz", ground = "land" }
      chart = [{ x = "distance", y = "field_strength" }])";
  }
  void TearDown() override { std::filesystem::remove_all(folder_); }

  const std::filesystem::path folder_ =
      std::filesystem::temp_directory_path() / ("groundsweep-api-" + std::to_string(getpid()));
  const std::filesystem::path config_ = folder_ / "land.toml";
  const std::filesystem::path atlas_ = folder_ / "land.h5";
};

TEST_F(RunFunction, ReportsProgressAndKeepsAnAtlasUnlessForced) {
  std::pair<std::uint64_t, std::uint64_t> last;
  const auto note = [&](std::uint64_t done, std::uint64_t total) {
    last = {done, total};
    return true;
  };
  EXPECT_TRUE(groundsweep::run(config_, atlas_, {.progress = note}).complete);
  EXPECT_THAT(last, ::testing::Pair(1000, 1000));
  EXPECT_THAT([&] { groundsweep::run(config_, atlas_); }, throws_with("--force"));
  EXPECT_THAT([&] { groundsweep::run(config_, atlas_, {.threads = -1}); }, throws_with("threads"));
  EXPECT_THAT(groundsweep::run(config_, atlas_, {.set = {"outputs=error"}, .force = true}).notes,
              ElementsAre(HasSubstr("a chart is left out")));
}

TEST_F(RunFunction, StopsWhenToldTo) {
  // Seconds of work, of which a tenth of a second is done.
  const groundsweep::SweepOptions options{
      .set = {R"(axes.power={from=1, to=2, points=20000})", "fixed.method=exact",
              "outputs=series_c"},
      .threads = 1,
      .progress = [](std::uint64_t, std::uint64_t) { return false; }};
  EXPECT_FALSE(groundsweep::run(config_, atlas_, options).complete);
  EXPECT_FALSE(std::filesystem::exists(atlas_));
}

}  // namespace
