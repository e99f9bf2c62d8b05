// Some of a batch's links, packed side by side so that they fill vectors.
#pragma once

#include <span>
#include <vector>

#include "kernels/columns/scratch.h"
#include "kernels/ground/links.h"

namespace groundsweep::kernels {

class LinkSubset {
 public:
  /// The result has no axes, and lasts until the next call.
  Links pick(const Links& links, std::span<const std::size_t> picks) {
    scratch_.start_block(picks.size());
    const auto pack = [&](const Column& column) { return scratch_.pick(column, picks); };
    layers_.clear();
    for (const auto& [thickness, permittivity, conductivity] : links.medium.layers)
      layers_.push_back({pack(thickness), pack(permittivity), pack(conductivity)});
    const Medium& medium = links.medium;
    const auto& [distance, tx_height, rx_height] = links.geometry;
    return {picks.size(),
            {},
            {pack(medium.frequency), pack(medium.permittivity), pack(medium.conductivity), layers_},
            {pack(distance), pack(tx_height), pack(rx_height)},
            links.polarization,
            pack(links.tolerance)};
  }

 private:
  Scratch scratch_;
  std::vector<Layer> layers_;
};

}  // namespace groundsweep::kernels
