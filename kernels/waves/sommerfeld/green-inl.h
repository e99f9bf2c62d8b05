// The Green's function G between two depths of a layered ground, for one plane wave. k = 1.
//
// Each polarization is a transmission line (Michalski and Mosig 1997), with p = n² for TM, p = 1
// for TE, and y = u/p in each medium. U is the load above the upper end, and L that below the lower
// end. If L is L⁺ once it is carried to the upper end, and the wave rises on the way by the factor
// A,
//
//     G = 2/A(U + L⁺).
//
// D = (1/p) ∂/∂z multiplies G by -U at the upper end, and by L at the lower.

#if defined(GROUNDSWEEP_SOMMERFELD_GREEN_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SOMMERFELD_GREEN_INL_H
#undef GROUNDSWEEP_SOMMERFELD_GREEN_INL_H
#else
#define GROUNDSWEEP_SOMMERFELD_GREEN_INL_H
#endif

#include "kernels/waves/sommerfeld/cut_stack.h"
#include "kernels/waves/sommerfeld/panels-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// A value, and the square of the size that its rounding is relative to.
struct Rounded {
  Complex value;
  Real size2;
};

HWY_INLINE Rounded operator-(const Rounded& a) { return {-a.value, a.size2}; }

/// G, and its D at the upper end, at the lower end and at both.
struct Green {
  Rounded plain, upper, lower, both;
};

struct Greens {
  Green te, tm;
};

/// Each function leaves its exponential to the nodes' exponent, and there counts it from κ = 0, so
/// that no depth can make it underflow. What is left out is exp(-i Σ n t) over LayeredLink::way.
class GreenFunction {
 public:
  HWY_INLINE GreenFunction(const sommerfeld::CutStack& stack, std::complex<double> base_n2,
                           Nodes& nodes)
      : stack_(stack), base_(stratum_of({stack.in_base.thickness, base_n2})), nodes_(nodes) {
    for (std::size_t j = 0; j < nodes.count; ++j) {
      const Complex u = half_space_rate(base_.n2, nodes.u0_squared[j]);
      over_[j] = {nodes.waves[j].u0, nodes.waves[j].u0};
      under_[j] = {u, u * base_.per_n2};
    }
  }

  HWY_INLINE void find_whole(Greens* out) {
    carry(stack_.above, over_);
    LoadVectors facing, rises;
    carry_to_upper_end(facing, rises);
    for (std::size_t j = 0; j < nodes_.count; ++j) {
      out[j].te = whole(over_[j].te, under_[j].te, facing[j].te, rises[j].te);
      out[j].tm = whole(over_[j].tm, under_[j].tm, facing[j].tm, rises[j].tm);
    }
  }

  /// The part of G that comes by the air, which is the only part that is odd in u0. With the wave
  /// rising by B from the upper end to the surface, where the load is S, it is 2/AB²(u0 + S). The
  /// waves bring the last factor, since at its pole they have the residue.
  HWY_INLINE void find_by_the_air(Greens* out) {
    LoadVectors facing, rises, onward;
    carry_to_upper_end(facing, rises);
    std::copy_n(facing.begin(), nodes_.count, onward.begin());
    for (auto slab = stack_.above.rbegin(); slab != stack_.above.rend(); ++slab)
      cross(stratum_of(*slab), onward, rises, 2);
    for (std::size_t j = 0; j < nodes_.count; ++j) {
      const Loads over = stack_.upper_is_buried ? Loads{-facing[j].te, -facing[j].tm} : over_[j];
      const Complex te = 2.0 * nodes_.waves[j].ground.te / rises[j].te,
                    tm = 2.0 * nodes_.waves[j].ground.tm / rises[j].tm;
      out[j] = {with_slopes(te, norm(te), over.te, under_[j].te),
                with_slopes(tm, norm(tm), over.tm, under_[j].tm)};
    }
  }

