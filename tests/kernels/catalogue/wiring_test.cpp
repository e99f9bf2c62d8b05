// What must hold of every model in the catalogue, whatever it computes.
#include <gmock/gmock.h>

#include <set>

#include "engine/bench/typical_inputs.h"
#include "engine/catalogue/catalogue.h"
#include "engine/catalogue/columns.h"
#include "engine/text/text.h"
#include "kernels/core/stop.h"
#include "tests/support/kernel_call.h"
#include "tests/support/sampling.h"
#include "tests/support/simd_targets.h"

namespace groundsweep::testing {
namespace {

/// Two of the widest vectors, and part of a third.
constexpr std::size_t kPoints = 37;

/// A typical point by each method, in each polarization.
std::vector<KernelCall> typical_calls(const Model& model) {
  const double frequency = typical_range(model, *find_input(model, "frequency")).middle();
  std::vector<KernelCall> calls;
  for (const Method& method : model.methods.empty() ? std::vector<Method>(1) : model.methods) {
    calls.push_back(typical_call(model, method, frequency));
    if (model.polarized) calls.emplace_back(KernelCall(calls.back())).polarization = kHorizontal;
    if (model.takes_source)
      calls.emplace_back(KernelCall(calls.back())).source = kernels::Source::kVerticalLoop;
    for (const Prerequisite& needed : model.prerequisites) {
      const Input& input = *find_input(model, needed.input);
      if (is_seldom_given(input))
        calls.push_back(calls.back().with({{input.name, typical_range(model, input).middle()}}));
    }
  }
  return calls;
}

/// To twice the tolerance of the exact methods, since sweeps may interpolate.
bool agree(Number a, Number b) {
  return relative_error(a, b) < 2e-7 || (std::isnan(a.real()) && std::isnan(b.real()));
}

/// Even steps that are valid for the input, and reach from its typical value to beyond it.
Values steps_from(const Model& model, const Input& input, const KernelCall& call) {
  if (input.default_value.empty() || input.default_value == "inf")
    return typical_range(model, input).values(kPoints);
  const double from = call.inputs.at(std::string(input.name))[0];
  // A series gains a term only when the tolerance falls by a large factor.
  if (input.name == "tolerance") return log_range(from, from / 100, kPoints);
  const double span = input.dimension == Dimension::kCount ? kPoints - 1 : std::abs(from) / 4;
  Values steps = linear_range(from, from + (from == 0 ? 1 : span), kPoints);
  if (input.dimension != Dimension::kCount) return steps;
  for (double& step : steps) step = std::round(step);
  return steps;
}

TEST(EveryModel, StopsBeforeACostlyPointIfToldTo) {
  const std::atomic<bool> raised = true;
  const kernels::StopScope scope(&raised);
  std::set<std::string_view> costly;
  for (const Model& model : all_models()) {
    for (KernelCall call : typical_calls(model)) {
      if (model.name == "vector-field")
        call = call.with(
            {{"layer_thickness", 1}, {"layer_permittivity", 3}, {"layer_conductivity", 0}});
      if (call.kernel.cost == nullptr || call.kernel.cost(call.batch(), 0) < 2e-5) continue;
      costly.insert(model.name);
      EXPECT_THROW(call.run_all(), kernels::Stopped) << model.name;
    }
  }
  EXPECT_THAT(costly, ::testing::IsSupersetOf({"vector-field", "wire-dipole", "dipole-pair"}));
}

TEST(EveryModel, DeclaresAllThatItsKernelNames) {
  const auto names = [](const auto& declared) {
    std::vector<std::string_view> found;
    found.reserve(declared.size());
    for (const auto& item : declared) found.push_back(item.name);
    return found;
  };
  for (const Model& model : all_models()) {
    std::vector<std::string_view> inputs = names(model.inputs);
    std::erase(inputs, kGroundInputs.name);
    for (const Choice& choice : model.choices) inputs.push_back(choice.input.name);
    EXPECT_THAT(inputs, ::testing::UnorderedElementsAreArray(model.kernel.inputs));
    EXPECT_THAT(names(model.outputs), ::testing::IsSubsetOf(model.kernel.outputs));
    for (const std::string_view name : model.kernel.outputs)
      EXPECT_NO_THROW(expand_output(model, name));
  }
}

TEST(EveryModel, ReadsEachInputAtEachPoint) {
  for (const Model& model : all_models()) {
    for (const Input& input : numbers_of(model)) {
      SCOPED_TRACE(std::string(model.name) + " " + std::string(input.name));
      bool matters = false;
      for (KernelCall call : typical_calls(model)) {
        call.inputs.erase(std::string(input.instead_of));
        for (const Input& other : numbers_of(model)) {
          if (!input.group.empty() && other.group == input.group)
            call = call.with({{other.name, typical_range(model, other).middle()}});
        }
        if (input.name == "scale_height") call = call.with({{"atmosphere", 1}});
        const Values steps = steps_from(model, input, call);
        const KernelResults row = call.over({{input.name, steps}}).run_all();
        for (std::size_t i = 0; i < kPoints; ++i) {
          const KernelResults alone = call.with({{input.name, steps[i]}}).run_all();
          ASSERT_EQ(row.status[i], alone.status[0]) << "method " << call.method << ", point " << i;
          for (const auto& [name, values] : row.outputs) {
            // A sweep is computed in another way, and so has other bounds.
            // `asf` is a difference of two delays, and over the sea is no more than their rounding.
            const Number whole = name == "asf" ? alone.at("delay") : 0;
            ASSERT_TRUE(name == "error_bound" || agree(values[i] - whole, alone.at(name) - whole))
                << name << ", method " << call.method;
            matters = matters || !agree(values[i], values[0]);
            if (!input.only_for.empty() &&
                std::ranges::count(split(input.only_for, ' '), name) == 0 &&
                name != "error_bound") {
              ASSERT_TRUE(agree(values[i], values[0]))
                  << "it is not only for " << input.only_for << ", but for " << name;
            }
          }
        }
      }
      EXPECT_TRUE(matters);
    }
  }
}

TEST(EveryModel, WritesEachOutputWhateverElseIsWanted) {
  for (const Model& model : all_models()) {
    std::set<std::string> written;
    for (const KernelCall& call : typical_calls(model)) {
      for (const auto& [name, values] : call.run_all().outputs) {
        const KernelResults alone = call.run({name});
        EXPECT_PRED2(agree, alone.at(name), values[0]) << model.name << " " << name;
        EXPECT_LE(alone.status[0], kernels::kOutsideValidity) << model.name << " " << name;
        if (std::abs(values[0]) > 0) written.insert(name);
      }
    }
    EXPECT_EQ(written.size(), model.kernel.outputs.size()) << model.name;
  }
}

TEST(EveryModel, NeedsNoInputThatCannotChangeAnOutput) {
  int compared = 0;
  for (const Model& model : all_models()) {
    for (const Parameter& input : parameters(model)) {
      if (input.only_for.empty() || !input.default_value.empty() || input.convert) continue;
      for (KernelCall call : typical_calls(model)) {
        const KernelResults given = call.run_all();
        call.inputs.erase(std::string(input.name));
        for (const Output& output : model.outputs) {
          if (input.may_change(output.name)) continue;
          const std::string name(output.name);
          EXPECT_PRED2(agree, call.run({name}).at(name), given.at(name))
              << model.name << " " << name;
          ++compared;
        }
      }
    }
  }
  EXPECT_GE(compared, 16);
}

/// Expects the two grounds that make_pair(bare) gives to be alike, for each method that takes
/// layers.
template <class MakePair>
void expect_alike_in_every_model(const MakePair& make_pair) {
  int compared = 0;
  for (const Model& model : all_models()) {
    if (find_input(model, kGroundInputs.name) == nullptr) continue;
    for (const KernelCall& typical : typical_calls(model)) {
      const auto method = std::ranges::find(model.methods, typical.method, &Method::id);
      if (method != model.methods.end() && model.need_of(*method) == GroundNeed::kUniform) continue;
      // The limiting rows of reflection were released as taking layers, and only flag them.
      if (model.name == "reflection" && method->name != "exact") continue;
      const auto [layered, bare] =
          make_pair(typical.with({{"permittivity", 15}, {"conductivity", 0.01}}));
      const KernelResults found = layered.run_all(), expected = bare.run_all();
      for (const Output& output : model.outputs) {
        if (output.name == "error_bound" || output.name.starts_with("series_")) continue;
        const std::string name(output.name);
        if (!std::isfinite(std::abs(expected.at(name)))) continue;
        EXPECT_LE(relative_error(found.at(name), expected.at(name)),
                  std::max(output.own_tolerance, 2e-7))
            << model.name << " " << name << ", method " << typical.method;
        ++compared;
      }
    }
  }
  EXPECT_GT(compared, 200);
}

TEST(EveryModel, ALayerEqualToItsBaseChangesNothing) {
  for (const double thickness : {0.02, 3.0}) {
    expect_alike_in_every_model([&](const KernelCall& bare) {
      return std::pair(bare.with({{"layer_thickness", thickness},
                                  {"layer_permittivity", 15},
                                  {"layer_conductivity", 0.01}}),
                       bare);
    });
  }
}

TEST(EveryModel, ADeepLossyLayerHidesItsBase) {
  for (const double beneath : {0.0, kernels::kInfinity}) {
    expect_alike_in_every_model([&](const KernelCall& bare) {
      return std::pair(bare.with({{"permittivity", 4},
                                  {"conductivity", beneath},
                                  {"layer_thickness", 300},
                                  {"layer_permittivity", 15},
                                  {"layer_conductivity", 0.01}}),
                       bare);
    });
  }
}

TEST(EveryModel, SeesALayerOnMetal) {
  for (const Model& model : all_models()) {
    if (find_input(model, kGroundInputs.name) == nullptr) continue;
    const KernelCall metal = typical_calls(model)[0].with({{"conductivity", kernels::kInfinity}});
    const std::string output(model.outputs[model.name == "vector-field" ? 2 : 0].name);
    const KernelResults raised =
        metal.with({{"layer_thickness", 0.3}, {"layer_permittivity", 2}, {"layer_conductivity", 0}})
            .run({output});
    EXPECT_TRUE(std::isfinite(std::abs(raised.at(output)))) << model.name;
    EXPECT_FALSE(agree(raised.at(output), metal.run({output}).at(output))) << model.name;
  }
}

TEST(EveryModel, AGroundWithoutAValueSpoilsOnlyItsOwnPoints) {
  for (const Model& model : all_models()) {
    if (find_input(model, kGroundInputs.name) == nullptr) continue;
    for (const char* constant : {"permittivity", "conductivity"}) {
      SCOPED_TRACE(std::string(model.name) + " " + constant);
      const Values steps = typical_range(model, {constant}).values(kPoints);
      for (const KernelCall& call : typical_calls(model)) {
        KernelCall holed = call.over({{constant, steps}});
        const KernelResults whole = holed.run_all();
        for (const int point : {0, 1, 7, 18, 36}) holed.inputs[constant][point] = kernels::kNaN;
        on_every_target([&] {
          for (const auto& [name, values] : holed.run_all().outputs) {
            for (std::size_t i = 0; i < kPoints; ++i) {
              const bool hole = std::isnan(holed.inputs[constant][i]);
              ASSERT_PRED2(agree, values[i], hole ? kernels::kNaN : whole.at(name, i))
                  << name << ", method " << call.method << ", point " << i;
            }
          }
        });
      }
    }
  }
}

}  // namespace
}  // namespace groundsweep::testing
