// Watches a long command: shows its progress, and stops it on Ctrl-C.
#pragma once

#include <array>
#include <chrono>
#include <csignal>

#include "engine/sweep/monitor.h"

namespace groundsweep::cli {

/// While it lives, SIGINT and SIGTERM ask the work to stop, unless the program was started with
/// them ignored. A second Ctrl-C ends the program.
class ProgressWatch {
 public:
  explicit ProgressWatch(bool quiet);
  ProgressWatch(const ProgressWatch&) = delete;
  ProgressWatch& operator=(const ProgressWatch&) = delete;
  ~ProgressWatch();

  /// Draws a bar on a terminal, and otherwise prints a line each minute.
  ProgressCallback callback();

  /// Clears the bar, so that a message can follow.
  void clear();

  const Progress& progress() const { return progress_; }
  double seconds() const;

  /// 128 + the signal that stopped the work.
  static int interrupted_status();

  /// Dies of SIGINT if one was caught. A shell ends its loop only then, and not for status 130.
  static void pass_on_ctrl_c();

 private:
  void show();

  bool quiet_;
  bool terminal_;
  bool bar_drawn_ = false;
  Progress progress_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  double seconds_of_preparation_ = 0;
  double seconds_at_last_line_ = 0;
  std::array<struct sigaction, 2> earlier_actions_{};
};

}  // namespace groundsweep::cli
