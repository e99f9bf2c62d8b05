// groundsweep-mpi: the same command line, with `run` spread over the ranks of an MPI job.
#include "engine/cli/main.h"

#include <fmt/format.h>

#include <cstdlib>
#include <functional>
#include <optional>

#include "engine/cli/run_command.h"
#include "engine/cli/streams.h"
#include "engine/mpi/roles.h"

namespace {

using namespace groundsweep;

int run_on_all_ranks(mpi::Leader& leader, int ranks, const cli::RunOptions& options) {
  leader.align_ranks();
  return cli::run_command_on(options, std::bind_front(&mpi::Leader::gather_tiles, &leader), ranks);
}

}  // namespace

int main(int argc, char** argv) {
  std::optional<mpi::World> world(std::in_place);
  if (world->rank() != 0) {
    try {
      mpi::serve(*world);
    } catch (const std::exception& error) {
      cli::print_message(fmt::format("rank {}: {}", world->rank(), error.what()));
      world->abort(EXIT_FAILURE);
    }
    return EXIT_SUCCESS;
  }

  mpi::Leader leader(*world);
  const auto leave = [&](int status) {
    if (!world) return;
    leader.dismiss(status);
    world.reset();
  };
  return cli::main(argc, argv,
                   {std::bind_front(run_on_all_ranks, std::ref(leader), world->size()), leave});
}
