// The exact field: the dipole and its inverted image in closed form, plus the ground's part.
#include <array>
#include <vector>

#include "kernels/columns/scratch.h"
#include "kernels/field/factor.h"
#include "kernels/ground/link_subset.h"
#include "kernels/sommerfeld/sweep.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/field/exact.cpp"
#include <hwy/foreach_target.h>

#include "kernels/field/rays-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

using sommerfeld::Interpolated;

/// The integrals aim for this share of the tolerance, since the field is often weaker than they
/// are. Where it is much weaker, they are taken again.
constexpr double kIntegralShare = 0.25;

/// The links that have not met their tolerance, and what their integrals should aim for next.
struct Retries {
  std::vector<std::size_t> links;
  std::vector<double> tolerances;

  HWY_NOINLINE void add(const Lanes& lanes, const Mask& wanted, const Real& tolerance) {
    double each[kLanes];
    store(tolerance, each);
    const std::uint32_t bits = lane_bits(wanted);
    for (std::size_t lane = 0; lane < lanes.count(); ++lane) {
      if ((bits >> lane & 1) == 0) continue;
      links.push_back(lanes.first() + lane);
      tolerances.push_back(each[lane]);
    }
  }
};

struct Row {
  Ground ground;
  Complex m, n_minus_one;
  Mask has_value;
};

template <bool kWithLateralWave>
HWY_INLINE Row make_row(const Ground& ground) {
  const Complex m2 = ground.permittivity - 1.0;
  Row row{ground, {}, {}, !is_nan(m2.re + m2.im)};
  if constexpr (kWithLateralWave) {
    row.m = sqrt_of_right_half(m2);
    row.n_minus_one = m2 / (sqrt_of_right_half(ground.permittivity) + 1.0);
  }
  return row;
}

/// The ground parts so far. Their smooth parts lie where the factors are to go.
struct Attempt {
  Sink lateral;
  const double* errors;
  Column aims;  ///< The tolerances of the integrals. Infinite for a fit.
};

template <bool kWithLateralWave>
HWY_NOINLINE Retries add_rays(const Links& links, const Attempt& attempt, const Factors& factors) {
  const bool vertical = links.polarization == Polarization::kVertical;
  Retries retries;
  const auto prepare = [&](RowLanes& lanes) {
    return make_row<kWithLateralWave>(read_ground(links.medium, lanes));
  };
  const auto evaluate = [&](const Lanes& lanes, const Row& row) {
    const Rays rays = read_rays(links.geometry, lanes, row.ground);
    Complex part = lanes.read(factors.value);
    Real error = lanes.read(attempt.errors);
    if constexpr (kWithLateralWave) {
      if (const Complex wave = lanes.read(attempt.lateral); any(norm(wave) > 0.0)) {
        part += wave * exp(-lateral_exponent(row.n_minus_one, row.m, rays.distance,
                                             rays.tx_height + rays.rx_height, rays.reflected));
      }
    }
    if (HWY_UNLIKELY(any(row.ground.perfect))) {
      part = select(row.ground.perfect, (vertical ? 2.0 : 0.0) * image_wave(rays, true), part);
      error = select(row.ground.perfect, 0.0, error);
    }
    Complex factor = with_dipole_and_image(rays, vertical, part);
    if (HWY_UNLIKELY(!all(row.has_value)))
      factor = select(row.has_value, factor, Complex{kNaN, kNaN});
    lanes.write(factors.value, factor);

    // A small field is a null only if it is small beside the ground's part too.
    const Real spreading = rays.direct * rays.inverse_reflected,
               part2 = norm(part) * square(spreading);
    const Real size2 = max(norm(factor), kDeepNull * kDeepNull * min(part2, 1.0));
    // Straight up, a vertical dipole's reflected wave is only its near field.
    const Real pattern =
        vertical ? min(1.0 - square(rays.sine) + 4.0 * rays.inverse_reflected, 1.0) : Real(1.0);
    const Real rounding = rounding_error(rays) * pattern * spreading,
               total = error * spreading + rounding;
    const Real tolerance = lanes.read(links.tolerance);
    const Mask accurate = square(total) <= square(tolerance) * size2;
    lanes.write_status(factors.status, accurate & row.has_value & in_domain(row.ground, rays));
    if (factors.error_bound != nullptr)
      lanes.write(factors.error_bound,
                  select(total == 0.0, 0.0, total / sqrt(size2)) + kClosedFormError);
    if (HWY_LIKELY(all(accurate))) return;
    const Real weakness = select(error < kInfinity, min(sqrt(size2 / part2), 1.0), 1.0);
    const Real aim = lanes.read(attempt.aims), shortfall = tolerance * sqrt(size2) / total;
    const Mask improvable =
        (aim > sommerfeld::kLeastTolerance) & (error * spreading > 0.1 * rounding);
    retries.add(lanes, row.has_value & (rays.direct > 0.0) & improvable & !accurate,
                min(kIntegralShare * tolerance * weakness,
                    select(error < kInfinity, 0.5 * aim * shortfall, 1.0)));
  };
  for_each_vector(links.size, prepare, evaluate);
  return retries;
}

