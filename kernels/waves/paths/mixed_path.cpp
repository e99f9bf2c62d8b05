#include "kernels/waves/paths/mixed_path.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numbers>
#include <vector>

#include "kernels/core/columns/scratch.h"
#include "kernels/waves/sphere/atmosphere.h"

namespace groundsweep::kernels {
namespace {

/// A profile's rows as a level path, with one section for each run of a ground.
std::vector<PathSection> runs_of_ground(Path sections, Scratch& scratch) {
  std::vector<PathSection> runs;
  for (auto first = sections.begin(); first != sections.end();) {
    const auto end = std::find_if(first + 1, sections.end(), [&](const PathSection& next) {
      return first->near_elevation.values == nullptr || !next.earth.is(first->earth);
    });
    Column length = first->length;
    if (end - first > 1) {
      const std::span<double> sum = scratch.column(length.uniform);
      std::ranges::fill(sum, 0.0);
      for (auto section = first; section != end; ++section) {
        for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += section->length[i];
      }
      length.values = sum.data();
    }
    runs.push_back({length, first->earth});
    first = end;
  }
  return runs;
}

/// One equation has one radius, so it takes the mean of the grounds' curvatures, by their lengths.
/// An endless section counts for as much as all the others.
std::vector<double> mean_radii(SphereLinks links, Path runs) {
  std::vector<double> curvatures(links.flat.size), lengths(links.flat.size);
  std::vector<bool> ended(links.flat.size);
  for (const PathSection& run : runs) {
    links.flat.earth = run.earth;
    const std::vector<double> radii = equivalent_radii(links);
    for (std::size_t i = 0; i < links.flat.size; ++i) {
      if (ended[i]) continue;
      ended[i] = std::isinf(run.length[i]);
      const double length = ended[i] ? std::max(lengths[i], 1.0) : run.length[i];
      curvatures[i] += length / radii[radii.size() == 1 ? 0 : i];
      lengths[i] += length;
    }
  }
  std::ranges::transform(lengths, curvatures, lengths.begin(), std::divides<>());
  return lengths;
}

/// `full` multiplies by what the first ground's own field has beyond Fock's, which with vertical
/// polarization is the near field of the transmitter.
template <class Rule>
void with_near_field(const SphereLinks& links, const SphereFactors& factors, const Rule& rule) {
  const std::size_t size = links.flat.size;
  SphereLinks fock = links;
  fock.method = SphereMethod::kFock;
  sphere_factor(fock, factors);
  if (links.method == SphereMethod::kFock) return void(rule());

  const OwnSphereFactors own(factors, size), plain(factors, size);
  for (const auto part : {&ScaledColumn::re, &ScaledColumn::im, &ScaledColumn::log_scale})
    std::copy_n(factors.value.*part, size, plain.value.*part);
  if (factors.lag != nullptr) std::copy_n(factors.lag, size, plain.lag);
  sphere_factor(links, own);
  std::copy_n(own.status, size, factors.status);
  const std::vector<bool> changed = rule();

  // Beyond this, it would matter that the other grounds have other excesses.
  constexpr double kMostExcess = 1.5 * std::numbers::ln10 / 20;
  for (std::size_t i = 0; i < size; ++i) {
    if (!changed[i]) {
      factors.set(i, own.mantissa(i), own.value.log_scale[i]);
      factors.value.error[i] = own.value.error[i];
      if (factors.lag != nullptr) factors.lag[i] = own.lag[i];
      continue;
    }
    factors.set(i, factors.mantissa(i) * own.mantissa(i) / plain.mantissa(i),
                factors.value.log_scale[i] + own.value.log_scale[i] - plain.value.log_scale[i]);
    factors.value.error[i] += own.value.error[i];
    if (factors.lag != nullptr) factors.lag[i] += own.lag[i] - plain.lag[i];
    if (!(std::abs(own.level(i) - plain.level(i)) <= kMostExcess) ||
        factors.value.error[i] > links.flat.tolerance[i])
      factors.status[i] |= kOutsideValidity;
  }
}

}  // namespace

void mixed_path_factor(const SphereLinks& links, Path sections, Mixing mixing,
                       const SphereFactors& factors) {
  Scratch scratch;
  scratch.start_block(links.flat.size);
  if (mixing == Mixing::kIntegral) {
    const std::vector<double> radii = links.air.is_given()
                                          ? mean_radii(links, runs_of_ground(sections, scratch))
                                          : std::vector<double>();
    const SphereLinks linear{links.flat, radii.empty() ? links.earth_radius : Column{radii.data()},
                             links.method};
    with_near_field(linear, factors,
                    [&] { return apply_integral_equation(linear, sections, factors); });
    return undefine_ducts(linear.earth_radius, links.flat.size, factors);
  }
  const std::vector<PathSection> runs = runs_of_ground(sections, scratch);
  if (runs.size() == 1) {
    sphere_factor(links, factors);
  } else if (mixing == Mixing::kEquivalentDistance) {
    with_near_field(links, factors,
                    [&] { return apply_equivalent_distances(links, runs, factors); });
  } else {
    millington_factor(links, runs, factors);
  }
}

}  // namespace groundsweep::kernels
