// The commands that need no atlas. Each returns the exit status, and throws InputError or RunError
// when it fails.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace groundsweep::cli {

struct EvalOptions {
  std::string model;
  std::vector<std::string> assignments;  ///< INPUT=VALUE
  std::optional<std::string> input;      ///< A point file, or "-" for standard input.
  std::vector<std::string> outputs;      ///< Empty: the default columns and status.
  std::optional<std::string> format;     ///< By default a table for one point, and else CSV.
  std::optional<std::string> solve;
  std::optional<std::string> plot;
  std::optional<std::string> site;
  std::string encoding;  ///< Of the point file. Empty: detected.
  bool all_inputs = false;
  bool quiet = false;
};

struct FitOptions {
  std::string model;
  std::vector<std::string> assignments;
  std::string input;  ///< The file of readings.
  std::vector<std::string> unknowns;
  std::string format = "csv";
  std::optional<std::string> residuals, plot;
  std::string encoding;
  bool quiet = false;
};

struct BenchOptions {
  std::vector<std::string> models;  ///< Empty: all.
  std::string format = "table";
};

struct ModelsOptions {
  std::string model;  ///< Empty: all.
  bool markdown = false;
};

/// `before_plot` is called before this process becomes the one that draws.
int eval_command(const EvalOptions& options, const std::function<void()>& before_plot);
int fit_command(const FitOptions& options, const std::function<void()>& before_plot);
int models_command(const ModelsOptions& options);
int grounds_command();
int bench_command(const BenchOptions& options);

}  // namespace groundsweep::cli
