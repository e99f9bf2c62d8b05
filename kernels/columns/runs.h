// For a kernel whose costly work depends on only some of its inputs.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <map>

#include "kernels/batch.h"
#include "kernels/stop.h"

namespace groundsweep::kernels {

/// Calls use(result, first, count) for each run of points that agree in these columns, with result
/// = work(first). That is called once for each set of their values, wherever in the batch it
/// recurs.
template <std::size_t kColumns, class Work, class Use>
void for_each_run(std::size_t size, const std::array<Column, kColumns>& columns, const Work& work,
                  const Use& use) {
  using Key = std::array<std::uint64_t, kColumns>;
  const auto key_of = [&](std::size_t point) {
    Key key{};
    for (std::size_t i = 0; i < kColumns; ++i) {
      if (columns[i].values != nullptr) key[i] = std::bit_cast<std::uint64_t>(columns[i][point]);
    }
    return key;
  };
  std::map<Key, decltype(work(0))> known;
  for (std::size_t first = 0, end = 0; first < size; first = end) {
    const Key key = key_of(end++);
    while (end < size && key_of(end) == key) ++end;
    throw_if_stopped();
    auto found = known.find(key);
    if (found == known.end()) found = known.emplace(key, work(first)).first;
    use(found->second, first, end - first);
  }
}

}  // namespace groundsweep::kernels
