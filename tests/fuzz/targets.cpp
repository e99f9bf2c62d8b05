#include "tests/fuzz/targets.h"

#include <cmath>
#include <sstream>
#include <stdexcept>
#include <string>

#include "engine/catalogue/catalogue.h"
#include "engine/error.h"
#include "engine/input/assignments.h"
#include "engine/input/config/config.h"
#include "engine/input/decoder.h"
#include "engine/input/points/point_rows.h"
#include "engine/output/csv.h"
#include "engine/text/text.h"

namespace groundsweep::fuzz {
namespace {

void promise(bool kept, const char* what) {
  if (!kept) throw std::logic_error(what);
}

void check_quantity(Quantity parsed, Dimension dimension) {
  promise(!std::isnan(parsed.value), "a quantity is never NaN");
  promise(parsed.value != 0 || !std::signbit(parsed.value), "a zero is never negative");
  std::string written;
  append_csv_number(written, parsed.value);
  promise(parse_quantity(written, dimension).value == parsed.value, "a number reads back exactly");
}

void check_passed_text(std::string_view text) {
  promise(is_utf8(text), "a cell is UTF-8");
  std::string cell;
  append_csv_text(cell, text);
  promise(!cell.starts_with('=') && !cell.starts_with("\"="), "a cell is never a formula");
  cell += '\n';
  RecordSplitter splitter(',');
  promise(splitter.split(cell) == cell.size() && splitter.cells().size() == 1,
          "a cell stays one cell");
}

void check_batch(const PointFile& file, PointRows& parsed, std::size_t rows) {
  const PointInputs& inputs = parsed.inputs();
  for (const PointFile::Column& column : file.columns()) {
    promise(column.input || parsed.texts(column).size() == rows,
            "a column has a cell in every row");
    for (std::size_t row = 0; row < rows; ++row) {
      if (!column.input) {
        check_passed_text(parsed.texts(column)[row]);
      } else if (inputs.parameter(*column.input).is_label()) {
        promise(!inputs.label(*column.input, row).empty(), "a label is a known one");
      } else {
        const Parameter& input = inputs.parameter(*column.input);
        const double number = inputs.number(*column.input, row, 1e6);
        promise(number >= input.range.min || (input.condition != nullptr && std::isnan(number)),
                "an input is in its range, or is a condition that is left empty");
      }
    }
  }
}

void check_effective_config(const Config& first) {
  const Config again = parse_config(first.toml, "effective");
  promise(again.toml == first.toml, "the effective config is its own effective config");
  for (std::size_t i = 0; i < first.axes.size(); ++i) {
    promise(again.axes[i].numbers == first.axes[i].numbers, "an axis comes back to the bit");
  }
}

}  // namespace

void quantity(std::string_view bytes) {
  for (const Dimension dimension :
       {Dimension::kRatio, Dimension::kFrequency, Dimension::kLength, Dimension::kConductivity,
        Dimension::kAngle, Dimension::kResistivity, Dimension::kTemperature, Dimension::kFraction,
        Dimension::kPower, Dimension::kField, Dimension::kTime}) {
    for (const DecimalMark mark : {DecimalMark::kPoint, DecimalMark::kComma}) {
      Quantity parsed;
      try {
        parsed = parse_quantity(bytes, dimension, {mark});
      } catch (const InputError&) {
        continue;
      }
      check_quantity(parsed, dimension);
      // A blank in front turns a plain number away from its quick path.
      promise(parse_quantity(" " + std::string(bytes), dimension, {mark}).value == parsed.value,
              "the quick path and the general one agree");
    }
  }
}

void point_file(std::string_view bytes) {
  std::string encoding;
  const bool solves = bytes.starts_with("#?");
  PointInputs inputs(find_model(solves ? "ground-wave" : "surface-wave"));
  try {
    if (solves || bytes.starts_with("#!")) {
      const std::string_view flag = bytes.substr(0, bytes.find('\n'));
      bytes.remove_prefix(std::min(flag.size() + 1, bytes.size()));
      if (solves) inputs.solve_for(flag.substr(2));
      if (!solves) Decoder{encoding = flag.substr(2)};
    }
  } catch (const InputError&) {
    return;
  }
  std::istringstream stream{std::string(bytes)};
  try {
    PointFile file(stream, "points.csv", inputs, encoding);
    PointRows rows(file);
    for (RowBlock block; file.read_block(block);) check_batch(file, rows, rows.parse(block));
  } catch (const InputError& error) {
    const std::string_view message = error.what();
    promise(message.starts_with("points.csv:") && is_utf8(message), "a refusal names the file");
  }
}

void config(std::string_view bytes) {
  Config first;
  try {
    first = parse_config(bytes, "sweep.toml");
  } catch (const InputError& error) {
    promise(std::string_view(error.what()).starts_with("sweep.toml:"), "a refusal names the file");
    return;
  }
  check_effective_config(first);
}

void arguments(std::string_view bytes) {
  const std::vector<std::string_view> lines = split(bytes, '\n');
  if (lines.size() < 4) return;
  Config config;
  try {
    Request inputs(find_model(lines[0]));
    SweepArguments sweep{std::string(lines[0])};
    if (!lines[1].empty()) inputs.solve_for(sweep.solve.emplace(lines[1]));
    if (!lines[2].empty()) sweep.outputs.emplace_back(lines[2]);
    const std::vector<std::string> texts(lines.begin() + 3, lines.end());
    for (const Assignment& each : read_assignments(texts, inputs))
      (each.is_axis ? sweep.axes : sweep.fixed).push_back(each.value);
    config = config_of_arguments(sweep);
    check_fits_an_atlas(config);
  } catch (const InputError&) {
    return;
  }
  check_effective_config(config);
}

}  // namespace groundsweep::fuzz
