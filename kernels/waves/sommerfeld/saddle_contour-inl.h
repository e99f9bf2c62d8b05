// The contour beside the path of steepest descent through the reflected ray's angle, with Hankel
// functions. On that path the angle from the ray is α = gd u + iu for real u, where gd is the
// Gudermannian. Then cos α = 1 - iτ with τ = sinh u tanh u, and the weight is exp(-r2 τ). The
// contour is the line Im u = slant. Its nodes come in pairs about Re u = 0, which share most of
// their work.

#if defined(GROUNDSWEEP_SOMMERFELD_SADDLE_CONTOUR_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SOMMERFELD_SADDLE_CONTOUR_INL_H
#undef GROUNDSWEEP_SOMMERFELD_SADDLE_CONTOUR_INL_H
#else
#define GROUNDSWEEP_SOMMERFELD_SADDLE_CONTOUR_INL_H
#endif

#include "kernels/waves/sommerfeld/contour-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// A singularity, as seen from a horizontal line in the u plane.
struct Barrier {
  Real height, need;

  // One that lies beyond another, on the same side, is in no line's way.
  HWY_INLINE Barrier if_under(const Barrier& other) const {
    return {height, select(height < other.height, need, 0.0)};
  }
  HWY_INLINE Barrier if_over(const Barrier& other) const {
    return {height, select(height > other.height, need, 0.0)};
  }
};

/// The line that allows the longest step between the barriers that it has been given.
class Channel {
 public:
  HWY_INLINE Channel() : width_(1.0), need_(0.0), weighted_height_(0.0) {}

  HWY_INLINE void narrow(const Barrier& above, const Barrier& below) {
    const Real width = above.height - below.height, need = above.need + below.need;
    const Mask tighter = (above.need > 0.0) & (below.need > 0.0) & (width * need_ < width_ * need);
    width_ = select(tighter, width, width_);
    need_ = select(tighter, need, need_);
    weighted_height_ =
        select(tighter, below.height * above.need + above.height * below.need, weighted_height_);
  }

  /// The step is not positive if the channel is closed.
  HWY_INLINE Real step() const { return 2 * kPi * width_ / need_; }
  HWY_INLINE Real height() const { return weighted_height_ / need_; }

 private:
  Real width_, need_, weighted_height_;
};

class SaddleContour {
 public:
  /// In Nodes::start. The path may have been pulled across the branch point u0 = m, so that its cut
  /// must run to the right. The integral around that cut may then be needed too.
  static constexpr double kClear = 0, kCrossed = 1, kNeedsLateralWave = 2;

  HWY_INLINE static Nodes plan(const Point& point) {
    const Singularities at(point);
    const Barrier ceiling = growth_barrier(point), floor{-ceiling.height, ceiling.need};
    const Barrier zenith =
        barrier_at(point, at.zenith_offset(), [&](const Real&) { return Real(kZenith); });
    // For a numerical distance p, the residue is √p (1 + p) times the integral.
    const Barrier pole = barrier_at(point, at.offset(at.pole), [&](const Real& p2) {
      return kPole + 0.25 * rough_log(p2 * square(1.0 + p2) + 1e-30);
    });
    // The lateral wave may start n² times as large as the rest, or its exponent squared.
    const Real contrast = min(abs(point.n2.re) + abs(point.n2.im), 1e3);
    const auto of_branch = [&](const Real& exponent2) {
      return (0.5 + point.steep) * rough_log(min(contrast, 1.0 + exponent2));
    };
    const Barrier mirror = barrier_at(point, at.offset(at.branch_point.mirrored()),
                                      [&](const Real&) { return Real(kMirror); });
    const Barrier branch = barrier_at(point, at.offset(at.branch_point), of_branch);

    const Barrier above[] = {ceiling, zenith.if_under(ceiling)};
    const Barrier below[] = {floor, pole.if_over(floor), mirror.if_over(floor)};
    Channel whole;
    for (const Barrier& upper : above) {
      for (const Barrier& lower : below) whole.narrow(upper, lower);
    }
    Channel split = whole;
    for (const Barrier& upper : above) whole.narrow(upper, branch.if_over(floor));
    for (const Barrier& lower : below) split.narrow(branch.if_under(ceiling), lower);

    // Off the path of steepest descent the integrand grows, and the sum then cancels. Terms that
    // are good to 1e-13 leave 4e-11 at exp(6).
    const Real whole_step = whole.step(), whole_height = whole.height(), split_step = split.step();
    const Mask whole_is_sound = (whole_step > 0.0) & (point.range * square(whole_height) < 6.0);
    const Mask splits = (branch.need > 0.0) & at.has_lateral_wave(point) &
                        !(whole_is_sound & (whole_step > kWorthSplitting * split_step));
    const Real step = min(select(splits, split_step, whole_step), 1.0);
    const Real slant = select(splits, split.height(), whole_height);
    const Real side =
        select(splits, kNeedsLateralWave, select(slant < branch.height, kCrossed, kClear));
    // Within a tenth of a radian in the ground, the two waves of te are over 100 times their sum.
    const Mask cancels = splits & (point.range < sommerfeld::kSplitFailsWithin) &
                         (norm(point.m) * square(point.range) < 0.01 * point.steep);
    return {step, select(cancels, 0.0, steps_within(reach(point, slant), step)),
            select(cancels, kClear, side), slant};
  }

