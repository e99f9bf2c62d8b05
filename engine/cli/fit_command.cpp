#include <fmt/format.h>

#include <filesystem>
#include <fstream>

#include "engine/atlas/file.h"
#include "engine/catalogue/catalogue.h"
#include "engine/catalogue/spellings.h"
#include "engine/cli/eval_columns.h"
#include "engine/cli/model_commands.h"
#include "engine/cli/plot.h"
#include "engine/cli/point_source.h"
#include "engine/cli/sheets.h"
#include "engine/cli/streams.h"
#include "engine/input/assignments.h"
#include "engine/limits.h"
#include "engine/output/rows.h"
#include "engine/output/table.h"

namespace groundsweep::cli {
namespace {

void check_files(const FitOptions& options) {
  if (options.plot) sheet_file_format(*options.plot);
  if (!options.residuals) return;
  check_file_to_write("--residuals", *options.residuals);
  std::error_code unknown;
  if (std::filesystem::equivalent(*options.residuals, options.input, unknown))
    throw InputError("--residuals: that is the file of readings; name another");
}

void assign_inputs(const FitOptions& options, PointInputs& inputs) {
  for (const Assignment& each : read_assignments(options.assignments, inputs.request())) {
    if (each.is_axis) {
      throw InputError(fmt::format(
          "{0}: a fit takes one value, or a column in the file; to find {0}, name it after --for",
          each.parameter->name));
    }
    assign_input(inputs, each);
  }
}

void write_residuals(const std::string& path, EvalColumns columns, PointRows& rows,
                     const FitResult& result) {
  const std::size_t count = result.residuals.size();
  std::vector<ColumnCells> cells = columns.cells(
      rows.inputs(), count, [](auto, auto) {}, &rows);
  const std::vector<std::uint8_t>& status = result.model.status;
  cells.push_back(columns.add_numbers("model", result.model.values));
  cells.push_back(columns.add_numbers("residual", result.residuals));
  cells.push_back(columns.add_numbers("status", {status.begin(), status.end()}));
  std::ofstream file(path, std::ios::binary);
  if (!(file << rows_as_text(RowFormat::kCsv, columns.names(), cells, count) << std::flush))
    throw RunError(system_failure(path, "write"));
}

void print_result(const FitResult& result, const Misfit& misfit, RowFormat format) {
  std::vector<std::string_view> names;
  std::vector<double> values, lows, highs;
  for (const FittedInput& input : result.inputs) {
    names.push_back(input.name);
    values.push_back(input.value);
    lows.push_back(input.low);
    highs.push_back(input.high);
  }
  const ColumnCells cells[] = {{.texts = names}, {values}, {lows}, {highs}};
  print_results(rows_as_text(format, {"input", "value", "low", "high"}, cells, names.size()));
  const std::string_view units = misfit.residual_units();
  const std::string rms =
      fmt::format("rms residual {:.3g}{}{} over {} reading{}", result.rms, units == "1" ? "" : " ",
                  units == "1" ? "" : units, misfit.readings(), misfit.readings() > 1 ? "s" : "");
  // What a program reads has only rows.
  if (format == RowFormat::kTable) print_results('\n' + rms + '\n');
  flush_results();
  if (format != RowFormat::kTable) print_message(rms);
}

}  // namespace

int fit_command(const FitOptions& options, const std::function<void()>& before_plot) {
  const auto format =
      static_cast<RowFormat>(parse_name(options.format, {"table", "csv", "json"}, "format"));
  check_files(options);
  PointInputs inputs(find_model(options.model));
  inputs.fit(options.unknowns);
  assign_inputs(options, inputs);
  const std::size_t assigned = inputs.size();
  PointSource source(options.input, inputs, options.encoding);
  PointFile& file = source.file();
  EvalColumns columns;
  columns.add_file_columns(file, inputs, {});
  columns.add_inputs(inputs, assigned, false);

  PointRows rows(file);
  const std::size_t count = rows.parse_all(file, kMaxHeldPoints);
  if (count == 0) throw InputError(file.origin() + ": the file has no readings");
  print_notes(inputs.notes(), options.quiet);
  const ReadingPlace place_of = [&](std::size_t i) { return rows.place_of(i); };
  Misfit misfit(rows.inputs(), count, place_of);
  const FitResult result = fit_readings(misfit, rows.inputs(), place_of);
  print_notes(inputs.notes(), options.quiet);
  print_result(result, misfit, format);
  if (options.residuals) write_residuals(*options.residuals, std::move(columns), rows, result);
  if (!options.plot) return 0;
  const TomlNode sheet = fit_sheet(rows.inputs(), misfit, result);
  before_plot();
  plot_sheet(sheet, *options.plot);
}

}  // namespace groundsweep::cli
