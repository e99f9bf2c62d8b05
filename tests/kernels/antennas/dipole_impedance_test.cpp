#include "kernels/dipole/dipole_impedance.h"

#include "tests/kernels/antennas/checks.h"

namespace groundsweep::kernels::dipole_impedance {
namespace {

using namespace testing;

constexpr Number kThinDipole{73.07901028545214, 42.51511470568352};

KernelCall over_ground(Method method, const Values& frequency, const Values& permittivity,
                       const Values& conductivity, const Values& height, Number self = kThinDipole,
                       Number load = 73) {
  return {evaluate_dipole_impedance,
          {frequency,
           permittivity,
           conductivity,
           {self.real()},
           {self.imag()},
           {load.real()},
           {load.imag()},
           height},
          method};
}

TEST(DipoleImpedance, MatchesTheReferenceRows) {
  const Table exact("dipole-impedance.exact.csv"), greene("dipole-impedance.greene.csv");
  ErrorBound exact_error("exact", 1e-7), greene_error("greene", 1e-9);
  const auto check = [](Method method, const Table& table, ErrorBound& bound) {
    const auto results = over_ground(method, table["frequency"], table["permittivity"],
                                     table["conductivity"], table["height"])
                             .run({kImpedanceChange});
    for (std::size_t row = 0; row < table.rows(); ++row) {
      bound.add(results.at(kImpedanceChange, row), table.complex("impedance_change", row));
    }
  };
  on_every_target([&] {
    check(kExact, exact, exact_error);
    check(kGreene, greene, greene_error);
  });
}

TEST(DipoleImpedance, HoldsOverTheWholeDomain) {
  const Table table("dipole-impedance.domain.csv");
  ErrorBound change("change", 1e-7), impedance("impedance", 1e-7), mutual("mutual", 1e-9);
  on_every_target([&] {
    const auto results = over_ground(kExact, {kRadianFrequency}, table["permittivity"],
                                     conductivities(table["q"]), table["height"])
                             .run({kImpedance, kImpedanceChange, kMutualImpedance});
    for (std::size_t row = 0; row < table.rows(); ++row) {
      change.add(results.at(kImpedanceChange, row), table.complex("change", row));
      impedance.add(results.at(kImpedance, row), kThinDipole + table.complex("change", row));
      mutual.add(results.at(kMutualImpedance, row), table.complex("mutual", row));
      EXPECT_EQ(results.status[row], kGood) << row;
    }
  });
}

TEST(DipoleImpedance, ARowOfHeightsEqualsItsPointsOneByOne) {
  Sampler sampler(2);
  Values heights(100);
  for (double& height : heights) height = sampler.log_uniform(1e-3, 30);
  on_every_target([&] {
    const auto row = over_ground(kExact, {1e8}, {15}, {5e-3}, heights).run({kImpedance});
    for (std::size_t i = 0; i < heights.size(); ++i) {
      EXPECT_EQ(
          row.at(kImpedance, i),
          over_ground(kExact, {1e8}, {15}, {5e-3}, {heights[i]}).run({kImpedance}).at(kImpedance));
    }
  });
}

TEST(DipoleImpedance, ExactEqualsCarterOverPerfectGround) {
  Values heights;
  for (int step = -120; step <= 40; ++step) heights.push_back(std::pow(10, step / 10.0));
  ErrorBound mirror("mirror", 1e-9), join("join", 1e-8);
  on_every_target([&] {
    const auto change = [&](double permittivity, double conductivity) {
      return over_ground(kExact, {kRadianFrequency}, {permittivity}, {conductivity}, heights)
          .run({kImpedanceChange, kMutualImpedance});
    };
    const auto perfect = change(1, kInfinity), nearly = change(1, 1e45);
    // Above ε = 10 the kernel integrates the difference from Carter's formula, and below it the
    // whole. The two meet only if the integral over a mirror is that formula.
    const auto below = change(10 - 1e-12, 0), above = change(10, 0);
    for (std::size_t i = 0; i < heights.size(); ++i) {
      mirror.add(perfect.at(kImpedanceChange, i), -perfect.at(kMutualImpedance, i));
      mirror.add(nearly.at(kImpedanceChange, i), -perfect.at(kMutualImpedance, i));
      join.add(below.at(kImpedanceChange, i), above.at(kImpedanceChange, i));
    }
  });
}

TEST(DipoleImpedance, AgreesWithNec2WhereGreeneDoesNot) {
  on_every_target([] {
    const struct {
      double wavelengths;
      Number nec, exact, greene;
    } rows[] = {{0.02, {21.80, 28.85}, {21.51, 29.64}, {-42.83, -15.70}},
                {0.05, {-8.38, 1.09}, {-7.79, 1.22}, {-39.77, -3.79}},
                {0.1, {-20.02, 7.59}, {-19.51, 7.04}, {-30.11, 11.80}},
                {0.25, {7.58, 16.35}, {6.92, 16.06}, {7.68, 17.52}},
                {1, {-1.13, -5.60}, {-0.73, -5.48}, {-0.73, -5.51}}};
    for (const auto& row : rows) {
      const auto change = [&](Method method) {
        return over_ground(method, {1e8}, {15}, {5e-3}, {row.wavelengths * kSpeedOfLight / 1e8})
            .run({kImpedanceChange})
            .at(kImpedanceChange);
      };
      EXPECT_LT(std::abs(change(kExact) - row.nec), 1.5);
      EXPECT_LT(std::abs(change(kExact) - row.exact), 0.0071);
      EXPECT_LT(std::abs(change(kGreene) - row.greene), 0.0071);
    }
  });
}

TEST(DipoleImpedance, MeterErrorHasTheExtremesOfFigures3And4) {
  on_every_target([] {
    const auto extreme = [](double from, double to, double load) {
      Values heights;
      for (int step = 0; from + step * 5e-4 <= to; ++step) heights.push_back(from + step * 5e-4);
      const auto results =
          over_ground(kGreene, {kSpeedOfLight}, {15}, {0}, heights, {73.2, 42.5}, load)
              .run({kMeterError});
      std::size_t worst = 0;
      for (std::size_t i = 0; i < heights.size(); ++i) {
        if (std::abs(results.at(kMeterError, i)) > std::abs(results.at(kMeterError, worst)))
          worst = i;
      }
      // The figures are for Greene's 30 ohms, which is 0.07% more than η0/4π.
      return std::pair{results.real(kMeterError, worst) * 120 * kPi / kVacuumImpedance,
                       heights[worst]};
    };
    EXPECT_NEAR(extreme(0.15, 3, 73).first, -9.47, 0.005);
    EXPECT_NEAR(extreme(0.15, 3, 73).second, 0.306, 0.001);
    EXPECT_NEAR(extreme(0.45, 3, 73).first, 6.52, 0.005);
    EXPECT_NEAR(extreme(0.45, 3, 73).second, 0.577, 0.001);
    EXPECT_NEAR(std::abs(extreme(0.15, 3, 150).first), 6.42, 0.005);
    EXPECT_NEAR(std::abs(extreme(0.15, 3, 300).first), 3.92, 0.005);
    EXPECT_NEAR(std::abs(extreme(0.65, 3, 73).first), 4.15, 0.005);
  });
}

TEST(DipoleImpedance, FollowsEquations17To20) {
  on_every_target([] {
    const Number load{50, -20}, n = std::sqrt(Number(15, -2));
    const double wavelength = 2 * kPi, height = 9;
    const auto run = [&](Number termination) {
      return over_ground(kGreeneFar, {kRadianFrequency}, {15}, conductivities({2}), {height},
                         kThinDipole, termination)
          .run({kImpedance, kMutualImpedance, kAntennaConstant, kMeterError});
    };
    const Number mutual = Number(0, kVacuumImpedance / (4 * kPi) * wavelength / (kPi * height)) *
                          std::polar(1.0, -4 * kPi * height / wavelength);
    const Number impedance = kThinDipole + (1.0 - n) / (1.0 + n) * mutual;
    const auto results = run(load), open = run(kInfinity);
    EXPECT_LT(relative_error(results.at(kMutualImpedance), mutual), 1e-13);
    EXPECT_LT(relative_error(results.at(kImpedance), impedance), 1e-13);
    EXPECT_NEAR(results.real(kAntennaConstant),
                kPi / wavelength * std::abs((load + impedance) / load), 1e-13);
    EXPECT_NEAR(results.real(kMeterError),
                100 * (std::abs((load + kThinDipole) / (load + impedance)) - 1), 1e-12);
    EXPECT_DOUBLE_EQ(open.real(kAntennaConstant), kPi / wavelength);
    EXPECT_EQ(open.real(kMeterError), 0);
  });
}

TEST(DipoleImpedance, OnTheSurfaceOnlyLimitsAreGiven) {
  on_every_target([] {
    const auto run = [](Method method) {
      return over_ground(method, {kRadianFrequency}, {1, 1, 9, 9}, {kInfinity, 0, 0, 0},
                         {0, 0, 0, 1e6})
          .run({kImpedance});
    };
    const auto exact = run(kExact), greene = run(kGreene);
    EXPECT_LT(std::abs(exact.at(kImpedance, 0)), 1e-11);
    EXPECT_EQ(exact.at(kImpedance, 1), kThinDipole);
    EXPECT_TRUE(std::isnan(exact.real(kImpedance, 2)));
    EXPECT_EQ(exact.status[3], kOutsideValidity);
    EXPECT_LT(relative_error(greene.at(kImpedance, 2), kThinDipole / 2.0), 1e-13);
    EXPECT_EQ(greene.status[2], kOutsideValidity);
    EXPECT_TRUE(std::isnan(run(kGreeneFar).real(kImpedance, 2)));
  });
}

TEST(DipoleImpedance, StatusSaysWhereGreeneHolds) {
  Sampler sampler(13);
  const RandomGrounds grounds(sampler, 10000);
  for (const auto& [name, lowest, highest] : {std::tuple{"", 1e-4, 1e4}, {", low", 0.03, 10.0}}) {
    Values heights;
    for (const double frequency : grounds.frequency) {
      heights.push_back(sampler.log_uniform(lowest, highest) * kRadianFrequency / frequency);
    }
    KernelCall call =
        over_ground(kExact, grounds.frequency, grounds.permittivity, grounds.conductivity, heights);
    const auto exact = call.run({kImpedance});
    call.method = kGreene;
    expect_honest_status(std::string("dipole-impedance greene") + name, call.run({kImpedance}),
                         exact, kImpedance);
    call.method = kGreeneFar;
    expect_honest_status(std::string("dipole-impedance greene-far") + name, call.run({kImpedance}),
                         exact, kImpedance);
  }
}

}  // namespace
}  // namespace groundsweep::kernels::dipole_impedance
