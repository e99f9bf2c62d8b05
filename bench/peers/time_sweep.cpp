// time_sweep CONFIG WORK: prints the nanoseconds of a point, for a script's race.
#include <fmt/format.h>

#include "bench/peers/own_side.h"

int main(int argc, char** argv) {
  return groundsweep::run_race(
      argc, argv, 3, [](const groundsweep::Config& config, groundsweep::Work work) {
        groundsweep::with_own_side(config, work,
                                   [](const auto& time) { fmt::print("{}\n", time()); });
      });
}