  /// For ends in one medium, Δ apart. With the echo R exp(-2us) from a face s away, a from the
  /// nearer face and b from the other, G without its direct wave is
  ///
  ///     exp(-uΔ) (a + b + ab + M)/y(1 - M),     M = ab exp(-2uΔ).
  ///
  /// D at an end turns over the echo from beyond that end, and gives ∓y.
  HWY_INLINE void find_echoes(const sommerfeld::SharedMedium& medium, bool without_image,
                              Greens* out) {
    const bool has_bottom = medium.to_bottom < kInfinity;
    carry(std::span(stack_.above).first(stack_.above.size() - (medium.to_top > 0 ? 1 : 0)), over_);
    carry(std::span(stack_.below)
              .first(stack_.below.size() - (has_bottom && medium.to_bottom > 0 ? 1 : 0)),
          under_);

    const double to_face = medium.to_nearer_face();
    const Stratum own = stratum_of({stack_.gap + 2 * to_face, medium.n2});
    const Complex at_zenith = zenith_rate(own);
    std::array<Trips, kVectorsAtOnce> trips;
    Nodes::Vectors rates;
    for (std::size_t j = 0; j < nodes_.count; ++j) {
      rates[j] = has_bottom ? half_space_rate(own.n2, nodes_.u0_squared[j]) : under_[j].te;
      nodes_.exponent[j] -= own.thickness * from_zenith(rates[j], at_zenith, j);
    }
    for (std::size_t j = 0; j < nodes_.count; ++j) {
      const auto there_and_back = [&](double length) {
        return !has_bottom  ? Complex(0.0)
               : length > 0 ? exp(rates[j] * (-2 * length))
                            : Complex(1.0);
      };
      trips[j] = {there_and_back(to_face),
                  there_and_back(std::abs(medium.to_top - medium.to_bottom)),
                  there_and_back(stack_.gap)};
    }
    const double tm_wall = !without_image ? 0 : medium.has_electric_wall ? 1 : -1;
    const bool top = medium.top_is_nearer();
    const LoadVectors &nearer = top ? over_ : under_, &further = top ? under_ : over_;
    for (std::size_t j = 0; j < nodes_.count; ++j) {
      out[j].te = echoes(rates[j], nearer[j].te, further[j].te, trips[j], -tm_wall, top);
      out[j].tm =
          echoes(rates[j] * own.per_n2, nearer[j].tm, further[j].tm, trips[j], tm_wall, top);
    }
  }

 private:
  using LoadVectors = std::array<Loads, kVectorsAtOnce>;

  /// Each is exp(-2u times a length).
  struct Trips {
    Complex to_nearer_face, further, between_ends;
  };

  HWY_INLINE static Stratum stratum_of(const sommerfeld::Slab& slab) {
    return {slab.thickness, slab.n2, 1.0 / Complex(slab.n2)};
  }

  HWY_INLINE static Complex zenith_rate(const Stratum& medium) {
    return times_i(sqrt_of_right_half(medium.n2));
  }

  /// u less its value at κ = 0. Subtracting them would cost a digit for each tenfold depth.
  HWY_INLINE Complex from_zenith(const Complex& u, const Complex& at_zenith, std::size_t j) const {
    return select(u.im < 0.0, u - at_zenith, nodes_.waves[j].kappa2 / (u + at_zenith));
  }

  HWY_INLINE void carry(std::span<const sommerfeld::Slab> slabs, LoadVectors& loads) const {
    for (const sommerfeld::Slab& slab : slabs)
      carry_through(stratum_of(slab), std::span(nodes_.u0_squared).first(nodes_.count),
                    loads.data());
  }

  /// Leaves L in under_, and gives L⁺ and A.
  HWY_INLINE void carry_to_upper_end(LoadVectors& facing, LoadVectors& rises) {
    if (stack_.in_base.thickness > 0) {
      const Complex at_zenith = zenith_rate(base_);
      for (std::size_t j = 0; j < nodes_.count; ++j)
        nodes_.exponent[j] -= base_.thickness * from_zenith(under_[j].te, at_zenith, j);
    }
    carry(stack_.below, under_);
    std::copy_n(under_.begin(), nodes_.count, facing.begin());
    std::fill_n(rises.begin(), nodes_.count, Loads{Complex(1.0), Complex(1.0)});
    for (const sommerfeld::Slab& slab : stack_.between) cross(stratum_of(slab), facing, rises, 1);
  }

