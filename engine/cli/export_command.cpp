#include <fmt/format.h>

#include <algorithm>

#include "engine/atlas/reader.h"
#include "engine/catalogue/catalogue.h"
#include "engine/catalogue/columns.h"
#include "engine/catalogue/parameters.h"
#include "engine/catalogue/spellings.h"
#include "engine/cli/atlas_commands.h"
#include "engine/cli/exact_command.h"
#include "engine/cli/slice.h"
#include "engine/cli/streams.h"
#include "engine/cli/touchstone.h"
#include "engine/error.h"
#include "engine/output/rows.h"
#include "engine/text/text.h"

namespace groundsweep::cli {
namespace {

// Few enough for flat memory, and enough that no chunk is read many times over.
constexpr std::size_t kValuesPerRead = std::size_t{1} << 23;
constexpr std::size_t kRowsPerPrint = 4096;

/// One of the atlas's variables, in the unit that it is to be printed in.
struct Exported {
  std::size_t variable;
  std::string units;
  std::string spelling;  ///< Of the unit, if the user named one.
};

/// NAME or NAME:UNIT. A complex output's name stands for its stored parts.
std::vector<Exported> chosen_variables(const AtlasContents& atlas,
                                       const std::vector<std::string>& requests) {
  const Names names = names_of(atlas.variables);
  std::vector<Exported> chosen;
  for (const std::string& request :
       requests.empty() ? std::vector<std::string>(names.begin(), names.end()) : requests) {
    const std::size_t colon = request.find(':'), before = chosen.size();
    const std::string name(trim(std::string_view(request).substr(0, colon)));
    const std::string unit(
        colon == std::string::npos ? "" : trim(std::string_view(request).substr(colon + 1)));
    const auto add = [&](std::size_t variable) {
      OutputColumn column{atlas.variables[variable].name, "", atlas.variables[variable].units};
      if (column.name.ends_with("_re") || column.name.ends_with("_im")) column.part = Part::kRe;
      if (colon != std::string::npos) choose_unit(column, unit, request);
      if (std::ranges::any_of(chosen, [&](const Exported& other) {
            return other.variable == variable && other.units == column.units;
          }))
        throw InputError(fmt::format("--outputs: \"{}\" is listed twice", names[variable]));
      chosen.push_back({variable, column.units, unit});
    };
    if (const auto variable = match_name(name, names)) {
      add(*variable);
      continue;
    }
    for (const std::string& part : complex_column_names(name)) {
      if (const auto variable = match_name(part, names)) add(*variable);
    }
    if (chosen.size() == before) {
      throw InputError(fmt::format("--outputs: the atlas has no output {}; {}", in_quotes(name),
                                   suggestion(name, names)));
    }
  }
  return chosen;
}

/// Cuts a slice into boxes whose points follow one another in it.
Tiling consecutive_boxes(const Extents& shape, std::size_t most_points) {
  Tiling boxes{.shape = shape, .tile = Extents(shape.size(), 1), .order = {}};
  for (std::size_t axis = 0; axis < shape.size(); ++axis) boxes.order.push_back(axis);
  for (std::size_t axis = shape.size(); axis-- > 0;) {
    boxes.tile[axis] = std::min(shape[axis], most_points / volume(boxes.tile));
    if (boxes.tile[axis] < shape[axis]) break;
  }
  return boxes;
}

void print_box(const std::vector<Setting>& axes, const AtlasSlice& slice, const Box& box,
               const std::vector<std::vector<double>>& values, RowWriter& writer) {
  std::vector<std::vector<double>> numbers(axes.size());
  std::vector<std::vector<std::string_view>> labels(axes.size());
  Extents index(axes.size());
  const std::size_t points = volume(box.count);
  for (std::size_t first = 0; first < points; first += kRowsPerPrint) {
    const std::size_t rows = std::min(kRowsPerPrint, points - first);
    for (std::size_t i = 0; i < axes.size(); ++i) {
      numbers[i].clear();
      labels[i].clear();
    }
    for (std::size_t row = 0; row < rows; ++row, next_index(index, box.count)) {
      for (std::size_t i = 0; i < axes.size(); ++i) {
        const std::size_t step = slice.picks[i][box.start[i] + index[i]];
        if (axes[i].labels.empty()) {
          numbers[i].push_back(axes[i].numbers[step]);
        } else {
          labels[i].emplace_back(axes[i].labels[step]);
        }
      }
    }
    std::vector<ColumnCells> columns;
    for (std::size_t i = 0; i < axes.size(); ++i) columns.push_back({numbers[i], labels[i]});
    for (const auto& column : values) columns.push_back({std::span(column).subspan(first, rows)});
    std::string text;
    writer.append(columns, rows, text);
    print_results(text);
  }
}

/// With its unit, unless a bare number under that name is read in that unit anyway.
std::string heading_of(const AtlasContents& atlas, const std::string& name,
                       const std::string& units) {
  const auto model = std::ranges::find(all_models(), atlas.model, &Model::name);
  if (model == all_models().end()) return name;
  for (const std::vector<Parameter>* all : {&parameters(*model), &targets(*model)}) {
    const auto own = std::ranges::find(*all, name, &Parameter::name);
    if (own != all->end())
      return own->units() == units || units.empty() ? name : fmt::format("{}:{}", name, units);
  }
  return name;
}

std::string heading_of(const AtlasContents& atlas, const Exported& column) {
  const std::string& name = atlas.variables[column.variable].name;
  return column.spelling.empty() ? heading_of(atlas, name, column.units)
                                 : name + ":" + column.spelling;
}

void print_csv(const AtlasReader& reader, const AtlasSlice& slice,
               const std::vector<Exported>& columns) {
  const AtlasContents& atlas = reader.contents();
  std::vector<std::string> names;
  for (const Setting& axis : atlas.axes) names.push_back(heading_of(atlas, axis.name, axis.units));
  for (const Exported& column : columns) names.push_back(heading_of(atlas, column));
  RowWriter writer(RowFormat::kCsv, names);

  const Tiling boxes = consecutive_boxes(slice.shape(), kValuesPerRead / columns.size());
  std::vector<std::vector<double>> values(columns.size());
  for (std::uint64_t number = 0; number < boxes.tile_count(); ++number) {
    const Box box = boxes.box(number);
    for (std::size_t i = 0; i < columns.size(); ++i) {
      read_slice(reader, columns[i].variable, slice, box, values[i]);
      if (const std::string& stored = atlas.variables[columns[i].variable].units;
          stored != columns[i].units)
        convert_units(values[i], *unit_with_symbol(stored), *unit_with_symbol(columns[i].units));
    }
    print_box(atlas.axes, slice, box, values, writer);
  }
}

}  // namespace

int export_command(const ExportOptions& options) {
  const bool as_csv = parse_name(options.format, {"csv", "touchstone"}, "format") == 0;
  const AtlasReader reader(options.atlas);
  const AtlasContents& atlas = reader.contents();
  const AtlasSlice slice = select_slice(atlas, options.selections);
  const std::vector<Exported> columns =
      chosen_variables(atlas, as_csv ? options.outputs : std::vector<std::string>());
  if (std::ranges::any_of(slice.missed, [](const std::string& text) { return !text.empty(); })) {
    std::vector<std::string> headings;
    headings.reserve(columns.size());
    for (const Exported& column : columns) headings.push_back(heading_of(atlas, column));
    print_message(advice_on_exact_points(atlas, slice, headings));
  }
  as_csv ? print_csv(reader, slice, columns) : print_touchstone(reader, slice, options.outputs);
  return 0;
}

}  // namespace groundsweep::cli
