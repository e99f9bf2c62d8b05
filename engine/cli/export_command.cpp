#include <fmt/format.h>

#include <algorithm>

#include "engine/atlas/reader.h"
#include "engine/catalogue/catalogue.h"
#include "engine/catalogue/columns.h"
#include "engine/catalogue/parameters.h"
#include "engine/catalogue/spellings.h"
#include "engine/cli/atlas_commands.h"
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

/// Indices into the atlas's variables. A complex output's name stands for its stored parts.
std::vector<std::size_t> chosen_variables(const AtlasContents& atlas,
                                          const std::vector<std::string>& requests) {
  const Names names = names_of(atlas.variables);
  std::vector<std::size_t> chosen;
  const auto add = [&](std::size_t variable) {
    if (std::ranges::count(chosen, variable) > 0) {
      throw InputError(fmt::format("--outputs: \"{}\" is listed twice", names[variable]));
    }
    chosen.push_back(variable);
  };
  for (const std::string& request :
       requests.empty() ? std::vector<std::string>(names.begin(), names.end()) : requests) {
    const std::string name(trim(request));
    const std::size_t before = chosen.size();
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

void print_box(const std::vector<Setting>& axes, const Box& box,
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
        const std::size_t step = box.start[i] + index[i];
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

void print_csv(const AtlasReader& reader, const Box& slice,
               const std::vector<std::string>& outputs) {
  const AtlasContents& atlas = reader.contents();
  const std::vector<std::size_t> variables = chosen_variables(atlas, outputs);

  std::vector<std::string> names;
  for (const Setting& axis : atlas.axes) names.push_back(heading_of(atlas, axis.name, axis.units));
  for (const std::size_t variable : variables)
    names.push_back(
        heading_of(atlas, atlas.variables[variable].name, atlas.variables[variable].units));
  RowWriter writer(RowFormat::kCsv, names);

  const Tiling boxes = consecutive_boxes(slice.count, kValuesPerRead / variables.size());
  std::vector<std::vector<double>> values(variables.size());
  for (std::uint64_t number = 0; number < boxes.tile_count(); ++number) {
    Box box = boxes.box(number);
    for (std::size_t i = 0; i < box.start.size(); ++i) box.start[i] += slice.start[i];
    for (std::size_t i = 0; i < variables.size(); ++i) reader.read(variables[i], box, values[i]);
    print_box(atlas.axes, box, values, writer);
  }
}

}  // namespace

int export_command(const ExportOptions& options) {
  const bool as_csv = parse_name(options.format, {"csv", "touchstone"}, "format") == 0;
  const AtlasReader reader(options.atlas);
  const Box slice = select_slice(reader.contents(), options.selections);
  if (as_csv) {
    print_csv(reader, slice, options.outputs);
  } else {
    print_touchstone(reader, slice, options.outputs);
  }
  return 0;
}

}  // namespace groundsweep::cli
