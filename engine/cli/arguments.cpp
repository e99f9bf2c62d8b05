// The only source that includes CLI11.
#include "engine/cli/arguments.h"

#include <fmt/format.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <charconv>
#include <map>
#include <memory>

#include "engine/cli/help.h"
#include "engine/cli/model_commands.h"
#include "engine/cli/plot.h"
#include "engine/cli/streams.h"
#include "engine/error.h"
#include "engine/limits.h"
#include "engine/text/names.h"
#include "engine/text/text.h"
#include "kernels/core/simd/target.h"

namespace groundsweep::cli {
namespace {

Command printing(std::string text) {
  return [text = std::move(text)] {
    print_results(text);
    return 0;
  };
}

/// CLI11 allows no "=" in a name. A positional is declared as AXIS_VALUE, and shown as AXIS=VALUE.
class HelpFormatter : public CLI::Formatter {
 public:
  std::string make_option_name(const CLI::Option* option, bool is_positional) const override {
    std::string name = Formatter::make_option_name(option, is_positional);
    if (is_positional) std::ranges::replace(name, '_', '=');
    return name;
  }
};

class ArgumentParser {
 public:
  explicit ArgumentParser(Processes processes) : processes_(std::move(processes)) {
    app_.formatter(std::make_shared<HelpFormatter>());
    examples_[&app_] = help::kProgram;
    app_.require_subcommand(0, 1);
    app_.set_version_flag(
        "--version",
        fmt::format("groundsweep {} (SIMD target {})", GROUNDSWEEP_VERSION, kernels::simd_target()),
        "Print the version and the SIMD target");
    add_run();
    add_eval();
    add_fit();
    add_catalogue_commands();
    add_atlas_readers();
    add_merge();
    add_plot();
  }

  Command parse(const std::vector<std::string>& arguments) {
    check_command_name(arguments);
    try {
      app_.parse(std::vector(arguments.rbegin(), arguments.rend()));
    } catch (const CLI::CallForHelp&) {
      return printing(help_page());
    } catch (const CLI::CallForVersion& version) {
      return printing(fmt::format("{}\n", version.what()));
    } catch (const CLI::ParseError& error) {
      reject(error.what());
    }
    if (!chosen_) reject("a command is missing");
    return chosen_;
  }

 private:
  void check_command_name(const std::vector<std::string>& arguments) {
    Names names;
    for (const CLI::App* command : app_.get_subcommands({})) names.push_back(command->get_name());
    if (arguments.empty()) reject("a command is missing; use " + join_names(names));
    const std::string& name = arguments[0];
    if (!name.starts_with('-') && std::count(names.begin(), names.end(), name) == 0) {
      reject(fmt::format("unknown command {}; {}", in_quotes(name), suggestion(name, names)));
    }
  }

  /// The command that the arguments name, or else the program itself.
  const CLI::App& named_command() const {
    const std::vector<CLI::App*> commands = app_.get_subcommands();
    return commands.empty() ? app_ : *commands[0];
  }

  /// The examples are not CLI11's footer, because it would wrap them as prose.
  std::string help_page() const {
    return fmt::format("{}\n\n{}\n", trim(app_.help()), examples_.at(&named_command()));
  }

  [[noreturn]] void reject(std::string cause) const {
    const CLI::App& command = named_command();
    std::vector<std::string> flags;
    for (const CLI::Option* option : command.get_options()) {
      if (option->nonpositional()) flags.push_back(option->get_name());
    }
    for (const std::string& extra : command.remaining()) {
      if (!extra.starts_with('-')) continue;
      const std::string flag = extra.substr(0, extra.find('='));
      cause = fmt::format("unknown option {}; {}", in_quotes(flag),
                          suggestion(flag, {flags.begin(), flags.end()}));
      break;
    }
    throw InputError(fmt::format("{}\nSee `groundsweep {}--help`.", cause,
                                 &command == &app_ ? "" : command.get_name() + " "));
  }

  CLI::App& add(const char* name, const char* summary, const char* examples, Command command) {
    CLI::App& app = *app_.add_subcommand(name, summary);
    examples_[&app] = examples;
    app.callback([this, command = std::move(command)] { chosen_ = command; });
    return app;
  }

  /// Takes one value each time it is given, and so leaves the positional arguments after it alone.
  static CLI::Option* add_repeatable(CLI::App& app, const char* flag,
                                     std::vector<std::string>& values, const char* summary) {
    return app.add_option(flag, values, summary)->allow_extra_args(false);
  }

  static void add_outputs(CLI::App& app, std::vector<std::string>& outputs) {
    add_repeatable(app, "--outputs", outputs, "The outputs to print")
        ->delimiter(',')
        ->type_name("A,B");
  }

  static void add_required(CLI::App& app, const char* name, std::string& value,
                           const char* summary) {
    app.add_option(name, value, summary)->required()->type_name("");
  }

