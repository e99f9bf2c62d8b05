// The interpolator, on functions that are known at every point.
#include "kernels/core/interpolation/lattice.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <complex>
#include <functional>

#include "kernels/core/constants.h"
#include "tests/support/kernel_call.h"
#include "tests/support/simd_targets.h"

namespace groundsweep::testing {
namespace {

/// Of a point's place along each axis.
using Formula = std::function<Number(const std::vector<double>&)>;

constexpr double kTolerance = 1e-7;

/// Its places run evenly from 0 to `length`. With a length of zero it has none.
struct Span {
  std::size_t steps;
  double length;
};

/// Each result is its formula. Where the first axis is at `wave_from` or beyond, a box carries
/// cos(place) in a second channel.
class KnownChannels : public kernels::Channels {
 public:
  KnownChannels(const std::vector<Span>& spans, std::vector<Formula> formulas,
                double wave_from = kernels::kInfinity)
      : formulas_(std::move(formulas)), wave_from_(wave_from) {
    std::vector<kernels::Axis> given(spans.size());
    std::ranges::transform(spans, given.begin(),
                           [](Span span) { return kernels::Axis{span.steps}; });
    axes_ = kernels::lattice_axes(given);
    for (std::size_t i = 0; i < spans.size(); ++i) {
      if (spans[i].length > 0) axes_[i].places = linear_range(0, spans[i].length, spans[i].steps);
      size *= spans[i].steps;
    }
    times_sampled.resize(size);
    // What the interpolator does not write then shows.
    numbers_.assign(5 * size * formulas_.size(), kernels::kNaN);
    for (double* next = numbers_.data(); errors_.size() < formulas_.size(); next += 5 * size) {
      columns_.insert(columns_.end(), {{next, next + size}, {next + 2 * size, next + 3 * size}});
      errors_.push_back(next + 4 * size);
    }
  }

  std::vector<bool> fill() { return interpolate(axes_, kTolerance, *this, columns_, errors_); }

  /// Along an axis with no places, the step.
  std::vector<double> places_of(std::size_t point) const {
    std::vector<double> places;
    for (const kernels::LatticeAxis& axis : axes_) {
      const std::size_t step = point / axis.stride % axis.extent;
      places.push_back(axis.places.empty() ? static_cast<double>(step) : axis.places[step]);
    }
    return places;
  }

  Number channel(std::size_t column, std::size_t point) const {
    return {columns_[column].re[point], columns_[column].im[point]};
  }

  /// Expects every point to be within its bound. Returns the largest relative bound.
  double checked_bound(std::size_t result) const {
    double largest = 0;
    for (std::size_t point = 0; point < size; ++point) {
      const Number expected = formulas_[result](places_of(point));
      const double bound = errors_[result][point];
      EXPECT_LE(std::abs(channel(2 * result, point) - expected), bound) << point;
      largest = std::max(largest, bound / std::abs(expected));
    }
    return largest;
  }

  bool has_value(std::size_t) const override { return true; }

  std::vector<kernels::Survey> survey(std::span<const std::vector<std::size_t>> boxes) override {
    std::vector<kernels::Survey> surveys;
    for (const std::vector<std::size_t>& corners : boxes) {
      kernels::Survey& own = surveys.emplace_back();
      own.weights = {1, places_of(corners[0])[0] >= wave_from_ ? 1.0 : 0.0};
      for (const Formula& formula : formulas_) {
        std::vector<double>& sizes = own.sizes.emplace_back();
        for (const std::size_t point : corners)
          sizes.push_back(std::abs(formula(places_of(point))));
      }
    }
    return surveys;
  }

