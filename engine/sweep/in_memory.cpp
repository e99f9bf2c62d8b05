#include "engine/sweep/in_memory.h"

#include <fmt/format.h>
#include <unistd.h>

#include <cstring>

#include "engine/atlas/metadata.h"
#include "engine/error.h"
#include "engine/output/amounts.h"

namespace groundsweep {

void check_fits_in_memory(const Plan& plan) {
  // The atlas, and the arrays that are made from it.
  const double needed =
      2 * static_cast<double>(plan.record_size()) * static_cast<double>(plan.tiling().tile_count());
  const double memory =
      static_cast<double>(::sysconf(_SC_PHYS_PAGES)) * static_cast<double>(::sysconf(_SC_PAGESIZE));
  if (needed <= memory) return;
  throw InputError(fmt::format(
      "{} points need about {} of memory, and this machine has {}; use fewer, or `run` a config",
      format_count(plan.points()), format_bytes(needed), format_bytes(memory)));
}

File atlas_in_memory(const Plan& plan, int threads, const Monitor& monitor,
                     const RecordSink& observer) {
  File file = File::in_memory("the atlas in memory");
  JournalWriter journal(file, plan.journal_header(std::nullopt));
  compute_tiles({.plan = plan, .shard = {}, .threads = threads}, monitor,
                [&](std::span<const std::byte> record) {
                  journal.append(record);
                  if (observer) observer(record);
                });
  journal.settle();
  add_metadata(file, plan.config(), plan.tiling(), [&] { monitor.throw_if_stopped(); });
  return file;
}

GridValues::GridValues(const Plan& plan)
    : plan_(plan), outputs_(plan.config().outputs.size()), status_(plan.points()) {
  for (std::vector<double>& output : outputs_) output.resize(plan.points());
}

void GridValues::add(std::span<const std::byte> record) {
  const Tiling& tiling = plan_.tiling();
  const RecordHeader header(record, plan_.chunks_per_tile());
  const Box box = tiling.box(header.tile());
  const std::size_t last = box.count.size() - 1;
  Extents row(box.count.size());
  do {
    std::size_t in_chunk = 0, in_grid = 0;
    for (std::size_t axis = 0; axis <= last; ++axis) {
      in_chunk = in_chunk * tiling.tile[axis] + row[axis];
      in_grid = in_grid * tiling.shape[axis] + box.start[axis] + row[axis];
    }
    for (std::size_t chunk = 0; chunk < plan_.chunks_per_tile(); ++chunk) {
      const std::size_t size = plan_.element_size(chunk);
      void* to = chunk < outputs_.size() ? static_cast<void*>(&outputs_[chunk][in_grid])
                                         : &status_[in_grid];
      std::memcpy(to, &record[header.chunks()[chunk].offset + in_chunk * size],
                  box.count[last] * size);
    }
  } while (next_index(std::span(row).first(last), box.count));
}

}  // namespace groundsweep
