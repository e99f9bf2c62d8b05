#include "engine/cli/eval_file.h"

#include <tbb/parallel_pipeline.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <deque>
#include <exception>

#include "engine/cli/streams.h"
#include "engine/error.h"

namespace groundsweep::cli {
namespace {

/// A block on its way from the file to the output.
struct BlockInFlight {
  BlockInFlight(const PointFile& file, EvalColumns wanted)
      : rows(file), columns(std::move(wanted)) {}

  /// A refusal waits for its turn, so that the user hears of the first bad row.
  template <class Step>
  void attempt(const Step& step) {
    try {
      if (!refusal) step();
    } catch (const InputError&) {
      refusal = std::current_exception();
    }
  }

  RowBlock block;
  PointRows rows;
  EvalColumns columns;
  std::size_t points = 0;
  std::vector<ColumnCells> cells;
  std::string text;
  std::exception_ptr refusal;
};

/// Two for each thread, up to where the one reader can no longer keep them busy.
std::size_t most_blocks_in_flight() {
  constexpr int kMostUsefulThreads = 16;
  return 2 * static_cast<std::size_t>(
                 std::min(tbb::this_task_arena::max_concurrency(), kMostUsefulThreads));
}

}  // namespace

StatusCounts print_point_file(PointFile& file, const EvalColumns& columns, RowFormat format,
                              const std::function<void()>& tell_notes) {
  // Blocks leave the pipeline in the order they entered, so a ring of them is enough.
  std::deque<BlockInFlight> ring;
  while (ring.size() < most_blocks_in_flight()) ring.emplace_back(file, columns);
  std::size_t blocks_read = 0;
  bool unreadable = false;
  RowWriter writer(format, columns.names());
  const bool table = format == RowFormat::kTable;

  const auto read = [&](tbb::flow_control& flow) {
    BlockInFlight* work = &ring[blocks_read++ % ring.size()];
    work->attempt([&] {
      if (unreadable || !file.read_block(work->block)) flow.stop();
    });
    unreadable = work->refusal != nullptr;
    return work;
  };
  const auto compute = [&](BlockInFlight* work) {
    work->attempt([&] {
      work->text.clear();
      work->points = work->rows.parse(work->block);
      if (work->points == 0) return;
      work->cells = work->columns.evaluate(work->rows.inputs(), work->points, &work->rows);
      if (!table) writer.append_rows(work->cells, work->points, work->text);
    });
    return work;
  };
  const auto print = [&](BlockInFlight* work) {
    tell_notes();
    if (work->refusal) std::rethrow_exception(work->refusal);
    if (work->points == 0) return;
    std::string lead;
    writer.append_lead(work->cells, lead);
    if (table) writer.append_rows(work->cells, work->points, work->text);
    print_results(lead);
    print_results(work->text);
  };
  using tbb::filter_mode;
  tbb::parallel_pipeline(
      ring.size(),
      tbb::make_filter<void, BlockInFlight*>(filter_mode::serial_in_order, read) &
          tbb::make_filter<BlockInFlight*, BlockInFlight*>(filter_mode::parallel, compute) &
          tbb::make_filter<BlockInFlight*, void>(filter_mode::serial_in_order, print));

  tell_notes();
  std::string end;
  writer.finish(end);
  print_results(end);
  StatusCounts total{};
  for (const BlockInFlight& work : ring) {
    for (std::size_t status = 0; status < total.size(); ++status) {
      total[status] += work.columns.counts()[status];
    }
  }
  return total;
}

}  // namespace groundsweep::cli
