#include "engine/compute/misuse_watch.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "engine/catalogue/catalogue.h"

namespace groundsweep {
namespace {

using kernels::Batch;
using kernels::Column;

template <class Test, class... Columns>
bool at_any_point(std::size_t size, const Test& test, const Columns&... columns) {
  const std::size_t distinct = (columns.uniform && ...) ? 1 : size;
  for (std::size_t i = 0; i < distinct; ++i) {
    if (test(columns[i]...)) return true;
  }
  return false;
}

int slot_of(const Model& model, std::string_view input) { return find_input(model, input)->slot; }

bool has_column(std::span<const OutputColumn> columns, std::string_view name) {
  return std::ranges::count(columns, name, &OutputColumn::name) > 0;
}

bool is_level(const OutputColumn& column) {
  return column.name == "field_strength" || column.name == "field" ||
         column.name == "received_power";
}

bool compares_formulas(const OutputColumn& column) {
  return column.part == Part::kError || column.name == "curvature_loss";
}

bool is_scaled_distance(const GivenInput& input) {
  return input.in_wavelengths && input.parameter->name == "distance";
}

bool is_for_low_frequencies(const Label& label) {
  return label.ground.for_low_frequencies ||
         std::ranges::any_of(label.sections, is_for_low_frequencies) ||
         std::ranges::any_of(label.layers, is_for_low_frequencies);
}

}  // namespace

MisuseWatch::MisuseWatch(const Model& model, std::span<const GivenInput> inputs,
                         std::span<const OutputColumn> columns, Notes* notes)
    : notes_(notes) {
  if (notes == nullptr) return;
  // A study of the formulas themselves, or one scaled to the wavelength, predicts no real path.
  if (!std::ranges::all_of(columns, compares_formulas) &&
      std::ranges::none_of(inputs, is_scaled_distance)) {
    watch_distance(model);
    watch_sphere(model, columns);
  }
  watch_horizon(model, columns);
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    const Parameter& parameter = *inputs[i].parameter;
    if (parameter.settles[0] == "power" && std::ranges::any_of(columns, is_level)) {
      watch_power(model, parameter.name);
    }
    if (std::ranges::any_of(inputs[i].labels, is_for_low_frequencies)) {
      watch_ground(model, inputs[i], i);
    }
    if (parameter.dimension == Dimension::kMoment && inputs[i].written_unit != nullptr)
      watch_moment(*inputs[i].written_unit);
    const bool is_bare = inputs[i].written_unit == nullptr;
    if (parameter.name == "conductivity" && is_bare && model.power != PowerConvention::kNone)
      watch_conductivity(model);
  }
}

void MisuseWatch::watch_distance(const Model& model) {
  const auto has = [&](std::string_view input) { return find_input(model, input) != nullptr; };
  if (!has("distance") || !has("permittivity") || has("earth_radius")) return;
  // Curvature costs 1 dB at about 0.4 in Fock's scale of distance, which is 80 km at 1 MHz.
  constexpr double kFlatUpTo = 80e3 * 80e3 * 80e3 * 1e6;
  const int distance = slot_of(model, "distance"), frequency = slot_of(model, "frequency");
  unseen_.push_back(
      {fmt::format("the model \"{}\" takes the earth as flat, but at this distance its curvature "
                   "costs about 1 dB or more; {}",
                   model.name,
                   has("power") ? "use ground-wave" : "ground-wave's curvature_loss says how much"),
       [=](const Block&, const Batch& batch) {
         return at_any_point(
             batch.size, [](double d, double f) { return d * d * d * f > kFlatUpTo; },
             batch.inputs[distance], batch.inputs[frequency]);
       }});
}

void MisuseWatch::watch_sphere(const Model& model, std::span<const OutputColumn> columns) {
  if (find_input(model, "earth_radius") == nullptr) return;
  constexpr double kVeryHighFrom = 30e6;
  const int frequency = slot_of(model, "frequency"), distance = slot_of(model, "distance"),
            tx = slot_of(model, "tx_height"), rx = slot_of(model, "rx_height"),
            radius = slot_of(model, "earth_radius");

  // Two units of Fock's distance past the horizon cost about 35 dB, and scatter then takes over.
  const auto is_far_in_shadow = [](double hertz, double d, double h1, double h2, double earth) {
    const double beyond = d - std::sqrt(2 * earth * h1) - std::sqrt(2 * earth * h2);
    return hertz > kVeryHighFrom &&
           beyond * beyond * beyond * kernels::kWavenumberPerHertz * hertz > 16 * earth * earth;
  };
  unseen_.push_back(
      {"above 30 MHz and this far beyond the horizon, scatter from the troposphere is often much "
       "stronger than the ground wave, and it is not modelled; ITU-R P.452 gives it",
       [=](const Block&, const Batch& batch) {
         static constexpr double kUsualRadius = 4 * kernels::kEarthRadius / 3;
         const auto& in = batch.inputs;
         return at_any_point(
             batch.size, is_far_in_shadow, in[frequency], in[distance], in[tx], in[rx],
             in[radius].values != nullptr ? in[radius] : Column{&kUsualRadius, true});
       }});

  if (!has_column(columns, "basic_transmission_loss") || has_column(columns, "path_loss")) return;
  const auto is_raised = [](double hertz, double h1, double h2) {
    return hertz > kVeryHighFrom && std::max(h1, h2) * hertz > kernels::kSpeedOfLight;
  };
  unseen_.push_back(
      {"basic_transmission_loss is that of ITU-R P.368, for antennas on the ground; for raised "
       "ones ask for path_loss, which is 6 dB less and is the loss of P.452 and P.528",
       [=](const Block&, const Batch& batch) {
         return at_any_point(batch.size, is_raised, batch.inputs[frequency], batch.inputs[tx],
                             batch.inputs[rx]);
       }});
}

