#include "engine/cli/chart_script.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <string>
#include <vector>

#include "engine/error.h"
#include "engine/text/names.h"
#include "engine/text/text.h"

namespace groundsweep::cli {
namespace {

namespace fs = std::filesystem;

constexpr const char* kPythonVariable = "GROUNDSWEEP_PYTHON";

/// A build tree has it beside the program, a wheel in the package that holds the program, and an
/// installed prefix or a .deb in share.
std::string find_script(const fs::path& program_folder) {
  const fs::path installed = program_folder.parent_path() / "share/groundsweep/charts";
  for (const fs::path& folder : {program_folder / "python/groundsweep/charts",
                                 program_folder.parent_path() / "charts", installed}) {
    std::error_code unknown;
    if (fs::exists(folder / "__main__.py", unknown)) return folder / "__main__.py";
  }
  throw RunError(fmt::format(
      "the plotting code is not in {}; install the program with `cmake --install`, not by copying",
      installed.string()));
}

/// The user's choice alone. Else the Python of the program's own environment, each one on PATH,
/// and the system's.
std::vector<std::string> python_candidates(const fs::path& program_folder) {
  const char* chosen = std::getenv(kPythonVariable);
  if (chosen != nullptr && *chosen != '\0') return {chosen};
  const char* path = std::getenv("PATH");
  std::vector<fs::path> folders{program_folder};
  for (const auto folder : split(path != nullptr ? path : "", ':')) folders.emplace_back(folder);
  folders.insert(folders.end(), {"/usr/local/bin", "/usr/bin"});

  std::vector<std::string> candidates;
  for (const fs::path& folder : folders) {
    const std::string python = folder / "python3";
    const bool is_new = std::ranges::find(candidates, python) == candidates.end();
    if (folder.is_absolute() && is_new && access(python.c_str(), X_OK) == 0) {
      candidates.push_back(python);
    }
  }
  return candidates;
}

/// -B keeps Python's cache files out of the folder that the script is installed in.
std::vector<char*> command_line(std::string& python, std::string& script, const char* argument) {
  return {python.data(), const_cast<char*>("-B"), script.data(), const_cast<char*>(argument),
          nullptr};
}

bool has_libraries(std::string& python, std::string& script) {
  posix_spawn_file_actions_t silence;
  posix_spawn_file_actions_init(&silence);
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    posix_spawn_file_actions_addopen(&silence, stream, "/dev/null", O_RDWR, 0);
  }
  pid_t child = 0;
  const int error = posix_spawnp(&child, python.c_str(), &silence, nullptr,
                                 command_line(python, script, "--check").data(), environ);
  posix_spawn_file_actions_destroy(&silence);
  int status = 0;
  return error == 0 && waitpid(child, &status, 0) == child && status == 0;
}

[[noreturn]] void fail_to_start(const std::string& python) {
  throw RunError(fmt::format("cannot start {}: {}", python, std::strerror(errno)));
}

}  // namespace

void become_chart_script(std::string_view request) {
  const fs::path program_folder = fs::read_symlink("/proc/self/exe").parent_path();
  std::string script = find_script(program_folder);
  std::vector<std::string> candidates = python_candidates(program_folder);
  // If whoever started us ignores this signal, a child leaves no exit status.
  std::signal(SIGCHLD, SIG_DFL);
  for (std::string& python : candidates) {
    if (!has_libraries(python, script)) continue;
    const int input = memfd_create("request", 0);
    if (input < 0 || pwrite(input, request.data(), request.size(), 0) != std::ssize(request) ||
        dup2(input, STDIN_FILENO) < 0) {
      fail_to_start(python);
    }
    execvp(python.c_str(), command_line(python, script, nullptr).data());
    fail_to_start(python);
  }
  throw RunError(fmt::format(
      "plot needs Python 3.10 or later with h5py and Matplotlib 3.6 or later, and found none{}.\n"
      "Run `sudo apt install python3-matplotlib python3-h5py` or `pip install matplotlib h5py`,\n"
      "or set {} to a Python that has them.",
      candidates.empty() ? "" : " in " + join_names({candidates.begin(), candidates.end()}),
      kPythonVariable));
}

}  // namespace groundsweep::cli
