#include "engine/cli/eval_radials.h"

#include <fmt/format.h>

#include "engine/catalogue/catalogue.h"
#include "engine/cli/formats.h"
#include "engine/cli/plot.h"
#include "engine/cli/radials.h"
#include "engine/cli/sheets.h"
#include "engine/cli/streams.h"
#include "engine/limits.h"
#include "engine/map/map_files.h"
#include "engine/output/table.h"
#include "engine/place.h"

namespace groundsweep::cli {
namespace {

bool asks_for_map(const EvalOptions& options) {
  return format_of(options) == Format::kGeojson || format_of(options) == Format::kKml;
}

std::optional<Position> site_of(const EvalOptions& options) {
  if (!options.site) return std::nullopt;
  return at_place([] { return "--site"; }, [&] { return read_position(*options.site); });
}

/// Whether they were given or solved for.
std::vector<double> distances_of(const PointInputs& inputs, const EvalColumns& columns,
                                 std::size_t points) {
  std::size_t input = 0;
  while (input < inputs.size() && inputs.parameter(input).name != "distance") ++input;
  std::vector<double> distances;
  for (std::size_t i = 0; i < points; ++i) {
    const double solution = columns.solution(i);
    distances.push_back(input < inputs.size() ? inputs.number(input, i, solution) : solution);
  }
  return distances;
}

void print_map(std::span<const Contour> contours, Position site, Format format) {
  if (contours[0].is_sector())
    print_message(
        "the radials span less than half a turn, so each contour closes through the site");
  for (const Contour& contour : contours) {
    if (contour.outline(site).empty())
      print_message(table_text(contour.name) + ": too few radials have a solution for a polygon");
  }
  print_results(format == Format::kKml ? as_kml(contours, site) : as_geojson(contours, site));
}

}  // namespace

bool takes_rows_as_radials(const EvalOptions& options, const Model& model) {
  if (!options.site && !asks_for_map(options) && !(options.plot && options.input)) return false;
  if (!options.input)
    throw InputError("a contour needs its radials, as the rows of a file; give it with --input");
  if (asks_for_map(options) && !options.site)
    throw InputError("a map needs the place of the transmitter; give it with --site LAT,LON");
  if (find_input(model, "distance") == nullptr)
    throw InputError(
        fmt::format("the model \"{}\" has no distance to lay along a radial", model.name));
  site_of(options);
  if (options.plot) sheet_file_format(*options.plot);
  return true;
}

void print_radials(const EvalOptions& options, PointFile& file, EvalColumns columns,
                   const std::function<void()>& before_plot) {
  PointRows rows(file);
  const std::size_t points = rows.parse_all(file, kMaxHeldPoints);
  if (points == 0) throw InputError(file.origin() + ": the file has no rows");
  std::vector<ColumnCells> cells = columns.evaluate(rows.inputs(), points, &rows);
  const std::vector<double> distances = distances_of(rows.inputs(), columns, points);
  print_notes(rows.inputs().notes(), options.quiet);

  const bool joins = options.plot || asks_for_map(options);
  const std::vector<Contour> contours =
      joins ? contours_of(file, rows, distances, columns.status()) : std::vector<Contour>();
  std::ranges::for_each(contours, report_radials);
  const std::optional<Position> site = site_of(options);
  if (site && asks_for_map(options)) {
    print_map(contours, *site, format_of(options).value_or(Format::kGeojson));
  } else {
    if (site) {
      std::vector<double> latitudes, longitudes;
      for (std::size_t i = 0; i < points; ++i) {
        const Position end = travel(*site, bearing_at(rows.inputs(), i), distances[i]);
        latitudes.push_back(end.latitude);
        longitudes.push_back(end.longitude);
      }
      cells.push_back(columns.add_numbers("latitude", std::move(latitudes)));
      cells.push_back(columns.add_numbers("longitude", std::move(longitudes)));
    }
    print_results(rows_as_text(row_format(format_of(options), RowFormat::kCsv), columns.names(),
                               cells, points));
    if (!joins) columns.report_flags(columns.counts());
  }
  flush_results();
  if (!options.plot) return;
  const TomlNode sheet = contour_sheet(rows.inputs(), contours, site);
  before_plot();
  plot_sheet(sheet, *options.plot);
}

}  // namespace groundsweep::cli
