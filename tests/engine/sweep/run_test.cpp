// The flow graph, and runs through the library.
#include "engine/sweep/run.h"

#include <gmock/gmock.h>
#include <tbb/info.h>
#include <tbb/task_arena.h>

#include <thread>

#include "engine/atlas/work_file.h"
#include "engine/compute/scheduler.h"
#include "engine/error.h"
#include "engine/sweep/verify.h"
#include "tests/support/scratch_folder.h"

namespace groundsweep {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

Config ground_config(int frequencies) {
  return parse_config(R"(model = "ground"
                         outputs = ["skin_depth"]
                         fixed.ground = "sea"
                         axes.frequency = { from = 1e6, to = 1e9, points = )" +
                          std::to_string(frequencies) + " }",
                      "test");
}

TEST(Pipeline, DeliversTheTilesOfAJobInOrder) {
  const Config config = ground_config(20000);
  const Plan plan(config);
  const Shard shard{1, 3};
  std::vector<std::uint64_t> expected;
  for (std::uint64_t round = 2; round < shard.share(plan.tiling().tile_count()); ++round) {
    expected.push_back(shard.tile(round));
  }
  std::vector<std::uint64_t> delivered;
  const auto allowance = allow_threads(3);
  compute_tiles({.plan = plan, .shard = shard, .first_round = 2, .threads = 3}, Monitor(),
                [&](std::span<const std::byte> record) {
                  // A slow writer, whose record must not change under it.
                  std::this_thread::sleep_for(std::chrono::milliseconds(1));
                  const RecordHeader header(record, plan.chunks_per_tile());
                  EXPECT_TRUE(header.intact() && header.matches(record));
                  delivered.push_back(header.tile());
                });
  EXPECT_GT(expected.size(), 10);
  EXPECT_EQ(delivered, expected);
}

TEST(Pipeline, GetsTheThreadsThatItAsksForAndIsAllowed) {
  const Config config = ground_config(1000);
  const Plan plan(config);
  const auto threads_for = [&](int threads) {
    int granted = 0;
    compute_tiles({.plan = plan, .shard = {}, .threads = threads}, Monitor(),
                  [&](auto) { granted = tbb::this_task_arena::max_concurrency(); });
    return granted;
  };
  const int cores = tbb::info::default_concurrency();
  EXPECT_EQ(threads_for(0), available_cores());
  EXPECT_EQ(threads_for(1), 1);
  EXPECT_EQ(threads_for(cores + 1), cores);
  if (const auto allowance = allow_threads(cores + 1)) {
    EXPECT_EQ(threads_for(cores + 1), cores + 1);
  }
  const tbb::global_control hosts_limit(tbb::global_control::max_allowed_parallelism, 1);
  EXPECT_EQ(threads_for(0), 1);
}

TEST(Pipeline, StopsAtTheFirstFailedWrite) {
  const Config config = ground_config(20000);
  const Plan plan(config);
  int writes = 0;
  const RecordSink failing = [&](std::span<const std::byte>) {
    if (++writes == 3) throw RunError("disk full");
  };
  EXPECT_THROW(compute_tiles({.plan = plan, .shard = {}, .threads = 2}, Monitor(), failing),
               RunError);
  EXPECT_EQ(writes, 3);
}

TEST(Run, AThrowingCallbackStopsItAndKeepsTheWork) {
  const testing::ScratchFolder folder;
  const Config config = ground_config(1000);
  RunSettings settings{.atlas = folder / "a.h5", .resume = true};
  settings.compute = [](const TileJob& job, const Monitor& monitor, const RecordSink& sink) {
    compute_tiles(job, monitor, [&](std::span<const std::byte> record) {
      sink(record);
      for (;; std::this_thread::sleep_for(std::chrono::milliseconds(1))) monitor.throw_if_stopped();
    });
  };
  const auto interrupt = [caller = std::this_thread::get_id()](const Progress& progress) {
    EXPECT_EQ(std::this_thread::get_id(), caller);
    if (progress.done > 0) throw std::domain_error("Ctrl-C");
    return true;
  };
  EXPECT_THROW(run_sweep(config, settings, interrupt), std::domain_error);

  settings.compute = compute_tiles;
  Progress last;
  const auto remember = [&](const Progress& progress) {
    last = progress;
    return true;
  };
  EXPECT_EQ(run_sweep(config, settings, remember), RunOutcome::kDone);
  EXPECT_EQ(last.resumed, 250);
  EXPECT_EQ(last.done, 1000);
}

TEST(Run, RefusesTheSavedWorkOfAnotherVersion) {
  const testing::ScratchFolder folder;
  const Config config = ground_config(1000);
  const Plan plan(config);
  JournalHeader header = plan.journal_header(std::nullopt);
  header.provenance.version = "0.0.1";
  File file(work_path(folder / "a.h5"), File::Mode::kUpdateOrCreate);
  JournalWriter journal(file, header);
  compute_tiles({.plan = plan, .shard = {}}, Monitor(),
                [&](auto record) { journal.append(record); });
  const auto resume = [&] { run_sweep(config, {.atlas = folder / "a.h5", .resume = true}); };
  EXPECT_THAT(resume, ThrowsMessage<InputError>(HasSubstr("version \"0.0.1\"")));
}

TEST(Verify, FindsAFlippedBitAnywhereInTheFile) {
  const testing::ScratchFolder folder;
  run_sweep(ground_config(4), {.atlas = folder / "a.h5"});
  File file(folder / "a.h5", File::Mode::kUpdateOrCreate);
  // Each byte up to the metadata and of the seal, and a sample of those between.
  const std::uint64_t size = file.size();
  for (std::uint64_t at = 0; at < size; at += at < 1000 || at > size - 50 ? 1 : 13) {
    std::byte original{};
    ASSERT_TRUE(file.read(at, writable_bytes_of(original)));
    file.write(at, bytes_of(original ^ std::byte{1} << at % 8));
    ASSERT_THROW(verify(file.path()), InputError) << "byte " << at << " of " << size;
    file.write(at, bytes_of(original));
  }
  EXPECT_EQ(verify(file.path()).value_or(Verification{}).points_recomputed, 4);
}

}  // namespace
}  // namespace groundsweep
