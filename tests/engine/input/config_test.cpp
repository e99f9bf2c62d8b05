#include "engine/input/config/config.h"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <cmath>
#include <random>

#include "engine/limits.h"
#include "engine/text/names.h"
#include "tests/engine/input/refusal.h"

namespace groundsweep {
namespace {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;
using testing::refusal;
using ::testing::StartsWith;

constexpr std::string_view kCoast = R"(title = "Coast"
model = "surface-wave"
outputs = ["attenuation_db", "field_strength"]
[axes]
ground = ["sea", "Wet Ground"]
frequency = { from = "10 kHz", to = "10 MHz", points = 4, spacing = "log" }
distance = { from = 0, to = "0.5 m", step = 0.1 }
[fixed]
method = "norton"
[storage]
precision = "float32"
[[chart]]
x = "distance"
y = "attenuation_db"
by = "ground"
at = { frequency = "1 MHz" }
)";

std::string coast_with(std::string_view before, std::string_view after) {
  std::string text(kCoast);
  return text.replace(text.find(before), before.size(), after);
}

Config coast(const std::vector<std::string>& overrides = {}) {
  return parse_config(kCoast, "coast.toml", overrides);
}

TEST(Config, KeepsTheAxesInTheOrderWrittenAndFillsInDefaults) {
  const Config config = coast();
  EXPECT_THAT(names_of(config.axes), ElementsAre("ground", "frequency", "distance"));
  EXPECT_THAT(config.axes[0].labels, ElementsAre("sea", "wet-ground"));
  EXPECT_THAT(config.axes[1].numbers, ElementsAre(1e4, 1e5, 1e6, 1e7));
  EXPECT_THAT(config.axes[2].numbers, ElementsAre(0, 0.1, 0.2, 0.3, 0.4, 0.5));
  EXPECT_THAT(names_of(config.fixed), ElementsAre("method", "power"));
  EXPECT_THAT(config.fixed[1].numbers, ElementsAre(1000));
  EXPECT_EQ(config.axes[0].meanings[1].ground().base.permittivity, 30);
  EXPECT_TRUE(config.storage.float32);
  EXPECT_THAT(config.toml, HasSubstr("at = { frequency = 1000000 }"));
}

TEST(Config, DefinesGrounds) {
  const Config config = parse_config(coast_with("\"Wet Ground\"", "\"bay\", \"sand\"") + R"(
      [grounds]
      bay = { water_temperature = 10, conductivity_at_25c = "4 S/m" }
      sand = { eps_r = 9, loss_tangent = 0.5 }
      sea = { permittivity = 81, conductivity = 4 })",
                                     "coast.toml");
  const std::vector<Label>& grounds = config.axes[0].meanings;
  EXPECT_EQ(grounds[0].ground().base.permittivity, 81);
  EXPECT_DOUBLE_EQ(grounds[1].ground().base.permittivity, 84);
  EXPECT_DOUBLE_EQ(grounds[1].ground().base.conductivity, 2.8);
  EXPECT_EQ(grounds[2].ground().base.loss_tangent, 0.5);
}

TEST(Config, TakesOverrides) {
  const Config config = coast({"axes.distance.points=3", "fixed.method=exact", "title=1937",
                               "axes.ground=[land,sea]", "axes.power=[1, \"2 kW\"]"});
  EXPECT_THAT(names_of(config.axes), ElementsAre("ground", "frequency", "distance", "power"));
  EXPECT_THAT(config.axes[0].labels, ElementsAre("land", "sea"));
  EXPECT_THAT(config.axes[2].numbers, ElementsAre(0, 0.25, 0.5));
  EXPECT_THAT(config.axes[3].numbers, ElementsAre(1, 2000));
  EXPECT_THAT(config.fixed[0].labels, ElementsAre("exact"));
  EXPECT_EQ(config.title, "1937");
}

TEST(Config, LeavesOutAChartThatAnOverrideOutdates) {
  const Config config = coast({"outputs=field_strength"});
  EXPECT_THAT(config.notes->take(), ElementsAre(HasSubstr("coast.toml:14: chart.0.y")));
  EXPECT_THAT(config.toml, Not(HasSubstr("chart")));
}

