// `full` blends two forms of the field, by the share of rays b that specular-inl.h gives:
//
//     factor = b·rays + (1 - b)·waves
//     waves  = √(θ/sin θ) [W F + (r1/d) exp(ik(r1 - d)) (U - W U₀)],    W = V/V₀ on the ground
//     rays   = [F₁ + D (F′ - F₁)] (r1/r′) exp(-ik(r′ - r1))
//
// F is the flat earth's exact factor, U the diffracted wave and U₀ its flat limit. So `waves` is
// Fock's field plus what its flat limit lacks, damped as the ground wave is. F′ is F over the plane
// that touches the point of reflection, F₁ its direct wave, D the divergence and r′ the chord.
#include "kernels/waves/sphere/sphere_factor.h"

#include <algorithm>
#include <functional>
#include <vector>

#include "kernels/core/columns/scratch.h"
#include "kernels/waves/factor.h"
#include "kernels/waves/sphere/atmosphere.h"
#include "kernels/waves/sphere/scattered_links.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/waves/sphere/sphere_factor.cpp"
#include <hwy/foreach_target.h>

#include "kernels/waves/rays/rays-inl.h"
#include "kernels/waves/sphere/flat_limit-inl.h"
#include "kernels/waves/sphere/lag-inl.h"
#include "kernels/waves/sphere/piece-inl.h"
#include "kernels/waves/sphere/specular-inl.h"
#include "kernels/waves/sphere/validity-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

/// Calls evaluate(lanes, sphere, path) for each vector of links.
template <class Evaluate>
HWY_INLINE void for_each_path(const SphereLinks& links, const Evaluate& evaluate) {
  const auto prepare = [&](RowLanes& lanes) { return Sphere(links, lanes); };
  for_each_vector(links.flat.size, prepare, [&](const Lanes& lanes, const Sphere& sphere) {
    evaluate(lanes, sphere, read_path(links.flat.geometry, lanes, sphere));
  });
}

HWY_INLINE Mask is_wanted(const SphereLinks& links, const Lanes& lanes) {
  const Column& wanted = links.flat.wanted;
  return wanted.values == nullptr ? every_lane(true) : lanes.read(wanted) > 0.0;
}

/// What `full` takes from the flat earth, for each link.
struct FlatFields {
  double* ray_share = nullptr;
  Sink flat;  ///< F, where waves have a share.
  Sink rays;  ///< Where rays have one.
  double *flat_error = nullptr,
         *rays_error = nullptr;  ///< The first is relative, and the second is not.

  FlatFields from(std::size_t first) const {
    if (ray_share == nullptr) return {};
    return {ray_share + first, flat.from(first), rays.from(first), flat_error + first,
            rays_error + first};
  }
};

/// The flat field's share of the tolerance. A null of the joined field need not be one of its own.
constexpr double kFlatShare = 1 / 16.0;

