// A layered ground, cut at the two ends of a link of which one or both are buried. k = 1.
#pragma once

#include <optional>

#include "kernels/waves/sommerfeld/layered_path.h"

namespace groundsweep::kernels::sommerfeld {

inline bool is_buried(const Geometry& geometry, std::size_t link) {
  return geometry.tx_height[link] < 0 || geometry.rx_height[link] < 0;
}

/// What an integrand lacks of the whole field.
enum class Omitted : std::uint8_t {
  kNothing,
  /// All that does not come by the air. Far from the source it has died.
  kInnerWaves,
  /// This and the next are for ends in one medium, and are added in closed form.
  kDirectWave,
  /// And its image in the nearer face, taken as an electric wall if the medium beyond is the
  /// denser, and else as a magnetic wall.
  kDirectWaveAndImage,
};

constexpr bool lacks_direct_wave(Omitted omitted) {
  return omitted == Omitted::kDirectWave || omitted == Omitted::kDirectWaveAndImage;
}

/// The medium that holds both ends.
struct SharedMedium {
  std::complex<double> n2;
  /// From its top to the upper end, and from the lower end to its bottom, which may be infinite.
  double to_top, to_bottom;
  bool has_electric_wall;

  bool top_is_nearer() const { return to_top <= to_bottom; }
  double to_nearer_face() const { return std::min(to_top, to_bottom); }
};

/// Each list is in the order in which a load is carried through it. No slab is without thickness,
/// and neighbours of the same constants are one medium.
struct CutStack {
  CutStack(const Links& links, std::size_t link);

  /// Gives the link the way of the shortest wave that its integrand has.
  void set_way(Omitted omitted, LayeredLink& link) const;

  std::complex<double> upper_n2, lower_n2;  ///< At the ends.
  bool receiver_is_upper;                   ///< At one depth it is.
  bool upper_is_buried;
  bool source_on_conductor, receiver_on_conductor;  ///< On the top of a perfect one.
  double gap;                                       ///< The difference of the heights.
  std::vector<Slab> above;                          ///< From the surface down to the upper end.
  std::vector<Slab> below;                          ///< From the half-space up to the lower end.
  /// From the lower end up to the upper end or the surface: first in the half-space, then in
  /// layers.
  Slab in_base;
  std::vector<Slab> between;
  std::optional<SharedMedium> shared;
};

}  // namespace groundsweep::kernels::sommerfeld
