// The ground round a mast, cut into rings: N radials of radius w and length ℓ, and the bare earth
// beyond them. k = 1.
//
// At a radius x the radials are a surface impedance G = i (x/N) ln(x/Nw), or 0 where they overlap,
// in parallel with the earth's Δ. The mast's own foot is metal too.
//
// By the compensation theorem, a surface of impedance S adds η0/2π ∫ S H H′ dx/x to the reaction
// between two currents, whose magnetic fields over perfect ground are H/2πx and H′/2πx.

#if defined(GROUNDSWEEP_SCREENS_RADIALS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SCREENS_RADIALS_INL_H
#undef GROUNDSWEEP_SCREENS_RADIALS_INL_H
#else
#define GROUNDSWEEP_SCREENS_RADIALS_INL_H
#endif

#include <algorithm>
#include <cmath>
#include <complex>
#include <vector>

#include "kernels/core/special/gauss.h"
#include "kernels/earth/fresnel-inl.h"
#include "kernels/earth/surface-inl.h"
#include "kernels/waves/screens/mast_current-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// Radials of no length leave the earth bare.
struct Radials {
  double count = 0, length = 0, radius = 0;
};

class Rings {
 public:
  /// Unless the ground is perfect, the radials or the mast's foot must have a size.
  HWY_NOINLINE Rings(const Radials& radials, double mast_height, double mast_radius,
                     const Surface& surface)
      : rim_(std::max(radials.length, mast_radius)),
        mast_height_(mast_height),
        earth_(any(surface.is_air())
                   ? 0
                   : first_lane(surface.reflect(0.0, Polarization::kVertical).impedance())) {
    const double parted = radials.count * radials.radius, solid = std::max(parted, mast_radius);
    lay_rings(parted, solid, radials.count * std::abs(earth_));
    grid_.resize(rings_.places.size());
    if (radials.length <= solid) return;
    for_each_vector(grid_.size(), [&](const Lanes& lanes) {
      const Real x = lanes.read(rings_.places.data());
      lanes.write(grid_.data(),
                  select(x > solid, x * (1 / radials.count) * log(x * (1 / parted)), 0.0));
    });
  }

  double rim() const { return rim_; }
  /// Δ at grazing.
  std::complex<double> earth() const { return earth_; }
  /// Of the rings within the rim: the radius, and G/i.
  const std::vector<double>& places() const { return rings_.places; }
  const std::vector<double>& grid() const { return grid_; }

  // Between them, these two give the nodes x and the weights for ∫ f(x) (S/Δ) dx/x over the whole
  // ground, where S is the impedance of its surface.

  /// Calls visit(x, weight, lanes, dx) for the rings within the rim.
  template <class Visit>
  HWY_INLINE void within_rim(const Visit& visit) const {
    rings_.for_each([&](const Lanes& lanes, const Real& x, const Real& width) {
      const Complex grid{0.0, lanes.read(grid_.data())};
      visit(x, select(grid.im > 0.0, grid * width / ((grid + earth_) * x), Complex(0.0)), lanes,
            width);
    });
  }

  /// Calls visit(x, weight) for the bare earth, along a ray of complex x on which the field dies.
  template <class Visit>
  HWY_INLINE void beyond_rim(const Visit& visit) const {
    if (earth_ == 0.0) return;
    thread_local Panels ray;
    ray.places.clear();
    ray.widths.clear();
    // Within the mast's height the phase is slow, and the field dies as exp(-2t²/b).
    for (double start = 0; start < 12 + 4 * std::sqrt(mast_height_);) {
      const double length = std::min(0.7 * (start + rim_), 1 + 0.3 * start);
      ray.add(start, start + length);
      start += length;
    }
    ray.for_each([&](const Lanes&, const Real& t, const Real& width) {
      const Complex x{rim_ + t, -t};
      visit(x, Complex{width, -width} / x);
    });
  }

