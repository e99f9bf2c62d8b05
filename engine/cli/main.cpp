#include "engine/cli/main.h"

#include <csignal>
#include <ios>
#include <new>
#include <string>
#include <vector>

#include "engine/cli/arguments.h"
#include "engine/cli/streams.h"
#include "engine/error.h"
#include "engine/input/environment.h"

namespace groundsweep::cli {

int main(int argc, const char* const* argv, const RunCommand& run) {
  constexpr int kRunFailed = 1;
  constexpr int kBadInput = 2;
  // A write past the file-size limit then fails, and is reported, instead of ending the process.
  std::signal(SIGXFSZ, SIG_IGN);
  // Otherwise std::cin takes a failed read for the end of its input.
  std::ios::sync_with_stdio(false);
  try {
    apply_simd_variable();
    const Command command = parse_arguments({argv + (argc > 0 ? 1 : 0), argv + argc}, run);
    const int status = command();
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

}  // namespace groundsweep::cli
