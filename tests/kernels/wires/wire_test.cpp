// `wire-dipole` and `dipole-pair`.
#include <gmock/gmock.h>

#include "kernels/models/dipole_impedance.h"
#include "kernels/models/wire_models.h"
#include "kernels/waves/wires/equations.h"
#include "kernels/waves/wires/skin_effect.h"
#include "tests/support/accuracy.h"
#include "tests/support/sampling.h"
#include "tests/support/simd_targets.h"

namespace groundsweep::testing {
namespace {

using namespace kernels;
using ::testing::Each;

constexpr double kWave = 2 * kPi;
constexpr Number kOhms = wire::kOhmsPerCoupling;

const KernelCall kDipole(wire_dipole::kKernel,
                         {{"length", 3},
                          {"radius", 1e-3},
                          {"height", 2},
                          {"permittivity", 13},
                          {"conductivity", 0.01},
                          {"elevation", 30},
                          {"azimuth", 90},
                          {"line_impedance", 50}},
                         0, kHorizontal);
const KernelCall kPair(dipole_pair::kKernel,
                       {{"length", 3},
                        {"radius", 1e-3},
                        {"permittivity", 1},
                        {"conductivity", kInfinity},
                        {"source_resistance", 100},
                        {"load_resistance", 100}},
                       0, kHorizontal);

/// Expects error(found, expected) to be under the tolerance at each row of a table.
template <class Error>
void expect_column(const KernelCall& model, const std::string& table_name,
                   const std::string& output, double tolerance, const Error& error) {
  const Table whole(table_name);
  Values errors;
  for (const Polarization polarization : kPolarizations) {
    const Table table = whole.only(polarization);
    if (table.rows() == 0) continue;
    KernelCall call = model.with_columns(table);
    call.polarization = polarization;
    const KernelResults found = call.run({output});
    EXPECT_THAT(found.status, Each(kGood)) << table_name;
    for (std::size_t row = 0; row < table.rows(); ++row)
      errors.push_back(error(found.at(output, row), table.columns().contains(output)
                                                        ? table[output][row]
                                                        : table.complex(output, row)));
  }
  expect_errors_under(table_name + ", " + output, errors, tolerance);
}

double difference(Number found, Number expected) { return std::abs(found - expected); }

double impedance_error(Number found, Number expected) {
  return std::max(relative_error(found, expected), relative_error(found.real(), expected.real()));
}

TEST(Wire, MatchesTheReference) {
  on_every_target([] {
    expect_column(kDipole, "wire-dipole.csv", "impedance", 1e-3, impedance_error);
    expect_column(kDipole, "wire-dipole.csv", "gain", 0.005, difference);
    expect_column(kDipole, "wire-dipole.csv", "efficiency", 1e-3, relative_error);
  });
}

TEST(Wire, AgreesWithNec2) {
  expect_column(kDipole, "wire-dipole.nec2.csv", "impedance", 0.02, relative_error);
  expect_column(kDipole, "wire-dipole.nec2.csv", "gain", 0.15, difference);
  expect_column(kPair, "dipole-pair.nec2.csv", "insertion_loss", 0.03, difference);
}

TEST(Wire, APairMatchesTheReference) {
  expect_column(kPair, "dipole-pair.csv", "mutual_impedance", 1e-3, relative_error);
  expect_column(kPair, "dipole-pair.csv", "insertion_loss", 0.005, difference);
}

TEST(Wire, HasTheSkinEffectOfBesselsFunctions) {
  const Table table("skin-effect.csv");
  Values errors;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const Number found = wire::internal_impedance(
        table["radius"][row], table["wire_conductivity"][row] * kVacuumImpedance);
    errors.push_back(relative_error(found, table.complex("impedance", row)));
  }
  expect_errors_under("the skin effect", errors, 1e-10);
}

TEST(Wire, OfRealMetalMatchesTheReference) {
  expect_column(kDipole, "wire-dipole.lossy.csv", "impedance", 1e-3, impedance_error);
  expect_column(kDipole, "wire-dipole.lossy.csv", "gain", 0.005, difference);
  expect_column(kDipole, "wire-dipole.lossy.csv", "efficiency", 1e-3, relative_error);
  expect_column(kPair, "dipole-pair.lossy.csv", "mutual_impedance", 1e-3, relative_error);
  expect_column(kPair, "dipole-pair.lossy.csv", "insertion_loss", 0.005, difference);
}

TEST(Wire, OfRealMetalAgreesWithNec2) {
  expect_column(kDipole, "wire-dipole.lossy.nec2.csv", "impedance", 0.02, relative_error);
  // The depth of a null follows the least difference between two models of the feed.
  expect_column(kDipole, "wire-dipole.lossy.nec2.csv", "gain", 0.15, [](Number found, Number nec) {
    constexpr double kNull = -20;
    return std::abs(std::max(found.real(), kNull) - std::max(nec.real(), kNull));
  });
}

struct RandomWire {
  explicit RandomWire(Sampler& sampler) {
    const double kind = sampler.uniform(0, 1);
    shape.length = kWave * (kind < 0.3    ? sampler.uniform(0.44, 0.52)
                            : kind < 0.45 ? sampler.uniform(0.85, 1.02)
                            : kind < 0.8  ? sampler.uniform(0.1, 5)
                                          : sampler.log_uniform(0.01, 0.1));
    shape.radius = sampler.log_uniform(1e-6 * kWave, std::min(0.01 * kWave, shape.length / 25));
    shape.gap = shape.length * (sampler.chance(0.5) ? 0.02 : sampler.log_uniform(1e-3, 0.2));
    shape.vertical = sampler.chance(0.4);
    const double clearance = std::max(
        10 * shape.radius, kWave * sampler.log_uniform(sampler.chance(0.3) ? 1e-5 : 1e-2, 10));
    permittivity = sampler.log_uniform(1, 81);
    conductivity = (sampler.chance(0.1) ? 0 : sampler.log_uniform(1e-2, 1e5)) / kVacuumImpedance;
    site = {.earth = {{&kRadianFrequency, true}, {{&permittivity, true}, {&conductivity, true}}},
            .heights = {clearance + (shape.vertical ? shape.length / 2 : 0)}};
  }

