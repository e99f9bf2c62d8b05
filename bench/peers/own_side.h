// Our side of a race with another program, on one thread.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "engine/input/config/config.h"

namespace groundsweep {

using Columns = std::map<std::string, std::vector<double>>;

/// The processor time of a point. It repeats the work until the clock's tick no longer matters.
double nanoseconds_each(std::size_t points, const std::function<void()>& work);

/// Random points of the grid, or from anywhere within its ranges. Only `ground` may be an axis of
/// names.
Columns random_points(const Config& config, bool on_grid);

/// The word on a command line for what we compute:
/// - `atlas`: a whole run, with its file in memory.
/// - `tiles`: the same values, which are then dropped, as by a peer that writes no file.
/// - `scattered`: random_points(), so that none share anything.
using Work = std::string_view;

/// Calls race(time) with a function that times us once.
void with_own_side(const Config& config, Work work,
                   const std::function<void(const std::function<double()>&)>& race);

/// For a program's main(): reads `CONFIG WORK` from the last two arguments.
int run_race(int argc, char** argv, int expected,
             const std::function<void(const Config&, Work work)>& race);

}  // namespace groundsweep