TEST(Config, RefusesABadOverride) {
  const std::pair<const char*, const char*> cases[] = {
      {"fixed.method", "write KEY=VALUE"},
      {"fixed.method=nortn",
       "--set fixed.method: unknown method \"nortn\"; did you mean \"norton\""},
      {"fixed.power=", "--set fixed.power: the value is missing"},
      {"fixed.ground=sea", "given twice"},
      {"axis.distance.points=3", "did you mean \"axes\""},
      {"title.x=1", "is one value"},
      {"chart.1.x=distance", "counted from 0"},
      {"chart.0.x=distanse", "did you mean \"distance\""},
      {"title=\xff", "not UTF-8"}};
  for (const auto& c : cases) EXPECT_THAT(refusal([&] { coast({c.first}); }), HasSubstr(c.second));
}

TEST(Config, NamesTheLineAndTheCauseOfBadInput) {
  const struct {
    const char* before;
    const char* after;
    int line;
    const char* cause;
  } cases[] = {
      {"title", "titel", 1, "unknown key \"titel\"; did you mean \"title\"?"},
      {"title", "power", 1, "belongs under [axes] or [fixed]"},
      {"surface-wave", "surface-wav", 2, "did you mean \"surface-wave\"?"},
      {"model = \"surface-wave\"", "", 1, "\"model\" is missing"},
      {"field_strength", "field_strenght", 3, "did you mean \"field_strength\"?"},
      {"field_strength", "attenuation_db", 3, "twice"},
      {"Wet Ground", "wet-grond", 5, "did you mean \"wet-ground\"?"},
      {"Wet Ground", "sea water", 5, "listed twice"},
      {"[\"sea\", \"Wet Ground\"]", "[]", 5, "empty"},
      {"[\"sea\", \"Wet Ground\"]", "\"sea\"", 5, "belongs under [fixed]"},
      {"10 kHz", "10 kHs", 6, "axes.frequency.from: \"10 kHs\" has an unknown unit; did you mean"},
      {"10 kHz", "10 km", 6, "is a length, but a frequency is needed"},
      {"\"10 kHz\"", "10 kHz", 6, "needs quotes"},
      {"\"10 kHz\"", "0", 6, "a log axis cannot reach zero"},
      {"points = 4", "points = 0", 6, "empty"},
      {"points = 4", "points = 1", 6, "both ends"},
      {"points = 4", "points = 2.5", 6, "not a whole number"},
      {"points = 4", "points = 9223372036854775807", 6, "too many"},
      {"points = 4", "points = 99999999999999999999", 6, "not valid TOML"},
      {"points = 4", "step = 4", 6, "a log axis takes \"points\""},
      {"10 MHz", "10 kHz", 6, "too close"},
      {"distance = {", "distanse = {", 7, "did you mean \"distance\"?"},
      {"from = 0", "from = -1", 7, "is negative"},
      {"from = 0", "from = nan", 7, "NaN"},
      {"from = 0", "from = true", 7, "must be a length"},
      {"from = 0,", "", 7, "\"from\" is missing"},
      {"0.5 m", "inf", 7, "is infinite"},
      {"0.5 m", "0.5 wl", 7, "cannot mix wavelengths"},
      {"step = 0.1", "step = 0.3", 7, "includes both ends"},
      {"step = 0.1", "step = 0", 7, "zero"},
      {"step = 0.1", "step = 1e-300", 7, "too many"},
      {"step = 0.1", "step = 0.1, points = 6", 7, "not both"},
      {"distance = {", "# {", 8, "missing input: the model \"surface-wave\" needs distance"},
      {"ground = [\"sea\", \"Wet Ground\"]", "permittivity = [4]", 8,
       "conductivity, loss_tangent or resistivity"},
      {"method = \"norton\"", "distance = 5", 9, "\"distance\" is given twice"},
      {"method = \"norton\"", "wavelength = 5", 9, "give the same input twice"},
      {"method = \"norton\"", "sigma = 5", 9, "\"ground\" and \"conductivity\""},
      {"method = \"norton\"", "power = 1\npower = 2", 10, "given twice"},
      {"\"norton\"", "[\"norton\"]", 9, "belongs under [axes]"},
      {"float32", "float23", 11, "did you mean \"float32\"?"},
      {"[[chart]]", "significant_bits = 40\n[[chart]]", 12, "from 1 to 24"},
      {"[[chart]]", "[grounds.bog]\npermittivity = 9\n[[chart]]", 12, "a ground takes"},
      {"x = \"distance\"", "x = \"power\"", 13, "not an axis of this sweep"},
      {"x = \"distance\"", "x = \"distance\"\nkind = \"polar\"", 13, "needs an angle"},
      {"y = \"attenuation_db\"", "y = \"error\"", 14, "not among this sweep's outputs"},
      {"by = \"ground\"", "by = \"distance\"", 15, "twice"},
      {"by = \"ground\"", "by_with = \"ground\"", 15, "needs \"by\""},
      {"by = \"ground\"", "panels = [\"ground\"]", 15, "one axis"},
      {"by = \"ground\"", "x_function = \"sin\"", 15, "axis of angles"},
      {"by = \"ground\"", "y_range = [1]", 15, "two ends"},
      {"by = \"ground\"", "x_scale = \"log\"\nx_range = [0, 1]", 16, "above zero"},
      {"\"1 MHz\"", "\"1 GHz\"", 16, "off the axis"},
  };
  for (const auto& c : cases) {
    EXPECT_THAT(refusal([&] { parse_config(coast_with(c.before, c.after), "coast.toml"); }),
                AllOf(StartsWith(fmt::format("coast.toml:{}: ", c.line)), HasSubstr(c.cause)));
  }
}

