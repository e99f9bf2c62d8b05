#include "kernels/waves/sommerfeld/cut_stack.h"

#include <algorithm>

#include "kernels/earth/depth.h"

namespace groundsweep::kernels::sommerfeld {
namespace {

/// Its faces are in metres.
struct Medium {
  double top, bottom;
  std::complex<double> n2;
};

/// A height in metres, and the medium that holds it.
struct End {
  double height;
  std::size_t medium = kAir;
};

/// From the air down. A face between equal media would reflect nothing but rounding, which can
/// outlast every true wave. Each end is put in its medium, on the face if rounding had it beyond.
void find_media(const Earth& earth, std::size_t link, std::span<End, 2> ends,
                std::vector<Medium>& media) {
  media.assign(1, {kInfinity, 0, 1});
  const std::array given{medium_at(earth, link, ends[0].height),
                         medium_at(earth, link, ends[1].height)};
  for (std::size_t i = 0; i <= earth.layers.size(); ++i) {
    const double thickness = i < earth.layers.size() ? earth.layers[i].thickness[link] : kInfinity;
    if (!(thickness > 0)) continue;
    const double top = media.back().bottom;
    const std::complex<double> n2 = earth.permittivity_of(constants_of(earth, i + 1), link);
    if (media.size() == 1 || n2 != media.back().n2) media.push_back({top, top, n2});
    media.back().bottom -= thickness;
    for (std::size_t end = 0; end < ends.size(); ++end) {
      if (given[end] == i + 1)
        ends[end] = {std::max(ends[end].height, media.back().bottom), media.size() - 1};
    }
  }
}

}  // namespace

CutStack::CutStack(const Links& links, std::size_t link) {
  std::array ends{End{links.geometry.tx_height[link]}, End{links.geometry.rx_height[link]}};
  thread_local std::vector<Medium> media;
  find_media(links.earth, link, ends, media);
  receiver_is_upper = ends[1].height >= ends[0].height;
  const End &upper = ends[receiver_is_upper ? 1 : 0], &lower = ends[receiver_is_upper ? 0 : 1];
  upper_n2 = media[upper.medium].n2;
  lower_n2 = media[lower.medium].n2;
  upper_is_buried = upper.medium != kAir;
  const auto is_on_conductor = [&](const End& end) {
    return end.height == media[end.medium].bottom && is_perfect(media[end.medium + 1].n2);
  };
  source_on_conductor = is_on_conductor(ends[0]);
  receiver_on_conductor = is_on_conductor(ends[1]);

  // Differences are taken in metres, so that an end on a face is exactly on it.
  const double k = kWavenumberPerHertz * links.earth.frequency[link];
  gap = k * (upper.height - lower.height);
  const auto part = [&](std::size_t medium, double from, double to) {
    const auto& [top, bottom, n2] = media[medium];
    return Slab{k * std::max(std::min(to, top) - std::max(from, bottom), 0.0), n2};
  };
  const auto add = [](std::vector<Slab>& slabs, const Slab& slab) {
    if (slab.thickness > 0) slabs.push_back(slab);
  };
  const std::size_t base = media.size() - 1;
  in_base = part(base, lower.height, upper.height);
  for (std::size_t medium = 1; medium <= upper.medium; ++medium)
    add(above, part(medium, upper.height, 0));
  for (std::size_t medium = base - 1; medium > kAir; --medium) {
    add(below, part(medium, -kInfinity, lower.height));
    add(between, part(medium, lower.height, upper.height));
  }
  if (upper.medium != lower.medium) return;

  const Medium& own = media[upper.medium];
  SharedMedium both{own.n2, k * (own.top - upper.height), k * (lower.height - own.bottom), false};
  const Medium& beyond = media[both.top_is_nearer() ? upper.medium - 1 : upper.medium + 1];
  both.has_electric_wall = std::norm(beyond.n2) > std::norm(own.n2);
  shared = both;
}

void CutStack::set_way(Omitted omitted, LayeredLink& link) const {
  if (shared && lacks_direct_wave(omitted)) {
    link.way = {{gap + 2 * shared->to_nearer_face(), shared->n2}};
    link.opened = shared->n2;
    return;
  }
  link.way = between;
  if (in_base.thickness > 0) link.way.push_back(in_base);
  for (std::size_t i = 0; omitted == Omitted::kInnerWaves && i < above.size(); ++i)
    link.way.push_back({2 * above[i].thickness, above[i].n2});
  link.opened = 1;
}

}  // namespace groundsweep::kernels::sommerfeld