  template <class Add>
  HWY_INLINE static Complex walk(const Point& point, const Nodes& nodes, const Add& add) {
    const SinCos slant = sincos(nodes.slant);
    const Roots roots(point, nodes.start > kClear);
    const Complex constant = constant_te(point);
    const Real per_distance = 1.0 / point.distance;
    for (HyperbolicWalk x(nodes); any(x.counts()); x.advance()) {
      Complex sinh{x.sinh * slant.cos, x.cosh * slant.sin};
      Complex sech = 1.0 / Complex{x.cosh * slant.cos, x.sinh * slant.sin};
      Complex tanh = sinh * sech, drop = sinh * tanh;
      Complex decay = exp(drop * -point.range) * select(x.counts(), 1.0, 0.0);
      for (int side = 0; side < 2; ++side) {
        const Complex cos = 1.0 + times_minus_i(drop), sin = sinh + times_i(tanh);
        const Complex kappa = point.cos * cos + point.sin * sin;
        const Complex u0 = times_i(point.sin * cos - point.cos * sin), u1 = roots.u1(u0);
        const Complex te_rest = roots.te_rest(u0, u1);
        add(PlaneWave{square(kappa), u0, reflection_of(point, u0, u1, te_rest + constant, te_rest),
                      hankel_pair(kappa, point.distance, per_distance),
                      (kappa * u0) * (decay * Complex{sech.re, sech.im + 1.0})});
        sinh.re = -sinh.re, tanh.re = -tanh.re;
        sech.im = -sech.im, drop.im = -drop.im, decay.im = -decay.im;
      }
    }
    return {0.0, -point.range};
  }

  /// What Reflection::te_rest lacks.
  HWY_INLINE static Complex constant_te(const Point& point) {
    return select(leaves_out_constant_te(point), 1.0 / times_i(point.m), Complex(0.0));
  }

 private:
  /// Where |m| is ten times every u0 that counts, te is nearly the constant 1/(im). Under |m| = 1
  /// that constant would outweigh the rest of the horizontal dipole's Eρ.
  HWY_INLINE static Mask leaves_out_constant_te(const Point& point) {
    const Real inverse = 1.0 / point.range;
    return norm(point.m) > max(square(10.0 * (point.sin + sqrt(inverse) + inverse)), point.steep);
  }

  /// Allowances for the singularities. The pole's is about ln 4π, for its residue. The rest are
  /// measured: the zenith's is only logarithmic, and the mirrored branch point's a square root.
  static constexpr double kPole = 3, kZenith = -1.5, kMirror = 1;
  /// Allowances for the integrand's size far from the path, and at its ends. Measured.
  static constexpr double kGrowth = 3, kStaticGrowth = 2, kOddShare = 0.3, kStaticTail = 3.5,
                          kSteepStatic = 2.5, kSteepOdd = 0.15;
  static constexpr Allowance kTail{1.1, 1.5};
  /// The contour around the cut costs about a quarter of this one.
  static constexpr double kWorthSplitting = 0.8;