TEST(Config, RefusesWhatIsPastItsLimits) {
  const auto refused = [](const std::string& text) {
    return refusal([&] { parse_config(text, "big.toml"); });
  };
  EXPECT_THAT(refused(std::string(kMaxConfigBytes + 1, ' ')), HasSubstr("limit of 4 MiB"));
  EXPECT_THAT(refused("a = " + std::string(100000, '[')), HasSubstr("nesting"));
  std::string dotted;
  for (int i = 0; i < 100000; ++i) dotted += "a.";
  EXPECT_THAT(refused(dotted + "a = 1"), HasSubstr("nesting"));
  EXPECT_EQ(refused(coast_with("Coast", dotted + std::string(99, '['))), "accepted");

  std::string grid = "model = \"surface-wave\"\n[axes]\n";
  for (const char* name : {"frequency", "distance", "permittivity", "conductivity", "power"}) {
    grid += fmt::format("{} = {{ from = 1, to = 2, points = 10000 }}\n", name);
  }
  EXPECT_THAT(refused(grid), AllOf(StartsWith("big.toml:6: "), HasSubstr("overflows")));
}

TEST(Config, TheEffectiveConfigGivesTheSameSweepToTheBit) {
  std::mt19937_64 random(3);
  std::uniform_real_distribution<double> exponent(-3, 6);
  const auto any = [&] { return std::pow(10.0, exponent(random)); };
  for (int i = 0; i < 200; ++i) {
    const Config first = parse_config(fmt::format(R"(title = "a \"b\" \\ é\n"
            model = "surface-wave"
            grounds."my ground" = {{ eps_r = 4, sigma = "{} esu" }}
            fixed = {{ ground = "my ground" }}
            [axes]
            wavelength = {{ from = "{} ft", to = "{} mi", points = 17, spacing = "log" }}
            distance = {{ from = "{} wl", to = 0, points = 9 }}
            power = ["{} kW", {}])",
                                                  any(), any(), any(), any(), any(), any()),
                                      "random.toml");
    const Config again = parse_config(first.toml, "effective");
    ASSERT_EQ(again.toml, first.toml);
    ASSERT_EQ(again.title, "a \"b\" \\ é\n");
    ASSERT_EQ(again.fixed[0].meanings.at(0).ground().base.conductivity,
              first.fixed[0].meanings.at(0).ground().base.conductivity);
    ASSERT_EQ(again.axes[1].units, "wl");
    for (std::size_t axis = 0; axis < 3; ++axis) {
      ASSERT_EQ(again.axes[axis].numbers, first.axes[axis].numbers);
    }
  }
}

}  // namespace
}  // namespace groundsweep
