// The models of the flat earth and of ideal dipoles over layers.
#include <gtest/gtest.h>

#include "kernels/models/dipole_impedance.h"
#include "kernels/models/field.h"
#include "kernels/models/site_attenuation.h"
#include "kernels/models/standard_field.h"
#include "kernels/models/wire_models.h"
#include "kernels/waves/sommerfeld/descent.h"
#include "kernels/waves/sommerfeld/layered.h"
#include "tests/kernels/field/integrals.h"
#include "tests/support/accuracy.h"
#include "tests/support/sampling.h"
#include "tests/support/simd_targets.h"

namespace groundsweep::testing {
namespace {

class Covers {
 public:
  Covers(std::uint64_t seed, std::size_t count) : sampler_(seed), count_(count) {}

  /// This share of them is zero.
  Values spread(double from, double to, double zeros = 0) {
    Values values(count_);
    for (double& value : values)
      value = sampler_.chance(zeros) ? 0 : sampler_.log_uniform(from, to);
    return values;
  }

  Inputs grounds() {
    constexpr double kLoss = 1 / kernels::kVacuumImpedance;
    return {{"permittivity", spread(2, 80)},
            {"conductivity", spread(1e-2 * kLoss, 1e6 * kLoss)},
            {"layer_permittivity", spread(1.05, 80)},
            {"layer_conductivity", spread(1e-3 * kLoss, 100 * kLoss, 0.15)},
            {"layer_thickness", spread(1e-3, 30)}};
  }

  Inputs links(double nearest) {
    return {{"distance", spread(nearest, 3000)},
            {"tx_height", spread(1e-2, 300, 0.2)},
            {"rx_height", spread(1e-2, 300, 0.2)}};
  }