  /// The root u1 and the factor te, on the sheet that the contour lies in.
  class Roots {
   public:
    HWY_INLINE Roots(const Point& point, const Mask& crossed)
        : m_(point.m),
          inverse_m2_(conj(point.m2) / (norm(point.m2) + 1e-300)),
          crossed_(crossed),
          remainder_(leaves_out_constant_te(point)) {}

    /// √(u0 + m) √(u0 - m). The first cut runs left. The second runs right or down, off the path.
    HWY_INLINE Complex u1(const Complex& u0) const {
      const Complex a = u0 + m_, difference = u0 - m_;
      const Complex b = select(crossed_, -difference, times_minus_i(difference)), product = a * b;
      // Two principal roots differ in sign from that of their product where the angles pass ±π.
      const Real wraps = select(a.im * b.im > 0.0, a.im * product.im, 1.0);
      const Complex root = sqrt(product) * copysign(1.0, wraps);
      return select(crossed_, times_i(root), Complex(kRootI) * root);
    }

    /// Where u0 + u1 would cancel, te is (u0 - u1)/m².
    HWY_INLINE Complex te_rest(const Complex& u0, const Complex& u1) const {
      const Complex inverse = 1.0 / (u1 + select(remainder_, times_i(m_), u0));
      const Mask direct = (u0.re * u1.re + u0.im * u1.im > 0.0) & !remainder_;
      const Complex rest = u0 - select(remainder_, square(u0) * inverse, u1);
      return select(direct, inverse, rest * inverse_m2_);
    }

   private:
    Complex m_, inverse_m2_;
    Mask crossed_, remainder_;
  };

  /// Im u, from cosh u - sech u = τ. The allowance is a function of |r2 τ|².
  template <class Extra>
  HWY_INLINE static Barrier barrier_at(const Point& point, const Complex& offset,
                                       const Extra& allowance) {
    const Complex drop = 2.0 * square(offset);
    const Complex cosh = 0.5 * (drop + sqrt(square(drop) + 4.0));
    const Real cosine = 2.0 * cosh.re / (abs(cosh + 1.0) + abs(cosh - 1.0));
    const Real height = 2.0 * rough_asin(sqrt(max(0.5 - 0.5 * cosine, 0.0)));
    return {copysign(height, offset.im),
            point.need + allowance(norm(drop * point.range)) - point.range * drop.re};
  }

  /// The weight grows as exp(r sin y tan y) at the height y, and stops decaying at π/2. A Gaussian
  /// allows the longest step at y = √(need/r).
  HWY_INLINE static Barrier growth_barrier(const Point& point) {
    // Close to the source the 1.05 keeps it from π/2.
    const Real sine2 = point.need / (point.range + 1.05 * point.need);
    const Real cosine = sqrt(1.0 - sine2);
    // At grazing the odd part of the integrand is √r times the integral.
    const Real odd = min(point.range, 1.0 / (square(point.sin) + 1e-300));
    return {2.0 * rough_asin(sqrt(0.5 * sine2 / (1.0 + cosine))),
            point.need + point.range * sine2 / cosine + kGrowth +
                (kStaticGrowth + kSteepStatic * point.steep) * sine2 +
                (kOddShare + kSteepOdd * point.steep) * rough_log(1.0 + odd)};
  }

  /// The Re u at which the weight has died. Re τ is nearly a - 1/a, with a = cosh(Re u) cos(Im u).
  HWY_INLINE static Real reach(const Point& point, const Real& slant) {
    // Within about ten radians the static field's κ³ delays that.
    const Real near = 1.0 / (1.0 + 0.1 * point.range);
    const Real drop =
        (kTail.over(point.need) + kStaticTail * near + kSteepStatic * point.steep) / point.range;
    const Real cosh = 0.5 * (drop + sqrt(square(drop) + 4.0)) / sincos(slant).cos;
    return log(cosh + sqrt(square(cosh) - 1.0));
  }
};

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
