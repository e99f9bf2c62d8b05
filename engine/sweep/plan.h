// What a config means for the kernels: where each input's values come from, and the tiles.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "engine/atlas/journal.h"
#include "engine/atlas/tiling.h"
#include "engine/compute/evaluator.h"
#include "engine/input/config/config.h"

namespace groundsweep {

/// The values of one input: one for each step of an axis, or a single one if it is fixed.
/// Those of a label are indices into its setting's labels.
struct Source {
  std::span<const double> values;
  std::optional<std::size_t> axis = {};

  /// Its values from a box's corner on.
  const double* from(const Box& box) const { return &values[axis ? box.start[*axis] : 0]; }
};

/// Depends on the config alone, never on threads, shards or the machine. The config must outlive
/// it.
class Plan {
 public:
  explicit Plan(const Config& config);
  Plan(const Plan&) = delete;
  Plan& operator=(const Plan&) = delete;

  const Config& config() const { return config_; }
  const Tiling& tiling() const { return tiling_; }
  std::uint64_t points() const { return volume(tiling_.shape); }

  /// An evaluator that takes the columns of inputs() in order.
  Evaluator evaluator(Notes* notes = nullptr) const {
    return {*config_.model, given_, config_.outputs, notes};
  }
  std::span<const Source> inputs() const { return inputs_; }
  /// Whether the method of a tile does, or else the exact method does and `error` calls for it.
  bool wants_whole_tile(const Box& tile) const;

  /// Evaluator::cost() over a sample of a box's points.
  struct Costs {
    double mean, most;
  };
  Costs costs_in(const Box& box) const;
  Box whole_grid() const;

  /// Whether an axis changes the frequency or the ground, on which kernels hoist most work.
  bool changes_medium(std::size_t axis) const {
    return config_.axes[axis].parameter->changes_medium;
  }

  /// A tile has a chunk for each output, then one for `status`.
  std::size_t chunks_per_tile() const { return config_.outputs.size() + 1; }
  std::size_t element_size(std::size_t chunk) const;
  std::size_t chunk_size(std::size_t chunk) const;
  /// Of a tile's record without compression.
  std::size_t record_size() const;

  /// The header of this sweep's journal, when this program computes it.
  JournalHeader journal_header(const std::optional<Shard>& shard) const;
  /// About how many points there are in that many tiles.
  std::uint64_t points_in(std::uint64_t tiles) const;

 private:
  void add_setting(const Setting& setting, std::optional<std::size_t> axis);

  const Config& config_;
  Tiling tiling_;
  std::vector<GivenInput> given_;
  std::vector<Source> inputs_;
  std::vector<double> label_indices_;
  Source method_;
  std::vector<bool> wants_whole_tiles_;  ///< For each label of `method`.
};

}  // namespace groundsweep