  /// Always decimal. CLI11's own conversion takes a leading zero to mean octal.
  static void add_whole_number(CLI::App& app, const char* flag, int& value, int least, int most,
                               const char* summary) {
    const auto read = [=, &value](const std::string& text) {
      std::string_view digits = trim(text);
      if (digits.starts_with('+')) digits.remove_prefix(1);
      const char* end = digits.data() + digits.size();
      const std::from_chars_result result = std::from_chars(digits.data(), end, value);
      if (result.ec == std::errc() && result.ptr == end && value >= least && value <= most) return;
      throw CLI::ValidationError(flag, fmt::format("{} is not a whole number from {} to {}",
                                                   in_quotes(text), least, most));
    };
    app.add_option_function<std::string>(flag, read, summary)->type_name("N");
  }

  void add_run() {
    CLI::App& app = add("run", "Fill an atlas from a config", help::kRun,
                        [this] { return processes_.run(run_); });
    add_required(app, "CONFIG", run_.config, "A TOML config");
    app.add_option("-o,--output", run_.atlas, "The atlas; by default the config's name with .h5")
        ->type_name("ATLAS");
    add_repeatable(app, "--set", run_.overrides, "Change one dotted key of the config")
        ->type_name("KEY=VALUE");
    add_whole_number(app, "--threads", run_.threads, 1, kMaxThreads,
                     "How many threads; by default one for each core");
    app.add_flag("--force", run_.force, "Replace an atlas that exists");
    app.add_flag("--dry-run", run_.dry_run, "Print the shape, size and estimated time, and stop");
    app.add_flag("--quiet", run_.quiet, "Print no progress and no notes");
    add_encoding(app, run_.encoding, "The config's encoding, if it is not UTF-8");
    app.add_flag("--resume", run_.resume, "Go on from the work that an earlier run saved");
    app.add_option("--shard", run_.shard, "Compute only shard I of N, counted from 0")
        ->type_name("I/N");
  }

  void add_eval() {
    CLI::App& app =
        add("eval", "Evaluate a model at a point, on a grid, or at each row of a file", help::kEval,
            [this] { return eval_command(eval_, [this] { processes_.leave(0); }); });
    add_required(app, "MODEL", eval_.model, "A name from `groundsweep models`");
    app.add_option("INPUT_VALUE", eval_.assignments,
                   "A value, a list A,B,C or a range FROM..TO:POINTS:log")
        ->type_name("");
    add_optional(app, "--input", eval_.input, "A file with a point in each row; - is stdin")
        ->type_name("POINTS.csv");
    add_outputs(app, eval_.outputs);
    add_optional(app, "--format", eval_.format, "By default table for a point, csv for several")
        ->type_name("table|csv|json|geojson|kml|touchstone");
    add_optional(app, "--solve", eval_.solve, "Find this input, from the value of an output")
        ->type_name("INPUT");
    add_optional(app, "--plot", eval_.plot, "Draw the grid or the contours into a PNG, SVG or PDF")
        ->type_name("FILE");
    add_optional(app, "--site", eval_.site, "Lay each row's distance along its bearing from here")
        ->type_name("LAT,LON");
    add_encoding(app, eval_.encoding, "The point file's encoding, if it is not UTF-8");
    app.add_flag("--all-inputs", eval_.all_inputs, "Print the inputs that took defaults too");
    app.add_flag("--quiet", eval_.quiet, "Print no notes");
  }

  void add_fit() {
    CLI::App& app = add("fit", "Find inputs of a model from a file of readings", help::kFit,
                        [this] { return fit_command(fit_, [this] { processes_.leave(0); }); });
    add_required(app, "MODEL", fit_.model, "A name from `groundsweep models`");
    app.add_option("INPUT_VALUE", fit_.assignments,
                   "A value; for an unknown, one to start from or its ends as FROM..TO")
        ->type_name("");
    app.add_option("--input", fit_.input, "A file with a reading in each row; - is stdin")
        ->required()
        ->type_name("READINGS.csv");
    add_repeatable(app, "--for", fit_.unknowns, "The inputs to find")
        ->required()
        ->delimiter(',')
        ->type_name("A,B");
    app.add_option("--format", fit_.format, "By default csv")->type_name("table|csv|json");
    add_optional(app, "--residuals", fit_.residuals, "Write each row with the model's value")
        ->type_name("FILE");
    add_optional(app, "--plot", fit_.plot, "Draw the readings and the curve into a PNG, SVG or PDF")
        ->type_name("FILE");
    add_encoding(app, fit_.encoding, "The file's encoding, if it is not UTF-8");
    app.add_flag("--quiet", fit_.quiet, "Print no notes");
  }

  static void add_encoding(CLI::App& app, std::string& encoding, const char* summary) {
    app.add_option("--encoding", encoding, summary)->type_name("NAME");
  }

  static CLI::Option* add_optional(CLI::App& app, const char* flag,
                                   std::optional<std::string>& value, const char* summary) {
    return app.add_option_function<std::string>(
        flag, [&value](const std::string& text) { value = text; }, summary);
  }

