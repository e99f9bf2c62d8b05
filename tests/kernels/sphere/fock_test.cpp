// Fock's V in its own variables.
#include "kernels/waves/sphere/fock.h"

#include <gtest/gtest.h>

#include "kernels/waves/sphere/scattered_links.h"
#include "tests/kernels/sphere/roots.h"
#include "tests/kernels/sphere/smoothness.h"
#include "tests/support/accuracy.h"
#include "tests/support/sampling.h"
#include "tests/support/simd_targets.h"

namespace groundsweep::testing {
namespace {

using kernels::FockLink;
using kernels::FockPart;
using kernels::kPi;

std::vector<Number> fock_along(const FockLink& link, const Values& x,
                               FockPart part = FockPart::kField) {
  Values re(x.size()), im(x.size()), log_scale(x.size()), error(x.size());
  fock_attenuation(link, part, x.data(), x.size(),
                   {re.data(), im.data(), log_scale.data(), error.data()});
  std::vector<Number> values(x.size());
  for (std::size_t i = 0; i < x.size(); ++i)
    values[i] = Number(re[i], im[i]) * std::exp(log_scale[i]);
  return values;
}

/// One in five is on an edge of the half-plane that passive surfaces fill, and over half may trap a
/// wave.
Number random_q(Sampler& random) {
  const double degrees = random.chance(0.2) ? (random.chance(0.5) ? 0 : -180)
                                            : random.uniform(random.chance(0.5) ? -180 : -40, 0);
  // The lines of the tests could not follow a faster trapped wave.
  const double size = random.chance(0.5) ? random.log_uniform(0.3, 10)
                                         : random.log_uniform(1e-3, degrees > -45 ? 15 : 1e7);
  return std::polar(size, degrees * kernels::kRadiansPerDegree);
}

TEST(Fock, GivesTheOraclesCheckFigures) {
  on_every_target([] {
    EXPECT_LT(std::abs(kernels::first_mode_roots({1, -1})[0] - Number(1.48292234, -1.28433565)),
              1e-8);
    EXPECT_LT(std::abs(fock_along({0, 0, {1, -1}}, {1})[0] - Number(-0.64187575, -0.30163344)),
              1e-8);
    EXPECT_LT(std::abs(fock_along({1, 4, {0, -10}}, {2})[0] - Number(-0.05782291, 0.69617512)),
              1e-8);
    EXPECT_LT(std::abs(fock_along({0, 0, {3, -0.3}}, {1})[0] - Number(-2.99718915, 1.86635694)),
              1e-8);
  });
}

TEST(Fock, ScatteredLinksOnTheGroundAgreeWithTheirOwnExpansions) {
  on_every_target([] {
    constexpr std::size_t kLinks = 2000;
    Sampler random(7);
    Values zero(kLinks), x(kLinks), q_re(kLinks), q_im(kLinks);
    for (std::size_t i = 0; i < kLinks; ++i) {
      const double degrees = random.chance(0.3) ? -45.001 : random.uniform(-180, -45.001);
      const double root = std::sqrt(x[i] = random.chance(0.5) ? random.uniform(0.01, 2)
                                                              : random.log_uniform(1e-8, 2));
      const Number q =
          std::polar(random.log_uniform(1e-3, 1e4) / root, degrees * kernels::kRadiansPerDegree);
      q_re[i] = q.real(), q_im[i] = q.imag();
    }
    Values re(kLinks), im(kLinks), log_scale(kLinks), error(kLinks);
    kernels::fock_at_short_range({zero.data(), zero.data(), q_re.data(), q_im.data()},
                                 FockPart::kField, x.data(), kLinks,
                                 {re.data(), im.data(), log_scale.data(), error.data()});
    for (std::size_t i = 0; i < kLinks; ++i) {
      double own[4];
      fock_attenuation({0, 0, {q_re[i], q_im[i]}}, FockPart::kField, &x[i], 1,
                       {own, own + 1, own + 2, own + 3});
      const Number expected = Number(own[0], own[1]) * std::exp(own[2]);
      ASSERT_LE(std::abs(Number(re[i], im[i]) - expected), error[i] + own[3] * std::exp(own[2]));
      ASSERT_LT(error[i], 2e-9 * std::abs(expected));
    }
  });
}

/// Follows a root by dt/dq = 1/(t - q²), with Runge and Kutta's steps along the ray of q.
Number continued_root(Number t, Number from, Number to) {
  constexpr int kSteps = 40;
  const Number h = (to - from) / double{kSteps};
  const auto slope = [](Number root, Number q) { return 1.0 / (root - q * q); };
  for (int step = 0; step < kSteps; ++step) {
    const Number q = from + h * static_cast<double>(step);
    const Number a = slope(t, q), b = slope(t + h / 2.0 * a, q + h / 2.0);
    const Number c = slope(t + h / 2.0 * b, q + h / 2.0), d = slope(t + h * c, q + h);
    t += h / 6.0 * (a + 2.0 * (b + c) + d);
  }
  return t;
}

TEST(Fock, NoRootIsMissedOrDoubled) {
  on_every_target([] {
    // At q = 0 they are the zeros of Ai′, in order (DLMF 9.9.8). Each then moves with q.
    const std::vector<Number> at_zero = kernels::first_mode_roots({0, -1e-30});
    for (std::size_t s = 0; s < at_zero.size(); ++s) {
      const double size = std::pow(3 * kPi / 8 * (4 * static_cast<double>(s) + 1), 2.0 / 3);
      ASSERT_LT(std::abs(at_zero[s] - std::polar(size, -kPi / 3)), 0.1) << s;
    }
    for (const double degrees : linear_range(-180, -35, 12)) {
      std::vector<Number> followed = at_zero;
      Number last = 0;
      for (const double size : log_range(1e-2, 1e6, 100)) {
        const Number q = std::polar(size, degrees * kernels::kRadiansPerDegree);
        const std::vector<Number> found = kernels::first_mode_roots(q);
        for (std::size_t s = 0; s < found.size(); ++s) {
          followed[s] = continued_root(followed[s], last, q);
          ASSERT_LT(std::abs(found[s] - followed[s]), 1e-8) << "root " << s << " at " << q;
        }
        last = q;
      }
    }
  });
}

/// Each line runs from among the lobes into shadow, so it crosses every kind of boundary between
/// bands. Neighbouring bands are computed apart, and often by different methods.
TEST(Fock, HasNoStepAlongDenseLines) {
  Sampler random(368);
  std::vector<double> steps;
  for (int line = 0; line < 120; ++line) {
    const auto height = [&] {
      return random.chance(0.2)
                 ? 0
                 : random.log_uniform(line % 2 == 0 ? 1e-4 : 0.3, line < 108 ? 130 : 1000);
    };
    const double first = height(), second = height(), sum = first + second;
    const FockLink link{std::min(first, second), std::max(first, second), random_q(random)};
    const FockPart part = line % 3 == 0 ? FockPart::kSlopes : FockPart::kField;
    const double horizon = std::sqrt(first) + std::sqrt(second);
    const double from = std::max(1e-4, std::min(sum * sum / 400, horizon / 5)), to = horizon + 8;
    // The fastest phase is the image's at one end of an octave, or the direct wave's at the other.
    for (double x = from; x < to; x *= 2) {
      const double radians_per_x = sum * sum / (4 * x * x) + sum + 3 + 3 / x +
                                   (link.q.real() > -link.q.imag() ? std::norm(link.q) : 0);
      const auto points = static_cast<std::size_t>(x * radians_per_x / 0.07) + 100;
      steps.push_back(
          largest_step(fock_along(link, linear_range(0.98 * x, 2.04 * x, points), part), 0));
      EXPECT_LT(steps.back(), 1e-8) << link.y1 << " " << link.y2 << " " << link.q << " from " << x;
    }
  }
  expect_errors_under("fock, steps along dense lines", steps, 1e-8);
}

// The series of residues takes over from a parabola at x = 1, so a missed root would make a step
// there. The roots are hardest to find near the line arg q = -30°, which their double points
// approach.
TEST(Fock, NoRootOfATrappingSurfaceIsMissed) {
  Sampler random(1970);
  Values steps;
  for (int trial = 0; trial < 20000; ++trial) {
    const Number q =
        std::polar(random.log_uniform(0.5, 7),
                   random.uniform(trial % 2 == 0 ? -36 : -32, trial % 2 == 0 ? 0 : -18) *
                       kernels::kRadiansPerDegree);
    const std::vector<Number> sides = fock_along({0, 0, q}, {std::nextafter(1.0, 0), 1});
    steps.push_back(std::abs(sides[0] - sides[1]) / std::max(std::abs(sides[1]), 0.01));
    ASSERT_LT(steps.back(), 1e-8) << q;
  }
  expect_errors_under("fock, from a parabola to the modes", steps, 1e-8);
}

TEST(Fock, TheSlopesAreThoseOfTheField) {
  Sampler random(1946);
  for (int point = 0; point < 200; ++point) {
    const double y1 = random.log_uniform(0.1, 5), y2 = y1 * random.log_uniform(1.1, 3), h = 1e-3;
    const Values x{random.log_uniform(y2 / 4, 12)};
    const Number q = random_q(random);
    const auto v = [&](double up, double over) {
      return fock_along({y1 + up, y2 + over, q}, x)[0];
    };
    const Number differenced = (v(h, h) - v(h, -h) - v(-h, h) + v(-h, -h)) / (4 * h * h);
    const Number slopes = fock_along({y1, y2, q}, x, FockPart::kSlopes)[0];
    ASSERT_LT(std::abs(slopes - differenced), 1e-4 * (std::abs(slopes) + std::abs(v(0, 0))));
  }
}

TEST(Fock, ADistanceThatIsNotPositiveSpoilsOnlyItsOwnPoint) {
  const FockLink link{0.1, 2, {1, -3}};
  on_every_target([&] {
    const std::vector<Number> values = fock_along(link, {0, 0.5, kernels::kNaN, 3, -1});
    for (const std::size_t bad : {0, 2, 4}) EXPECT_TRUE(std::isnan(values[bad].real()));
    EXPECT_LT(relative_error(values[1], fock_along(link, {0.5})[0]), 1e-12);
    EXPECT_LT(relative_error(values[3], fock_along(link, {3})[0]), 1e-12);
  });
}

}  // namespace
}  // namespace groundsweep::testing