/// A pattern starts at the horizon as a matter of course, so only a single elevation counts.
void MisuseWatch::watch_horizon(const Model& model, std::span<const OutputColumn> columns) {
  if (find_input(model, "elevation") == nullptr || !has_column(columns, "gain")) return;
  const int elevation = slot_of(model, "elevation"), conductivity = slot_of(model, "conductivity"),
            permittivity = slot_of(model, "permittivity");
  unseen_.push_back(
      {"gain is that of the sky wave, which vanishes at elevation 0 over real ground; for the "
       "field along the ground, give the antenna's field_at_1km to ground-wave",
       [=](const Block&, const Batch& batch) {
         const auto is_real = [](double sigma, double epsilon) {
           return sigma < kernels::kInfinity && (sigma > 0 || epsilon > 1);
         };
         const auto& in = batch.inputs;
         return in[elevation].uniform && in[elevation][0] == 0 &&
                at_any_point(batch.size, is_real, in[conductivity], in[permittivity]);
       }});
}

/// Maps of conductivity are in mS/m, from 0.5 to 30. Only water conducts so many siemens.
void MisuseWatch::watch_conductivity(const Model& model) {
  const int frequency = slot_of(model, "frequency"), permittivity = slot_of(model, "permittivity"),
            conductivity = slot_of(model, "conductivity");
  const auto is_unlikely = [](double hertz, double epsilon, double sigma) {
    return hertz <= 30e6 && epsilon < 40 && sigma >= 0.5 && sigma <= 30;
  };
  unseen_.push_back(
      {"a bare conductivity is read in S/m, and no ground of this permittivity conducts so well; "
       "write the unit, as in \"8mS/m\"",
       [=](const Block&, const Batch& batch) {
         const auto& in = batch.inputs;
         return in[conductivity].uniform && at_any_point(batch.size, is_unlikely, in[frequency],
                                                         in[permittivity], in[conductivity]);
       }});
}

void MisuseWatch::watch_power(const Model& model, std::string_view given_as) {
  if (find_input(model, "tx_height") == nullptr) return;
  const bool free_space = model.power == PowerConvention::kFreeSpace;
  std::string note;
  if (free_space && given_as == "power") {
    note =
        "power is what the same current radiates in free space, so near the ground the level is "
        "3 dB above the ITU's convention; for a transmitter on the ground, use ground-wave";
  } else if (free_space) {
    note = fmt::format(
        "{} is taken as that of the source in free space, so near the ground the level is 6 dB "
        "above the ITU's convention; for a transmitter on the ground, use ground-wave",
        given_as);
  } else if (given_as == "eirp" || given_as == "erp") {
    note = fmt::format(
        "{0} is taken to include the ground's reflection, as for a transmitter on the ground; if "
        "it is the figure of a raised antenna in free space, give 6 dB more {0}",
        given_as);
  } else {
    return;
  }
  const int height = slot_of(model, "tx_height"), frequency = slot_of(model, "frequency");
  const auto occurs = [=](const Block&, const Batch& batch) {
    if (free_space && batch.polarization != kernels::Polarization::kVertical) return false;
    const auto misfits = [=](double metres, double hertz) {
      return (4 * metres * hertz < kernels::kSpeedOfLight) == free_space;
    };
    return at_any_point(batch.size, misfits, batch.inputs[height], batch.inputs[frequency]);
  };
  unseen_.push_back({note, occurs});
}

void MisuseWatch::watch_ground(const Model& model, const GivenInput& ground, std::size_t column) {
  constexpr double kHighestFrequency = 100e6;
  const int frequency = slot_of(model, "frequency");
  const auto misfits = [labels = ground.labels](double hertz, double label) {
    return hertz > kHighestFrequency &&
           is_for_low_frequencies(labels[static_cast<std::size_t>(label)]);
  };
  unseen_.push_back(
      {fmt::format(
           "the constants of the ITU's grounds are for lower frequencies, and above 100 MHz "
           "real ground loses more; use {}",
           ground.parameter->describes_layer() ? "layer_material, as in layer_material=loam"
                                               : "material, as in material=medium-dry-ground"),
       [=](const Block& block, const Batch& batch) {
         return at_any_point(batch.size, misfits, batch.inputs[frequency], block.inputs[column]);
       }});
}

void MisuseWatch::watch_moment(const Unit& unit) {
  const bool of_loop = unit.symbol.ends_with("²");
  unseen_.push_back(
      {fmt::format("{} is the unit of a {}'s moment, but the source is a {}; check source",
                   unit.symbol, of_loop ? "loop" : "dipole", of_loop ? "dipole" : "loop"),
       [=](const Block&, const Batch& batch) { return is_loop(batch.source) != of_loop; }});
}

void MisuseWatch::check(const Block& block, const Batch& batch) {
  std::erase_if(unseen_, [&](const Misuse& misuse) {
    const bool occurs = misuse.occurs(block, batch);
    if (occurs) notes_->add(misuse.note);
    return occurs;
  });
}

}  // namespace groundsweep
