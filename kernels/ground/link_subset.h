// Some of a batch's links, packed side by side so that they fill vectors.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "kernels/ground/links.h"

namespace groundsweep::kernels {

class LinkSubset {
 public:
  /// With a tolerance for each that is picked. The result lasts until the next call.
  Links pick(const Links& links, std::span<const std::size_t> picks,
             std::span<const double> tolerances) {
    std::size_t used = 0;
    const auto pack = [&](const Column& column) {
      if (column.uniform) return column;
      std::vector<double>& packed = columns_[used++];
      packed.resize(picks.size());
      for (std::size_t i = 0; i < picks.size(); ++i) packed[i] = column.values[picks[i]];
      return Column{packed.data()};
    };
    const auto& [frequency, permittivity, conductivity] = links.medium;
    const auto& [distance, tx_height, rx_height] = links.geometry;
    return {picks.size(),
            {},
            {pack(frequency), pack(permittivity), pack(conductivity)},
            {pack(distance), pack(tx_height), pack(rx_height)},
            links.polarization,
            {tolerances.data()}};
  }

 private:
  std::array<std::vector<double>, 6> columns_;
};

}  // namespace groundsweep::kernels