HWY_NOINLINE FlatFields flat_fields(const SphereLinks& links, Scratch& scratch) {
  const auto column = [&] { return scratch.column().data(); };
  const FlatFields fields{column(), {column(), column()}, {column(), column()}, column(), column()};
  double *const distance = column(), *const lower = column(), *const higher = column();
  double* const divergence = column();
  double *const if_waves = column(), *const if_rays = column();

  bool all_waves = true, any_waves = false, any_rays = false;
  for_each_path(links, [&](const Lanes& lanes, const Sphere& sphere, const SpherePath& path) {
    const Mask lit = is_wanted(links, lanes) & is_lit(sphere, path);
    const TangentPath ray =
        any(lit) ? reflect_on_sphere(sphere, path, lit) : TangentPath{1.0, 0.0, 0.0, 0.0, 0.0};
    const Mask given = is_wanted(links, lanes), waves = given & (ray.ray_share < 1.0);
    // A sweep interpolates best over a whole tile, wanted or not.
    const Mask integrated = links.flat.axes.empty() ? waves : given;
    any_waves = any_waves || any(waves), any_rays = any_rays || any(lit);
    all_waves = all_waves && all(integrated);
    lanes.write(fields.ray_share, ray.ray_share);
    lanes.write(if_waves, select(integrated, 1.0, 0.0));
    lanes.write(if_rays, select(lit, 1.0, 0.0));
    lanes.write(distance, ray.distance);
    lanes.write(lower, ray.lower);
    lanes.write(higher, ray.higher);
    lanes.write(divergence, ray.divergence);
  });

  // Their bounds say all that their status would.
  std::vector<std::uint8_t> status(links.flat.size);
  const Column tolerance =
      scratch.derive([](double whole) { return kFlatShare * whole; }, links.flat.tolerance);
  const auto integrate = [&](const Geometry& geometry, const double* wanted, const Sink& out,
                             double* error_bound) {
    Links flat = links.flat;
    flat.geometry = geometry;
    flat.wanted = {wanted};
    flat.tolerance = tolerance;
    exact_factor(flat, {out, status.data(), error_bound});
  };
  if (any_waves)
    integrate(links.flat.geometry, all_waves ? nullptr : if_waves, fields.flat, fields.flat_error);
  if (!any_rays) return fields;

  const Geometry tangent{{distance}, {lower}, {higher}};
  integrate(tangent, if_rays, fields.rays, fields.rays_error);
  const bool vertical = links.flat.polarization == Polarization::kVertical;
  for_each_path(links, [&](const Lanes& lanes, const Sphere& sphere, const SpherePath& path) {
    if (!any(lanes.read(fields.ray_share) > 0.0)) return;
    const Complex plane = lanes.read(fields.rays);
    const Rays rays = read_rays(tangent, lanes, sphere.surface.base);
    const Complex reflected = plane - direct_wave(rays, vertical);
    const Real range = path.range(), excess = chord_excess(sphere, path);
    lanes.write(fields.rays_error,
                lanes.read(fields.rays_error) * max(abs(plane), null_floor(rays)) +
                    kPhaseRounding * sphere.surface.base.wavenumber * abs(excess) * abs(plane));
    lanes.write(fields.rays, (plane + lanes.read(divergence) * reflected) *
                                 (range / (range + excess)) *
                                 expi(-sphere.surface.base.wavenumber * excess));
  });
  return fields;
}

/// W where a trapped wave may cancel the rest of V₀. Within about a tenth of that wave's size from
/// such a null, it gives way to exp(-x²), which is 1 on a flat earth and 0 in shadow as W is.
HWY_INLINE Scaled weight_among_nulls(const Scaled& curved, const Complex& flat, const Complex& zeta,
                                     const Real& x) {
  const Real floor2 = square(zeta.re) * exp(2.0 * square(zeta).re),
             share = 1.0 / (norm(flat) + floor2);
  const Real stand_in = floor2 * share * exp(-square(x) - curved.log_scale);
  Scaled weight = (conj(flat) * share) * curved;
  weight.mantissa.re += stand_in;
  return weight;
}

/// The factors of at most kPiecePoints links.
class SpherePiece {
 public:
  SpherePiece(const SphereLinks& links, const SphereUnderPiece& under, const FlatFields& fields,
              const SphereFactors& factors)
      : links_(links),
        under_(under),
        fields_(fields),
        factors_(factors),
        full_(links.method == SphereMethod::kFull),
        vertical_(links.flat.polarization == Polarization::kVertical) {}

  void evaluate() {
    find_distances();
    // An expansion that serves a run of distances costs as much as this many points do singly.
    constexpr std::size_t kShortRun = 16;
    const bool scattered = links_.flat.size < kShortRun * under_.runs;
    const bool any_pending = !scattered || !diffract_at_short_range();
    for (std::size_t run = 0; run < under_.runs && (any_pending || factors_.lag != nullptr);
         ++run) {
      const std::size_t first = under_.run_starts[run], last = under_.run_starts[run + 1];
      const DiffractedWave wave = wave_at(first);
      if (!scattered || std::any_of(pending_ + first, pending_ + last, std::identity()))
        diffract(wave, first, last - first);
      thread_local ShadowLag shadow_lag;
      if (factors_.lag != nullptr)
        shadow_lag.estimate(wave, wanted_x_ + first, last - first, factors_.lag + first);
    }
    finish();
  }

