#include "engine/compute/scheduler.h"

#include <tbb/blocked_range.h>
#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>

#include "engine/compute/cpu_quota.h"

namespace groundsweep {

int available_cores() {
  static const int cores = cores_within_quota(tbb::info::default_concurrency());
  return cores;
}

void with_threads(int threads, const std::function<void()>& work) {
  const std::size_t wanted = threads > 0 ? threads : available_cores();
  const auto granted = static_cast<int>(std::min(
      wanted, tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism)));
  if (granted == tbb::this_task_arena::max_concurrency()) return work();
  tbb::task_arena(granted).execute(work);
}

void on_arena_threads(std::size_t blocks, const BlockWork& work) {
  using Blocks = tbb::blocked_range<std::size_t>;
  tbb::parallel_for(Blocks(0, blocks),
                    [&](const Blocks& range) { work(range.begin(), range.end()); });
}

}  // namespace groundsweep
