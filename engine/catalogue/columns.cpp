#include "engine/catalogue/columns.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "engine/catalogue/catalogue.h"
#include "engine/error.h"
#include "engine/text/names.h"
#include "engine/text/text.h"

namespace groundsweep {
namespace {

struct ComplexPart {
  Part part;
  std::string_view suffix;
  std::string_view description;
  std::string_view units;  ///< Empty for the output's own.
};

constexpr std::array<ComplexPart, 5> kComplexParts{{{Part::kRe, "re", "real part", ""},
                                                    {Part::kIm, "im", "imaginary part", ""},
                                                    {Part::kAbs, "abs", "magnitude", ""},
                                                    {Part::kDb, "db", "level", "dB"},
                                                    {Part::kPhase, "phase", "phase", "deg"}}};

std::vector<OutputColumn> columns_with_solution(const Model& model, const Parameter* unknown) {
  std::vector<OutputColumn> columns = output_columns(model);
  if (unknown == nullptr) return columns;
  columns.push_back({std::string(unknown->name), std::string(unknown->description),
                     std::string(unknown->units()), nullptr, Part::kSolution});
  return columns;
}

}  // namespace

void choose_unit(OutputColumn& column, std::string_view spelling, std::string_view request) {
  column.heading = fmt::format("{}:{}", column.name, spelling);
  if (spelling == column.units) return;
  column.own_unit = unit_with_symbol(column.units);
  if (column.own_unit == nullptr) {
    throw InputError(fmt::format("{}: {} has no unit to choose", in_quotes(request), column.name));
  }
  column.chosen_unit = &find_unit(spelling, column.own_unit->dimension, request);
  if (column.chosen_unit->in_wavelengths()) {
    throw InputError(fmt::format("{}: an output cannot be in wavelengths", in_quotes(request)));
  }
  if (column.chosen_unit->is_level() && (column.part == Part::kRe || column.part == Part::kIm)) {
    throw InputError(fmt::format("{}: a level has no sign, so ask for {}_abs:{}",
                                 in_quotes(request), column.name.substr(0, column.name.rfind('_')),
                                 spelling));
  }
  column.units = column.chosen_unit->symbol;
}

std::vector<std::string> complex_column_names(std::string_view output) {
  std::vector<std::string> names;
  names.reserve(kComplexParts.size());
  for (const ComplexPart& part : kComplexParts)
    names.push_back(fmt::format("{}_{}", output, part.suffix));
  return names;
}

std::vector<OutputColumn> output_columns(const Model& model) {
  std::vector<OutputColumn> columns;
  for (const Output& output : model.outputs) {
    if (!output.complex) {
      columns.push_back({std::string(output.name), std::string(output.long_name),
                         std::string(output.units), &output, Part::kValue});
      continue;
    }
    for (const ComplexPart& part : kComplexParts) {
      columns.push_back({fmt::format("{}_{}", output.name, part.suffix),
                         fmt::format("{}, {}", output.long_name, part.description),
                         std::string(part.units.empty() ? output.units : part.units), &output,
                         part.part});
    }
  }
  if (exact_method(model) != nullptr) {
    columns.push_back(
        {"error", "relative error against the exact method", "1", &model.outputs[0], Part::kError});
  }
  columns.push_back({std::string(kStatusName), "status", "1", nullptr, Part::kStatus});
  return columns;
}

std::vector<OutputColumn> expand_output(const Model& model, std::string_view request,
                                        const Parameter* unknown) {
  const std::size_t colon = request.find(':');
  const std::string_view name = trim(request.substr(0, colon));
  const std::vector<OutputColumn> all = columns_with_solution(model, unknown);
  std::vector<OutputColumn> found;
  Names valid;
  for (const OutputColumn& column : all) {
    const bool of_complex = column.part == Part::kRe || column.part == Part::kIm;
    if (column.name == name || (of_complex && column.output->name == name)) found.push_back(column);
    if (column.part == Part::kRe) valid.push_back(column.output->name);
    valid.push_back(column.name);
  }
  if (found.empty()) reject_unknown("output", name, valid);
  if (colon == std::string_view::npos) return found;
  for (OutputColumn& column : found) choose_unit(column, trim(request.substr(colon + 1)), request);
  return found;
}

OutputColumn find_column(const Model& model, std::string_view request, const Parameter* unknown) {
  const std::vector<OutputColumn> found = expand_output(model, request, unknown);
  if (found.size() == 1) return found[0];
  throw InputError(fmt::format("the output {} is complex; ask for {}, {} or another of its parts",
                               in_quotes(request), found[0].name, found[1].name));
}

void add_output(const Model& model, std::string_view request, const Parameter* unknown,
                std::vector<OutputColumn>& columns) {
  for (OutputColumn& column : expand_output(model, request, unknown)) {
    if (std::ranges::count(columns, column.heading, &OutputColumn::heading) > 0) {
      throw InputError(fmt::format("the output \"{}\" is asked for twice", column.heading));
    }
    columns.push_back(std::move(column));
  }
}

void complete_outputs(const Model& model, const Parameter* unknown,
                      std::vector<OutputColumn>& columns) {
  if (unknown != nullptr) {
    if (std::ranges::count(columns, Part::kSolution, &OutputColumn::part) > 0) return;
    columns.insert(columns.begin(), find_column(model, unknown->name, unknown));
  }
  if (!columns.empty()) return;
  for (const OutputColumn& column : output_columns(model)) {
    if (column.output == nullptr || column.output->on_request) continue;
    const bool usual = column.output->rectangular
                           ? column.part == Part::kRe || column.part == Part::kIm
                           : column.part == Part::kAbs || column.part == Part::kPhase;
    if (usual || column.part == Part::kValue) columns.push_back(column);
  }
}

}  // namespace groundsweep