 private:
  HWY_NOINLINE HWY_FLATTEN void find_distances() {
    const auto find = [&](const Lanes& lanes, const Sphere&, const SpherePath& path) {
      const Mask has_waves = full_ ? lanes.read(fields_.ray_share) < 1.0 : every_lane(true);
      lanes.write(x_, select(is_wanted(links_, lanes) & has_waves, path.x, 0.0));
      if (factors_.lag != nullptr)
        lanes.write(wanted_x_, select(is_wanted(links_, lanes), path.x, 0.0));
    };
    under_.for_each_path(links_.flat.geometry, find);
  }

  DiffractedWave wave_at(std::size_t i) const {
    DiffractedWave wave{
        {under_.y1[i], under_.y2[i], {under_.q_re[i], under_.q_im[i]}}, {}, under_.m[i]};
    if (full_ && !vertical_) wave.tm_q = {under_.tm_re[i], under_.tm_im[i]};
    return wave;
  }

  void copy_to_ground(std::size_t first, std::size_t size) {
    const ScaledColumn from = factors_.value.from(first), to = on_ground_.column().from(first);
    for (const auto part :
         {&ScaledColumn::re, &ScaledColumn::im, &ScaledColumn::log_scale, &ScaledColumn::error})
      std::copy_n(from.*part, size, to.*part);
  }

  /// As diffract(), for every point at once. Those that it cannot serve stay pending, and it
  /// returns whether there are none.
  HWY_NOINLINE bool diffract_at_short_range() {
    static constexpr double kOnGround[kPiecePoints] = {};
    const std::size_t size = links_.flat.size;
    const ScaledColumn& out = factors_.value;
    fock_at_short_range({under_.y1, under_.y2, under_.q_re, under_.q_im}, FockPart::kField, x_,
                        size, out);
    if (full_ && under_.is_raised) {
      fock_at_short_range({kOnGround, kOnGround, under_.q_re, under_.q_im}, FockPart::kField, x_,
                          size, on_ground_.column());
    } else if (full_) {
      copy_to_ground(0, size);
    }
    if (full_ && !vertical_) {
      ScaledPiece slopes;
      fock_at_short_range({under_.y1, under_.y2, under_.tm_re, under_.tm_im}, FockPart::kSlopes, x_,
                          size, slopes.column());
      for_each_vector(size, [&](const Lanes& lanes) {
        write(lanes, out,
              with_tm_part(read(lanes, out), read(lanes, slopes.column()), lanes.read(x_),
                           lanes.read(under_.m)));
      });
    }
    bool all_done = true;
    for_each_vector(size, [&](const Lanes& lanes) {
      const Real share = kFlatShare * lanes.read(links_.flat.tolerance);
      const auto is_accurate = [&](const ScaledColumn& column) {
        const Scaled value = read(lanes, column);
        return square(value.error) <= square(share) * norm(value.mantissa);
      };
      const Mask done =
          (full_ ? is_accurate(out) & is_accurate(on_ground_.column()) : is_accurate(out)) |
          !is_wanted(links_, lanes);
      lanes.write_status(pending_, done);
      all_done = all_done && all(done);
    });
    return all_done;
  }

  void diffract(const DiffractedWave& wave, std::size_t first, std::size_t size) {
    const Column asked = links_.flat.tolerance.from(first);
    const double tolerance = std::ranges::min(std::span(asked.values, asked.uniform ? 1 : size));
    wave.evaluate(x_ + first, size, factors_.value.from(first), tolerance);
    if (!full_) return;
    if (wave.link.y2 == 0 && vertical_) return copy_to_ground(first, size);
    fock_attenuation({0, 0, wave.link.q}, FockPart::kField, x_ + first, size,
                     on_ground_.column().from(first), tolerance);
  }

