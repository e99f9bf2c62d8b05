// Let L_j(d) be the complex logarithm of the factor over ground j alone, and let ground j begin at
// D_j. Going out from the transmitter, each boundary adds L_j-1(D_j) - L_j(D_j) to the last
// ground's L(d). Coming back, it adds L_j(d - D_j) - L_j-1(d - D_j) to the first ground's. The
// mean of the two is reciprocal.
#include "kernels/sphere/mixed_path.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include "kernels/columns/scratch.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/sphere/mixed_path.cpp"
#include <hwy/foreach_target.h>

#include "kernels/simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

class MillingtonSum {
 public:
  MillingtonSum(const SphereLinks& links, const SphereFactors& total, Scratch& scratch)
      : links_(links), total_(total), status_(links.flat.size), length_(scratch.column().data()) {
    const auto column = [&] { return scratch.column().data(); };
    term_ = {{column(), column(), column(), column()},
             total.lag != nullptr ? column() : nullptr,
             status_.data()};
    std::fill_n(total.value.log_scale, links.flat.size, 0.0);
    std::fill_n(total.value.error, links.flat.size, 0.0);
    std::fill_n(total.status, links.flat.size, kGood);
    if (total.lag != nullptr) std::fill_n(total.lag, links.flat.size, 0.0);
  }

  /// Adds weight·L(offset + slope·d) over this ground, at the points with from < d ≤ to.
  void add(double weight, const PathSection& ground, double from, double to, double offset,
           double slope) {
    bool needed = false;
    for_each_vector(links_.flat.size, [&](const Lanes& lanes) {
      const Real distance = lanes.read(links_.flat.geometry.distance);
      const Mask inside = (distance > from) & (distance <= to);
      needed = needed || any(inside);
      lanes.write(length_, select(inside, offset + slope * distance, kNaN));
    });
    if (!needed) return;

    SphereLinks leg = links_;
    leg.flat.medium = {links_.flat.medium.frequency, ground.permittivity, ground.conductivity};
    leg.flat.geometry.distance = {length_};
    leg.part_of_path = offset != 0;
    sphere_factor(leg, term_);

    for_each_vector(links_.flat.size, [&](const Lanes& lanes) {
      const Mask inside = !is_nan(lanes.read(length_));
      const auto accumulate = [&](double* sum, const Real& term) {
        lanes.write(sum, lanes.read(sum) + select(inside, weight * term, 0.0));
      };
      const Complex mantissa = lanes.read(Sink{term_.value.re, term_.value.im});
      accumulate(total_.value.log_scale,
                 0.5 * log(norm(mantissa)) + lanes.read(term_.value.log_scale));
      accumulate(total_.value.error, std::copysign(1.0, weight) * lanes.read(term_.value.error));
      if (total_.lag != nullptr) accumulate(total_.lag, lanes.read(term_.lag));
    });
    for (std::size_t i = 0; i < links_.flat.size; ++i) {
      if (!std::isnan(length_[i])) total_.status[i] |= status_[i];
    }
  }

  void finish() {
    for_each_vector(links_.flat.size, [&](const Lanes& lanes) {
      // A field of zero has no lag.
      const Mask turned = lanes.read(total_.value.log_scale) > -kInfinity;
      const Real lag = total_.lag != nullptr ? select(turned, lanes.read(total_.lag), 0.0) : 0.0;
      lanes.write(Sink{total_.value.re, total_.value.im}, expi(-lag));
      lanes.flag(total_.status, lanes.read(total_.value.error) > lanes.read(links_.flat.tolerance));
    });
  }

 private:
  const SphereLinks& links_;
  const SphereFactors& total_;
  std::vector<std::uint8_t> status_;
  double* length_;
  SphereFactors term_;
};

void mixed_path_kernel(const SphereLinks& links, std::span<const PathSection> sections,
                       const SphereFactors& factors) {
  thread_local Scratch scratch;
  scratch.start_block(links.flat.size);
  MillingtonSum sum(links, factors, scratch);
  double start = sections[0].length;
  sum.add(1, sections[0], -kInfinity, start, 0, 1);
  sum.add(0.5, sections[0], start, kInfinity, 0, 1);
  for (std::size_t j = 1; j < sections.size(); ++j) {
    const double end = j + 1 < sections.size() ? start + sections[j].length : kInfinity;
    sum.add(0.5, sections[j], start, end, 0, 1);
    sum.add(0.5, sections[j - 1], start, kInfinity, start, 0);
    sum.add(-0.5, sections[j], start, kInfinity, start, 0);
    sum.add(0.5, sections[j], start, kInfinity, -start, 1);
    sum.add(-0.5, sections[j - 1], start, kInfinity, -start, 1);
    start = end;
  }
  sum.finish();
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(mixed_path_kernel);

void mixed_path_factor(const SphereLinks& links, std::span<const PathSection> sections,
                       const SphereFactors& factors) {
  HWY_DYNAMIC_DISPATCH(mixed_path_kernel)(links, sections, factors);
}

}  // namespace groundsweep::kernels
#endif
