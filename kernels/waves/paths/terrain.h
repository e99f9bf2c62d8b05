// One path at one frequency, as plain numbers, and the panels that the integral equation is solved
// on. Lengths are in metres.
#pragma once

#include <array>
#include <complex>
#include <cstddef>
#include <optional>
#include <vector>

namespace groundsweep::kernels {

struct Segment {
  double start, length;
  double elevation, slope;     ///< The first is at its start.
  std::complex<double> delta;  ///< Its impedance Δ.
  double carrier = 0;          ///< Terrain::carrier() at its start.

  bool operator==(const Segment&) const = default;
};

struct Terrain {
  double wavenumber, radius, tx_height;
  std::vector<Segment> segments = {};

  bool operator==(const Terrain&) const = default;

  /// One that only continues the last is joined to it.
  void append(double length, double elevation, double slope, std::complex<double> delta);
  /// A boundary belongs to the segment before it.
  std::size_t segment_at(double distance) const;

  /// ψ = k∫(h′²/2 + h/a) ds is the lag of a wave that follows the surface. These are its
  /// coefficients in the distance along a segment.
  std::array<double, 3> carrier_terms(const Segment& segment) const {
    const double rate = 0.5 * segment.slope * segment.slope + segment.elevation / radius;
    return {segment.carrier, wavenumber * rate, 0.5 * wavenumber * segment.slope / radius};
  }
  double carrier(const Segment& segment, double along) const {
    const std::array<double, 3> terms = carrier_terms(segment);
    return terms[0] + along * (terms[1] + along * terms[2]);
  }
  /// Fock's m.
  double m() const { return std::cbrt(0.5 * wavenumber * radius); }
  /// kh²/2. A mast's phase turns by this over the distance to its foot.
  double fresnel_range(double height) const { return 0.5 * wavenumber * height * height; }
};

/// A stretch of one segment, in r = √(distance from its start). The field is analytic in r.
struct Panel {
  std::size_t segment;
  std::complex<double> from, to;
  double longest_so_far;  ///< The greatest length of this and the earlier ones.

  bool is_real() const { return from.imag() == 0 && to.imag() == 0; }
  double length() const { return std::abs((to - from) * (to + from)); }
};

/// It grows as it is needed, and no panel depends on how far that is. Under a raised transmitter
/// the field oscillates without end, so the first panels leave the real axis, to where it dies.
class Mesh {
 public:
  /// Terrain that needs more is too rough for its frequency.
  static constexpr std::size_t kMostPanels = 120'000;

  explicit Mesh(Terrain terrain) : terrain_(std::move(terrain)) {}

  const Terrain& terrain() const { return terrain_; }
  const std::vector<Panel>& panels() const { return panels_; }
  /// For a distance beyond the first segment. Nothing if that takes too many.
  std::optional<std::size_t> panel_at(double distance);

 private:
  void cover(std::size_t index);
  double steepest_angle(const Segment& segment) const;

  Terrain terrain_;
  std::vector<Panel> panels_;
  std::size_t covered_ = 0;  ///< Segments.
};

}  // namespace groundsweep::kernels
