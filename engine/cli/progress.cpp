#include "engine/cli/progress.h"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <atomic>
#include <cmath>
#include <cstdio>
#include <string>

#include "engine/cli/streams.h"
#include "engine/output/amounts.h"

namespace groundsweep::cli {
namespace {

constexpr std::array kStopSignals{SIGINT, SIGTERM};
constexpr const char* kClearLine = "\r\033[K";

std::atomic<int> caught_signal = 0;

std::size_t terminal_width() {
  winsize size{};
  return ::ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

std::string rate_and_time_left(const Progress& progress, double seconds) {
  if (progress.done == progress.total) return "finishing";
  if (progress.done == progress.resumed) return "starting";
  const double rate = static_cast<double>(progress.done - progress.resumed) / seconds;
  const double left = static_cast<double>(progress.total - progress.done) / rate;
  return fmt::format("{}, {} left", format_rate(rate), format_duration(std::ceil(left)));
}

}  // namespace

ProgressWatch::ProgressWatch(bool quiet) : quiet_(quiet), terminal_(::isatty(STDERR_FILENO) == 1) {
  caught_signal = 0;
  struct sigaction action {};
  action.sa_handler = [](int signal) { caught_signal = signal; };
  for (std::size_t i = 0; i < kStopSignals.size(); ++i) {
    ::sigaction(kStopSignals[i], nullptr, &earlier_actions_[i]);
    // A shell starts a background job so, to shield it from the Ctrl-C that is meant for another.
    if (earlier_actions_[i].sa_handler == SIG_IGN) continue;
    // Schedulers and timeout(1) send SIGTERM more than once without meaning more by it.
    action.sa_flags = SA_RESTART | (terminal_ && kStopSignals[i] == SIGINT ? SA_RESETHAND : 0);
    ::sigaction(kStopSignals[i], &action, nullptr);
  }
}

ProgressWatch::~ProgressWatch() {
  clear();
  for (std::size_t i = 0; i < kStopSignals.size(); ++i) {
    ::sigaction(kStopSignals[i], &earlier_actions_[i], nullptr);
  }
}

ProgressCallback ProgressWatch::callback() {
  return [this](const Progress& progress) {
    progress_ = progress;
    if (progress.total == 0) {
      seconds_of_preparation_ = seconds();
    } else if (!quiet_) {
      show();
    }
    return caught_signal == 0;
  };
}

void ProgressWatch::show() {
  constexpr double kSecondsBetweenLines = 60;
  constexpr std::size_t kBarWidth = 30;
  const double fraction =
      static_cast<double>(progress_.done) / static_cast<double>(progress_.total);
  const std::string text =
      fmt::format("{:.0f}%, {}", std::floor(100 * fraction),
                  rate_and_time_left(progress_, seconds() - seconds_of_preparation_));
  if (terminal_) {
    std::string bar(static_cast<std::size_t>(fraction * kBarWidth), '#');
    bar.resize(kBarWidth, '-');
    // A line that wraps cannot be drawn over.
    const std::string line = fmt::format("[{}] {}", bar, text).substr(0, terminal_width() - 1);
    std::fputs((kClearLine + line).c_str(), stderr);
    bar_drawn_ = true;
  } else if (seconds() >= seconds_at_last_line_ + kSecondsBetweenLines) {
    seconds_at_last_line_ = seconds();
    print_message(text);
  }
}

void ProgressWatch::clear() {
  if (bar_drawn_) std::fputs(kClearLine, stderr);
  bar_drawn_ = false;
}

double ProgressWatch::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

int ProgressWatch::interrupted_status() { return 128 + caught_signal; }

void ProgressWatch::pass_on_ctrl_c() {
  if (caught_signal != SIGINT) return;
  std::signal(SIGINT, SIG_DFL);
  std::raise(SIGINT);
}

}  // namespace groundsweep::cli
