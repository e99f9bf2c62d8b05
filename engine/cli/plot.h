// `plot`. The program checks the atlases and the flags, and a Python script draws.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "engine/atlas/file.h"
#include "engine/input/config/config.h"

namespace groundsweep::cli {

struct PlotOptions {
  std::vector<std::string> arguments;  ///< Atlases and AXIS=VALUE, in any order.
  std::string folder;                  ///< -o. Empty: the atlas's name with "-charts", here.
  std::vector<std::string> formats;    ///< Empty: png.
  int dpi = 200;
  std::string title;              ///< Of a PDF. Empty: that of its one atlas.
  std::string max_size = "25MB";  ///< Of a page of HTML.
  /// The flags that are keys of a chart, such as {"x", "distance"}. As ChartChoices::keys.
  std::vector<std::pair<std::string, std::string>> keys;
};

/// Replaces this process with the Python that draws. Throws InputError or RunError instead.
[[noreturn]] void plot_command(const PlotOptions& options);

/// Throws InputError if the flag names a folder, or a file in one that does not exist.
void check_file_to_write(std::string_view flag, const std::string& file);

/// "png", "svg", "pdf" or "html". Throws InputError if no chart can be saved under that name.
std::string chart_file_format(const std::string& file);

/// The same as plot_command(), for an atlas in memory. A PDF gets every chart, a page of HTML the
/// whole grid, and another format the curves of `output`.
[[noreturn]] void plot_into_file(const File& atlas, const Config& config, const std::string& output,
                                 const std::string& file);

/// The same two for a chart of sheets.h, which cannot be a page of HTML.
std::string sheet_file_format(const std::string& file);
[[noreturn]] void plot_sheet(TomlNode sheet, const std::string& file);

}  // namespace groundsweep::cli
