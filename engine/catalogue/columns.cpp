#include "engine/catalogue/columns.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "engine/catalogue/catalogue.h"
#include "engine/catalogue/names.h"
#include "engine/error.h"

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

}  // namespace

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

OutputColumn find_column(const Model& model, std::string_view name) {
  const std::vector<OutputColumn> columns = output_columns(model);
  for (const OutputColumn& column : columns) {
    if (column.name == name) return column;
  }
  reject_unknown("output", name, names_of(columns));
}

std::vector<std::string> expand_output(const Model& model, std::string_view name) {
  const std::vector<OutputColumn> columns = output_columns(model);
  Names valid;
  for (const OutputColumn& column : columns) {
    if (column.name == name) return {column.name};
    if (column.part == Part::kRe) {
      if (column.output->name == name) return {column.name, fmt::format("{}_im", name)};
      valid.push_back(column.output->name);
    }
    valid.push_back(column.name);
  }
  reject_unknown("output", name, valid);
}

void add_output(const Model& model, std::string_view name, std::vector<std::string>& columns) {
  for (std::string& column : expand_output(model, name)) {
    if (std::find(columns.begin(), columns.end(), column) != columns.end()) {
      throw InputError(fmt::format("the output \"{}\" is asked for twice", column));
    }
    columns.push_back(std::move(column));
  }
}

std::vector<std::string> default_columns(const Model& model) {
  std::vector<std::string> names;
  for (const OutputColumn& column : output_columns(model)) {
    if (column.part == Part::kValue || column.part == Part::kAbs || column.part == Part::kPhase) {
      if (!column.output->on_request) names.push_back(column.name);
    }
  }
  return names;
}

}  // namespace groundsweep
