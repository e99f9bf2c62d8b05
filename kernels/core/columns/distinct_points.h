// The points of a batch that differ in some of its inputs. Costly work that depends on those alone
// is done once for each.
#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "kernels/core/batch.h"
#include "kernels/core/stop.h"

namespace groundsweep::kernels {

/// Stirs a number into a hash, whose high bits are the better ones.
inline std::uint64_t hashed(std::uint64_t hash, double value) {
  constexpr std::uint64_t kGoldenRatio = 0x9E3779B97F4A7C15;
  return (std::rotl(hash, 32) ^ std::rotl(std::bit_cast<std::uint64_t>(value), 32)) * kGoldenRatio;
}

class DistinctPoints {
 public:
  /// With axes, it drops those along which no column changes. Without, it joins all points that are
  /// equal.
  void find(std::size_t size, std::span<const Axis> axes, std::span<const Column> columns);

  /// If not, the rest is meaningless, and each point stands for itself.
  bool any_repeat() const { return any_repeat_; }
  std::span<const std::size_t> picks() const { return picks_; }
  /// Of the grid that the picks make, if there was one.
  std::span<const Axis> axes() const { return axes_; }
  /// For each point, its place among the picks. A whole vector may be read from any point on.
  const std::int64_t* places() const { return places_.data(); }

  /// Calls use(work(first), first, count) for each run of equal points among `size`, and does the
  /// work once for each distinct point.
  template <class Work, class Use>
  static void share(std::size_t size, std::span<const Column> columns, const Work& work,
                    const Use& use) {
    DistinctPoints distinct;
    distinct.join_equals(size, columns);
    const std::vector<std::int64_t>& places = distinct.places_;
    std::vector<decltype(work(0))> results;
    for (std::size_t first = 0, end = 0; first < size; first = end) {
      while (end < size && places[end] == places[first]) ++end;
      throw_if_stopped();
      if (places[first] == std::ssize(results)) results.push_back(work(first));
      use(results[places[first]], first, end - first);
    }
  }

 private:
  void drop_idle_axes(std::size_t size, std::span<const Axis> axes,
                      std::span<const Column> columns);
  void join_equals(std::size_t size, std::span<const Column> columns);

  bool any_repeat_ = false;
  std::vector<std::size_t> picks_;
  std::vector<Axis> axes_;
  std::vector<std::int64_t> places_;
};

}  // namespace groundsweep::kernels