  /// Carries the loads through a layer that the wave crosses so many times.
  HWY_INLINE void cross(const Stratum& layer, LoadVectors& loads, LoadVectors& rises, int times) {
    std::array<Passage, kVectorsAtOnce> passages;
    for (std::size_t j = 0; j < nodes_.count; ++j)
      passages[j] = pass_through(layer, nodes_.u0_squared[j]);
    const Complex at_zenith = zenith_rate(layer);
    for (std::size_t j = 0; j < nodes_.count; ++j) {
      const auto& [transfer, thin, u] = passages[j];
      const Loads rise = rise_through(loads[j], layer, transfer);
      const Real factor = select(thin, 1.0, 0.5);
      for (int time = 0; time < times; ++time) {
        rises[j] = {rises[j].te * rise.te * factor, rises[j].tm * rise.tm * factor};
        nodes_.exponent[j] -=
            layer.thickness * select(thin, -at_zenith, from_zenith(u, at_zenith, j));
      }
      loads[j] = with_layer(loads[j], layer, transfer);
    }
  }

  HWY_INLINE static Green with_slopes(const Complex& g, const Real& size2, const Complex& over,
                                      const Complex& under) {
    const Complex upper = -(over * g);
    return {{g, size2},
            {upper, size2 * norm(over)},
            {under * g, size2 * norm(under)},
            {under * upper, size2 * norm(over) * norm(under)}};
  }

  HWY_INLINE static Green whole(const Complex& over, const Complex& under, const Complex& facing,
                                const Complex& rise) {
    const Complex per_sum = 1.0 / (over + facing), g = 2.0 * per_sum / rise;
    // Near a guided wave's pole the two loads all but cancel, which magnifies their rounding.
    const Real resonance2 = max((norm(over) + norm(facing)) * norm(per_sum), 1.0);
    return with_slopes(g, norm(g) * resonance2, over, under);
  }

  /// Each echo is divided by that of a wall at the nearer face. `wall` is the R of the image that
  /// is left out, or zero.
  HWY_INLINE static Green echoes(const Complex& y, const Complex& nearer, const Complex& further,
                                 const Trips& trips, double wall, bool top_is_nearer) {
    const Complex per_sum = 1.0 / (y + nearer), reflection = (y - nearer) * per_sum;
    const Complex b = (y - further) / (y + further) * trips.further;
    const Complex ab = reflection * b * trips.to_nearer_face, m = ab * trips.between_ends;
    const Complex round_trip = m * trips.to_nearer_face, repeats = 1.0 / (1.0 - round_trip);
    const Complex a =
        wall == 0 ? reflection : 2.0 * (wall < 0 ? y : -nearer) * per_sum + wall * round_trip;
    // R is a difference, and so is no better than its terms, however faint the echo is.
    const Real echo2 = (wall == 0 ? Real(1.0) : norm(a)) * max(norm(reflection), 1.0) +
                       norm(trips.further) + norm(b);
    const Real size2 = echo2 * norm(repeats) * max(norm(repeats), 1.0), y2 = norm(y);
    const Complex upper_echo = top_is_nearer ? a - b : b - a;
    return {{(m + ab + a + b) * repeats / y, size2 / y2},
            {(upper_echo + ab - m) * repeats, size2},
            {(upper_echo - ab + m) * repeats, size2},
            {(a + b - ab - m) * repeats * y, size2 * y2}};
  }

  const sommerfeld::CutStack& stack_;
  Stratum base_;  ///< As thick as the way through it.
  Nodes& nodes_;
  LoadVectors over_, under_;
};

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