  void sample(std::span<const kernels::Sample> samples) override {
    for (const auto& [point, tolerance, weights] : samples) {
      ++times_sampled[point];
      const std::vector<double> places = places_of(point);
      for (std::size_t result = 0; result < formulas_.size(); ++result) {
        const Number value = formulas_[result](places);
        columns_[2 * result].re[point] = value.real();
        columns_[2 * result].im[point] = value.imag();
        columns_[2 * result + 1].re[point] = weights[1] * std::cos(places[0]);
        columns_[2 * result + 1].im[point] = 0;
        errors_[result][point] = 1e-13 * std::abs(value);
      }
    }
  }

  std::size_t size = 1;
  std::vector<int> times_sampled;

 private:
  std::vector<Formula> formulas_;
  double wave_from_;
  std::vector<kernels::LatticeAxis> axes_;
  std::vector<double> numbers_;
  std::vector<kernels::Sink> columns_;
  std::vector<double*> errors_;
};

Formula wave(double decay, double radians) {
  return [=](const std::vector<double>& at) { return std::exp(Number(decay, radians) * at[0]); };
}

// The lengths are odd, and the last layout's fastest axis is not fitted, so its rows have gaps.
TEST(Lattice, FillsEveryLayoutOfAxes) {
  const Formula hill = [](const std::vector<double>& at) {
    Number product = 1;
    for (std::size_t i = 0; i < at.size(); ++i)
      product /= Number(4 + at[i] + at[0], static_cast<double>(i));
    return product;
  };
  const std::vector<std::vector<Span>> layouts{{{301, 5}},
                                               {{37, 1}, {53, 2}},
                                               {{9, 0.01}, {11, 0.02}, {13, 0.01}, {7, 0.001}},
                                               {{37, 1}, {2, 0}, {29, 1}, {3, 0}}};
  on_every_target([&] {
    for (const std::vector<Span>& spans : layouts) {
      KnownChannels channels(spans, {hill, wave(-1, 2)});
      EXPECT_THAT(channels.fill(), ::testing::ElementsAre(true, false));
      EXPECT_LT(std::max(channels.checked_bound(0), channels.checked_bound(1)), kTolerance);
      EXPECT_GT(std::ranges::count(channels.times_sampled, 0), channels.size / 2);
    }
  });
}

// The corners show nothing of the ripple. Its Chebyshev coefficients, 2e-5 Jn(30), fall under 1e-8
// only at n = 40.
TEST(Lattice, ABoxThatProvesHardWastesNoSample) {
  const Formula rippled = [](const std::vector<double>& at) {
    return 1.0 + 1e-5 * wave(0, 30)(at);
  };
  KnownChannels channels({{1000, 2}}, {rippled});
  channels.fill();
  EXPECT_LT(channels.checked_bound(0), kTolerance);
  EXPECT_EQ(std::ranges::max(channels.times_sampled), 1);
}

TEST(Lattice, ABoxThatIsTooHardIsHalved) {
  KnownChannels channels({{2000, 2}}, {wave(0, 100)});
  channels.fill();
  EXPECT_LT(channels.checked_bound(0), kTolerance);
}

// The second is a power law, which its trend alone meets.
TEST(Lattice, EachResultHasItsOwnTrendAndBound) {
  KnownChannels channels({{500, 2}}, {wave(-2.5, 5), wave(2.5, 0)});
  channels.fill();
  EXPECT_LT(channels.checked_bound(0), kTolerance);
  EXPECT_LT(channels.checked_bound(1), 1e-12);
}

// The axis is halved once, and only its second half has the wave.
TEST(Lattice, AChannelIsZeroInABoxThatLacksIt) {
  KnownChannels channels({{400, 5}}, {wave(0, 1)}, 2.5);
  EXPECT_THAT(channels.fill(), ::testing::ElementsAre(true, true));
  for (std::size_t point = 0; point < channels.size; ++point) {
    const double place = channels.places_of(point)[0];
    EXPECT_LT(std::abs(channels.channel(1, point) - (place < 2.5 ? 0 : std::cos(place))),
              kTolerance);
  }
}

}  // namespace
}  // namespace groundsweep::testing
