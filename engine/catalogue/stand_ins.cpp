#include "engine/catalogue/stand_ins.h"

#include <cmath>

#include "engine/earth/built_in.h"

namespace groundsweep {
namespace {

constexpr double kMonopoleGain = 3;

struct StandIn {
  std::string_view stands_for;
  Input input;
  double (*convert)(double given, double first_read, double second_read);
  Names reads = {};
  bool gives_way = true;
};

StandIn diameter(std::string_view radius, Input input) {
  input.dimension = Dimension::kLength;
  input.range = kPositive;
  input.idiom = Idiom::kWireDiameter;
  return {radius, input, [](double metres, double, double) { return metres / 2; }};
}

std::span<const StandIn> stand_ins() {
  static const StandIn all[] = {
      {.stands_for = "frequency",
       .input = {.name = "wavelength",
                 .description = "wavelength in free space",
                 .dimension = Dimension::kLength,
                 .range = kPositive,
                 .synonyms = "lambda λ",
                 .why_not_wavelengths = "that measures the wavelength by itself; use m",
                 .usual_search = "300 km:3 mm"},
       .convert = [](double metres, double, double) { return kernels::kSpeedOfLight / metres; },
       .gives_way = false},
      {.stands_for = "conductivity",
       .input = {.name = "loss_tangent",
                 .description = "loss tangent of the ground",
                 .synonyms = "tandelta tanδ"},
       .convert = conductivity_of_loss_tangent,
       .reads = {"permittivity", "frequency"},
       .gives_way = false},
      {"conductivity",
       {"resistivity",
        "resistivity of the ground",
        Dimension::kResistivity,
        {.infinity_allowed = true}},
       [](double resistivity, double, double) { return 1 / std::abs(resistivity); }},
      {"earth_radius",
       {.name = "k_factor",
        .description = "effective radius of the earth, as a multiple of 6370 km",
        .range = {.min_excluded = true, .infinity_allowed = true},
        .idiom = Idiom::kQuotient,
        .usual_search = "0.2:100"},
       [](double k_factor, double, double) { return k_factor * kernels::kEarthRadius; }},
      diameter("radius", {.name = "diameter",
                          .description = "diameter of the wire",
                          .usual_search = "2e-6 wl:0.04 wl"}),
      diameter("radial_radius", {"radial_diameter", "diameter of the radials' wire"}),
  };
  return all;
}

template <class Formula>
Parameter standing_for(const Parameter& own, const Input& input, Formula formula) {
  Parameter stand_in(input);
  stand_in.settles = own.settles;
  stand_in.fills = own.fills;
  stand_in.implied_words = own.implied_words;
  stand_in.gives_way = true;
  stand_in.optional = own.optional;
  stand_in.limits = own.limits;
  stand_in.most_wavelengths = own.most_wavelengths;
  stand_in.only_for = own.only_for;
  stand_in.changes_medium = own.changes_medium;
  stand_in.convert = [=](const Operands& from, std::span<double> to) {
    for (std::size_t i = 0; i < to.size(); ++i) to[i] = formula(from[0][i], from[1][i], from[2][i]);
  };
  return stand_in;
}

/// Each is a fixed multiple of the EIRP, whatever the antenna and its height.
void add_radiated_powers(const Parameter& power, PowerConvention convention,
                         std::vector<Parameter>& all) {
  constexpr double kHalfWaveDipoleGain = 1.64;
  const bool free_space = convention == PowerConvention::kFreeSpace;
  const double gain = free_space ? 1 : kMonopoleGain;
  const auto add = [&](std::string_view name, std::string_view description, Dimension dimension,
                       auto eirp_of) {
    all.push_back(
        standing_for(power, {name, description, dimension, kPositive},
                     [=](double given, double, double) { return eirp_of(given) / gain; }));
    if (free_space) all.back().settles = all.back().fills = {"power", "gain"};
  };
  add("eirp", "equivalent isotropically radiated power", Dimension::kPower,
      [](double watts) { return watts; });
  add("erp", "effective radiated power, relative to a half-wave dipole", Dimension::kPower,
      [](double watts) { return kHalfWaveDipoleGain * watts; });
  add("emrp", "effective radiated power, relative to a short monopole on the ground",
      Dimension::kPower, [](double watts) { return kMonopoleGain * watts; });
  const auto eirp_of_field_at = [](double metres) {
    return [metres](double volts_per_metre) {
      return 4 * kernels::kPi / kernels::kVacuumImpedance * std::pow(metres * volts_per_metre, 2);
    };
  };
  add("field_at_1km", "unattenuated field at 1 km", Dimension::kField, eirp_of_field_at(1e3));
  add("field_at_1mi", "unattenuated field at 1 mile", Dimension::kField,
      eirp_of_field_at(1609.344));
}

}  // namespace

std::vector<double> eirp_shares(const Model& model, const Parameter& input,
                                std::span<const double> values) {
  if (model.power == PowerConvention::kNone || input.kind != Parameter::Kind::kNumber) return {};
  std::vector<double> shares(values.begin(), values.end());
  if (input.fills[0] == "gain") {
    for (double& share : shares) share = std::pow(10.0, share / 10);
    return shares;
  }
  if (input.fills[0] == "relative_field") {
    for (double& share : shares) share *= share;
    return shares;
  }
  if (input.fills[0] != "power") return {};
  const kernels::Column given{values.data()};
  if (input.convert) input.convert({given, given, given}, shares);
  for (double& share : shares)
    share *= model.power == PowerConvention::kFreeSpace ? 1 : kMonopoleGain;
  return shares;
}

void add_with_stand_ins(const Parameter& input, PowerConvention power,
                        std::vector<Parameter>& all) {
  all.push_back(input);
  if (input.dimension == Dimension::kPower && power != PowerConvention::kNone)
    add_radiated_powers(input, power, all);
  for (const StandIn& stand_in : stand_ins()) {
    if (stand_in.stands_for != input.name) continue;
    all.push_back(standing_for(input, stand_in.input, stand_in.convert));
    all.back().reads = stand_in.reads;
    all.back().gives_way = stand_in.gives_way;
  }
}

}  // namespace groundsweep