  /// A reaction, from such an integral of H H′.
  HWY_INLINE std::complex<double> in_ohms(const Complex& integral) const {
    return kVacuumImpedance / (2 * kPi) * earth_ * sum_of_lanes(integral);
  }

  /// As wire::GroundReactions.
  HWY_NOINLINE std::vector<std::complex<double>> reactions(const wire::MastBasis& basis) const {
    // Each vector of rings has a row, with its weights and then the H of each function.
    const std::size_t count = basis.impulses.size(), row = 2 * kLanes * (1 + count);
    std::vector<double> table;
    const auto cell = [&](std::size_t start, std::size_t column) {
      return &table[start + 2 * kLanes * column];
    };
    const auto add_row = [&](const auto& x, const Complex& weight, const auto&...) {
      const std::size_t start = table.size();
      table.resize(start + row);
      const auto write = [&](std::size_t column, const Complex& value) {
        store(value.re, cell(start, column));
        store(value.im, cell(start, column) + kLanes);
      };
      write(0, weight);
      Complex from_below(0.0), from_own = wave_from(0, x);
      for (std::size_t i = 0; i < count; ++i) {
        const auto& [below, own, above] = basis.impulses[i];
        const Complex from_above = wave_from(basis.heights[i + 1], x);
        write(1 + i, times_i(below * from_below + own * from_own + above * from_above));
        from_below = from_own;
        from_own = from_above;
      }
    };
    within_rim(add_row);
    beyond_rim(add_row);

    const auto read = [&](std::size_t start, std::size_t column) {
      return Complex{load(cell(start, column)), load(cell(start, column) + kLanes)};
    };
    std::vector<std::complex<double>> ohms(count * count);
    for (std::size_t i = 0; i < count; ++i) {
      for (std::size_t j = 0; j <= i; ++j) {
        Complex sum(0.0);
        for (std::size_t start = 0; start < table.size(); start += row)
          sum += read(start, 0) * read(start, 1 + i) * read(start, 1 + j);
        ohms[i * count + j] = ohms[j * count + i] = in_ohms(sum);
      }
    }
    return ohms;
  }

 private:
  /// The nodes of Gauss's rule on a row of panels.
  struct Panels {
    std::vector<double> places, widths;

    void add(double start, double end) {
      static const QuadratureRule rule = gauss_legendre(8);
      const std::size_t first = places.size();
      places.resize(first + rule.size());
      widths.resize(first + rule.size());
      for (std::size_t i = 0; i < rule.size(); ++i) {
        places[first + i] = start + (end - start) * rule[i].position;
        widths[first + i] = (end - start) * rule[i].weight;
      }
    }

    /// Calls visit(lanes, place, width). The width is zero in the lanes past the last node.
    template <class Visit>
    HWY_INLINE void for_each(const Visit& visit) const {
      for_each_vector(places.size(), [&](const Lanes& lanes) {
        const Mask used = lane_numbers() < static_cast<double>(lanes.count());
        visit(lanes, lanes.read(places.data()), select(used, lanes.read(widths.data()), 0.0));
      });
    }
  };

  /// Panels grow from where the integrands change fastest: the foot of the mast, and where the
  /// radials part and G overtakes Δ.
  void lay_rings(double parted, double solid, double to_overtake) {
    constexpr double kGrowth = 1.5, kLongest = 3;
    constexpr std::size_t kUsualRings = 96;
    rings_.places.reserve(kUsualRings);
    rings_.widths.reserve(kUsualRings);
    const double overtakes = std::clamp(to_overtake, 1e-6 * parted, parted);
    for (double start = 0; start < rim_;) {
      double end =
          std::min(start + std::min(kGrowth * std::hypot(start, mast_height_), kLongest), rim_);
      end = std::min(end, start < solid ? solid : start + kGrowth * (start - parted + overtakes));
      rings_.add(start, end);
      start = end;
    }
  }

  double rim_, mast_height_;
  std::complex<double> earth_;
  Panels rings_;
  std::vector<double> grid_;
};

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
