// Writes the request that python/groundsweep/charts/command.py reads.
#include "engine/cli/plot.h"

#include <fmt/format.h>
#include <unistd.h>

#include <filesystem>

#include "engine/catalogue/spellings.h"
#include "engine/charts/request.h"
#include "engine/cli/chart_script.h"
#include "engine/error.h"
#include "engine/quantity/numeral.h"
#include "engine/text/text.h"

namespace groundsweep::cli {
namespace {

TomlNode formats_request(const PlotOptions& options) {
  const Names formats{"png", "svg", "pdf", "html"};
  TomlNode list = TomlNode::list("formats");
  for (const std::string& format : options.formats) {
    list.children.push_back(TomlNode::of("", formats[parse_name(format, formats, "format")]));
  }
  if (list.children.empty()) list.children.push_back(TomlNode::of("", formats[0]));
  return list;
}

double bytes_in(std::string_view size) {
  constexpr std::pair<std::string_view, double> kUnits[] = {
      {"", 1},         {"b", 1},   {"kb", 1e3}, {"mb", 1e6}, {"kib", 0x1p10},
      {"mib", 0x1p20}, {"k", 1e3}, {"m", 1e6},  {"gb", 1e9}, {"gib", 0x1p30}};
  // Browsers hold no longer text.
  constexpr double kLargest = 500e6;
  const Numeral numeral(trim(size));
  const auto* unit = std::ranges::find(kUnits, lower_case(trim(numeral.rest())),
                                       [](const auto& each) { return each.first; });
  const double bytes = numeral.found() && unit != std::end(kUnits)
                           ? numeral.value(DecimalMark::kPoint, 0) * unit->second
                           : 0;
  if (!(bytes > 0 && bytes <= kLargest))
    throw InputError(
        fmt::format("--max-size: {} is not a size up to 500MB, such as 25MB", in_quotes(size)));
  return bytes;
}

TomlNode request_for(const PlotOptions& options, TomlNode destination,
                     std::vector<TomlNode> atlases) {
  TomlNode request;
  request.children = {formats_request(options),
                      TomlNode::of("dpi", options.dpi),
                      TomlNode::of("title", options.title),
                      TomlNode::of("max_size", bytes_in(options.max_size)),
                      std::move(destination),
                      TomlNode::list("atlases")};
  request.children.back().children = std::move(atlases);
  return request;
}

std::string chart_folder(const PlotOptions& options, const std::vector<std::string>& atlases) {
  std::string folder = options.folder;
  if (folder.empty()) {
    const std::string stem = std::filesystem::path(atlases[0]).stem();
    folder = atlases.size() == 1 ? stem + "-charts" : "charts";
  }
  std::error_code unknown;
  if (std::filesystem::exists(folder, unknown) && !std::filesystem::is_directory(folder, unknown)) {
    throw InputError(folder + ": is a file, and -o takes the folder for the charts");
  }
  return folder;
}

std::string format_among(const Names& endings, const std::string& file) {
  const std::string ending = lower_case(std::filesystem::path(file).extension().string());
  if (std::ranges::count(endings, ending) == 0) {
    throw InputError(fmt::format("--plot {}: name a file that ends in {}", in_quotes(file),
                                 join_names(endings)));
  }
  check_file_to_write("--plot", file);
  return ending.substr(1);
}

}  // namespace

void plot_command(const PlotOptions& options) {
  std::vector<std::string> atlases;
  std::vector<std::string> selections;
  for (const std::string& argument : options.arguments) {
    std::error_code unknown;
    const bool selects = argument.find('=') != std::string::npos &&
                         !std::filesystem::is_regular_file(argument, unknown);
    (selects ? selections : atlases).push_back(argument);
  }
  if (atlases.empty()) throw InputError("ATLAS is required\nSee `groundsweep plot --help`.");

  const TomlNode folder = TomlNode::of("folder", chart_folder(options, atlases));
  std::vector<TomlNode> entries;
  entries.reserve(atlases.size());
  for (const std::string& path : atlases)
    entries.push_back(atlas_request(path, {options.keys, selections}));
  become_chart_script(as_json(request_for(options, folder, std::move(entries))));
}

void check_file_to_write(std::string_view flag, const std::string& file) {
  const std::filesystem::path path = std::filesystem::absolute(file.empty() ? "." : file);
  std::error_code unknown;
  const auto refuse = [&](std::string_view cause) {
    throw InputError(fmt::format("{} {}: {}", flag, in_quotes(file), cause));
  };
  if (std::filesystem::is_directory(path, unknown)) refuse("is a folder, and not a file");
  if (!std::filesystem::is_directory(path.parent_path(), unknown))
    refuse("its folder does not exist");
}

std::string chart_file_format(const std::string& file) {
  return format_among({".png", ".svg", ".pdf", ".html"}, file);
}

std::string sheet_file_format(const std::string& file) {
  return format_among({".png", ".svg", ".pdf"}, file);
}

void plot_sheet(TomlNode sheet, const std::string& file) {
  PlotOptions options;
  options.formats = {sheet_file_format(file)};
  TomlNode request = request_for(options, TomlNode::of("file", file), {});
  request.children.push_back(std::move(sheet));
  become_chart_script(as_json(request));
}

void plot_into_file(const File& atlas, const Config& config, const std::string& output,
                    const std::string& file) {
  PlotOptions options;
  options.formats = {chart_file_format(file)};
  if (options.formats[0] != "pdf") options.keys = {{"y", output}};
  // Unlike the original, the copy stays open in the program that this one becomes.
  const int descriptor = ::dup(atlas.descriptor());
  if (descriptor < 0) throw RunError(system_failure(atlas.path(), "hand on"));
  TomlNode entry = atlas_request(config, file, {options.keys});
  entry.children.push_back(TomlNode::of("descriptor", descriptor));
  become_chart_script(as_json(request_for(options, TomlNode::of("file", file), {entry})));
}

}  // namespace groundsweep::cli
