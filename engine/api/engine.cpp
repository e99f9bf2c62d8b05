#include "groundsweep/engine.h"

#include <fmt/format.h>

#include "engine/api/boundary.h"
#include "engine/input/config/config.h"
#include "engine/limits.h"
#include "engine/sweep/run.h"
#include "engine/sweep/sweep_notes.h"

namespace groundsweep {

SweepResult v1::run(const std::filesystem::path& config, const std::filesystem::path& atlas,
                    const SweepOptions& options) {
  return public_call([&] {
    if (options.threads < 0 || options.threads > kMaxThreads) {
      throw InputError(fmt::format("threads: {} is out of range; it must be from 0 to {}",
                                   options.threads, kMaxThreads));
    }
    const Config sweep = load_config(config, options.set);
    const RunOutcome outcome =
        run_sweep(sweep,
                  {.atlas = atlas,
                   .threads = options.threads,
                   .force = options.force,
                   .resume = options.resume},
                  [&](const Progress& now) {
                    return !options.progress || options.progress(now.done, now.total);
                  });
    return SweepResult{.complete = outcome != RunOutcome::kCancelled,
                       .notes = sweep_notes(sweep).take()};
  });
}

}  // namespace groundsweep
