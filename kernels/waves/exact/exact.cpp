// The exact field: the dipole and its inverted image in closed form, plus the ground's part.
#include "kernels/core/columns/scratch.h"
#include "kernels/waves/factor.h"
#include "kernels/waves/sommerfeld/refinement.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/waves/exact/exact.cpp"
#include <hwy/foreach_target.h>

#include "kernels/waves/exact/attempt-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

using namespace sommerfeld;

/// Puts the factor in the place of the ground part, and its relative error in that of the part's.
class FactorAssembler : public Assembler {
 public:
  explicit FactorAssembler(bool wants_bound) : wants_bound_(wants_bound) {}

  Retries assemble(const Links& links, const Attempt& attempt) const override {
    return attempt.lateral_waves.empty() ? add_rays<false>(links, attempt)
                                         : add_rays<true>(links, attempt);
  }

 private:
  template <bool kWithLateralWave>
  HWY_NOINLINE Retries add_rays(const Links& links, const Attempt& attempt) const {
    const bool vertical = links.polarization == Polarization::kVertical;
    const Integral columns = attempt.parts[0];
    Retries retries;
    const auto prepare = [&](RowLanes& lanes) {
      return ExactGround(links.earth, lanes, kWithLateralWave);
    };
    const auto evaluate = [&](const Lanes& lanes, const ExactGround& row) {
      const Rays rays = read_rays(links.geometry, lanes, row.base);
      Complex part = lanes.read(columns.value);
      Real error = lanes.read(columns.error);
      if constexpr (kWithLateralWave) {
        if (const Complex wave = lanes.read(attempt.lateral_waves[0]); any(norm(wave) > 0.0)) {
          part += select(norm(wave) > 0.0, wave * row.lateral_delay(rays), Complex(0.0));
          error = row.error_with(wave, error);
        }
      }
      if (HWY_UNLIKELY(any(row.is_mirror()))) {
        part = select(row.is_mirror(), (vertical ? 2.0 : 0.0) * image_wave(rays, true), part);
        error = select(row.is_mirror(), 0.0, error);
      }
      Complex factor = with_dipole_and_image(rays, vertical, part);
      if (HWY_UNLIKELY(!all(row.has_value)))
        factor = select(row.has_value, factor, Complex{kNaN, kNaN});
      lanes.write(columns.value, factor);

      const Real spreading = rays.direct * rays.inverse_reflected,
                 part2 = norm(part) * square(spreading);
      // Straight up, a vertical dipole's reflected wave is only its near field.
      const Real pattern =
          vertical ? min(1.0 - square(rays.sine) + 4.0 * rays.inverse_reflected, 1.0) : Real(1.0);
      const FieldSoFar so_far{max(norm(factor), squared_null_floor(part2)), part2,
                              error * spreading, rounding_error(rays) * pattern * spreading};
      const Real tolerance = lanes.read(links.tolerance);
      const Mask accurate = so_far.meets(tolerance);
      lanes.write_status(attempt.status,
                         accurate & row.has_value & row.in_domain & in_domain(rays));
      if (wants_bound_) {
        const Real total = so_far.error + so_far.rounding;
        lanes.write(columns.error,
                    select(total == 0.0, 0.0, total / sqrt(so_far.size2)) + kClosedFormError);
      }
      if (HWY_LIKELY(all(accurate))) return;
      const Real aim = so_far.next_aim(tolerance, lanes.read(attempt.aims));
      ask_again(lanes, select(row.has_value & (rays.direct > 0.0), aim, kInfinity), retries);
    };
    for_each_vector(links.size, prepare, evaluate);
    return retries;
  }

  bool wants_bound_;
};

void exact_kernel(const Links& links, const Factors& factors) {
  thread_local Scratch scratch;
  scratch.start_block(links.size);
  const bool wants_bound = factors.error_bound != nullptr;
  const Integrand integrand = links.polarization == Polarization::kVertical
                                  ? Integrand::kVerticalDipoleEz
                                  : Integrand::kHorizontalDipoleEphi;
  const Integral out{factors.value, wants_bound ? factors.error_bound : scratch.column().data()};
  refine(links, {&integrand, 1}, FactorAssembler(wants_bound), {&out, 1}, factors.status);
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