  /// k(r1 - d).
  static Real slant_lag(const Sphere& sphere, const SpherePath& path) {
    return sphere.surface.base.wavenumber * square(path.higher - path.lower) /
           (path.range() + path.distance);
  }

  HWY_NOINLINE HWY_FLATTEN Scaled waves(const Lanes& lanes, const Sphere& sphere,
                                        const SpherePath& path) {
    const Complex& q = sphere.q(links_.flat.polarization);
    const Complex zeta = root_of_numerical_distance(path.x, q);
    const Complex flat_on_ground = 2.0 * continued_attenuation(zeta);
    const Mask has_nulls = sphere.surface.covered & (zeta.re < 0.0);
    const Scaled weight = HWY_LIKELY(!any(has_nulls))
                              ? (1.0 / flat_on_ground) * read(lanes, on_ground_.column())
                              : weight_among_nulls(read(lanes, on_ground_.column()), flat_on_ground,
                                                   select(has_nulls, zeta, Complex(0.0)), path.x);
    const Complex spread(sqrt(convergence(path.angle)));
    const Complex flat = lanes.read(fields_.flat);
    const Real flat_error = lanes.read(fields_.flat_error) * abs(flat);
    const auto damped = [&](const Complex& field, const Real& error) {
      Scaled product = field * weight;
      product.error += error * abs(weight.mantissa);
      return product;
    };
    if (vertical_ && all(path.higher == 0.0)) {
      // On the ground U is W U₀, wherever W is V/V₀.
      if (!any(has_nulls)) return spread * damped(flat, flat_error);
      return spread *
             (damped(flat - flat_on_ground, flat_error + kFaddeevaError * abs(flat_on_ground)) +
              read(lanes, factors_.value));
    }

    Complex limit = flat_limit(path.x, path.y1, path.y2, q, FockPart::kField);
    if (!vertical_) {
      limit += tm_share(path.x, sphere.m) *
               flat_limit(path.x, path.y1, path.y2, sphere.q_vertical, FockPart::kSlopes);
    }
    const Complex to_range = path.range() / path.distance * expi(slant_lag(sphere, path));
    const Real ray_phase = square(path.y1 + path.y2) / path.x;
    const Real limit_error =
        kFaddeevaError * abs(limit) + kPhaseRounding * ray_phase * min(abs(limit) / kDeepNull, 1.0);
    return spread * (damped(flat - to_range * limit, flat_error + limit_error) +
                     to_range * read(lanes, factors_.value));
  }

  Scaled joined(const Lanes& lanes, const Sphere& sphere, const SpherePath& path) {
    const Real share = lanes.read(fields_.ray_share);
    if (all(share == 0.0)) return waves(lanes, sphere, path);
    const Scaled rays{lanes.read(fields_.rays), 0.0, lanes.read(fields_.rays_error)};
    if (all(share == 1.0)) return rays;
    const Scaled diffracted = waves(lanes, sphere, path);
    const Scaled rest = Complex(1.0 - share) * diffracted.at_scale(0.0);
    const Mask lit = share > 0.0, blended = share < 1.0;
    return {select(lit, share * rays.mantissa + select(blended, rest.mantissa, Complex(0.0)),
                   diffracted.mantissa),
            select(lit, 0.0, diffracted.log_scale),
            select(lit, share * rays.error + select(blended, rest.error, 0.0), diffracted.error)};
  }

  HWY_NOINLINE Real lag(const Lanes& lanes, const Sphere& sphere, const SpherePath& path,
                        const Complex& factor) const {
    const Real direct = full_ ? sphere.surface.base.wavenumber * chord_excess(sphere, path)
                              : direct_lag(path.x, path.y1, path.y2);
    const Real shadow = lanes.read(factors_.lag) - (full_ ? slant_lag(sphere, path) : 0.0);
    return lag_near(select(shadow == kInfinity, direct + kLagBehindDirect, shadow), factor);
  }

