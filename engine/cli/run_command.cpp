#include "engine/cli/run_command.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>

#include "engine/atlas/work_file.h"
#include "engine/cli/describe.h"
#include "engine/cli/progress.h"
#include "engine/cli/streams.h"
#include "engine/compute/scheduler.h"
#include "engine/error.h"
#include "engine/output/amounts.h"
#include "engine/sweep/estimate.h"
#include "engine/sweep/sweep_notes.h"
#include "engine/text/names.h"

namespace groundsweep::cli {
namespace {

std::optional<Shard> parse_shard(std::string_view text) {
  if (text.empty()) return std::nullopt;
  const auto read_whole = [](std::string_view digits, std::uint64_t& number) {
    const char* end = digits.data() + digits.size();
    const std::from_chars_result result = std::from_chars(digits.data(), end, number);
    return result.ec == std::errc() && result.ptr == end;
  };
  const auto refuse = [&](const std::string& why) {
    throw InputError(fmt::format("--shard {}: {}", in_quotes(text), why));
  };
  Shard shard;
  const std::size_t slash = text.find('/');
  if (slash == std::string_view::npos || !read_whole(text.substr(0, slash), shard.index) ||
      !read_whole(text.substr(slash + 1), shard.count)) {
    refuse("write I/N with two whole numbers, as in 0/8");
  }
  if (shard.count == 0 || shard.count > kMaxShards) {
    refuse(fmt::format("the number of shards must be from 1 to {}", kMaxShards));
  }
  if (shard.index >= shard.count) {
    refuse(fmt::format("shards count from 0, so the last is {}/{}", shard.count - 1, shard.count));
  }
  return shard;
}

std::filesystem::path target_path(const RunOptions& options, const std::optional<Shard>& shard) {
  std::filesystem::path target = options.atlas;
  if (target.empty()) {
    target = std::filesystem::path(options.config).stem();
    target += shard ? fmt::format(".{}-of-{}.shard", shard->index, shard->count) : ".h5";
  }
  std::error_code ignored;
  if (std::filesystem::equivalent(target, options.config, ignored)) {
    throw InputError(target.string() + ": is the config; give the atlas another name");
  }
  return target;
}

void print_dry_run(const Config& config, const RunSettings& settings, int processes) {
  const Plan plan(config);
  const std::uint64_t tiles = plan.journal_header(settings.shard).tiles();
  const Estimate estimate = estimate_cost(plan, tiles);
  const int cores = available_cores();
  const std::uint64_t threads =
      static_cast<std::uint64_t>(settings.threads > 0 ? std::min(settings.threads, cores) : cores) *
      processes;
  const auto busy = static_cast<double>(std::min(threads, std::max<std::uint64_t>(tiles, 1)));

  TextRows rows = describe_grid(config.axes, config.fixed, config.storage);
  rows.insert(rows.begin(), {"model", std::string(config.model->name)});
  rows.push_back({"outputs", fmt::format("{}, status", fmt::join(names_of(config.outputs), ", "))});
  if (settings.shard) {
    rows.push_back(
        {"shard", fmt::format("{}/{}, about {} points", settings.shard->index,
                              settings.shard->count, format_count(plan.points_in(tiles)))});
  }
  rows.push_back({"chunks", fmt::format("{}", fmt::join(plan.tiling().tile, " x "))});
  rows.push_back({"file", settings.atlas.string()});
  rows.push_back({"size", "about " + format_bytes(estimate.bytes)});
  rows.push_back({"time", fmt::format("{} on {} thread{}, estimated, if the disk keeps up",
                                      format_duration(estimate.thread_seconds / busy), threads,
                                      threads == 1 ? "" : "s")});
  print_results(as_description(rows));
  flush_results();
  // A large sweep is often sized on another machine than the one that will run it.
  if (const auto lack = lack_of_space(estimate.bytes, settings.atlas, 0)) {
    print_message("a run here would be refused: these points " + *lack);
  }
}

std::string summary(const RunSettings& settings, const Progress& progress, double seconds) {
  std::error_code ignored;
  const auto bytes = static_cast<double>(std::filesystem::file_size(settings.atlas, ignored));
  std::string text = "wrote " + settings.atlas.string();
  if (settings.shard)
    text += fmt::format(", shard {}/{}", settings.shard->index, settings.shard->count);
  text += fmt::format(": {}{} points, {}, in {}", settings.shard ? "about " : "",
                      format_count(progress.total), format_bytes(bytes), format_duration(seconds));
  if (progress.resumed == 0) return text;
  return text + fmt::format("; resumed with {} points saved", format_count(progress.resumed));
}

}  // namespace

int run_command_on(const RunOptions& options, const TileSource& compute, int processes) {
  const std::optional<Shard> shard = parse_shard(options.shard);
  const Config config = load_config(options.config, options.overrides, options.encoding);
  print_notes(sweep_notes(config), options.quiet);
  const RunSettings settings{.atlas = target_path(options, shard),
                             .threads = options.threads,
                             .force = options.force,
                             .resume = options.resume,
                             .shard = shard,
                             .compute = compute};
  if (options.dry_run) {
    print_dry_run(config, settings, processes);
    print_notes(*config.notes, options.quiet);
    return 0;
  }

  const auto allowance = allow_threads(options.threads);
  ProgressWatch watch(options.quiet);
  const RunOutcome outcome = run_sweep(config, settings, watch.callback());
  watch.clear();
  print_notes(*config.notes, options.quiet);
  if (outcome == RunOutcome::kCancelled) {
    print_message(
        fmt::format("interrupted; what was finished is saved in {}, and {} goes on from there",
                    work_path(settings.atlas).string(), flags_to_go_on(settings.atlas)));
    return ProgressWatch::interrupted_status();
  }
  if (!options.quiet) {
    print_message(outcome == RunOutcome::kAlreadyDone
                      ? settings.atlas.string() + " is complete already"
                      : summary(settings, watch.progress(), watch.seconds()));
  }
  return 0;
}

int run_command(const RunOptions& options) { return run_command_on(options, compute_tiles, 1); }

}  // namespace groundsweep::cli