  KernelCall call() const {
    KernelCall made = kDipole.with({{"length", shape.length},
                                    {"radius", shape.radius},
                                    {"gap", shape.gap},
                                    {"height", site.heights[0]},
                                    {"permittivity", permittivity},
                                    {"conductivity", conductivity}});
    made.polarization = shape.vertical ? kVertical : kHorizontal;
    return made;
  }

  wire::Shape shape;
  double permittivity, conductivity;
  wire::Site site;  ///< It points at those two.
};

// Against far finer meshes, with the fields taken at every node.
void expect_fine_enough_mesh(bool lossy) {
  const char* wanted = std::getenv("GROUNDSWEEP_POINTS");
  const int count = wanted != nullptr ? std::stoi(wanted) : 40;
  Sampler sampler(31), metals(34);
  Values errors;
  for (int trial = 0; trial < count; ++trial) {
    const RandomWire drawn(sampler);
    wire::Shape shape = drawn.shape;
    // From a wire that all but radiates to one that loses nearly all within a wavelength.
    if (lossy) shape.conductivity = metals.log_uniform(1e-1, 1e5) / std::pow(shape.radius, 2);
    const wire::Site& site = drawn.site;
    const wire::Solution chosen = wire::solve(shape, site);
    if (chosen.status != kernels::kGood) continue;
    wire::Mesh mesh(shape);
    while (mesh.unknowns() < (shape.vertical ? 160 : 100)) mesh = mesh.refined();
    const auto impedance_on = [&](const wire::Mesh& fine) {
      return kOhms / wire::Equations(shape, fine, stored_field(shape))
                         .solve(wire::SiteFields(shape, site))
                         .admittance(0, 0);
    };
    const Number finest = impedance_on(mesh.refined());
    errors.push_back(
        impedance_error(chosen.impedance[0][0], finest + 0.2 * (finest - impedance_on(mesh))));
  }
  expect_errors_under("the chosen mesh", errors, 1e-3);
  EXPECT_GT(errors.size(), 0.97 * count);
}

TEST(Wire, ChoosesAFineEnoughMesh) { expect_fine_enough_mesh(false); }
TEST(Wire, OfRealMetalChoosesAFineEnoughMesh) { expect_fine_enough_mesh(true); }

// The resistance comes from the near field, and the efficiency from the far field.
TEST(Wire, BalancesItsPower) {
  Sampler sampler(32);
  Values over_metal, in_space;
  for (int trial = 0; trial < 100; ++trial) {
    const KernelCall call = RandomWire(sampler).call();
    const auto efficiency = [&](double conductivity) {
      return call.with({{"permittivity", 1}, {"conductivity", conductivity}})
          .run({"efficiency"})
          .real("efficiency");
    };
    over_metal.push_back(std::abs(efficiency(kInfinity) - 1));
    in_space.push_back(std::abs(2 * efficiency(0) - 1));
  }
  expect_errors_under("the efficiency over metal", over_metal, 1e-3);
  expect_errors_under("the efficiency in free space", in_space, 1e-3);
}

// One function on a half-wave wire has impulses only at the tips. That is the current of Carter's
// formula, and of the model `dipole-impedance`.
TEST(Wire, OneSinusoidIsTheInducedEmfDipole) {
  const wire::Shape shape{kPi, 1e-7, 1e-7};
  const wire::Coupling stored = stored_field(shape);
  Sampler sampler(33);
  Values errors;
  for (int trial = 0; trial < 200; ++trial) {
    const double height = sampler.log_uniform(1e-2, 100);
    KernelCall other(dipole_impedance::kKernel, {{"permittivity", sampler.log_uniform(1, 81)},
                                                 {"q", sampler.log_uniform(1e-2, 1e5)},
                                                 {"height", height},
                                                 {"self_resistance", 73.07901},
                                                 {"self_reactance", 42.51511},
                                                 {"load_resistance", 0},
                                                 {"load_reactance", 0}});
    // The two models then share only the loads, and integrate along different paths.
    if (trial % 2 == 0)
      other = other.with(
          {{"layer_thickness", sampler.log_uniform(1e-3, 30)},
           {"layer_permittivity", sampler.log_uniform(1, 81)},
           {"layer_conductivity", sampler.chance(0.3) ? 0 : sampler.log_uniform(1e-5, 1)}});
    const wire::SmoothField field(
        shape, {.earth = other.batch().path[0].earth, .heights = {height}}, 0, 0);
    const Number found = 2.0 * kOhms * (stored(0) + stored(kPi) + field(0, 0) + field(0, kPi));
    errors.push_back(relative_error(found, other.run({"impedance"}).at("impedance")));
  }
  expect_errors_under("one sinusoid", errors, 1e-4);
}

TEST(Wire, APairIsReciprocalAndFarApartFollowsFriis) {
  const KernelCall pair = kPair.with({{"distance", 20}, {"permittivity", 13}, {"q", 5}});
  const Number there =
      pair.with({{"tx_height", 2}, {"rx_height", 7}}).run_all().at("mutual_impedance");
  EXPECT_LT(
      relative_error(
          pair.with({{"tx_height", 7}, {"rx_height", 2}}).run_all().at("mutual_impedance"), there),
      1e-5);

  const Inputs space{{"permittivity", 1}, {"conductivity", 0}};
  const KernelResults alone = kDipole.with(space).with({{"elevation", 0}}).run_all();
  const double range = 1e4, gain = std::pow(10, alone.real("gain") / 10);
  const Number mutual = kPair.with(space)
                            .with({{"distance", range}, {"tx_height", 9}, {"rx_height", 9}})
                            .run_all()
                            .at("mutual_impedance");
  EXPECT_LT(relative_error(std::abs(mutual), alone.real("impedance") * gain / range), 1e-3);
}

TEST(Wire, SwrIsThatOfItsImpedance) {
  const KernelResults found = kDipole.with({{"line_impedance", Values{50, 600}}}).run_all();
  for (const auto& [point, line] : {std::pair(0, 50.0), std::pair(1, 600.0)}) {
    const double reflection =
        std::abs((found.at("impedance") - line) / (found.at("impedance") + line));
    EXPECT_NEAR(found.real("swr", point), (1 + reflection) / (1 - reflection), 1e-12);
  }
}

TEST(Wire, FlagsWhatItsModelLacks) {
  const auto outcome = [](const Inputs& inputs, Polarization polarization = kHorizontal) {
    KernelCall call = kDipole.with(inputs);
    call.polarization = polarization;
    const KernelResults found = call.run_all();
    return std::isnan(found.real("impedance")) ? kUndefined : static_cast<Status>(found.status[0]);
  };
  EXPECT_EQ(outcome({{"height", 0.011}}), kGood);
  EXPECT_EQ(outcome({{"height", 0.009}}), kOutsideValidity);
  EXPECT_EQ(outcome({{"height", 1e-3}}), kUndefined);
  EXPECT_EQ(outcome({{"height", 1.511}}, kVertical), kGood);
  EXPECT_EQ(outcome({{"height", 1.501}}, kVertical), kOutsideValidity);
  EXPECT_EQ(outcome({{"height", 1.5}}, kVertical), kUndefined);
  EXPECT_EQ(outcome({{"radius", 0.1}}), kOutsideValidity);
  EXPECT_EQ(outcome({{"length", 5.1 * kWave}}), kOutsideValidity);
  EXPECT_EQ(outcome({{"length", 1e9}}), kUndefined);
  EXPECT_EQ(outcome({{"wire_conductivity", 1}}), kOutsideValidity);
  EXPECT_EQ(outcome({{"wire_conductivity", 1e300}}), kGood);
  EXPECT_EQ(outcome({{"gap", 3}}), kUndefined);
  EXPECT_EQ(outcome({{"radius", 1e-300}}), kUndefined);
  EXPECT_EQ(outcome({{"height", 1e9}}), kOutsideValidity);
  EXPECT_TRUE(std::isnan(kPair.with({{"distance", 0}, {"tx_height", 2}, {"rx_height", 2}})
                             .run_all()
                             .real("insertion_loss")));
}

}  // namespace
}  // namespace groundsweep::testing
