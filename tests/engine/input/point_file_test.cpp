#include "engine/input/points/point_file.h"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <random>
#include <sstream>

#include "engine/catalogue/catalogue.h"
#include "engine/input/points/point_rows.h"
#include "engine/limits.h"
#include "engine/output/csv.h"
#include "tests/engine/input/refusal.h"

namespace groundsweep {
namespace {

using ::testing::HasSubstr;
using testing::refusal;

/// The file as it was understood: a line of names, then a line for each row, with "|" after cells.
std::string understood(const std::string& bytes) {
  std::istringstream stream(bytes);
  PointInputs named(find_model("surface-wave"));
  PointFile file(stream, "points.csv", named);
  PointRows parsed(file);
  const PointInputs& inputs = parsed.inputs();
  std::string text;
  for (const PointFile::Column& column : file.columns()) text += column.name + '|';
  for (RowBlock block; file.read_block(block);) {
    const std::size_t rows = parsed.parse(block);
    for (std::size_t row = 0; row < rows; ++row) {
      text += '\n';
      for (const PointFile::Column& column : file.columns()) {
        if (!column.input) {
          text += parsed.texts(column)[row];
        } else if (inputs.parameter(*column.input).is_label()) {
          text += inputs.label(*column.input, row);
        } else {
          append_csv_number(text, inputs.number(*column.input, row));
        }
        text += '|';
      }
    }
  }
  return text;
}

std::string as_utf16(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(big_endian ? unit >> 8 : unit);
    bytes += static_cast<char>(big_endian ? unit : unit >> 8);
  }
  return bytes;
}

TEST(PointFile, GivesTheCleanResultHoweverItWasSaved) {
  const std::string rows = "1500000,2500,sea,Grün\n2000000,1500,wet-ground,\n";
  const std::string clean = "frequency,distance,ground,site\n" + rows;
  const std::string quoted = "\"1,5 Mc\",\"2 500\",\"sea\",Grün\n2MHz,1.5km,wet_ground,";
  const std::u16string wide =
      u"frequency\tdistance\tground\tsite\r\n1.5e6\t2500\tsea\tGrün\r\n2e6\t1500\twet-ground\t\r\n";
  const std::string forms[] = {
      clean,
      "\xEF\xBB\xBF" + clean,
      as_utf16(u"\uFEFF" + wide, false),
      as_utf16(u"\uFEFF" + wide, true),
      as_utf16(wide, false),
      "frequency,distance,ground,site\r1.5e6,2500,sea,Gr\xFCn\r2e6,1500,wet-ground",
      "Frequency (MHz);Distance [km];GROUND;site;\n1,5;2,500;Sea Water;Grün;\n2;1,500;Wet Ground;;",
      "\"freq\", \"distance\" ,ground,site\n" + quoted,
      "Frequency, distance and ground\nDate,2026\n\nfrequency,distance,ground,site\n\n,,,\n" + rows,
      "sep=,\nA 3\" mast\n\"Unclosed\n# frequency,distance,ground,site\n# a remark\n" + rows,
      "frequency|distance|ground|site\nMHz|[km]|-|\n1.5|2.5|sea|Grün\n2|1500 m|wet-ground|\n",
      "frequency_mhz,Distance in km,ground,site\n1.5,2.5,sea,Grün\n2,1.5,wet-ground,\n\x1A",
      "\"Frequency\n(kc)\",distance/m,ground,site\n1500,2500,sea,Grün\n2000,1500,wet-ground,\n",
      "  frequency   distance ground site\n 1.5e6 2500\tsea Grün\n2e6 1500 wet-ground \"\"\n",
  };
  for (const std::string& form : forms) {
    EXPECT_EQ(understood(form),
              "frequency|distance|ground|site|\n1500000|2500|sea|Grün|\n2000000|1500|wet-ground||")
        << form;
  }
}

TEST(PointFile, ACommentBelowTheHeaderIsNotTakenForIt) {
  EXPECT_EQ(understood("distance,frequency,ground\n# distance in km\n10,5,sea\n"),
            "distance|frequency|ground|\n10|5|sea|");
}

TEST(PointFile, PassesOtherColumnsThrough) {
  EXPECT_EQ(understood(",wavelength,distance,distance_km,ground,note\n"
                       "#1,2,3wl,x,sea,\"a,\n\"\"b\"\"\"\n"),
            "column_1|wavelength|distance|distance_km|ground|note|\n#1|2|6|x|sea|a,\n\"b\"|");
  EXPECT_EQ(understood("frequency;distance;ground;level\n1,5;2;sea;-3,25\n"),
            "frequency|distance|ground|level|\n1.5|2|sea|-3.25|");
}

TEST(PointFile, NamesTheRowAndColumnOfWhatIsWrong) {
  const std::string header = "frequency,distance,ground\n";
  const std::pair<std::string, const char*> cases[] = {
      {header + "1,1,sea\n\n1,-2,sea\n", ":4: row 4, column 2 (\"distance\"): \"-2\" is negative"},
      {header + "x,y,z\n", ":2: row 2, column 1 (\"frequency\"): \"x\" is not a number"},
      {header + "1,,sea\n", "column 2 (\"distance\"): the value is missing"},
      {header + "1,1\n", "column 3 (\"ground\"): the ground is missing"},
      {header + "#N/A,1,sea\n", "\"#N/A\" is not a number"},
      {header + "1,1,see\n", "did you mean \"sea\"?"},
      {header + "1,\"1,500\",sea\n", "ambiguous"},
      {header + "1,1,500,sea\n", "there are 4 cells, but the header has 3"},
      {header + "1,1,sea\n1,1,\"sea\n1,1,sea\n", ":3: row 3: a quote is opened and not closed"},
      {header + "1,1,sea\n\x81\n", "\"\uFFFD\" is not a number"},
      {header + std::string(2 * kMaxRowBytes, '1'), ":2: the line is longer than the limit"},
      {header + std::string(1, '\0'), "not text"},
      {"frequency,distance,ground,n\n1,1,sea,\"a\n1,1,sea,\"b\"\n", "a quote is opened"},
      {"frequency;distance;ground\n1;1,500;sea\n", "ambiguous"},
      {"frequency;distance;ground\n1,5;1.500;sea\n", "ambiguous"},
      {"Frequency (mHz),distance,ground\n1,1,sea\n", ":1: row 1, column 1 (\"Frequency (mHz)\")"},
      {"frequency,distance (furlong),ground\n1,1,sea\n", "unknown unit"},
      {"frequency,Freq,distance,ground\n1,1,1,sea\n",
       "column 2 (\"Freq\"): \"frequency\" is given"},
      {"frequency,distanse,ground\n1,1,sea\n", "did you mean \"distance\"?"},
      {"frequency" + std::string(kMaxColumns, ',') + "\n1\n", "more columns than the limit"},
      {"1,2,3\n", "no header"},
      {"", "empty"},
      {"PK\x03\x04", "save the sheet as CSV"},
      {"\xFF\xFEx", "cut short"},
  };
  for (const auto& c : cases)
    EXPECT_THAT(refusal([&] { understood(c.first); }), HasSubstr(c.second));
}

/// Rows of every length, so that line ends, quoted cells and characters straddle the blocks.
TEST(PointFile, NoRowIsLostBetweenBlocksOrBatches) {
  std::mt19937 random(5);
  std::u16string wide = u"\uFEFFfrequency,distance,ground,note\r\n";
  std::string expected = "frequency|distance|ground|note|";
  for (int row = 1; row <= 40000; ++row) {
    const std::string start = fmt::format("{},7,sea,\"", row);
    wide.append(start.begin(), start.end());
    expected += fmt::format("\n{}|7|sea|", row);
    for (auto pieces = random() % 12; pieces > 0; --pieces) {
      const bool line_break = random() % 2 == 0;
      wide += line_break ? u"\r\n" : u"📡";
      expected += line_break ? "\n" : "📡";
    }
    wide += u"\"\r\n";
    expected += '|';
  }
  EXPECT_TRUE(understood(as_utf16(wide, false)) == expected);
}

}  // namespace
}  // namespace groundsweep
