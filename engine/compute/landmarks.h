// What a search knows of its curve before it takes any sample.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "engine/catalogue/block.h"

namespace groundsweep {

class Landmarks {
 public:
  /// What the inputs point to must outlive it.
  Landmarks(std::span<const GivenInput> inputs, const Search& search);

  /// The search, cut off where its usual ends go past the model's reach.
  Search search_at(const Block& block, std::size_t point) const;

  /// Values of the unknown at which the curve may turn without warning. They last until the next
  /// call.
  std::span<const double> turns_at(const Block& block, std::size_t point);

 private:
  const PathDefinition& path_at(const Block& block, std::size_t point) const;

  struct Reach {
    std::size_t length;  ///< This and the other indices are in Block::inputs.
    double most_wavelengths;
  };

  std::vector<GivenInput> inputs_;
  const Search* search_;
  std::vector<Reach> reaches_;
  std::optional<double> longest_unknown_;  ///< In wavelengths.
  std::vector<std::size_t> peaks_;  ///< The one or two columns of the input that it peaks at.
  std::optional<std::size_t> path_;
  std::size_t frequency_ = 0;
  std::vector<double> turns_;
};

}  // namespace groundsweep