 private:
  Sampler sampler_;
  std::size_t count_;
};

// The panels pass over every pole, and so need to know of none.
TEST(Descent, AgreesWithThePanelsWhereverItServes) {
  Covers draw(30, 1500);
  const KernelCall links =
      KernelCall(kernels::field::kKernel, draw.links(0.1)).with(draw.grounds());
  static constexpr double kDepth = 0.05, kPermittivity = 12, kConductivity = 0.01, kTight = 1e-11;
  KernelCall stack = links, sheet = links.with({{"layer_thickness", 0},
                                                {"surface_impedance_re", draw.spread(1e-4, 3, 0.1)},
                                                {"surface_impedance_im", draw.spread(1e-3, 3)}});
  stack.layers = {{{&kDepth, true}, {{&kPermittivity, true}, {&kConductivity, true}}}};
  for (std::size_t i = 0; i < 1500; i += 3) sheet.inputs["surface_impedance_im"][i] *= -1;

  for (const KernelCall& call : {links, stack, sheet}) {
    const kernels::Links all = links_of(kernels::field::Call(call.batch()), kVertical);
    kernels::Links tight = all;
    tight.tolerance = {&kTight, true};
    for (const auto& integrand : kEveryIntegrand) {
      const Columns found(all.size, 1), expected(all.size, 1);
      sum_descent(all, {&integrand, 1}, found.integrals);
      int served = 0;
      for (std::size_t link = 0; link < all.size; ++link) {
        if (std::isinf(found.error(0, link))) continue;
        ++served;
        sum_layered_path(tight, link, {&integrand, 1}, expected.integrals);
        ASSERT_LE(std::abs(found.at(0, link) - expected.at(0, link)),
                  found.error(0, link) + expected.error(0, link))
            << "integrand " << static_cast<int>(integrand) << ", link " << link;
      }
      EXPECT_GT(served, 250);
    }
  }
}

// A sweep takes the trapped wave out of what it interpolates.
TEST(Descent, SweepsOverATrappedWaveAgreeWithSinglePoints) {
  Covers draw(32, 1);
  Values errors;
  for (int trial = 0; trial < 24; ++trial) {
    const KernelCall point(kernels::field::kKernel,
                           {{"frequency", 1e7},
                            {"permittivity", 70},
                            {"conductivity", draw.spread(0.3, 50)},
                            {"layer_permittivity", draw.spread(2, 9)},
                            {"layer_conductivity", draw.spread(1e-6, 1e-3, 0.3)},
                            {"layer_thickness", draw.spread(0.1, 1)},
                            {"tx_height", draw.spread(0.1, 30, 0.5)},
                            {"rx_height", 0}},
                           kernels::field::kExact, trial % 4 == 3 ? kHorizontal : kVertical);
    const NamedValues others[] = {{"frequency", log_range(5e6, 1e7, 40)},
                                  {"layer_thickness", linear_range(0, 0.5, 40)},
                                  {"rx_height", linear_range(0, 100, 40)}};
    KernelCall grid = point.over({others[trial % 3], {"distance", log_range(300, 2e5, 500)}});
    const KernelResults swept = grid.run({"factor"});
    grid.axes.clear();
    const KernelResults alone = grid.with({{"tolerance", 1e-9}}).run({"factor"});
    for (std::size_t i = 0; i < swept.status.size(); ++i) {
      ASSERT_EQ(swept.status[i], 0);
      errors.push_back(relative_error(swept.at("factor", i), alone.at("factor", i)));
    }
  }
  expect_errors_under("sweeps over a trapped wave", errors, 1e-7);
}

TEST(Descent, ReachesAcrossAnOceanOfIce) {
  const KernelCall far(kernels::field::kKernel, {{"frequency", 3e7},
                                                 {"permittivity", 70},
                                                 {"conductivity", 5},
                                                 {"layer_thickness", 0.2},
                                                 {"layer_permittivity", 4},
                                                 {"layer_conductivity", 0},
                                                 {"tx_height", 0},
                                                 {"rx_height", 0},
                                                 {"distance", 1e7}});
  on_every_target([&] {
    // Norton's formula errs by about 4/kd once the trapped wave has died.
    KernelCall norton = far;
    norton.method = kernels::field::kNorton;
    const KernelResults exact = far.run({"factor"});
    EXPECT_EQ(exact.status[0], 0);
    EXPECT_LT(relative_error(exact.at("factor"), norton.run({"factor"}).at("factor")), 1e-4);
  });
}

void expect_honest_over_layers(const std::string& name, const KernelCall& exact,
                               const std::vector<int>& methods, const std::string& output,
                               double least_trusted) {
  const KernelResults truth = exact.run({output});
  for (const int method : methods) {
    KernelCall call = exact;
    call.method = method;
    expect_honest_status("over layers, " + name + " " + std::to_string(method), call.run({output}),
                         truth, output, least_trusted);
  }
}

TEST(Status, OverLayers) {
  using namespace kernels;
  Covers draw(31, 15000);
  for (const Polarization polarization : kPolarizations) {
    expect_honest_over_layers(
        "field",
        KernelCall(field::kKernel, draw.links(3), field::kExact, polarization).with(draw.grounds()),
        {field::kNorton, field::kTwoRay, field::kPlaneWave, field::kBurrows27, field::kBurrows35,
         field::kLowHeight},
        "factor", 0.57);
  }
  expect_honest_over_layers(
      "standard-field",
      KernelCall(standard_field::kKernel, draw.links(3), standard_field::kExact)
          .with(draw.grounds())
          .with({{"effective_length", 1}, {"current", 1}}),
      {standard_field::kNorton, standard_field::kTwoRay, standard_field::kLossless,
       standard_field::kSine},
      "field", 0.76);
  const Inputs dipole{{"height", draw.spread(1e-2, 100)},
                      {"self_resistance", 73.08},
                      {"self_reactance", 42.5},
                      {"load_resistance", 73},
                      {"load_reactance", 0}};
  expect_honest_over_layers(
      "dipole-impedance",
      KernelCall(dipole_impedance::kKernel, dipole, dipole_impedance::kExact).with(draw.grounds()),
      {dipole_impedance::kGreene, dipole_impedance::kGreeneFar}, "impedance", 0.87);
}

// A layer of air is a ground that lies lower.
TEST(Layers, OfAirRaiseTheAntennas) {
  using namespace kernels;
  const Inputs soil{{"permittivity", 9}, {"q", 3}},
      air{{"layer_thickness", 7}, {"layer_permittivity", 1}, {"layer_conductivity", 0}};
  const auto expect_raised = [&](const KernelCall& low, const std::vector<std::string>& heights,
                                 const std::string& output, double tolerance) {
    KernelCall high = low.with(soil);
    for (const std::string& height : heights) high.inputs[height][0] += 7;
    EXPECT_LT(relative_error(low.with(soil).with(air).run({output}).at(output),
                             high.run({output}).at(output)),
              tolerance)
        << output;
  };
  expect_raised({dipole_impedance::kKernel,
                 {{"height", 0.2}, {"self_resistance", 0}, {"self_reactance", 0}},
                 dipole_impedance::kExact},
                {"height"}, "impedance", 1e-7);
  for (const Polarization polarization : kPolarizations) {
    const Inputs wire{{"length", 3}, {"radius", 1e-3}};
    const KernelCall dipole = KernelCall(wire_dipole::kKernel, wire, 0, polarization)
                                  .with({{"height", 1.7}, {"elevation", 25}, {"azimuth", 40}});
    for (const char* output : {"impedance", "gain", "efficiency"})
      expect_raised(dipole, {"height"}, output, 1e-4);
    expect_raised(KernelCall(dipole_pair::kKernel, wire, 0, polarization)
                      .with({{"tx_height", 2},
                             {"rx_height", 3},
                             {"distance", 40},
                             {"source_resistance", 50},
                             {"load_resistance", 50}}),
                  {"tx_height", "rx_height"}, "mutual_impedance", 1e-4);
    expect_raised({site_attenuation::kKernel,
                   {{"tx_height", 2}, {"scan_from", 1}, {"scan_to", 30}, {"distance", 20}},
                   site_attenuation::kExact,
                   polarization},
                  {"tx_height", "scan_from", "scan_to"}, "nsa", 1e-5);
  }
}

}  // namespace
}  // namespace groundsweep::testing