class ExactField {
 public:
  explicit ExactField(Polarization polarization)
      : integrand_{polarization == Polarization::kVertical
                       ? sommerfeld::Integrand::kVerticalDipole
                       : sommerfeld::Integrand::kHorizontalDipole} {}

  void evaluate(const Links& links, const Factors& factors) const {
    Retries retries = first_attempt(links, factors);
    // A link that had no fit may turn out to lie in a null, and then in a deeper one.
    constexpr int kMostRetries = 3;
    for (int attempt = 0; attempt < kMostRetries && !retries.links.empty(); ++attempt)
      retries = retry(links, retries, factors);
  }

 private:
  Retries first_attempt(const Links& links, const Factors& factors) const {
    thread_local Scratch scratch;
    scratch.start_block(links.size);
    const auto column = [&] { return scratch.column().data(); };
    double* const errors = column();
    const sommerfeld::GroundParts parts{factors.value, {column(), column()}};
    const Interpolated shared = interpolate_ground_parts(links, integrand_, {&parts, 1}, errors);
    Attempt attempt{parts.lateral, errors, {&kInfinity, true}};
    if (shared == Interpolated::kWithLateralWave) return add_rays<true>(links, attempt, factors);
    if (shared == Interpolated::kNothing) {
      Links tighter = links;
      attempt.aims = tighter.tolerance =
          scratch.derive([](double whole) { return kIntegralShare * whole; }, links.tolerance);
      ground_parts(tighter, integrand_, {{&factors.value, 1}, errors});
    }
    return add_rays<false>(links, attempt, factors);
  }

  Retries retry(const Links& links, const Retries& wanted, const Factors& factors) const {
    thread_local Scratch scratch;
    thread_local LinkSubset subset;
    const std::size_t size = wanted.links.size();
    scratch.start_block(size);
    const auto column = [&] { return scratch.column().data(); };
    std::vector<std::uint8_t> status(size);
    const Factors found{
        {column(), column()}, status.data(), factors.error_bound != nullptr ? column() : nullptr};
    double *const errors = column(), *const tolerances = column();
    Links picked = subset.pick(links, wanted.links, wanted.tolerances);
    ground_parts(picked, integrand_, {{&found.value, 1}, errors});
    for (std::size_t i = 0; i < size; ++i) tolerances[i] = links.tolerance[wanted.links[i]];
    picked.tolerance = {tolerances};
    Retries again = add_rays<false>(picked, {{}, errors, {wanted.tolerances.data()}}, found);

    for (std::size_t i = 0; i < size; ++i) {
      const std::size_t link = wanted.links[i];
      factors.value.re[link] = found.value.re[i];
      factors.value.im[link] = found.value.im[i];
      factors.status[link] = status[i];
      if (factors.error_bound != nullptr) factors.error_bound[link] = found.error_bound[i];
    }
    for (std::size_t& link : again.links) link = wanted.links[link];
    return again;
  }

  std::array<sommerfeld::Integrand, 1> integrand_;
};

void exact_kernel(const Links& links, const Factors& factors) {
  ExactField(links.polarization).evaluate(links, factors);
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(exact_kernel);

void exact_factor(const Links& links, const Factors& factors) {
  HWY_DYNAMIC_DISPATCH(exact_kernel)(links, factors);
}

}  // namespace groundsweep::kernels
#endif
