#include "kernels/models/dipole_impedance.h"

#include "tests/kernels/antennas/checks.h"

namespace groundsweep::kernels::dipole_impedance {
namespace {

using namespace testing;

constexpr Number kThinDipole{73.07901028545214, 42.51511470568352};

KernelCall dipole(Method method, const Inputs& inputs = {}) {
  const Inputs meter{{"self_resistance", kThinDipole.real()},
                     {"self_reactance", kThinDipole.imag()},
                     {"load_resistance", 73},
                     {"load_reactance", 0}};
  return KernelCall(kKernel, meter, method).with(inputs);
}

const Inputs kAverageGround{{"frequency", 1e8}, {"permittivity", 15}, {"conductivity", 5e-3}};

TEST(DipoleImpedance, MatchesTheReferenceRows) {
  const Table exact("dipole-impedance.exact.csv"), greene("dipole-impedance.greene.csv");
  ErrorBound exact_error("exact", 1e-7), greene_error("greene", 1e-9);
  const auto check = [](Method method, const Table& table, ErrorBound& bound) {
    const auto results = dipole(method).with_columns(table).run({"impedance_change"});
    for (std::size_t row = 0; row < table.rows(); ++row) {
      bound.add(results.at("impedance_change", row), table.complex("impedance_change", row));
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
    const auto results = dipole(kExact).with_columns(table).run_all();
    for (std::size_t row = 0; row < table.rows(); ++row) {
      change.add(results.at("impedance_change", row), table.complex("change", row));
      impedance.add(results.at("impedance", row), kThinDipole + table.complex("change", row));
      mutual.add(results.at("mutual_impedance", row), table.complex("mutual", row));
      EXPECT_EQ(results.status[row], kGood) << row;
    }
  });
}

TEST(DipoleImpedance, ARowOfHeightsEqualsItsPointsOneByOne) {
  Sampler sampler(2);
  Values heights(100);
  for (double& height : heights) height = sampler.log_uniform(1e-3, 30);
  on_every_target([&] {
    const KernelCall call = dipole(kExact, kAverageGround);
    const auto row = call.with({{"height", heights}}).run_all();
    for (std::size_t i = 0; i < heights.size(); ++i) {
      EXPECT_EQ(row.at("impedance", i),
                call.with({{"height", heights[i]}}).run_all().at("impedance"));
    }
  });
}

TEST(DipoleImpedance, ExactEqualsCarterOverPerfectGround) {
  Values heights;
  for (int step = -120; step <= 40; ++step) heights.push_back(std::pow(10, step / 10.0));
  ErrorBound mirror("mirror", 1e-9), join("join", 1e-8);
  on_every_target([&] {
    const auto change = [&](double permittivity, double conductivity) {
      return dipole(kExact, {{"permittivity", permittivity},
                             {"conductivity", conductivity},
                             {"height", heights}})
          .run_all();
    };
    const auto perfect = change(1, kInfinity), nearly = change(1, 1e45);
    // Above ε = 10 the kernel integrates the difference from Carter's formula, and below it the
    // whole. The two meet only if the integral over a mirror is that formula.
    const auto below = change(10 - 1e-12, 0), above = change(10, 0);
    for (std::size_t i = 0; i < heights.size(); ++i) {
      mirror.add(perfect.at("impedance_change", i), -perfect.at("mutual_impedance", i));
      mirror.add(nearly.at("impedance_change", i), -perfect.at("mutual_impedance", i));
      join.add(below.at("impedance_change", i), above.at("impedance_change", i));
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
        const Inputs height{{"height", row.wavelengths * kSpeedOfLight / 1e8}};
        return dipole(method, kAverageGround).with(height).run_all().at("impedance_change");
      };
      EXPECT_LT(std::abs(change(kExact) - row.nec), 1.5);
      EXPECT_LT(std::abs(change(kExact) - row.exact), 0.0071);
      EXPECT_LT(std::abs(change(kGreene) - row.greene), 0.0071);
    }
  });
}

// The cases are those of Greene's Figs. 3 and 4. The digits are ours, and not read from his curves.
TEST(DipoleImpedance, KeepsTheManualsOwnFiguresForMeterError) {
  on_every_target([] {
    const auto extreme = [](double from, double to, double load) {
      Values heights;
      for (int step = 0; from + step * 5e-4 <= to; ++step) heights.push_back(from + step * 5e-4);
      const Inputs meter{
          {"self_resistance", 73.2}, {"self_reactance", 42.5}, {"load_resistance", load}};
      const Inputs site{
          {"frequency", kSpeedOfLight}, {"permittivity", 15}, {"q", 0}, {"height", heights}};
      const auto results = dipole(kGreene, meter).with(site).run_all();
      std::size_t worst = 0;
      for (std::size_t i = 0; i < heights.size(); ++i) {
        if (std::abs(results.at("meter_error", i)) > std::abs(results.at("meter_error", worst)))
          worst = i;
      }
      // The figures are for Greene's 30 ohms, which is 0.07% more than η0/4π.
      return std::pair{results.real("meter_error", worst) * 120 * kPi / kVacuumImpedance,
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
      const Inputs meter{{"load_resistance", termination.real()},
                         {"load_reactance", termination.imag()}};
      return dipole(kGreeneFar, {{"permittivity", 15}, {"q", 2}, {"height", height}})
          .with(meter)
          .run_all();
    };
    const Number mutual = Number(0, kVacuumImpedance / (4 * kPi) * wavelength / (kPi * height)) *
                          std::polar(1.0, -4 * kPi * height / wavelength);
    const Number impedance = kThinDipole + (1.0 - n) / (1.0 + n) * mutual;
    const auto results = run(load), open = run(kInfinity);
    EXPECT_LT(relative_error(results.at("mutual_impedance"), mutual), 1e-13);
    EXPECT_LT(relative_error(results.at("impedance"), impedance), 1e-13);
    EXPECT_NEAR(results.real("antenna_constant"),
                kPi / wavelength * std::abs((load + impedance) / load), 1e-13);
    EXPECT_NEAR(results.real("meter_error"),
                100 * (std::abs((load + kThinDipole) / (load + impedance)) - 1), 1e-12);
    EXPECT_DOUBLE_EQ(open.real("antenna_constant"), kPi / wavelength);
    EXPECT_EQ(open.real("meter_error"), 0);
  });
}

TEST(DipoleImpedance, HighUpIsGreenesFormula) {
  const Inputs high{{"permittivity", 9}, {"q", 3}, {"height", {1e5, 1e6, 1e7}}};
  const auto exact = dipole(kExact, high).run({"impedance_change"});
  const auto greene = dipole(kGreene, high).run({"impedance_change"});
  for (std::size_t i = 0; i < exact.status.size(); ++i) {
    EXPECT_EQ(exact.status[i], kernels::kGood);
    // The formula lacks terms of the order of 1/kh.
    EXPECT_LT(relative_error(exact.at("impedance_change", i), greene.at("impedance_change", i)),
              1 / high[2].values[i]);
  }
}

TEST(DipoleImpedance, OnTheSurfaceOnlyLimitsAreGiven) {
  on_every_target([] {
    const auto run = [](Method method) {
      const Inputs grounds{{"permittivity", {1, 1, 9, 9}}, {"q", {kInfinity, 0, 0, 0}}};
      return dipole(method, grounds).with({{"height", {0, 0, 0, 1e8}}}).run({"impedance"});
    };
    const auto exact = run(kExact), greene = run(kGreene);
    EXPECT_LT(std::abs(exact.at("impedance", 0)), 1e-11);
    EXPECT_EQ(exact.at("impedance", 1), kThinDipole);
    EXPECT_TRUE(std::isnan(exact.real("impedance", 2)));
    EXPECT_EQ(exact.status[3], kOutsideValidity);
    EXPECT_LT(relative_error(greene.at("impedance", 2), kThinDipole / 2.0), 1e-13);
    EXPECT_EQ(greene.status[2], kOutsideValidity);
    EXPECT_TRUE(std::isnan(run(kGreeneFar).real("impedance", 2)));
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
    KernelCall call = dipole(kExact, grounds.inputs()).with({{"height", heights}});
    const auto exact = call.run({"impedance"});
    call.method = kGreene;
    expect_honest_status(std::string("dipole-impedance greene") + name, call.run({"impedance"}),
                         exact, "impedance", 0.98);
    call.method = kGreeneFar;
    expect_honest_status(std::string("dipole-impedance greene-far") + name, call.run({"impedance"}),
                         exact, "impedance", 0.98);
  }
}

}  // namespace
}  // namespace groundsweep::kernels::dipole_impedance
