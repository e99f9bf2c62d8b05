#include "engine/sweep/merge.h"

#include <fmt/format.h>

#include <map>
#include <numeric>

#include "engine/atlas/metadata.h"
#include "engine/atlas/work_file.h"
#include "engine/error.h"
#include "engine/sweep/earlier_releases.h"
#include "engine/sweep/estimate.h"
#include "engine/sweep/plan.h"
#include "engine/text/names.h"

namespace groundsweep {
namespace {

namespace fs = std::filesystem;

/// Its file is opened anew for each tile, since there may be more shards than descriptors.
struct ShardInput {
  fs::path path;
  JournalCursor cursor;
};

struct ShardSet {
  JournalHeader header;  ///< Of the first.
  std::map<std::uint64_t, ShardInput> inputs;
  std::uint64_t bytes = 0;
};

void add_shard(const fs::path& path, ShardSet& set) {
  const auto refuse = [&](const std::string& why) { throw InputError(path.string() + ": " + why); };
  const File file(path);
  if (!is_bare_journal(file)) refuse("not a shard; shards come from `run --shard I/N`");
  const auto [header, cursor] = open_journal(file);
  if (!header.shard) refuse("saved work of a whole sweep, not a shard");

  if (set.inputs.empty()) {
    set.header = header;
  } else {
    const std::string other = set.inputs.begin()->second.path.string();
    if (const auto difference = mismatch(header.provenance, set.header.provenance)) {
      refuse(fmt::format("does not match {}: it was made with {}", other, *difference));
    }
    if (header.tile != set.header.tile || header.order != set.header.order)
      refuse(fmt::format("does not match {}: it was cut into other tiles", other));
    if (header.shard->count != set.header.shard->count) {
      refuse(fmt::format("one of {} shards, but {} is one of {}", header.shard->count, other,
                         set.header.shard->count));
    }
  }
  const auto [earlier, added] =
      set.inputs.try_emplace(header.shard->index, ShardInput{path, cursor});
  if (!added) {
    refuse(fmt::format("shard {}/{} is given twice, the first time as {}", header.shard->index,
                       header.shard->count, earlier->second.path.string()));
  }
  JournalCursor ahead = cursor;
  while (ahead.skim(file)) continue;
  ahead.require_complete(file);
  set.bytes += file.size();
}

void require_every_shard(const ShardSet& set) {
  constexpr int kMostNamed = 10;
  const std::uint64_t count = set.header.shard->count;
  if (set.inputs.size() == count) return;
  std::string missing;
  int named = 0;
  for (std::uint64_t index = 0; index < count && named <= kMostNamed; ++index) {
    if (set.inputs.contains(index)) continue;
    if (named++ > 0) missing += ", ";
    missing += named > kMostNamed ? "..." : fmt::format("{}/{}", index, count);
  }
  throw InputError(
      fmt::format("missing {} of the {} shards: {}", count - set.inputs.size(), count, missing));
}

void copy_tiles(ShardSet& set, JournalWriter& journal, Monitor& monitor) {
  Bytes record;
  for (std::uint64_t tile = 0; tile < set.header.grid_tiles; ++tile) {
    monitor.throw_if_stopped();
    ShardInput& input = set.inputs.at(Shard::owner(tile, set.inputs.size()));
    const File file(input.path);
    if (!input.cursor.read(file, record)) input.cursor.require_complete(file);
    journal.append(record);
    monitor.tile_done();
  }
}

/// As the release that wrote the shard cut the grid.
Tiling tiling_of(const JournalHeader& header, const Config& config, const std::string& path) {
  Tiling tiling{.shape = {}, .tile = header.tile, .order = header.order};
  for (const Setting& axis : config.axes) tiling.shape.push_back(axis.size());
  if (header.provenance.version == "0.2.0" && header.tile.empty()) tiling = tiling_of_0_2_0(config);
  Extents axes(tiling.shape.size());
  std::iota(axes.begin(), axes.end(), 0);
  const bool fits = std::ranges::is_permutation(tiling.order, axes) &&
                    std::ranges::count(tiling.tile, 0) == 0 &&
                    tiling.tile_count() == header.grid_tiles &&
                    header.chunks_per_tile == config.outputs.size() + 1;
  if (fits) return tiling;
  throw InputError(fmt::format("{}: made by another build, version {}; merge it with that one",
                               path, in_quotes(header.provenance.version)));
}

void merge(std::span<const fs::path> shards, const fs::path& atlas, bool force, Monitor& monitor) {
  if (shards.empty()) throw InputError("no shards to merge");
  ShardSet set;
  for (const fs::path& path : shards) {
    monitor.throw_if_stopped();
    add_shard(path, set);
    std::error_code ignored;
    if (fs::equivalent(path, atlas, ignored) || fs::equivalent(path, work_path(atlas), ignored)) {
      throw InputError(atlas.string() +
                       ": would overwrite one of the shards; give the atlas another name");
    }
  }
  require_every_shard(set);

  const Provenance& provenance = set.header.provenance;
  const std::string first = shards.front().string();
  const Config config = parse_config(provenance.config, first);
  const Tiling tiling = tiling_of(set.header, config, first);
  JournalHeader header = set.header;
  header.shard.reset();

  WorkFile work(atlas);
  check_replaceable(atlas, force);
  File& file = work.file();
  if (!force && holds_work(file)) {
    throw InputError(file.path().string() + ": holds saved work; add --force to discard it");
  }
  if (const auto lack = lack_of_space(static_cast<double>(set.bytes), atlas, file.size())) {
    throw InputError(fmt::format("{}: the shards {}", atlas.string(), *lack));
  }
  monitor.begin(volume(tiling.shape), header.grid_tiles);
  try {
    JournalWriter journal(file, header);
    copy_tiles(set, journal, monitor);
    journal.settle();
    add_metadata(file, config, tiling, [&] { monitor.throw_if_stopped(); });
    work.publish(force);
  } catch (...) {
    work.discard();
    throw;
  }
}

}  // namespace

bool merge_shards(std::span<const fs::path> shards, const fs::path& atlas, bool force,
                  const ProgressCallback& on_progress) {
  check_replaceable(atlas, force);
  return supervise(on_progress, [&](Monitor& monitor) { merge(shards, atlas, force, monitor); });
}

}  // namespace groundsweep
