#include "engine/cli/main.h"

#include <csignal>
#include <ios>
#include <new>
#include <string>
#include <vector>

#include "engine/atlas/hdf5.h"
#include "engine/cli/arguments.h"
#include "engine/cli/progress.h"
#include "engine/cli/streams.h"
#include "engine/compute/scheduler.h"
#include "engine/error.h"
#include "engine/input/environment.h"

namespace groundsweep::cli {
namespace {

int carry_out(int argc, const char* const* argv, const Processes& processes) {
  constexpr int kRunFailed = 1;
  constexpr int kBadInput = 2;
  try {
    apply_simd_variable();
    const Command command = parse_arguments({argv + (argc > 0 ? 1 : 0), argv + argc}, processes);
    int status = 0;
    with_threads(0, [&] { status = command(); });
    flush_results();
    return status;
  } catch (const InputError& error) {
    print_message(error.what());
    return kBadInput;
  } catch (const std::bad_alloc&) {
    print_message("out of memory");
  } catch (const std::exception& error) {
    print_message(error.what());
  }
  return kRunFailed;
}

}  // namespace

int main(int argc, const char* const* argv, const Processes& processes) {
  // A write past the file-size limit then fails, and is reported, instead of ending the process.
  std::signal(SIGXFSZ, SIG_IGN);
  // Otherwise std::cin takes a failed read for the end of its input.
  std::ios::sync_with_stdio(false);
  hdf5::skip_cleanup_at_exit();
  const int status = carry_out(argc, argv, processes);
  processes.leave(status);
  ProgressWatch::pass_on_ctrl_c();
  return status;
}

}  // namespace groundsweep::cli
