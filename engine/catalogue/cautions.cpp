#include "engine/catalogue/cautions.h"
#include "engine/quantity/quantity.h"
#include "kernels/earth/depth.h"
#include "kernels/earth/rough_sea.h"
#include "kernels/models/ground_wave.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace groundsweep {
namespace {

constexpr double kVeryHighFrom = 30e6;

template <class Test, class... Columns>
bool at_any_point(const Question& question, const Test& test, const Columns&... columns) {
  const std::size_t distinct = (columns.uniform && ...) ? 1 : question.job.size;
  for (std::size_t i = 0; i < distinct; ++i) {
    if (test(columns[i]...)) return true;
  }
  return false;
}

kernels::Column values_of(const Question& question, std::string_view input) {
  return question.job.inputs[kernels::slot_named(question.model.kernel.inputs, input)];
}

/// What was given for an input: itself, or something in its place. Null if nothing was.
const GivenInput* given_for(const Question& question, std::string_view input) {
  const auto found = std::ranges::find(
      question.inputs, input, [](const GivenInput& given) { return given.parameter->settles[0]; });
  return found == question.inputs.end() ? nullptr : &*found;
}

bool asks_for(const Question& question, const Names& outputs) {
  return std::ranges::any_of(question.columns, [&](const OutputColumn& column) {
    return std::ranges::count(outputs, column.name) > 0;
  });
}

/// A study of the formulas themselves, or one scaled to the wavelength, predicts no real path.
bool is_of_real_path(const Question& question) {
  const auto compares = [](const OutputColumn& column) {
    return column.part == Part::kError || column.name == "curvature_loss";
  };
  const auto is_scaled = [](const GivenInput& input) {
    return input.in_wavelengths && input.parameter->name == "distance";
  };
  return !std::ranges::all_of(question.columns, compares) &&
         std::ranges::none_of(question.inputs, is_scaled);
}

/// Whether a level is asked of a transmitter that is under a quarter of a wavelength up, or not.
bool asks_level_of(const Question& question, bool grounded) {
  const auto fits = [=](double metres, double hertz) {
    return (4 * metres * hertz < kernels::kSpeedOfLight) == grounded;
  };
  return asks_for(question, {"field_strength", "field", "received_power"}) &&
         at_any_point(question, fits, values_of(question, "tx_height"),
                      values_of(question, "frequency"));
}

}  // namespace

std::string caution::flat_earth(const Question& question) {
  // Curvature costs 1 dB at about 0.4 in Fock's scale of distance, which is 80 km at 1 MHz.
  const auto is_far = [](double d, double f) { return d * d * d * f > 80e3 * 80e3 * 80e3 * 1e6; };
  if (!is_of_real_path(question) || !at_any_point(question, is_far, values_of(question, "distance"),
                                                  values_of(question, "frequency")))
    return {};
  return fmt::format(
      "the model \"{}\" takes the earth as flat, but at this distance its curvature "
      "costs about 1 dB or more; {}",
      question.model.name,
      question.model.power != PowerConvention::kNone
          ? "use ground-wave"
          : "ground-wave's curvature_loss says how much");
}

std::string caution::troposcatter(const Question& question) {
  // Two units of Fock's distance past the horizon cost about 35 dB, and scatter then takes over.
  const auto is_far_in_shadow = [](double hertz, double d, double h1, double h2, double earth) {
    if (hertz <= kVeryHighFrom) return false;
    const double beyond = d - std::sqrt(2 * earth * h1) - std::sqrt(2 * earth * h2);
    return beyond * beyond * beyond * kernels::kWavenumberPerHertz * hertz > 16 * earth * earth;
  };
  static constexpr double kUsualRadius = 4 * kernels::kEarthRadius / 3;
  kernels::Column radius = values_of(question, "earth_radius");
  if (radius.values == nullptr) radius = {&kUsualRadius, true};
  if (!is_of_real_path(question) ||
      !at_any_point(question, is_far_in_shadow, values_of(question, "frequency"),
                    values_of(question, "distance"), values_of(question, "tx_height"),
                    values_of(question, "rx_height"), radius))
    return {};
  return "above 30 MHz and this far beyond the horizon, scatter from the troposphere is often much "
         "stronger than the ground wave, and it is not modelled; ITU-R P.452 gives it";
}

std::string caution::loss_of_raised_antennas(const Question& question) {
  const auto is_raised = [](double hertz, double h1, double h2) {
    return hertz > kVeryHighFrom && std::max(h1, h2) * hertz > kernels::kSpeedOfLight;
  };
  if (!is_of_real_path(question) || !asks_for(question, {"basic_transmission_loss"}) ||
      asks_for(question, {"path_loss"}) ||
      !at_any_point(question, is_raised, values_of(question, "frequency"),
                    values_of(question, "tx_height"), values_of(question, "rx_height")))
    return {};
  return "basic_transmission_loss is that of ITU-R P.368, for antennas on the ground; for raised "
         "ones ask for path_loss, which is 6 dB less and is the loss of P.452 and P.528";
}

