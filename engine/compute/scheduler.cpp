#include "engine/compute/scheduler.h"

#include <tbb/blocked_range.h>
#include <tbb/parallel_for.h>

namespace groundsweep {

void on_arena_threads(std::size_t blocks, const BlockWork& work) {
  using Blocks = tbb::blocked_range<std::size_t>;
  tbb::parallel_for(Blocks(0, blocks),
                    [&](const Blocks& range) { work(range.begin(), range.end()); });
}

}  // namespace groundsweep