  void add_catalogue_commands() {
    CLI::App& models = add("models", "List the models, or describe one", help::kModels,
                           [this] { return models_command(models_); });
    models.add_option("MODEL", models_.model, "The model to describe")->type_name("");
    models.add_flag("--markdown", models_.markdown, "Print the reference page");
    add("grounds", "List the named grounds", help::kGrounds, grounds_command);
    CLI::App& bench = add("bench", "Time the kernels and whole sweeps on this machine",
                          help::kBench, [this] { return bench_command(bench_); });
    bench.add_option("MODEL", bench_.models, "The models to time; by default all")->type_name("");
    bench.add_option("--format", bench_.format, "By default table")->type_name("table|json");
  }

  void add_atlas_readers() {
    CLI::App& info =
        add("info", "Describe an atlas", help::kInfo, [this] { return info_command(info_); });
    add_required(info, "ATLAS", info_.atlas, "An atlas");

    CLI::App& slice = add("export", "Print a slice of an atlas as CSV or Touchstone", help::kExport,
                          [this] { return export_command(export_); });
    add_required(slice, "ATLAS", export_.atlas, "An atlas");
    slice
        .add_option("AXIS_VALUE", export_.selections, "Pick a value, a list or a range of an axis")
        ->type_name("");
    add_outputs(slice, export_.outputs);
    slice.add_option("--format", export_.format, "By default csv")->type_name("csv|touchstone");

    CLI::App& verify = add("verify", "Check an atlas, and recompute a sample of its points",
                           help::kVerify, [this] { return verify_command(verify_); });
    add_required(verify, "ATLAS", verify_.atlas, "An atlas");
    verify.add_flag("--quiet", verify_.quiet, "Print only what is wrong");
  }

  void add_merge() {
    CLI::App& app = add("merge", "Join the shards of a sweep into one atlas", help::kMerge,
                        [this] { return merge_command(merge_); });
    app.add_option("SHARD", merge_.shards, "Every shard, in any order")->required()->type_name("");
    app.add_option("-o,--output", merge_.atlas, "The atlas")->required()->type_name("ATLAS");
    app.add_flag("--force", merge_.force, "Replace an atlas that exists");
    app.add_flag("--quiet", merge_.quiet, "Print no progress");
  }

  void add_plot() {
    CLI::App& app = add("plot", "Draw an atlas's charts", help::kPlot, [this]() -> int {
      processes_.leave(0);
      plot_command(plot_);
    });
    app.add_option("ATLAS", plot_.arguments, "Atlases, and AXIS=VALUE to hold an axis at a value")
        ->required()
        ->type_name("");
    app.add_option("-o,--output", plot_.folder, "By default the atlas's name with -charts")
        ->type_name("FOLDER");
    add_repeatable(app, "--format", plot_.formats,
                   "By default png; pdf is one book, and html a page to explore")
        ->delimiter(',')
        ->type_name("png|svg|pdf|html");
    add_whole_number(app, "--dpi", plot_.dpi, 30, 1200, "Pixels to the inch; by default 200");
    app.add_option("--title", plot_.title, "The title of a PDF")->type_name("TEXT");
    app.add_option("--max-size", plot_.max_size, "Of a page of HTML; by default 25MB")
        ->type_name("SIZE");
    const auto add_key = [&](const std::string& key, const char* type, const char* summary) {
      return app.add_option(key == "y_also" ? "--y-also,--y_also" : "--" + key)
          ->description(summary)
          ->each([this, key](const std::string& value) { plot_.keys.emplace_back(key, value); })
          ->type_name(type);
    };
    add_key("x", "AXIS", "The axis, or the output, to draw along");
    add_key("y", "NAME", "The output to draw, or the second axis of a map");
    add_key("z", "OUTPUT", "The output of a map");
    add_key("by", "AXIS", "A curve for each value of this axis")->delimiter(',')->take_all();
    add_key("panels", "AXIS", "A panel for each value of this axis");
    add_key("kind", "curves|map|polar|smith", "The kind of chart");
    add_key("pages", "AXIS", "A chart for each value of this axis")->delimiter(',')->take_all();
    add_key("labels", "inline|legend", "Where curves are named");
    add_key("reference", "inverse-distance", "Add the unattenuated field");
    add_key("y_also", "UNIT", "A second scale on the right");
    add_key("levels", "VALUE", "Values to mark")->delimiter(',')->take_all();
    add_key("paper", "A4|letter", "The size of a PDF's pages; by default A4");
  }

  CLI::App app_{"Radio over lossy earth, swept into HDF5 atlases.", "groundsweep"};
  std::map<const CLI::App*, const char*> examples_;
  Processes processes_;
  Command chosen_;
  RunOptions run_;
  EvalOptions eval_;
  FitOptions fit_;
  ModelsOptions models_;
  BenchOptions bench_;
  InfoOptions info_;
  ExportOptions export_;
  VerifyOptions verify_;
  MergeOptions merge_;
  PlotOptions plot_;
};

}  // namespace

Command parse_arguments(const std::vector<std::string>& arguments, const Processes& processes) {
  // The command reads its options from the parser, and so keeps it alive.
  auto parser = std::make_shared<ArgumentParser>(processes);
  return [parser, command = parser->parse(arguments)] { return command(); };
}

}  // namespace groundsweep::cli
