#include "engine/sweep/pipeline.h"

#include <tbb/enumerable_thread_specific.h>
#include <tbb/flow_graph.h>
#include <tbb/info.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <deque>
#include <mutex>

#include "engine/compute/scheduler.h"
#include "engine/sweep/tile_buffer.h"
#include "engine/sweep/tile_computer.h"

namespace groundsweep {
namespace {

namespace flow = tbb::flow;

/// Hands out the buffer that came back last, since that one is still in the cache.
class BufferPool {
 public:
  explicit BufferPool(const Plan& plan) : plan_(plan) {}

  TileBuffer* take() {
    const std::lock_guard lock(mutex_);
    if (idle_.empty()) return &all_.emplace_back(plan_);
    TileBuffer* buffer = idle_.back();
    idle_.pop_back();
    return buffer;
  }

  void give_back(TileBuffer* buffer) {
    const std::lock_guard lock(mutex_);
    idle_.push_back(buffer);
  }

 private:
  const Plan& plan_;
  std::mutex mutex_;
  std::deque<TileBuffer> all_;
  std::vector<TileBuffer*> idle_;
};

struct Ticket {};

struct TileInFlight {
  std::uint64_t turn = 0;
  TileBuffer* buffer = nullptr;
};

/// A fixed number of tickets go round the graph. The writer returns one when its tile is in the
/// file, so a slow disk holds back the computing and memory stays flat.
void run_graph(const TileJob& job, std::uint64_t tiles, std::size_t tickets, const Monitor& monitor,
               const RecordSink& sink) {
  BufferPool pool(job.plan);
  tbb::enumerable_thread_specific<TileComputer> computers(
      [&] { return TileComputer(job.plan, monitor); });
  // Drawn when work starts, not when a task is queued, so the writer never waits for a tile that
  // no thread has begun.
  std::atomic<std::uint64_t> next_turn = 0;

  // Finishing a tile comes before starting another.
  constexpr flow::node_priority_t kUrgent = 1;
  flow::graph graph;
  flow::function_node<Ticket, TileInFlight> compute(graph, flow::unlimited, [&](Ticket) {
    const TileInFlight tile{next_turn++, pool.take()};
    computers.local().compute(job.tile(tile.turn), *tile.buffer);
    return tile;
  });
  flow::function_node<TileInFlight, TileInFlight> encode(
      graph, flow::unlimited,
      [&](TileInFlight tile) {
        tile.buffer->encode(job.tile(tile.turn));
        return tile;
      },
      kUrgent);
  flow::sequencer_node<TileInFlight> in_order(graph, [](TileInFlight tile) { return tile.turn; });
  flow::function_node<TileInFlight> write(
      graph, flow::serial,
      [&](TileInFlight tile) {
        sink(tile.buffer->record());
        pool.give_back(tile.buffer);
        if (tile.turn + tickets < tiles) compute.try_put({});
        return flow::continue_msg();
      },
      kUrgent);
  flow::make_edge(compute, encode);
  flow::make_edge(encode, in_order);
  flow::make_edge(in_order, write);

  for (std::size_t i = 0; i < tickets; ++i) compute.try_put({});
  graph.wait_for_all();
}

}  // namespace

std::unique_ptr<tbb::global_control> allow_threads(int threads) {
  // oneTBB grants this many on any machine, and warns beyond.
  constexpr int kAlwaysGranted = 256;
  threads = std::min(threads, kAlwaysGranted);
  if (threads <= tbb::info::default_concurrency()) return nullptr;
  return std::make_unique<tbb::global_control>(tbb::global_control::max_allowed_parallelism,
                                               threads);
}

void compute_tiles(const TileJob& job, const Monitor& monitor, const RecordSink& sink) {
  const std::uint64_t tiles = job.tile_count();
  if (tiles == 0) return;
  with_threads(job.threads, [&] {
    // Enough to ride out one slow tile or write.
    const std::size_t tickets =
        std::min<std::uint64_t>(tiles, 4 * tbb::this_task_arena::max_concurrency() - 2);
    run_graph(job, tiles, tickets, monitor, sink);
  });
}

}  // namespace groundsweep
