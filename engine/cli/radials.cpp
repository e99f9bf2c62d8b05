#include "engine/cli/radials.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "engine/cli/streams.h"
#include "engine/error.h"
#include "engine/output/table.h"
#include "engine/text/text.h"

namespace groundsweep::cli {
namespace {

constexpr const char *kUnsolvedKey = "unsolved_bearings", *kFlaggedKey = "flagged_bearings";

/// As the user wrote it, in "0.5 mV/m".
std::string as_written(const PointInputs& inputs, std::size_t input, std::size_t point) {
  const Parameter& parameter = inputs.parameter(input);
  if (parameter.is_label()) return std::string(inputs.label(input, point));
  double value = inputs.number(input, point);
  std::string_view symbol = parameter.units();
  const Unit *own = unit_with_symbol(symbol), *written = inputs.arrays(input)[0].given.written_unit;
  if (own != nullptr && written != nullptr && written->dimension == own->dimension &&
      !written->in_wavelengths()) {
    convert_units({&value, 1}, *own, *written);
    symbol = written->symbol;
  }
  if (symbol == "1") return fmt::format("{} {}", parameter.name, table_number(value));
  return fmt::format("{} {}", table_number(value), symbol);
}

template <class Test>
std::vector<std::string> radials_that(const Contour& contour, bool with_rows, const Test& test) {
  std::vector<std::string> names;
  for (const Radial& radial : contour.radials) {
    if (!test(radial)) continue;
    names.push_back(table_number(radial.bearing));
    if (with_rows) names.back() += fmt::format("° (row {})", radial.row);
  }
  return names;
}

bool is_unsolved(const Radial& radial) { return std::isnan(radial.distance); }

/// It is named for its values of the lists and its target, and keeps the texts that all rows share.
Contour unplaced_contour(const PointFile& file, PointRows& rows, std::size_t point) {
  const PointInputs& inputs = rows.inputs();
  Contour contour;
  std::vector<std::string> words;
  for (std::size_t input = 0; input < inputs.size(); ++input) {
    const Parameter& parameter = inputs.parameter(input);
    if (parameter.kind == Parameter::Kind::kRemark && inputs.is_list(input))
      throw InputError("bearing: a contour takes its bearings from a column of the file");
    const bool is_one_target = parameter.kind == Parameter::Kind::kTarget && !inputs.varies(input);
    if (!inputs.is_list(input) && !is_one_target) continue;
    words.push_back(as_written(inputs, input, point));
    contour.properties.push_back({std::string(parameter.name), words.back()});
    if (!parameter.is_label()) contour.properties.back().value = inputs.number(input, point);
  }
  contour.name = words.empty() ? "contour" : fmt::format("{}", fmt::join(words, ", "));

  for (const PointFile::Column& column : file.columns()) {
    if (column.input) continue;
    const std::span<const std::string_view> cells = rows.texts(column);
    if (cells[0].empty() || std::ranges::count(cells, cells[0]) < std::ssize(cells)) continue;
    std::string key = column.name;
    const auto is_taken = [&](const Property& other) { return folded(other.key) == folded(key); };
    while (folded(key) == "name" || key == kUnsolvedKey || key == kFlaggedKey ||
           std::ranges::any_of(contour.properties, is_taken))
      key.insert(0, "file_");
    contour.properties.push_back({key, contour.shared_texts.emplace_back(cells[0])});
  }
  return contour;
}

/// A sheet may close its ring with a row at 360°.
void drop_repeats(const PointFile& file, std::vector<Radial>& radials) {
  const auto repeats = [&](const Radial& first, const Radial& second) {
    if (first.bearing != second.bearing) return false;
    if (std::abs(first.distance - second.distance) <= 1e-5 * first.distance ||
        (is_unsolved(first) && is_unsolved(second)))
      return true;
    throw InputError(fmt::format(
        "{}: rows {} and {} both have the bearing {}°; a file is one station, with a row for each "
        "bearing, and its levels are a list, as in field=0.5mV/m,2mV/m",
        file.origin(), first.row, second.row, table_number(first.bearing)));
  };
  radials.erase(std::unique(radials.begin(), radials.end(), repeats), radials.end());
}

}  // namespace

const std::vector<Parameter>& bearing_inputs() {
  static const std::vector<Parameter> names = [] {
    std::vector<Parameter> all;
    for (const std::string_view name : {"bearing", "azimuth"}) {
      Parameter& input = all.emplace_back(Input{.name = name,
                                                .dimension = Dimension::kAngle,
                                                .range = kFullTurns,
                                                .group = "a radial",
                                                .implied_words = "true radial"},
                                          Parameter::Kind::kRemark);
      input.settles = {"bearing"};
    }
    return all;
  }();
  return names;
}

double bearing_at(const PointInputs& inputs, std::size_t point) {
  std::size_t input = 0;
  while (inputs.parameter(input).kind != Parameter::Kind::kRemark) ++input;
  const double degrees = inputs.number(input, point);
  return degrees < 0 ? degrees + 360 : std::abs(std::fmod(degrees, 360));
}

std::vector<Contour> contours_of(const PointFile& file, PointRows& rows,
                                 std::span<const double> distances,
                                 std::span<const std::uint8_t> status) {
  const std::size_t count = rows.inputs().list_points();
  std::vector<Contour> all;
  for (std::size_t first = 0; first < count; ++first) {
    Contour& contour = all.emplace_back(unplaced_contour(file, rows, first));
    for (std::size_t i = first; i < distances.size(); i += count) {
      contour.radials.push_back({bearing_at(rows.inputs(), i), distances[i],
                                 status[i] == kernels::kOutsideValidity, rows.places()[i].row});
    }
    std::ranges::stable_sort(contour.radials, {}, &Radial::bearing);
    drop_repeats(file, contour.radials);
    const auto list = [&](const char* key, const auto& test) {
      const std::vector<std::string> bearings = radials_that(contour, false, test);
      if (!bearings.empty())
        contour.properties.push_back({key, fmt::format("{}", fmt::join(bearings, ", "))});
    };
    list(kUnsolvedKey, is_unsolved);
    list(kFlaggedKey, std::mem_fn(&Radial::is_flagged));
  }
  return all;
}

void report_radials(const Contour& contour) {
  const auto report = [&](std::string_view what, std::string_view outcome, const auto& test) {
    constexpr std::size_t kMostNamed = 24;
    std::vector<std::string> names = radials_that(contour, true, test);
    if (names.empty()) return;
    if (const std::size_t count = names.size(); count > kMostNamed) {
      names.resize(kMostNamed);
      names.push_back(fmt::format("{} more", count - kMostNamed));
    }
    print_message(fmt::format("{}: {} on the radial{} at {}{}", table_text(contour.name), what,
                              names.size() > 1 ? "s" : "",
                              join_names({names.begin(), names.end()}, "and"), outcome));
  };
  report("there is no solution", ", which the contour leaves out", is_unsolved);
  report("the status is 1", "", std::mem_fn(&Radial::is_flagged));
}

}  // namespace groundsweep::cli
