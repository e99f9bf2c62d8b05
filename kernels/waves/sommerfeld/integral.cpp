#include "kernels/waves/sommerfeld/integral.h"

#include "kernels/waves/sommerfeld/contours.h"
#include "kernels/waves/sommerfeld/descent.h"
#include "kernels/waves/sommerfeld/layered.h"
#include "kernels/waves/sommerfeld/series/series.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace groundsweep::kernels::sommerfeld {
namespace {

void by_series_or_contours(const Links& links, Integrands integrands, Integrals out,
                           const Sink& exponents) {
  thread_local std::vector<std::size_t> left;
  left.clear();
  sum_series(links, integrands, out, exponents, left);
  if (left.empty()) return;
  // Links at like distances need like numbers of nodes, and so share a vector well.
  thread_local std::vector<std::pair<double, std::size_t>> by_distance;
  by_distance.clear();
  for (const std::size_t link : left) {
    const double radians = links.earth.frequency[link] * links.geometry.distance[link];
    by_distance.emplace_back(std::isnan(radians) ? 0 : radians, link);
  }
  std::ranges::sort(by_distance);
  for (std::size_t i = 0; i < left.size(); ++i) left[i] = by_distance[i].second;

  thread_local Scratch scratch;
  const Links picked = links.subset(left, scratch);
  std::array<Integral, kMostIntegrands> found;
  for (Integral& part : std::span(found).first(out.size()))
    part = {scratch.complex_column(), scratch.column().data()};
  sum_contours(picked, integrands, std::span(found).first(out.size()),
               exponents.wanted() ? scratch.complex_column() : Sink{});
  for (std::size_t j = 0; j < out.size(); ++j) scatter(found[j], left, out[j]);
}

}  // namespace

void scatter(const Integral& from, std::span<const std::size_t> links, const Integral& to) {
  for (std::size_t i = 0; i < links.size(); ++i) {
    to.value.re[links[i]] = from.value.re[i];
    to.value.im[links[i]] = from.value.im[i];
    to.error[links[i]] = from.error[i];
  }
}

void ground_parts(const Links& links, Integrands integrands, Integrals out) {
  // Where only some links have layers, the others' integrals cost little beside theirs.
  bool any_bare = false;
  for (std::size_t link = 0; link < links.size && !any_bare; ++link)
    any_bare = !links.earth.is_covered_at(link);
  if (any_bare) half_space_parts(links, integrands, out);
  if (!links.earth.is_bare()) sum_descent(links, integrands, out);
  for (std::size_t link = 0; link < links.size; ++link) {
    if (!std::isinf(out[0].error[link])) continue;
    const double radians =
        kWavenumberPerHertz * links.earth.frequency[link] * links.geometry.distance[link];
    if (links.earth.is_covered_at(link) || radians < kSplitFailsWithin)
      sum_layered_path(links, link, integrands, out);
  }
}

void half_space_parts(const Links& links, Integrands integrands, Integrals out) {
  by_series_or_contours(links, integrands, out, {});
}

void lateral_waves(const Links& links, Integrands integrands, Integrals out,
                   const Sink& exponents) {
  (links.earth.is_bare() ? by_series_or_contours : trapped_waves)(links, integrands, out,
                                                                  exponents);
}

}  // namespace groundsweep::kernels::sommerfeld
