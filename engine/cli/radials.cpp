#include "engine/cli/radials.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "engine/cli/streams.h"
#include "engine/input/profile.h"
#include "engine/output/table.h"
#include "engine/place.h"
#include "engine/text/text.h"

namespace groundsweep::cli {
namespace {

const std::vector<Parameter>& bearing_names() {
  static const std::vector<Parameter> names = [] {
    std::vector<Parameter> all;
    for (const std::string_view name : {"bearing", "azimuth"}) {
      all.emplace_back(Input{.name = name,
                             .dimension = Dimension::kAngle,
                             .range = kFullTurns,
                             .implied_words = "true radial"});
    }
    return all;
  }();
  return names;
}

/// Null for degrees, which surveyors also write with a T for true north.
const Unit* unit_of_bearings(const Heading& heading) {
  const std::string unit = folded(heading.unit);
  for (const std::string_view degrees : {"", "°", "deg", "deg.", "degrees"}) {
    for (const std::string_view north : {"t", "true"}) {
      if (unit == fmt::format("{}{}", degrees, north)) return nullptr;
    }
  }
  return has_unit(heading) ? &unit_for(*heading.parameter, heading.unit) : nullptr;
}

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

}  // namespace

Radials::Radials(const PointFile& file, PointRows& rows) : file_(file), rows_(rows) {
  static const Model table{};
  const Request names(table, bearing_names());
  Heading heading;
  for (const PointFile::Column& column : file.columns()) {
    Heading own = read_heading(column.name, names);
    if (column.input || own.parameter == nullptr) continue;
    if (heading.parameter != nullptr && heading.parameter <= own.parameter) continue;
    heading = std::move(own);
    bearing_column_ = &column;
  }
  if (bearing_column_ == nullptr) {
    throw InputError(fmt::format(
        "{}: to be placed or drawn, its rows need a column headed bearing, in degrees clockwise "
        "from true north",
        file.origin()));
  }
  const std::span<const std::string_view> cells = rows.texts(*bearing_column_);
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const auto read = [&] {
      const bool has_comma = cells[i].find(',') != std::string_view::npos;
      const NumberStyle style{has_comma ? file.layout().mark : DecimalMark::kPoint,
                              unit_of_bearings(heading)};
      return parse_number(cells[i], *heading.parameter, style).value;
    };
    const double degrees =
        at_place([&] { return file.place(rows.places()[i], bearing_column_->position); }, read);
    bearings_.push_back(degrees < 0 ? degrees + 360 : degrees == 360 ? 0 : std::abs(degrees));
  }
}

/// It is named for its values of the lists and its target, and keeps the texts that all rows share.
Contour Radials::unplaced_contour(std::size_t point) const {
  const PointInputs& inputs = rows_.inputs();
  Contour contour;
  std::vector<std::string> words;
  for (std::size_t input = 0; input < inputs.size(); ++input) {
    const Parameter& parameter = inputs.parameter(input);
    const bool is_one_target = parameter.kind == Parameter::Kind::kTarget && !inputs.varies(input);
    if (!inputs.is_list(input) && !is_one_target) continue;
    words.push_back(as_written(inputs, input, point));
    contour.properties.push_back({std::string(parameter.name), words.back()});
    if (!parameter.is_label()) contour.properties.back().value = inputs.number(input, point);
  }
  contour.name = words.empty() ? "contour" : fmt::format("{}", fmt::join(words, ", "));

  for (const PointFile::Column& column : file_.columns()) {
    if (column.input) continue;
    const std::span<const std::string_view> cells = rows_.texts(column);
    if (cells[0].empty() || std::ranges::count(cells, cells[0]) < std::ssize(cells)) continue;
    std::string key = column.name;
    const auto is_taken = [&](const Property& other) { return folded(other.key) == folded(key); };
    while (folded(key) == "name" || key.ends_with("_bearings") ||
           std::ranges::any_of(contour.properties, is_taken))
      key = fmt::format("file_{}{}", key, key.ends_with("_bearings") ? "_" : "");
    contour.properties.push_back({key, contour.shared_texts.emplace_back(cells[0])});
  }
  return contour;
}

/// A sheet may close its ring with a row at 360°.
void Radials::drop_repeats(std::vector<Radial>& radials) const {
  const auto repeats = [&](const Radial& first, const Radial& second) {
    if (first.bearing != second.bearing) return false;
    if (std::abs(first.distance - second.distance) <= 1e-5 * first.distance ||
        (is_unsolved(first) && is_unsolved(second)))
      return true;
    throw InputError(fmt::format(
        "{}: rows {} and {} both have the bearing {}°; a file is one station, with a row for each "
        "bearing, and its levels are a list, as in field=0.5mV/m,2mV/m",
        file_.origin(), first.row, second.row, table_number(first.bearing)));
  };
  radials.erase(std::unique(radials.begin(), radials.end(), repeats), radials.end());
}

std::vector<Contour> Radials::contours(std::span<const double> distances,
                                       std::span<const std::uint8_t> status) const {
  const std::size_t count = rows_.inputs().list_points();
  std::vector<Contour> all;
  for (std::size_t first = 0; first < count; ++first) {
    Contour& contour = all.emplace_back(unplaced_contour(first));
    for (std::size_t i = first; i < distances.size(); i += count) {
      contour.radials.push_back({bearings_[i], distances[i], status[i] == kernels::kOutsideValidity,
                                 rows_.places()[i].row});
    }
    std::ranges::stable_sort(contour.radials, {}, &Radial::bearing);
    drop_repeats(contour.radials);
    const auto list = [&](const char* key, const auto& test) {
      const std::vector<std::string> bearings = radials_that(contour, false, test);
      if (!bearings.empty())
        contour.properties.push_back({key, fmt::format("{}", fmt::join(bearings, ", "))});
    };
    list("unsolved_bearings", is_unsolved);
    list("flagged_bearings", std::mem_fn(&Radial::is_flagged));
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
