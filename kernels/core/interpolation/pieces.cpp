#include "kernels/core/interpolation/pieces.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <optional>

#include "kernels/core/interpolation/lattice.h"

namespace groundsweep::kernels {
namespace {

/// Between a step of an axis and the one before it.
struct Cut {
  std::size_t axis, step;
};

class Cutter {
 public:
  explicit Cutter(std::span<const std::size_t> regions) : regions_(regions) {}

  void add(Piece box) {
    if (box.axes.empty() || box.points.size() < kFewestInterpolatedPoints) {
      for (const std::size_t point : box.points) leftovers_[regions_[point]].push_back(point);
      return;
    }
    const std::vector<LatticeAxis> strided = lattice_axes(box.axes);
    const std::optional<Cut> cut = best_cut(box.points, strided);
    if (!cut) return pieces_.push_back(std::move(box));

    Piece before{{}, box.axes}, after{{}, box.axes};
    before.axes[cut->axis].size = cut->step;
    Axis& rest = after.axes[cut->axis];
    rest = {rest.size - cut->step, rest.values != nullptr ? rest.values + cut->step : nullptr};
    const LatticeAxis& axis = strided[cut->axis];
    for (std::size_t i = 0; i < box.points.size(); ++i)
      (i / axis.stride % axis.extent < cut->step ? before : after).points.push_back(box.points[i]);
    add(std::move(before));
    add(std::move(after));
  }

  std::vector<Piece> finish() {
    for (auto& [region, points] : leftovers_) pieces_.push_back({std::move(points)});
    return std::move(pieces_);
  }

 private:
  /// For each step of the axis, at how many points the region differs from that a step before.
  std::vector<std::size_t> changes_along(const LatticeAxis& axis,
                                         std::span<const std::size_t> points) const {
    std::vector<std::size_t> changes(axis.extent);
    for (std::size_t slab = 0; slab < points.size(); slab += axis.extent * axis.stride) {
      for (std::size_t step = 1; step < axis.extent; ++step) {
        const std::size_t first = slab + step * axis.stride;
        for (std::size_t i = first; i < first + axis.stride; ++i)
          changes[step] += regions_[points[i]] != regions_[points[i - axis.stride]] ? 1 : 0;
      }
    }
    return changes;
  }

  /// Along an edge that runs straight across the box. A slanting one is closed in on by halving,
  /// first of any axis that is too short to have been fitted. Nothing if the box is all one region.
  std::optional<Cut> best_cut(std::span<const std::size_t> points,
                              std::span<const LatticeAxis> axes) const {
    constexpr std::size_t kTooShort = 8;
    const auto rank = [&](std::size_t axis) {
      return std::pair(axes[axis].extent <= kTooShort, axes[axis].extent);
    };
    std::optional<Cut> halving;
    for (std::size_t axis = 0; axis < axes.size(); ++axis) {
      const std::vector<std::size_t> changes = changes_along(axes[axis], points);
      const auto most = std::ranges::max_element(changes);
      if (*most * axes[axis].extent == points.size())
        return Cut{axis, static_cast<std::size_t>(most - changes.begin())};
      if (*most > 0 && (!halving || rank(axis) > rank(halving->axis)))
        halving = Cut{axis, axes[axis].extent / 2};
    }
    return halving;
  }

  std::span<const std::size_t> regions_;
  std::vector<Piece> pieces_;
  std::map<std::size_t, std::vector<std::size_t>> leftovers_;
};

}  // namespace

std::vector<Piece> cut_into_pieces(std::span<const Axis> axes,
                                   std::span<const std::size_t> regions) {
  Piece whole{std::vector<std::size_t>(regions.size()), {axes.begin(), axes.end()}};
  std::iota(whole.points.begin(), whole.points.end(), 0);
  Cutter cutter(regions);
  cutter.add(std::move(whole));
  return cutter.finish();
}

}  // namespace groundsweep::kernels
