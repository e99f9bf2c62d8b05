// The commands that need no atlas. Each returns the exit status, and throws InputError or RunError
// when it fails.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace groundsweep::cli {

struct EvalOptions {
  std::string model;
  std::vector<std::string> assignments;  ///< INPUT=VALUE
  std::optional<std::string> input;      ///< A point file, or "-" for standard input.
  std::vector<std::string> outputs;      ///< Empty: the default columns and status.
  std::optional<std::string> format;     ///< By default a table for one point, and CSV for a file.
};

struct ModelsOptions {
  std::string model;  ///< Empty: all.
  bool markdown = false;
};

int eval_command(const EvalOptions& options);
int models_command(const ModelsOptions& options);
int grounds_command();

}  // namespace groundsweep::cli
