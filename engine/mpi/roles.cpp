#include "engine/mpi/roles.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>
#include <string>
#include <thread>

#include "engine/compute/cpu_quota.h"
#include "engine/compute/scheduler.h"
#include "engine/error.h"
#include "engine/mpi/tile_stream.h"
#include "kernels/core/simd/target.h"

namespace groundsweep::mpi {
namespace {

constexpr int kLeader = 0;

/// What rank 0 sends. A text follows it in the same message.
struct Order {
  enum Kind : std::uint32_t {
    kUseTarget,  ///< The text is a SIMD target. The answer is describe_build().
    kCompute,    ///< The text is a config. The answer is a message for each tile.
    kEnd,
  };
  Kind kind = kEnd;
  std::int32_t threads = 0;
  Shard shard = {};
  std::uint64_t first_round = 0;
};

std::string text_of(std::span<const std::byte> bytes) {
  return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

void order_all(const World& world, const Order& order, std::string_view text = "") {
  const std::string message = text_of(bytes_of(order)).append(text);
  for (int rank = 1; rank < world.size(); ++rank)
    world.send(rank, std::as_bytes(std::span(message)));
}

std::string describe_build() {
  return fmt::format("version {} on SIMD target {}", GROUNDSWEEP_VERSION, kernels::simd_target());
}

/// This rank's part of a job. Ranks that are not bound to cores share their machine's evenly.
TileJob own_part(TileJob job, const World& world) {
  job.rank = {static_cast<std::uint64_t>(world.rank()), static_cast<std::uint64_t>(world.size())};
  if (job.threads == 0) {
    const int cores = cores_within_quota(static_cast<int>(std::thread::hardware_concurrency()));
    job.threads = std::clamp(cores / world.ranks_on_this_machine(), 1, available_cores());
  }
  return job;
}

void send_tiles(const World& world, const Order& order, const std::string& config_text) {
  const Config config = parse_config(config_text, "the config from rank 0");
  const Plan plan(config);
  const TileJob job = own_part({plan, order.shard, order.first_round, order.threads}, world);
  const auto allowance = allow_threads(job.threads);
  const Monitor never_stopped;
  TileStream stream(job, never_stopped);
  for (std::uint64_t left = job.tile_count(); left > 0; --left) world.send(kLeader, stream.next());
}

void check_record(const TileJob& job, std::uint64_t turn, const Bytes& record, int rank) {
  const std::size_t chunks = job.plan.chunks_per_tile();
  if (record.size() >= record_header_size(chunks)) {
    const RecordHeader header(record, chunks);
    if (header.intact() && header.tile() == job.tile(turn) && header.record_size() == record.size())
      return;
  }
  throw RunError(fmt::format("rank {} sent something other than tile {}", rank, job.tile(turn)));
}

}  // namespace

void Leader::align_ranks() const {
  order_all(world_, {.kind = Order::kUseTarget}, kernels::simd_target());
  std::string misfit;
  Bytes answer;
  for (int rank = 1; rank < world_.size(); ++rank) {
    world_.receive(rank, answer);
    if (text_of(answer) != describe_build())
      misfit = fmt::format("rank {} runs {}", rank, text_of(answer));
  }
  if (misfit.empty()) return;
  throw InputError(fmt::format(
      "{}, but rank 0 runs {}; use one version, and set GROUNDSWEEP_SIMD to a target that every "
      "machine has",
      misfit, describe_build()));
}

void Leader::gather_tiles(const TileJob& job, const Monitor& monitor, const RecordSink& sink) {
  gathering_ = world_.size() > 1;
  order_all(world_, {Order::kCompute, job.threads, job.shard, job.first_round},
            job.plan.config().toml);
  TileStream own(own_part(job, world_), monitor);
  Bytes record;
  for (std::uint64_t turn = 0, tiles = job.tile_count(); turn < tiles; ++turn) {
    const auto rank = static_cast<int>(Shard::owner(turn, world_.size()));
    if (rank == kLeader) {
      record = own.next();
    } else {
      world_.receive(rank, record, monitor);
      check_record(job, turn, record, rank);
    }
    sink(record);
  }
  gathering_ = false;
}

void Leader::dismiss(int status) const {
  if (gathering_) world_.abort(status);
  order_all(world_, {.kind = Order::kEnd});
}

void serve(const World& world) {
  for (Bytes message;;) {
    world.receive(kLeader, message);
    Order order;
    if (message.size() < sizeof order) throw RunError("rank 0 runs another program");
    std::memcpy(&order, message.data(), sizeof order);
    const std::string text = text_of(std::span(message).subspan(sizeof order));
    if (order.kind == Order::kEnd) return;
    if (order.kind == Order::kCompute) {
      send_tiles(world, order, text);
    } else {
      kernels::cap_simd_target(text);
      const std::string build = describe_build();
      world.send(kLeader, std::as_bytes(std::span(build)));
    }
  }
}

}  // namespace groundsweep::mpi
