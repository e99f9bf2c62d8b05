// Computes a tile: cuts it into blocks, spreads the axes' values over each, and stores the results.
#pragma once

#include <cstdint>
#include <vector>

#include "engine/compute/evaluator.h"
#include "engine/sweep/monitor.h"
#include "engine/sweep/plan.h"
#include "engine/sweep/tile_buffer.h"

namespace groundsweep {

/// The stretches of the `chosen` axes that a box covers, as a kernel is told them.
std::vector<kernels::Axis> axes_of(const Config& config, const Box& box,
                                   std::span<const std::size_t> chosen);

/// Holds scratch memory, so each thread needs its own.
class TileComputer {
 public:
  TileComputer(const Plan& plan, const Monitor& monitor);

  /// Fills the buffer's chunks. Throws Monitor::Stopped between blocks and between costly points. A
  /// solver adds its notes to the config's.
  void compute(std::uint64_t tile, TileBuffer& buffer);

 private:
  /// How a tile is walked. Its levels are the axes that it has more than one step of, slowest
  /// first, after a level of one step that stands for everything uniform over the tile. A block is
  /// up to `steps` steps of level `cut`, with all the levels below.
  struct Walk {
    std::vector<std::size_t> axes;  ///< Of the levels from 1 on.
    Extents extents;
    std::size_t cut = 0;
    std::size_t steps = 1;
    std::size_t step_points = 1;

    std::size_t level_of(const Source& source) const;
  };

  Walk plan_walk(const Box& box, bool whole) const;
  void bind_inputs(const Box& box, const Walk& walk, const Extents& index, std::size_t steps);
  void evaluate_block(const Block& block, std::size_t offset);
  void move_into_chunks(const Walk& walk, TileBuffer& buffer);

  const Plan& plan_;
  const Monitor& monitor_;
  Evaluator evaluator_;
  std::vector<kernels::Column> inputs_;
  std::vector<std::vector<double>> spread_inputs_;
  std::vector<double*> outputs_;
  std::vector<double> wide_results_;  ///< Of a block, before they become float32.
  std::vector<std::byte*> results_;   ///< For each chunk, where the tile goes in compute order.
  std::vector<Bytes> staging_;
};

}  // namespace groundsweep