/// A pattern starts at the horizon as a matter of course, so only a single elevation counts.
std::string caution::gain_at_horizon(const Question& question) {
  const auto is_real = [](double epsilon, double sigma) {
    return sigma < kernels::kInfinity && (sigma > 0 || epsilon > 1);
  };
  const kernels::Column elevation = values_of(question, "elevation");
  const kernels::Constants& ground = question.job.path[0].earth.base;
  if (!elevation.uniform || elevation[0] != 0 || !asks_for(question, {"gain"}) ||
      !at_any_point(question, is_real, ground.permittivity, ground.conductivity))
    return {};
  return "gain is that of the sky wave, which vanishes at elevation 0 over real ground; for the "
         "field along the ground, give the antenna's field_at_1km to ground-wave";
}

std::string caution::mast_without_radials(const Question& question) {
  const kernels::Earth& earth = question.job.path[0].earth;
  const auto is_lossy = [](double sigma) { return sigma < kernels::kInfinity; };
  if (given_for(question, "radials") != nullptr ||
      (earth.is_bare() && !at_any_point(question, is_lossy, earth.base.conductivity)))
    return {};
  return fmt::format(
      "with no radials, {}; give radials and radial_length, or ground=perfect",
      given_for(question, "radius") != nullptr
          ? "the loss depends on how the mast is earthed, and the result is a rough guide"
          : "a mast that has no radius has no result over real ground");
}

/// Nichrome has 0.9 MS/m, and carbon fibre some tens of kS/m.
std::string caution::poor_metal(const Question& question) {
  const auto is_poor = [](double sigma) { return sigma < 1e3; };
  if (!at_any_point(question, is_poor, values_of(question, "wire_conductivity"))) return {};
  return "wire_conductivity is under 1000 S/m, which is far less than any metal has; copper has "
         "58MS/m, with a capital M";
}

/// Whoever gives such an input, and gets only the usual outputs, has missed what it is for.
std::string caution::input_for_other_outputs(const Question& question) {
  const auto is_unusual = [](const OutputColumn& column) {
    return column.output == nullptr || column.output->on_request;
  };
  if (std::ranges::any_of(question.columns, is_unusual)) return {};
  for (std::size_t i = 0; i < question.inputs.size(); ++i) {
    const Parameter& input = *question.inputs[i].parameter;
    const auto is_changed = [&](const OutputColumn& column) {
      return input.may_change(column.output->name);
    };
    if (!input.newer_than_model || input.default_value.empty() ||
        std::ranges::any_of(question.columns, is_changed))
      continue;
    const double usual = parse_number(input.default_value, input).value;
    if (at_any_point(
            question, [=](double value) { return value != usual; }, question.block.inputs[i]))
      return fmt::format("{} changes only {}, so name that among the outputs", input.name,
                         input.only_for);
  }
  return {};
}

/// Maps of conductivity are in mS/m, from 0.5 to 30. Only water conducts so many siemens.
std::string caution::bare_conductivity(const Question& question) {
  const auto is_unlikely = [](double hertz, double epsilon, double sigma) {
    return hertz <= kVeryHighFrom && epsilon < 40 && sigma >= 0.5 && sigma <= 30;
  };
  const GivenInput* given = given_for(question, "conductivity");
  const kernels::Earth& earth = question.job.path[0].earth;
  if (given == nullptr || given->parameter->dimension != Dimension::kConductivity ||
      given->written_unit != nullptr || given->is_found || !earth.base.conductivity.uniform ||
      !at_any_point(question, is_unlikely, earth.frequency, earth.base.permittivity,
                    earth.base.conductivity))
    return {};
  return "a bare conductivity is read in S/m, and no ground of this permittivity conducts so well; "
         "write the unit, as in \"8mS/m\"";
}

std::string caution::free_space_power_on_the_ground(const Question& question) {
  if (question.job.polarization != kernels::Polarization::kVertical ||
      !asks_level_of(question, true))
    return {};
  const Parameter& power = *given_for(question, "power")->parameter;
  return fmt::format(
      "{} {} in free space, so near the ground the level is {} dB above the ITU's convention; for "
      "a transmitter on the ground, use ground-wave",
      power.name,
      power.convert ? "is taken as that of the source" : "is what the same current radiates",
      power.convert ? 6 : 3);
}

std::string caution::erp_of_raised_antenna(const Question& question) {
  const std::string_view name = given_for(question, "power")->parameter->name;
  if ((name != "eirp" && name != "erp") || !asks_level_of(question, false)) return {};
  return fmt::format(
      "{0} is taken to include the ground's reflection, as for a transmitter on the ground; if "
      "it is the figure of a raised antenna in free space, give 6 dB more {0}",
      name);
}

