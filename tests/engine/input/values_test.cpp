// The catalogue's declarations, single values, and the cells of output.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <bit>
#include <cmath>
#include <cstdlib>
#include <random>
#include <set>

#include "engine/catalogue/catalogue.h"
#include "engine/catalogue/columns.h"
#include "engine/catalogue/spellings.h"
#include "engine/input/points/point_inputs.h"
#include "engine/output/csv.h"
#include "tests/engine/input/refusal.h"

namespace groundsweep {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using testing::refusal;
using enum Dimension;

TEST(Catalogue, EveryDeclarationIsConsistent) {
  for (const Model& model : all_models()) {
    SCOPED_TRACE(model.name);
    EXPECT_EQ(&find_model(model.name), &model);

    // Inputs and outputs share the root of an atlas, and the header of a point file.
    std::set<std::string> names;
    for (const OutputColumn& column : output_columns(model)) {
      EXPECT_TRUE(names.insert(column.name).second) << column.name;
      EXPECT_FALSE(column.units.empty() || column.long_name.empty()) << column.name;
    }
    EXPECT_EQ(names.count("error"), exact_method(model) != nullptr ? 1U : 0U);
    for (const Parameter& parameter : parameters(model)) {
      EXPECT_TRUE(names.emplace(parameter.name).second) << parameter.name;
      if (parameter.default_value.empty()) continue;
      EXPECT_NO_THROW(PointInputs(model).set_text(parameter.name, parameter.default_value));
    }
  }
}

TEST(Catalogue, ExpandsAComplexOutput) {
  const Model& model = find_model("surface-wave");
  EXPECT_THAT(names_of(expand_output(model, "attenuation")),
              ElementsAre("attenuation_re", "attenuation_im"));
  EXPECT_EQ(find_column(model, "attenuation_db").units, "dB");
  EXPECT_EQ(find_column(model, "attenuation_phase").part, Part::kPhase);
  EXPECT_THAT(refusal([&] { find_column(model, "atenuation_db"); }),
              HasSubstr("did you mean \"attenuation_db\"?"));
}

TEST(Quantity, ReadsWhatPeopleWrite) {
  const struct {
    const char* text;
    Dimension dimension;
    double value;
  } cases[] = {
      {"1.1 kHz", kFrequency, 1100},
      {"4.1MHz", kFrequency, 4.1e6},
      {"30 Mc", kFrequency, 30e6},
      {"550 kc/s", kFrequency, 550e3},
      {"2 MHZ", kFrequency, 2e6},
      {"2 mhz", kFrequency, 2e6},
      {"1,5 GHz", kFrequency, 1.5e9},
      {"\u00A0+3\u202FHz ", kFrequency, 3},
      {"1,500,000", kRatio, 1.5e6},
      {"1.500.000,5", kRatio, 1500000.5},
      {"1 500", kRatio, 1500},
      {"1'500.5", kRatio, 1500.5},
      {"0,500", kRatio, 0.5},
      {"1,500E+03", kRatio, 1500},
      {"1.500", kRatio, 1.5},
      {".5", kRatio, 0.5},
      {"5.", kRatio, 5},
      {"−2e−1", kRatio, -0.2},
      {"1 ft", kLength, 0.3048},
      {"1 mi", kLength, 1609.344},
      {"7 MM", kLength, 0.007},
      {"5 mS/m", kConductivity, 0.005},
      {"4 mho/m", kConductivity, 4},
      {"5e-14emu", kConductivity, 0.005},
      {"45°", kAngle, 45},
      {"1.5 kW", kPower, 1500},
      {"20 mA", kCurrent, 0.02},
      {"73 Ω", kImpedance, 73},
      {"2.15 dBi", kDecibels, 2.15},
      {"2 MW", kPower, 2e6},
      {"2 mw", kPower, 2e-3},
      {"2 Milliwatts", kPower, 2e-3},
      {"30 dBm", kPower, 1},
      {"-10 dBW", kPower, 0.1},
      {"20 MA", kCurrent, 0.02},
      {"58 MS/m", kConductivity, 58e6},
      {"50 mS/cm", kConductivity, 5},
      {"2 kΩ·cm", kResistivity, 20},
      {"60 dBµV/m", kField, 1e-3},
      {"25 \u03BCV/m", kField, 25e-6},
      {"2 NM", kLength, 3704},
      {"1 in", kLength, 0.0254},
      {"1/4\"", kLength, 0.00635},
      {"3λ/4", kLength, 0.75},
      {"INF S/m", kConductivity, kernels::kInfinity},
  };
  for (const auto& c : cases)
    EXPECT_EQ(parse_quantity(c.text, c.dimension).value, c.value) << c.text;
  EXPECT_NEAR(parse_quantity("8.98755e9 esu", kConductivity).value, 1, 1e-6);
  EXPECT_DOUBLE_EQ(parse_quantity("3.141592653589793 rad", kAngle).value, 180);
  EXPECT_TRUE(parse_quantity("0.5λ", kLength).in_wavelengths);
  EXPECT_FALSE(std::signbit(parse_quantity("-0", kRatio).value));
}

TEST(Quantity, RefusesAndSaysWhy) {
  const struct {
    const char* text;
    Dimension dimension;
    const char* cause;
  } cases[] = {
      {"100 kHs", kFrequency, "unknown unit; did you mean \"kHz\"?"},
      {"3 km", kFrequency, "is a length, but a frequency is needed"},
      {"15 m", kRatio, "is a length, but a pure number is needed"},
      {"1 mHz", kFrequency, "ambiguous"},
      {"58 MS/M", kConductivity, R"("mS/m" is milli and "MS/m" is mega)"},
      {"1 Mw", kPower, "ambiguous"},
      {"1/2", kLength, "unknown unit"},
      {"λ/0", kLength, "not a number"},
      {"5'6m", kLength, "unknown unit"},
      {"3 dBd", kDecibels, "add 2.15"},
      {"4000 dBm", kPower, "too large"},
      {"1,500", kRatio, "ambiguous: the comma may mark thousands or decimals"},
      {"1,50,0", kRatio, "not a number"},
      {"1.2.3", kRatio, "not a number"},
      {"1 2", kLength, "not a number"},
      {"0x10", kRatio, "not a pure number"},
      {"nan", kRatio, "not a number"},
      {" ", kRatio, "missing"},
      {"1e999", kRatio, "too large"},
      {"1e308 mi", kLength, "too large"},
      {"1e-99999999999", kRatio, "too small"},
      {"\x1b[2J", kRatio, "\"\\x1b[2J\""},
  };
  for (const auto& c : cases) {
    EXPECT_THAT(refusal([&] { parse_quantity(c.text, c.dimension); }), HasSubstr(c.cause))
        << c.text;
  }
  EXPECT_THAT(refusal([] { parse_quantity(std::string(401, '1'), kRatio); }), HasSubstr("digits"));
}

TEST(Quantity, AnyDoubleIsWrittenSoThatItReadsBack) {
  std::mt19937_64 random(1);
  for (int i = 0; i < 20000; ++i) {
    const auto value = std::bit_cast<double>(random());
    if (!std::isnormal(value)) continue;
    std::string text;
    append_csv_number(text, value);
    ASSERT_EQ(std::strtod(text.c_str(), nullptr), value) << text;
    ASSERT_EQ(parse_quantity(text, kRatio).value, value) << text;
  }
}

TEST(Quantity, ShortDecimalsTakeTheQuickWaysToTheSameResult) {
  std::mt19937_64 random(3);
  for (int i = 0; i < 20000; ++i) {
    const std::string whole = std::to_string(random() % 10'000'000'000 >> random() % 34);
    const std::string fraction = std::to_string(random()).substr(1, 1 + random() % 8);
    const std::string text = fmt::format("{}.{}", whole, fraction);
    const double value = std::strtod(text.c_str(), nullptr);
    ASSERT_EQ(parse_quantity(text, kRatio).value, value) << text;
    const NumberStyle megahertz{DecimalMark::kComma, &find_unit("MHz", kFrequency, "")};
    ASSERT_EQ(parse_quantity(fmt::format("{},{}", whole, fraction), kFrequency, megahertz).value,
              std::strtod((text + "e6").c_str(), nullptr));
    std::string written;
    append_csv_number(written, value);
    ASSERT_EQ(written, fmt::format("{}", value));
  }
}

TEST(Quantity, APrefixIsAppliedBeforeRounding) {
  std::mt19937_64 random(2);
  for (int i = 0; i < 5000; ++i) {
    const std::string digits = std::to_string(random() % 1000) + "." + std::to_string(random());
    ASSERT_EQ(parse_quantity(digits + " MHz", kFrequency).value,
              std::strtod((digits + "e6").c_str(), nullptr));
  }
}

TEST(Spellings, FindTheFieldsOwnWords) {
  const Names names{"vertical", "horizontal", "sea", "wet-ground", "permittivity", "conductivity"};
  const std::pair<const char*, const char*> cases[] = {
      {"V", "vertical"},         {"h", "horizontal"},
      {"Sea Water", "sea"},      {"WET_GROUND", "wet-ground"},
      {"eps_r", "permittivity"}, {"σ", "conductivity"}};
  for (const auto& [text, name] : cases) EXPECT_EQ(names[parse_name(text, names, "name")], name);
}

TEST(PointInputs, NamesTheBadElementOfAnArray) {
  const std::vector<double> distances{1, 2, kernels::kNaN};
  PointInputs inputs(find_model("surface-wave"));
  EXPECT_THAT(refusal([&] { inputs.set_numbers("distance", distances); }),
              HasSubstr("distance[2]: NaN"));
  EXPECT_THAT(refusal([&] { inputs.set_numbers("ground", distances); }), HasSubstr("takes a name"));
}

TEST(PointInputs, WavelengthsFollowEachPointsFrequency) {
  const std::vector<double> wavelengths{2, 10, 50};
  const std::vector<std::string> distances{"3 wl", "30 m", "3λ"};
  const std::vector<std::string> grounds(3, "perfect");
  PointInputs inputs(find_model("surface-wave"));
  inputs.set_texts("distance", distances, {3});
  inputs.set_numbers("wavelength", wavelengths);
  inputs.set_texts("ground", grounds, {3});
  std::vector<double> magnitude(3);
  std::vector<std::uint8_t> status(3);
  const PointOutput output{"attenuation_abs", magnitude.data()};
  inputs.evaluate({&output, 1}, status);
  // Over a perfect conductor the factor is a dipole's in free space: 1 + 1/(ix) + 1/(ix)².
  const double x = 6 * kernels::kPi;
  for (const double value : magnitude)
    EXPECT_NEAR(value, std::hypot(1 - 1 / (x * x), 1 / x), 1e-12);
}

TEST(Csv, TextCannotBecomeAFormula) {
  const std::pair<const char*, const char*> cases[] = {{"=1+1", "'=1+1"},
                                                       {"@SUM(A1)", "'@SUM(A1)"},
                                                       {"-2+3", "'-2+3"},
                                                       {"+cmd", "'+cmd"},
                                                       {" =A1", "' =A1"},
                                                       {"\t1", "\"'\t1\""},
                                                       {"a;=1", "\"a;=1\""},
                                                       {"-1.5e-3", "-1.5e-3"},
                                                       {"+7", "+7"},
                                                       {"a\"b", "\"a\"\"b\""},
                                                       {"=\"x\"", "\"'=\"\"x\"\"\""}};
  for (const auto& [text, expected] : cases) {
    std::string cell;
    append_csv_text(cell, text);
    EXPECT_EQ(cell, expected);
  }
}

}  // namespace
}  // namespace groundsweep
