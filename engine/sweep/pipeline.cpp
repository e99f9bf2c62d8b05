#include "engine/sweep/pipeline.h"

#include <tbb/enumerable_thread_specific.h>
#include <tbb/flow_graph.h>
#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <optional>

#include "engine/sweep/tile_buffer.h"
#include "engine/sweep/tile_computer.h"

namespace groundsweep {
namespace {

namespace flow = tbb::flow;

/// A fixed number of tickets go round the graph, and each has a buffer. The writer returns a ticket
/// when its tile is on disk, so a slow disk holds back the computing and memory stays flat.
void run_graph(const TileJob& job, std::uint64_t tiles, std::size_t tickets, const Monitor& monitor,
               const RecordSink& sink) {
  std::vector<std::optional<TileBuffer>> buffers(tickets);
  tbb::enumerable_thread_specific<TileComputer> computers(
      [&] { return TileComputer(job.plan, monitor); });
  // Drawn when work starts, not when a task is queued, so the writer never waits for a tile that
  // no thread has begun.
  std::atomic<std::uint64_t> next_turn = 0;

  struct Ticket {};
  // Finishing a tile comes before starting another.
  constexpr flow::node_priority_t kUrgent = 1;
  flow::graph graph;
  flow::function_node<Ticket, std::uint64_t> compute(graph, flow::unlimited, [&](Ticket) {
    const std::uint64_t turn = next_turn++;
    std::optional<TileBuffer>& buffer = buffers[turn % tickets];
    if (!buffer) buffer.emplace(job.plan);
    computers.local().compute(job.tile(turn), *buffer);
    return turn;
  });
  flow::function_node<std::uint64_t, std::uint64_t> encode(
      graph, flow::unlimited,
      [&](std::uint64_t turn) {
        buffers[turn % tickets]->encode(job.tile(turn));
        return turn;
      },
      kUrgent);
  flow::sequencer_node<std::uint64_t> in_order(graph, [](std::uint64_t turn) { return turn; });
  flow::function_node<std::uint64_t> write(
      graph, flow::serial,
      [&](std::uint64_t turn) {
        sink(buffers[turn % tickets]->record());
        if (turn + tickets < tiles) compute.try_put({});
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

int thread_count(int threads) {
  // oneTBB grants this many on any machine, and warns beyond.
  constexpr int kAlwaysGranted = 256;
  const int cores = tbb::info::default_concurrency();
  return threads <= 0 ? cores : std::min(threads, std::max(cores, kAlwaysGranted));
}

void compute_tiles(const TileJob& job, const Monitor& monitor, const RecordSink& sink) {
  const std::uint64_t tiles = job.tile_count();
  if (tiles == 0) return;
  const int threads = thread_count(job.threads);
  // Enough to ride out one slow tile or write.
  const std::size_t tickets = std::min<std::uint64_t>(tiles, 4 * threads - 2);

  std::optional<tbb::global_control> more_than_cores;
  if (threads > thread_count(0)) {
    more_than_cores.emplace(tbb::global_control::max_allowed_parallelism, threads);
  }
  tbb::task_arena(threads).execute([&] { run_graph(job, tiles, tickets, monitor, sink); });
}

}  // namespace groundsweep
