// The commands that write or read atlases. Each returns the exit status, and throws InputError or
// RunError when it fails.
#pragma once

#include <string>
#include <vector>

namespace groundsweep::cli {

struct RunOptions {
  std::string config;
  std::string atlas;                   ///< -o. Empty: the config's name with ".h5", here.
  std::vector<std::string> overrides;  ///< --set KEY=VALUE
  std::string encoding;                ///< Of the config. Empty: detected.
  int threads = 0;                     ///< 0: every core.
  bool force = false;
  bool dry_run = false;
  bool quiet = false;
  bool resume = false;
  std::string shard;  ///< "I/N", not yet checked. Empty: the whole sweep.
};

struct InfoOptions {
  std::string atlas;
};

struct ExportOptions {
  std::string atlas;
  std::vector<std::string> selections;  ///< AXIS=VALUE
  std::vector<std::string> outputs;     ///< --outputs, split at commas. Empty: all.
  std::string format = "csv";
};

struct VerifyOptions {
  std::string atlas;
  bool quiet = false;
};

struct MergeOptions {
  std::vector<std::string> shards;
  std::string atlas;  ///< -o, required.
  bool force = false;
  bool quiet = false;
};

/// Catches SIGINT and SIGTERM while it works, and returns 128 + the signal.
int run_command(const RunOptions& options);
int info_command(const InfoOptions& options);
int export_command(const ExportOptions& options);
int verify_command(const VerifyOptions& options);
int merge_command(const MergeOptions& options);

}  // namespace groundsweep::cli
