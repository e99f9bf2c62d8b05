// All six components over a half-space, and the identities that hold over any ground.
#include <gmock/gmock.h>

#include "tests/kernels/field/points.h"
#include "tests/kernels/field/vectors.h"
#include "tests/support/accuracy.h"

namespace groundsweep::testing {
namespace {

using kernels::kVacuumImpedance;

constexpr Number kImaginaryUnit{0, 1};

const Inputs kBareOrLayered[] = {
    {}, {{"layer_thickness", 0.7}, {"layer_permittivity", 6}, {"layer_conductivity", 0}}};

KernelCall over_the_domain(Source source, std::uint64_t seed, std::size_t count) {
  KernelCall call = vector_call(source, {});
  call.inputs.merge(field_call(field::kExact, kVertical, random_field_points(seed, count)).inputs);
  Sampler sampler(seed);
  return call.with({random_links(sampler, count, 1).back()});
}

TEST(VectorField, MatchesTheReference) { EXPECT_EQ(expect_vector_table("vector-field.csv"), 0); }

TEST(VectorField, MatchesSteepestDescentToTenMillionRadians) {
  EXPECT_EQ(expect_vector_table("vector-field.distant.csv"), 0);
}

TEST(VectorField, KeepsEachToleranceOverTheDomain) {
  for (const double tolerance : {1e-3, 1e-7}) {
    Values errors;
    std::vector<BoundedError> bounded;
    double flagged = 0;
    for (const Source source : kSources) {
      const KernelCall call = over_the_domain(source, 5, 5000);
      const KernelResults found = vector_results(call.with({{"tolerance", tolerance}}));
      const KernelResults best = vector_results(call.with({{"tolerance", 1e-12}}));
      const Values own = vector_errors(found, best);
      for (std::size_t i = 0; i < own.size(); ++i) {
        flagged += found.status[i] != kernels::kGood;
        if (found.status[i] != kernels::kGood) continue;
        errors.push_back(own[i]);
        bounded.push_back({own[i], found.real("error_bound", i), best.real("error_bound", i)});
      }
    }
    expect_errors_under("vector-field over the domain", errors, tolerance);
    expect_honest_bounds("vector-field over the domain", tolerance, bounded);
    // Rounding alone moves the wave through a dense, lossless ground, a million wavelengths away.
    EXPECT_LT(flagged / 20000, 0.002);
  }
}

TEST(VectorField, AgreesWithTheModelField) {
  for (const Polarization polarization : kPolarizations) {
    const bool vertical = polarization == kVertical;
    const std::vector<FieldPoint> points = random_field_points(7, 3000);
    const KernelCall scalar =
        field_call(field::kExact, polarization, points).with({{"tolerance", 1e-9}});
    KernelCall call =
        vector_call(kSources[vertical ? 0 : 1], {{"azimuth", 90}, {"tolerance", 1e-9}});
    call.inputs.merge(KernelCall(scalar).inputs);
    const std::string name = vertical ? "ez" : "ex";
    const KernelResults factors = scalar.run({"factor"}), fields = call.run({name});
    Values errors;
    for (std::size_t i = 0; i < points.size(); ++i) {
      const double range =
          std::hypot(points[i].distance, points[i].tx_height - points[i].rx_height);
      const Number radiated =
          -kImaginaryUnit * kVacuumImpedance / (4 * kernels::kPi) * std::polar(1 / range, -range);
      errors.push_back(relative_error(fields.at(name, i), radiated * factors.at("factor", i)));
    }
    expect_errors_under("vector-field against field", errors, 1e-7);
  }
}

// With k = 1, curl E = -iη H and curl H = iE/η.
TEST(VectorField, ObeysMaxwellsCurlEquations) {
  Sampler sampler(11);
  Values errors;
  for (int trial = 0; trial < 80; ++trial) {
    const std::array<double, 3> place{sampler.uniform(-20, 20), sampler.uniform(1, 20),
                                      sampler.log_uniform(0.1, 10)};
    constexpr double kStep = 0.02, kStencil[] = {1 / 12.0, -8 / 12.0, 0, 8 / 12.0, -1 / 12.0};
    Values distances, azimuths, heights;
    for (int point = 0; point < 15; ++point) {
      auto [x, y, z] = place;
      (point < 5 ? x : point < 10 ? y : z) += (point % 5 - 2) * kStep;
      distances.push_back(std::hypot(x, y));
      azimuths.push_back(std::atan2(y, x) / kernels::kRadiansPerDegree);
      heights.push_back(z);
    }
    const KernelResults found =
        vector_results(vector_call(kSources[trial % 4], {{"distance", distances},
                                                         {"azimuth", azimuths},
                                                         {"rx_height", heights},
                                                         {"tx_height", 0.3},
                                                         {"tolerance", 1e-10}})
                           .with(random_media(sampler, 1, ""))
                           .with(kBareOrLayered[trial / 4 % 2]));
    const auto slope = [&](const std::string& field, int component, int along) {
      Number sum;
      for (int i = 0; i < 5; ++i)
        sum += kStencil[i] / kStep * found.at(field + "xyz"[component % 3], 5 * (along % 3) + i);
      return sum;
    };
    for (const auto& [field, other, ratio] :
         {std::tuple("e", "h", -kImaginaryUnit * kVacuumImpedance),
          std::tuple("h", "e", kImaginaryUnit / kVacuumImpedance)}) {
      double miss = 0, size = 0;
      for (int i = 0; i < 3; ++i) {
        const Number expected = ratio * found.at(std::string(other) + "xyz"[i], 2);
        miss += std::norm(slope(field, i + 2, i + 1) - slope(field, i + 1, i + 2) - expected);
        size += std::norm(expected);
      }
      errors.push_back(std::sqrt(miss / size));
    }
  }
  // That of the differences: (kStep·n)⁴/30 for a wave in the layer, and more close to the source.
  expect_errors_under("Maxwell's equations", errors, 1e-5);
}

// p·E of one source at another is the same both ways, where a loop's p·E is -iη m·H.
// Both ways share their integrals, so this holds how the components are assembled, not accuracy.
TEST(VectorField, IsReciprocal) {
  const std::string kReceived[] = {"ez", "ex", "hz", "hx"};
  const Number kScale[] = {1, 1, -kImaginaryUnit * kVacuumImpedance,
                           -kImaginaryUnit * kVacuumImpedance};
  Sampler sampler(12);
  Values errors;
  for (const Inputs& layer : kBareOrLayered) {
    const KernelCall out = vector_call(kSources[0], random_links(sampler, 100, 100))
                               .with(random_media(sampler, 100, ""))
                               .with(layer)
                               .with({{"azimuth", 35}});
    const KernelCall back = out.with({{"azimuth", 215},
                                      {"tx_height", out.inputs.at("rx_height")},
                                      {"rx_height", out.inputs.at("tx_height")}});
    const auto received = [&](KernelCall call, int from, int at) {
      call.source = kSources[from];
      return call.run({kReceived[at], at < 2 ? "e_total" : "h_total"});
    };
    for (int first = 0; first < 4; ++first) {
      for (int second = 0; second <= first; ++second) {
        const KernelResults there = received(out, first, second),
                            here = received(back, second, first);
        for (std::size_t i = 0; i < 100; ++i) {
          const auto total = [&](const KernelResults& found, int at) {
            return std::abs(kScale[at]) * found.real(at < 2 ? "e_total" : "h_total", i);
          };
          errors.push_back(std::abs(kScale[second] * there.at(kReceived[second], i) -
                                    kScale[first] * here.at(kReceived[first], i)) /
                           (total(there, second) + total(here, first)));
        }
      }
    }
  }
  expect_errors_under("reciprocity", errors, 1e-7);
}

TEST(VectorField, HasNoTangentialEOrNormalHOnMetal) {
  for (const Source source : kSources) {
    const KernelResults found =
        vector_results(vector_call(source, {{"permittivity", 1},
                                            {"conductivity", kernels::kInfinity},
                                            {"distance", 3},
                                            {"tx_height", 2},
                                            {"rx_height", 0}}));
    for (const char* name : {"ex", "ey", "hz"})
      EXPECT_LE(std::abs(found.at(name)), 1e-15 * std::abs(found.at("hy"))) << name;
    EXPECT_GT(std::abs(found.at("hy")), 0);
    EXPECT_EQ(found.status[0], kernels::kGood);
  }
}

TEST(VectorField, FarWaveTiltIsTheSurfaceImpedance) {
  const Number n2{15, -90};
  const KernelCall call = vector_call(
      Source::kVerticalDipole,
      {{"permittivity", 15}, {"q", 90}, {"distance", 1e6}, {"tx_height", 0}, {"rx_height", 0}});
  EXPECT_LT(relative_error(call.run({"wave_tilt"}).at("wave_tilt"), std::sqrt(n2 - 1.0) / n2),
            1e-5);
}

TEST(VectorField, SweepsAgreeWithSinglePoints) {
  Sampler sampler(14);
  Values errors;
  std::vector<BoundedError> bounded;
  int trial = 0;
  std::size_t points = 0;
  for (const FieldPoint& corner : random_field_points(15, 48)) {
    const KernelCall grid = random_grid(sampler, corner);
    KernelCall call = vector_call(kSources[trial++ % 4], {});
    for (const auto& [name, values] : grid.inputs) call.inputs[name] = values;
    const KernelResults single = vector_results(call.with({{"tolerance", 1e-11}}));
    call.axes = grid.axes;
    const KernelResults swept = vector_results(call);
    const Values own = vector_errors(swept, single);
    points += own.size();
    for (std::size_t i = 0; i < own.size(); ++i) {
      if (swept.status[i] != kernels::kGood) continue;
      errors.push_back(own[i]);
      bounded.push_back({own[i], swept.real("error_bound", i)});
    }
  }
  EXPECT_GT(errors.size(), 0.99 * static_cast<double>(points));
  expect_errors_under("vector-field in sweeps", errors, 1e-7);
  // The series run until the weakest component is good, so most samples are far better than asked.
  expect_honest_bounds("vector-field in sweeps", 1e-7, bounded, 3 * kUsualSlack);
}

// Shared integrals give the same bits. Interpolating along the azimuth as well would not.
TEST(VectorField, AnAzimuthAxisChangesNoIntegral) {
  const KernelCall point =
      vector_call(Source::kHorizontalDipole,
                  {{"permittivity", 15}, {"q", 9}, {"tx_height", 1}, {"rx_height", 2}});
  const NamedValues distances{"distance", log_range(1, 100, 300)},
      azimuths{"azimuth", linear_range(0, 90, 7)};
  const KernelResults line = point.with({{"azimuth", 0}}).over({distances}).run({"ez"});
  const KernelResults inner = point.over({distances, azimuths}).run({"ez"}),
                      outer = point.over({azimuths, distances}).run({"ez"});
  for (std::size_t i = 0; i < 300; ++i) {
    ASSERT_EQ(inner.at("ez", 7 * i), line.at("ez", i));
    ASSERT_EQ(outer.at("ez", i), line.at("ez", i));
    ASSERT_EQ(inner.at("ez", 7 * i + 6), 0.0);
  }
}

}  // namespace
}  // namespace groundsweep::testing
