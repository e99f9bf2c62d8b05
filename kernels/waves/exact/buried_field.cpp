#include "kernels/waves/exact/buried_field.h"

#include <cmath>

#include "kernels/earth/depth.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/waves/exact/buried_field.cpp"
#include <hwy/foreach_target.h>

#include "kernels/waves/exact/free_space-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

using namespace sommerfeld;

/// Adds to F and C the waves that their integrals lack.
void add_omitted_waves(const BuriedLink& link, Omitted omitted, Estimates& parts) {
  const CutStack& stack = link.stack;
  if (!stack.shared) return;
  const SharedMedium& medium = *stack.shared;
  const Source source = link.source;
  const double rise = stack.receiver_is_upper ? stack.gap : -stack.gap;
  double image = 0, tx_height = 0, rx_height = rise;  // The heights count from the wall.
  if (omitted == Omitted::kDirectWaveAndImage) {
    image = medium.has_electric_wall ? perfect_image(source) : -perfect_image(source);
    const double upper = medium.top_is_nearer() ? -medium.to_top : medium.to_bottom + stack.gap;
    const double lower = medium.top_is_nearer() ? -medium.to_top - stack.gap : medium.to_bottom;
    tx_height = stack.receiver_is_upper ? lower : upper;
    rx_height = stack.receiver_is_upper ? upper : lower;
  }
  const std::complex<double> n = std::sqrt(medium.n2);
  const Rays rays = trace_rays(link.layered.distance, tx_height, rx_height, rise);
  const SourceAndImage waves(rays, rise, Complex(n));
  const double range = first_lane(rays.direct), index = std::sqrt(std::abs(medium.n2));
  const std::complex<double> direct = std::exp(std::complex(0.0, -range) * n) / range;

  for (int part = 0; part < kComponentCount; ++part) {
    const Recipe& recipe = recipe_of(source, component_of(source, part));
    if (recipe.pattern == Pattern::kAbsent) continue;
    const Complex both = waves.sum(recipe.form, image);
    // Where the two waves interfere, the rounding of their lag counts against the image alone.
    const Real lagging =
        image == 0 ? 0.0 : abs(waves.sum(recipe.form, -image) - both) * rays.difference;
    const Real rounding =
        kClosedFormError * abs(both) + kPhaseRounding * index * (abs(both) * range + lagging);
    const bool is_electric_of_dipole = !is_loop(source) && part < kHrho;
    const Estimate wave = scaled({first_lane(both) * recipe.sign, 0, first_lane(rounding)},
                                 is_electric_of_dipole ? direct / medium.n2 : direct);
    parts[part].value += wave.value;
    parts[part].rounding += wave.rounding;
  }
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(add_omitted_waves);

namespace {

using namespace sommerfeld;

/// The ways to take a link's integrals. The first that serves is likely to cancel least.
std::span<const Omitted> ways_to_integrate(const BuriedLink& link) {
  using enum Omitted;
  static constexpr Omitted kNear[] = {kInnerWaves, kNothing, kDirectWaveAndImage, kDirectWave},
                           kFar[] = {kInnerWaves, kDirectWaveAndImage, kDirectWave, kNothing};
  if (!link.stack.shared) return std::span(kNear).first(2);
  // Left in the integral, the direct wave dies only by cancellation.
  constexpr double kNepers = 2;
  return -link.layered.distance * std::sqrt(link.stack.shared->n2).imag() > kNepers ? kFar : kNear;
}

class Attempts {
 public:
  Attempts(const Links& links, std::size_t link, const Wanted& wanted)
      : link_(links, link, wanted.source),
        wanted_(wanted),
        wavenumber_(kWavenumberPerHertz * links.earth.frequency[link]) {}

  BuriedField until_within(double aim, double tolerance) {
    // A conductor shorts a source whose image is its opposite.
    if (link_.stack.source_on_conductor && perfect_image(wanted_.source) < 0) return {};
    for (const Omitted omitted : ways_to_integrate(link_)) {
      constexpr int kMostAttempts = 3;
      for (int attempt = 1;; ++attempt) {
        aim = std::max(aim, kLeastTolerance);
        const BuriedField found = field_by(omitted, aim);
        keep_better(found);
        if (best_.relative_error(wanted_) <= tolerance) return best_;
        if (aim == kLeastTolerance || attempt == kMostAttempts || !is_improvable(found)) break;
        // A field that is lost in its error does not show how far off it is.
        const double error = found.relative_error(wanted_);
        aim *= error < 0.3 ? 0.25 * tolerance / error : 0;
      }
    }
    return best_;
  }

 private:
  BuriedField field_by(Omitted omitted, double aim) {
    Estimates parts = link_.integrate(omitted, aim);
    if (lacks_direct_wave(omitted)) HWY_DYNAMIC_DISPATCH(add_omitted_waves)(link_, omitted, parts);
    const double magnetic =
        wavenumber_ * wavenumber_ * (is_loop(wanted_.source) ? wavenumber_ : 1) / (4 * kPi);
    BuriedField field;
    for (int part = 0; part < kComponentCount; ++part) {
      const Component component = component_of(wanted_.source, part);
      field.components[component] =
          scaled(parts[part],
                 component < kHrho ? std::complex(0.0, -kVacuumImpedance * magnetic) : magnetic);
    }
    if (link_.stack.receiver_on_conductor) {
      for (const Component shorted : {kErho, kEphi, kHz}) field.components[shorted] = {};
    }
    return field;
  }

  /// A closer aim also lowers the path, which lessens the rounding, but only so far.
  bool is_improvable(const BuriedField& field) const {
    for (int i = 0; i < kComponentCount; ++i) {
      const Estimate& own = field.components[i];
      if (wanted_.components[i] && own.truncation > 1e-3 * own.rounding) return true;
    }
    return false;
  }

  void keep_better(const BuriedField& found) {
    for (int i = 0; i < kComponentCount; ++i) {
      if (found.components[i].error() < best_.components[i].error())
        best_.components[i] = found.components[i];
    }
  }

  BuriedLink link_;
  Wanted wanted_;
  double wavenumber_;
  BuriedField best_{kNoEstimates};
};

}  // namespace

std::array<double, kGroups> BuriedField::norms(const Wanted& wanted) const {
  std::array<double, kGroups> found{};
  for (int i = 0; i < kComponentCount; ++i) {
    if (!wanted.components[i]) continue;
    double& norm = found[group_of(wanted.source, static_cast<Component>(i))];
    norm = root_of_squares(norm,
                           root_of_squares(components[i].value.real(), components[i].value.imag()));
  }
  return found;
}

double BuriedField::relative_error(const Wanted& wanted) const {
  std::array<double, kGroups> errors{};
  for (int i = 0; i < kComponentCount; ++i) {
    if (wanted.components[i])
      errors[group_of(wanted.source, static_cast<Component>(i))] += components[i].error();
  }
  const std::array sizes = norms(wanted);
  double worst = 0;
  for (std::size_t group = 0; group < kGroups; ++group) {
    if (errors[group] != 0)
      worst = std::max(worst, std::fmin(errors[group] / sizes[group], kInfinity));
  }
  return worst;
}

bool has_buried_field(const Links& links, std::size_t link) {
  const auto& [distance, tx_height, rx_height] = links.geometry;
  return links.earth.has_value_at(link) &&
         distance[link] + std::abs(tx_height[link] - rx_height[link]) > 0 &&
         !is_inside_perfect_conductor(links.earth, link, tx_height[link]) &&
         !is_inside_perfect_conductor(links.earth, link, rx_height[link]);
}

BuriedField buried_field(const Links& links, std::size_t link, const Wanted& wanted, double aim,
                         double tolerance) {
  return Attempts(links, link, wanted).until_within(aim, tolerance);
}

double cost_of_buried_field(const Links& links, std::size_t link) {
  if (!has_buried_field(links, link)) return 0;
  BuriedLink own(links, link, Source::kHorizontalDipole);
  const std::span<const Omitted> ways = ways_to_integrate(own);
  const double first = own.likely_seconds(ways[0]);
  return first < kInfinity ? first : own.likely_seconds(ways[1]);
}

}  // namespace groundsweep::kernels
#endif