std::string caution::low_frequency_ground(const Question& question) {
  constexpr double kHighestFrequency = 100e6;
  for (std::size_t i = 0; i < question.inputs.size(); ++i) {
    const GivenInput& input = question.inputs[i];
    const auto misfits = [&](double hertz, double label) {
      return hertz > kHighestFrequency && input.labels[static_cast<std::size_t>(label)].any_medium(
                                              std::mem_fn(&Medium::for_low_frequencies));
    };
    if (input.labels.empty() || !input.parameter->changes_medium ||
        !at_any_point(question, misfits, values_of(question, "frequency"),
                      question.block.inputs[i]))
      continue;
    return fmt::format(
        "the constants of the ITU's grounds are for lower frequencies, and above 100 MHz "
        "real ground loses more; use {}",
        input.parameter->group == earth_input::kLayerGroup
            ? "layer_material, as in layer_material=loam"
            : "material, as in material=medium-dry-ground");
  }
  return {};
}

std::string caution::sea_without_waves(const Question& question) {
  const GivenInput* wind = given_for(question, "wind_speed");
  if (wind == nullptr)
    return given_for(question, "sea_spectrum") == nullptr
               ? ""
               : "sea_spectrum does nothing without wind_speed or sea_state";
  if (question.job.polarization != kernels::Polarization::kVertical)
    return "the theory of the rough sea is for vertical polarization; for horizontal, its "
           "impedance is only a rough guide";
  for (std::size_t i = 0; i < question.job.size; ++i) {
    if (std::ranges::none_of(question.job.path,
                             [&](const auto& section) { return is_open_sea(section.earth, i); }))
      return fmt::format(
          "{} roughens only water of 0.5 S/m or more with no layer on it; other grounds stay "
          "smooth",
          wind->parameter->name);
  }
  return {};
}

std::string caution::linear_air(const Question& question) {
  namespace ground_wave = kernels::ground_wave;
  const kernels::Column air = values_of(question, "atmosphere");
  if (values_of(question, "scale_height").values != nullptr &&
      (air.values == nullptr || air[0] != double{ground_wave::kExponential}))
    return "scale_height does nothing without atmosphere=exponential";
  constexpr double kNotable = 2;
  if (air.values != nullptr || !is_of_real_path(question) ||
      !(std::abs(ground_wave::loss_to_real_air(ground_wave::Call(question.job), kNotable)) >
        kNotable))
    return {};
  return "this far out, real air gives a field over 2 dB from that of one effective radius; give "
         "atmosphere=exponential for GRWAVE's air, or atmosphere=linear for LFMF's";
}

std::string caution::hills_passed_over(const Question& question) {
  const GivenInput* mixing = given_for(question, "mixing");
  const auto slopes = [&](const kernels::PathSection& section) {
    return section.near_elevation.values != nullptr &&
           at_any_point(question, std::not_equal_to<>(), section.near_elevation,
                        section.far_elevation);
  };
  // A user who asks for the equation too is comparing them.
  const auto is_integral = [](const Label& rule) {
    return std::get<int>(rule.meaning) == static_cast<int>(kernels::Mixing::kIntegral);
  };
  if (mixing == nullptr || std::ranges::any_of(mixing->labels, is_integral) ||
      std::ranges::none_of(question.job.path, slopes))
    return {};
  return "only mixing=integral takes the profile's elevation; the other rules take the path as "
         "level";
}

std::string caution::unit_of_moment(const Question& question) {
  const Unit* unit = given_for(question, "moment")->written_unit;
  if (unit == nullptr || unit->of_loop == is_loop(question.job.source)) return {};
  return fmt::format("{} is the unit of a {}'s moment, but the source is a {}; check source",
                     unit->symbol, unit->of_loop ? "loop" : "dipole",
                     unit->of_loop ? "dipole" : "loop");
}

std::string refusal::end_inside_perfect_conductor(const Question& question) {
  const kernels::Earth& earth = question.job.path[0].earth;
  // Most grounds show at a glance that they need no search, which would cost as much as a fit.
  bool any_perfect = false;
  earth.for_each_medium([&](const kernels::Constants& medium) {
    const auto is_perfect = [](double sigma, double hertz) {
      return sigma >=
             2 * kernels::kPi * kernels::kVacuumPermittivity * kernels::kPerfectLoss * hertz;
    };
    any_perfect |= at_any_point(question, is_perfect, medium.conductivity, earth.frequency);
  });
  // A search or a fit may try such a place, and then finds no value there.
  const auto is_tried = [&](std::string_view input) {
    const GivenInput* given = given_for(question, input);
    return given != nullptr && given->is_found;
  };
  for (const std::string_view end : {"tx_height", "rx_height"}) {
    if (is_tried(end) || is_tried("layer_thickness")) continue;
    const kernels::Column heights = values_of(question, end);
    for (std::size_t i = 0; any_perfect && i < question.job.size; ++i) {
      if (!kernels::is_inside_perfect_conductor(earth, i, heights[i])) continue;
      const std::size_t medium = kernels::medium_at(earth, i, heights[i]);
      return fmt::format(
          "{}: {:g} m is inside {}, which is a perfect conductor and holds no field; raise that "
          "end, or give a finite conductivity",
          end, heights[i],
          medium > earth.layers.size() ? "the ground" : fmt::format("layer {}", medium));
    }
  }
  return {};
}

}  // namespace groundsweep