  HWY_NOINLINE HWY_FLATTEN void finish() {
    const auto join = [&](const Lanes& lanes, const Sphere& sphere, const SpherePath& path) {
      Scaled factor = full_ ? joined(lanes, sphere, path) : read(lanes, factors_.value);
      if (!vertical_ && any(sphere.surface.is_mirror())) {
        // Metal shorts out the field along it, which therefore has no phase.
        const Mask shorted =
            sphere.surface.is_mirror() & (path.lower == 0.0) & !is_nan(factor.mantissa.re);
        factor.mantissa = select(shorted, Complex(0.0), factor.mantissa);
        factor.error = select(shorted, 0.0, factor.error);
      }
      // Only two waves that are well out of phase make a null, and only before the horizon.
      const Mask among_lobes = (path.y1 * path.y2 > path.x) & (factor.log_scale == 0.0);
      const Real size = max(abs(factor.mantissa), select(among_lobes, kDeepNull, 1e-300));
      factor.error = factor.error / size;
      write(lanes, factors_.value, factor);
      if (factors_.lag != nullptr) {
        lanes.write(factors_.lag, select(norm(factor.mantissa) == 0.0, kNaN,
                                         lag(lanes, sphere, path, factor.mantissa)));
      }
      const Mask accurate = factor.error <= lanes.read(links_.flat.tolerance);
      lanes.write_status(factors_.status, accurate & theory_holds(links_, sphere, path));
      const Mask has_value = (path.x > 0.0) & (norm(sphere.q_horizontal) > 0.0);
      lanes.flag(factors_.status, has_value & is_nan(factor.mantissa.re), kAbandoned);
    };
    under_.for_each_path(links_.flat.geometry, join);
  }

  const SphereLinks& links_;
  const SphereUnderPiece& under_;
  const FlatFields& fields_;
  const SphereFactors& factors_;
  bool full_, vertical_;
  double wanted_x_[kPiecePoints], x_[kPiecePoints];  ///< The second is 0 where rays are all.
  ScaledPiece on_ground_;
  std::uint8_t pending_[kPiecePoints];
};

void sphere_kernel(const SphereLinks& links, const SphereFactors& factors) {
  thread_local Scratch scratch;
  scratch.start_block(links.flat.size);
  const FlatFields fields =
      links.method == SphereMethod::kFull ? flat_fields(links, scratch) : FlatFields{};
  for (std::size_t first = 0; first < links.flat.size; first += kPiecePoints) {
    const SphereLinks piece = links.part(first, std::min(kPiecePoints, links.flat.size - first));
    const SphereUnderPiece under(piece);
    SpherePiece(piece, under, fields.from(first), factors.from(first)).evaluate();
  }
}

void legs_kernel(const SphereLinks& links, std::span<const SphereLeg> legs) {
  const SphereUnderPiece under(links);
  SphereLinks own = links;
  own.method = SphereMethod::kFock;
  for (const SphereLeg& leg : legs) {
    own.flat.geometry.distance = leg.distance;
    own.flat.wanted = leg.wanted;
    own.part_of_path = leg.part_of_path;
    SpherePiece(own, under, {}, leg.factors).evaluate();
  }
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(sphere_kernel);
HWY_EXPORT(legs_kernel);

void fock_factors(const SphereLinks& links, std::span<const SphereLeg> legs) {
  HWY_DYNAMIC_DISPATCH(legs_kernel)(links, legs);
}

void sphere_factor(const SphereLinks& links, const SphereFactors& factors) {
  if (!links.air.is_given()) return HWY_DYNAMIC_DISPATCH(sphere_kernel)(links, factors);
  const LinearAir linear(links);
  HWY_DYNAMIC_DISPATCH(sphere_kernel)(linear.links, factors);
  undefine_ducts(linear.links.earth_radius, links.flat.size, factors);
}

}  // namespace groundsweep::kernels
#endif
