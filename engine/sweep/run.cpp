#include "engine/sweep/run.h"

#include <fmt/format.h>

#include "engine/atlas/metadata.h"
#include "engine/atlas/reader.h"
#include "engine/atlas/work_file.h"
#include "engine/error.h"
#include "engine/sweep/estimate.h"

namespace groundsweep {
namespace {

std::string describe_part(const std::optional<Shard>& shard) {
  return shard ? fmt::format("shard {}/{}", shard->index, shard->count) : "the whole sweep";
}

/// Whether the target is already what this run would make, as when a finished job is requeued.
bool is_already_done(const std::filesystem::path& target, const JournalHeader& wanted) {
  try {
    if (!wanted.shard)
      return !mismatch(AtlasReader(target).contents().provenance, wanted.provenance);
    const File file(target);
    auto [header, cursor] = open_journal(file);
    while (cursor.skim(file)) continue;
    cursor.require_complete(file);
    return header.shard == wanted.shard && !mismatch(header.provenance, wanted.provenance);
  } catch (const InputError&) {
    return false;
  }
}

/// The saved work to go on from, read up to its first flaw. Nothing means: start afresh.
std::optional<JournalCursor> find_saved_work(const File& file, const JournalHeader& wanted,
                                             const RunSettings& settings, const Monitor& monitor) {
  if ((settings.force && !settings.resume) || !holds_work(file)) return std::nullopt;
  const auto refuse = [&](const std::string& why) {
    throw InputError(fmt::format("{}: {}", file.path().string(), why));
  };
  try {
    auto [saved, cursor] = open_journal(file);
    if (!settings.resume) refuse("holds saved work; add --resume to go on from it");
    if (const auto difference = mismatch(saved.provenance, wanted.provenance)) {
      refuse("cannot resume: the saved work was made with " + *difference);
    }
    if (saved.shard != wanted.shard) {
      refuse(fmt::format("cannot resume: the saved work is {}, not {}", describe_part(saved.shard),
                         describe_part(wanted.shard)));
    }
    if (saved.tile != wanted.tile || saved.grid_tiles != wanted.grid_tiles ||
        saved.chunks_per_tile != wanted.chunks_per_tile) {
      refuse("cannot resume: the saved work was made by a build with other tiles");
    }
    for (Bytes record; cursor.read(file, record);) monitor.throw_if_stopped();
    return cursor;
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}; to start afresh, delete it or use --force without --resume",
                                 error.what()));
  }
}

/// Throws InputError if a file is in the way. Work that was begun to replace one goes on to do so.
bool may_replace(const RunSettings& settings) {
  const bool replace = settings.force || (settings.resume && has_work_to_replace(settings.atlas));
  check_replaceable(settings.atlas, replace);
  return replace;
}

void run_plan(const Plan& plan, const JournalHeader& header, const RunSettings& settings,
              Monitor& monitor) {
  WorkFile work(settings.atlas);
  // Again, now that no other run can finish in between.
  const bool replace = may_replace(settings);
  File& file = work.file();
  const std::optional<JournalCursor> saved = find_saved_work(file, header, settings, monitor);
  const std::uint64_t tiles_saved = saved ? saved->tiles_read() : 0;
  check_free_space(plan, header.tiles() - tiles_saved, settings.atlas,
                   file.size() - (saved ? saved->end() : 0), monitor);

  const Shard shard = header.shard.value_or(Shard{});
  monitor.begin(plan.points_in(header.tiles()), header.tiles(), tiles_saved);
  try {
    JournalWriter journal = saved ? JournalWriter(file, *saved) : JournalWriter(file, header);
    settings.compute(
        {.plan = plan, .shard = shard, .first_round = tiles_saved, .threads = settings.threads},
        monitor, [&](std::span<const std::byte> record) {
          journal.append(record);
          monitor.tile_done();
        });
    journal.settle();
    if (!header.shard) {
      add_metadata(file, plan.config(), plan.tiling(), [&] { monitor.throw_if_stopped(); });
    }
    work.publish(replace);
  } catch (const RunError& error) {
    if (!file.still_has_its_path()) throw;
    throw RunError(fmt::format("{}; what was finished is saved, and {} goes on from there",
                               error.what(), flags_to_go_on(settings.atlas)));
  }
}

}  // namespace

std::string_view flags_to_go_on(const std::filesystem::path& atlas) {
  std::error_code ignored;
  return std::filesystem::exists(atlas, ignored) ? "--resume --force" : "--resume";
}

RunOutcome run_sweep(const Config& config, const RunSettings& settings,
                     const ProgressCallback& on_progress) {
  const Plan plan(config);
  const JournalHeader header = plan.journal_header(settings.shard);
  if (settings.resume && !settings.force && is_already_done(settings.atlas, header)) {
    return RunOutcome::kAlreadyDone;
  }
  may_replace(settings);
  const bool finished =
      supervise(on_progress, [&](Monitor& monitor) { run_plan(plan, header, settings, monitor); });
  return finished ? RunOutcome::kDone : RunOutcome::kCancelled;
}

}  // namespace groundsweep
