// Which threads work on the blocks of scattered points.
#pragma once

#include <cstddef>
#include <functional>

namespace groundsweep {

using BlockWork = std::function<void(std::size_t first, std::size_t last)>;

/// Calls `work` on ranges that together cover [0, blocks).
using BlockScheduler = void (*)(std::size_t blocks, const BlockWork& work);

/// The threads of the current TBB arena. It has a source of its own, so that a program that never
/// names it links without TBB.
void on_arena_threads(std::size_t blocks, const BlockWork& work);

inline void on_this_thread(std::size_t blocks, const BlockWork& work) { work(0, blocks); }

}  // namespace groundsweep
