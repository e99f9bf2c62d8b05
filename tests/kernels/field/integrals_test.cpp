// The integrator and the interpolator beneath the exact field.
#include <gtest/gtest.h>

#include <algorithm>

#include "kernels/interpolation/lattice_axes.h"
#include "kernels/sommerfeld/sweep.h"
#include "tests/kernels/field/points.h"
#include "tests/support/accuracy.h"

namespace groundsweep::testing {
namespace {

using namespace kernels::sommerfeld;

constexpr Integrand kBoth[] = {Integrand::kHorizontalDipole, Integrand::kVerticalDipole};

kernels::Links links_in(const KernelCall& call) {
  return links_of(field::Call(call.batch()), kVertical);
}

/// How far the sums move when the step is halved, and the path goes on for two more steps. The
/// rule's error falls exponentially, so this is the error of the contour as it was planned.
template <class Contour>
void add_refinement(const Point& point, Contour contour, Values& errors) {
  const Estimates planned = integrate(point, kBoth, contour);
  const auto [first, step, count] = contour.nodes;
  contour.nodes = {first - 2 * step, step / 2, 2 * count + 7};
  if (std::is_same_v<Contour, LateralContour>) contour.nodes.first = step / 4;  // Its sum is even.
  const Estimates refined = integrate(point, kBoth, contour);
  for (std::size_t i = 0; i < std::size(kBoth); ++i)
    errors.push_back(relative_error(planned[i].value, refined[i].value));
}

TEST(Contours, HaveConvergedOverTheDomain) {
  const KernelCall call = field_call(field::kExact, kVertical, random_field_points(13, 40000));
  const kernels::Links links = links_in(call);
  Values axis, saddle, lateral;
  Point point;
  for (std::size_t link = 0; link < links.size; ++link) {
    if (is_near_axis(point.move_to(links, link).path)) {
      add_refinement(point, axis_contour(point), axis);
      continue;
    }
    const SaddleContour contour = saddle_contour(point);
    add_refinement(point, contour, saddle);
    if (contour.needs_lateral_wave) add_refinement(point, lateral_contour(point), lateral);
  }
  // The interpolator takes its samples to be this good.
  expect_errors_under("contour near the vertical", axis, 1e-9);
  expect_errors_under("contour through the saddle", saddle, 1e-9);
  expect_errors_under("contour around the cut", lateral, 1e-9);
}

/// Interpolates both integrands together, and compares with each alone at every link that has a
/// ground. Returns the part of those links whose value came from a fit.
double interpolated_part(const KernelCall& grid) {
  const kernels::Links links = links_in(grid);
  std::vector<Values> columns(8, Values(links.size));
  const auto sink = [&](int i) {
    return kernels::Sink{columns[2 * i].data(), columns[2 * i + 1].data()};
  };
  const GroundParts parts[] = {{sink(0), sink(1)}, {sink(2), sink(3)}};
  Values bounds(links.size), errors;
  if (!interpolate_ground_parts(links, kBoth, parts, bounds.data())) return 0;

  double defined = 0, fitted = 0;
  Point point;
  for (std::size_t link = 0; link < links.size; ++link) {
    if (std::isnan(links.medium.permittivity[link])) continue;
    ++defined;
    if (std::isinf(bounds[link])) continue;
    const Number delay = std::exp(-point.move_to(links, link).lateral_exponent);
    double miss = 0, size = 0;
    for (std::size_t i = 0; i < std::size(kBoth); ++i) {
      const auto at = [&](kernels::Sink column) {
        return Number(column.re[link], column.im[link]);
      };
      const Number alone = ground_parts(point, {&kBoth[i], 1})[0].value;
      miss += std::abs(at(parts[i].smooth) + at(parts[i].lateral) * delay - alone);
      size += std::abs(alone);
    }
    errors.push_back(miss / size);
    fitted += miss > 0;
  }
  expect_errors_under("two integrands in a sweep", errors, 1e-7);
  return fitted / defined;
}

const KernelCall kOverIce(field::kKernel, {{"frequency", 1e7},
                                           {"permittivity", 3},
                                           {"conductivity", 1e-5},
                                           {"tx_height", 2},
                                           {"rx_height", 1},
                                           {"distance", 300}});

TEST(Interpolation, FollowsTheAxesThatItIsTold) {
  EXPECT_GT(interpolated_part(kOverIce.over({{"distance", log_range(100, 1000, 1000)}})), 0.9);
  Values uneven = linear_range(1, 2, 200);
  uneven[7] += 1e-6;
  EXPECT_EQ(interpolated_part(kOverIce.over({{"rx_height", uneven}})), 0);
  // The same list serves for an input that the integrals do not take.
  const Inputs grid{{"power", uneven}, {"rx_height", linear_range(1, 2, 6)}};
  KernelCall call = kOverIce.over(grid);
  const kernels::Links links = links_in(call);
  const kernels::Column heights[] = {links.geometry.rx_height};
  EXPECT_EQ(sort_axes(links.axes, heights).even.size(), 2);
}

TEST(Interpolation, FollowsAGroundThatChangesWithFrequencyAndHasNoValueAtSome) {
  KernelCall grid = kOverIce.over(
      {{"frequency", log_range(1e6, 3e7, 64)}, {"distance", log_range(100, 1000, 128)}});
  Values& permittivity = grid.inputs["permittivity"] = {};
  for (const double frequency : grid.inputs["frequency"])
    permittivity.push_back(frequency < 2e6 ? kernels::kNaN : 5 + 20 / (1 + frequency / 1e7));
  grid.inputs["conductivity"] = {0.01};
  EXPECT_GT(interpolated_part(grid), 0.85);
}

}  // namespace
}  // namespace groundsweep::testing
