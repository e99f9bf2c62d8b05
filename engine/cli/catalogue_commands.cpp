// `models` and `grounds`: the catalogue as text for a terminal, and as the reference page.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "engine/catalogue/catalogue.h"
#include "engine/catalogue/columns.h"
#include "engine/cli/model_commands.h"
#include "engine/cli/streams.h"
#include "engine/earth/built_in.h"
#include "engine/output/table.h"
#include "engine/quantity/quantity.h"
#include "engine/text/names.h"

namespace groundsweep::cli {
namespace {

constexpr std::string_view kComplexNote =
    "A complex output z is offered as z_re, z_im, z_abs, z_db and z_phase (degrees).";

constexpr std::string_view kReferenceIntroduction = R"(# Models

<!-- Generated. To refresh: build/groundsweep models --markdown > docs/reference/models.md -->

This page lists every input, method and output. [Which model?](../guide/which-model.md) helps you
choose, and `groundsweep models MODEL` prints the same for one model.

A bare number is in the unit shown, and [the config page](config.md#units) lists the others. A complex
output `z` is offered as `z_re`, `z_im`, `z_abs`, `z_db` (20 log10) and `z_phase` (degrees), with the
time factor exp(+iωt).

`status` is 0 for a good point, 1 outside the method's range of validity (the value is still what
its formula gives), and 2 where a requested output is undefined, and so NaN.

)";

std::string shown_unit(std::string_view unit) { return std::string(unit == "1" ? "" : unit); }

/// The earlier parameters that this one may be given in place of.
std::string replaced_by(const Parameter& parameter, const std::vector<Parameter>& all) {
  Names names;
  for (const std::string_view settled : parameter.settles) {
    for (const Parameter& other : all) {
      if (other.name == settled && &other != &parameter) names.push_back(settled);
    }
  }
  return names.empty() ? "" : ", in place of " + join_names(names, "and");
}

std::string allowed_values(const Parameter& parameter) {
  if (!parameter.is_label()) return describe_range(parameter);
  return parameter.labels_phrase.empty() ? join_names(names_of(parameter.labels))
                                         : std::string(parameter.labels_phrase);
}

/// Each table has its heading in the first row.
std::vector<TextRows> model_tables(const Model& model) {
  TextRows inputs{{"Input", "Meaning", "Values", "Default"}};
  const std::vector<Parameter>& all = parameters(model);
  for (const Parameter& parameter : all) {
    inputs.push_back({std::string(parameter.name),
                      std::string(parameter.description) + replaced_by(parameter, all),
                      allowed_values(parameter), std::string(parameter.default_value)});
  }
  TextRows methods{{"Method", "What it computes"}};
  for (const Method& method : model.methods) {
    methods.push_back(
        {std::string(method.name),
         fmt::format("{}{}{}", method.description, method.synonyms.empty() ? "" : "; also named ",
                     method.synonyms)});
  }
  TextRows outputs{{"Output", "Meaning", "Unit"}};
  for (const Output& output : model.outputs) {
    outputs.push_back({std::string(output.name),
                       fmt::format("{}{}{}", output.long_name, output.complex ? " (complex)" : "",
                                   output.on_request ? ", on request" : ""),
                       shown_unit(output.units)});
  }
  for (const OutputColumn& column : output_columns(model)) {
    if (column.part == Part::kError) {
      outputs.push_back(
          {column.name,
           fmt::format("{}, in {}, on request", column.long_name,
                       kernels::has_slot(model.kernel.outputs, column.name) ? "the field"
                                                                            : column.output->name),
           ""});
    } else if (column.part == Part::kStatus) {
      outputs.push_back({column.name, "0 good, 1 outside the method's validity, 2 undefined", ""});
    }
  }
  if (model.methods.empty()) return {inputs, outputs};
  return {inputs, methods, outputs};
}

TextRows model_list() {
  constexpr std::array kSubjects{"Propagation", "Antennas", "Measurement", "The ground"};
  TextRows rows{{"Model", "Subject", "What it gives"}};
  for (const Model& model : all_models()) {
    rows.push_back({std::string(model.name), kSubjects[static_cast<std::size_t>(model.subject)],
                    std::string(model.summary)});
  }
  return rows;
}

TextRows ground_list() {
  TextRows rows{{"Ground", "Permittivity", "Conductivity (S/m)", "Source"}};
  for (const Label& label : built_in_grounds()) {
    rows.push_back({label.name, table_number(label.ground().base.permittivity),
                    table_number(label.ground().base.conductivity), std::string(label.source)});
  }
  return rows;
}

TextRows material_list() {
  TextRows rows{{"Material", "Takes, with these defaults", "Source"}};
  for (const Label& label : built_in_materials()) {
    std::string defaults;
    for (const Condition& condition : kConditions) {
      const double value = label.ground().base.conditions.*condition.member;
      if (std::isnan(value)) continue;
      const std::string unit = shown_unit(units_of(condition.input));
      defaults += fmt::format("{}{} {}{}{}", defaults.empty() ? "" : ", ", condition.input.name,
                              value, unit.empty() ? "" : " ", unit);
    }
    rows.push_back({label.name, defaults, std::string(label.source)});
  }
  return rows;
}

/// The first column holds names, which are set as code and may link to their sections.
std::string markdown_table(const TextRows& rows, bool linked = false) {
  std::string text;
  for (const auto& row : rows) {
    const bool heading = &row == &rows.front();
    text += heading  ? fmt::format("| {} |", row[0])
            : linked ? fmt::format("| [`{0}`](#{0}) |", row[0])
                     : fmt::format("| `{}` |", row[0]);
    for (std::size_t i = 1; i < row.size(); ++i) {
      text += ' ';
      for (const char c : row[i]) {
        if (c == '|' || c == '*') text += '\\';
        text += c;
      }
      text += " |";
    }
    text += '\n';
    if (!heading) continue;
    for (std::size_t i = 0; i < row.size(); ++i) text += "|---";
    text += "|\n";
  }
  return text;
}

std::string model_as_markdown(const Model& model) {
  std::string text = fmt::format("## {}\n\n{}. See [its formulas](../physics/{}). Source: {}.\n",
                                 model.name, model.summary, model.page, model.source);
  for (const TextRows& table : model_tables(model)) text += '\n' + markdown_table(table);
  return text;
}

std::string model_as_text(const Model& model) {
  std::string text = fmt::format("{}: {}\nSource: {}\nFormulas: docs/physics/{}\n", model.name,
                                 model.summary, model.source, model.page);
  for (const TextRows& table : model_tables(model)) text += '\n' + align_columns(table);
  if (std::ranges::any_of(parameters(model), &Parameter::offers_materials)) {
    text += '\n' + align_columns(material_list());
  }
  for (const Output& output : model.outputs) {
    if (output.complex) return fmt::format("{}\n{}\n", text, kComplexNote);
  }
  return text;
}

std::string reference_page() {
  std::string text = std::string(kReferenceIntroduction) + markdown_table(model_list(), true);
  for (const Model& model : all_models()) text += '\n' + model_as_markdown(model);
  return fmt::format(
      "{}\n## Named grounds\n\n{}\n## Materials\n\n[Grounds](../guide/grounds.md) gives their "
      "ranges.\n\n{}",
      text, markdown_table(ground_list()), markdown_table(material_list()));
}

}  // namespace

int models_command(const ModelsOptions& options) {
  if (options.model.empty()) {
    print_results(options.markdown ? reference_page() : align_columns(model_list()));
  } else {
    const Model& model = find_model(options.model);
    print_results(options.markdown ? model_as_markdown(model) : model_as_text(model));
  }
  return 0;
}

int grounds_command() {
  print_results(align_columns(ground_list()));
  return 0;
}

}  // namespace groundsweep::cli
