// Which threads do the work, and how many.
#pragma once

#include <cstddef>
#include <functional>

namespace groundsweep {

/// The cores that this process may run on, or as many as its CPU quota keeps busy.
int available_cores();

/// Calls `work` in a TBB arena of `threads`, where 0 is available_cores(). It gets no more than the
/// process allows TBB, which is one for each core unless the program has said otherwise.
void with_threads(int threads, const std::function<void()>& work);

using BlockWork = std::function<void(std::size_t first, std::size_t last)>;

/// Calls `work` on ranges that together cover [0, blocks).
using BlockScheduler = void (*)(std::size_t blocks, const BlockWork& work);

/// The threads of the current TBB arena. It has a source of its own, so that a program that never
/// names it links without TBB.
void on_arena_threads(std::size_t blocks, const BlockWork& work);

inline void on_this_thread(std::size_t blocks, const BlockWork& work) { work(0, blocks); }

}  // namespace groundsweep
