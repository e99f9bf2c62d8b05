#include "engine/sweep/earlier_releases.h"

#include <algorithm>
#include <array>
#include <variant>

#include "engine/sweep/tile_shape.h"

namespace groundsweep {
namespace {

template <class Test>
bool any_setting(const Config& config, const Test& test) {
  return std::ranges::any_of(config.axes, test) || std::ranges::any_of(config.fixed, test);
}

template <class Test>
bool any_label(const Config& config, const Test& test) {
  return any_setting(
      config, [&](const Setting& setting) { return std::ranges::any_of(setting.meanings, test); });
}

bool uses_choice(const Config& config, std::string_view input, std::string_view name) {
  return any_setting(config, [&](const Setting& setting) {
    return setting.name == input && std::ranges::count(setting.labels, name) > 0;
  });
}

bool is_among(const Config& config, const Names& models) {
  return std::ranges::count(models, config.model->name) > 0;
}

bool has_mixed_path(const Config& config) {
  return any_label(config, [](const Label& label) {
    return std::holds_alternative<PathDefinition>(label.meaning) && label.path().size() > 1;
  });
}

bool has_sea_water(const Config& config) {
  return any_label(config, [](const Label& label) {
    return label.any_medium([](const Medium& medium) {
      return medium.material &&
             std::holds_alternative<kernels::material::SeaWater>(*medium.material);
    });
  });
}

bool has_field_over_layers(const Config& config) {
  return is_among(config, {"vector-field"}) &&
         (any_label(config, &Label::has_layers) || any_setting(config, [](const Setting& setting) {
            return setting.name == "layer_thickness";
          }));
}

bool has_upright_pair(const Config& config) {
  return is_among(config, {"dipole-pair"}) && uses_choice(config, "polarization", "vertical");
}

bool has_mast_at_horizon(const Config& config) {
  return is_among(config, {"monopole"}) && any_setting(config, [](const Setting& setting) {
           return setting.name == "elevation" && std::ranges::count(setting.numbers, 0) > 0;
         });
}

struct Correction {
  Names versions;  ///< Those that had the fault.
  std::string_view subject;
  bool (*touches)(const Config&);
};

}  // namespace

Tiling tiling_of_0_2_0(const Config& config) {
  const bool compares = std::ranges::count(config.outputs, Part::kError, &OutputColumn::part) > 0;
  const bool exact = compares || uses_choice(config, "method", "exact");
  const bool costly = config.search ||
                      is_among(config, {"wire-dipole", "dipole-pair", "monopole"}) ||
                      (exact && is_among(config, {"site-attenuation"}));
  const bool interpolated =
      !config.search && (uses_choice(config, "method", "full") ||
                         (exact && is_among(config, {"field", "vector-field", "standard-field"})));

  std::size_t points = 1;
  for (const Setting& axis : config.axes) points *= axis.size();
  std::size_t share = std::max<std::size_t>(points / 64, 256);
  if (interpolated) share = std::max<std::size_t>(points / 16, 16384);
  if (const std::size_t repeats = cheap_repeats(config); costly)
    share = repeats * std::clamp<std::size_t>(points / repeats / 64, 16, 1024);
  const std::size_t most = std::min<std::size_t>(65536, 524288 / config.outputs.size());
  return shape_tiles(config, {std::min(share, most), 16, interpolated});
}

std::string corrections_since(std::string_view version, const Config& config) {
  static const auto corrections = std::to_array<Correction>({
      {{"0.2.0"}, "the field along a mixed path", has_mixed_path},
      {{"0.2.0"}, "the permittivity of sea-water", has_sea_water},
      {{"0.2.0"},
       "the choice among solutions",
       [](const Config& sweep) { return sweep.search.has_value(); }},
      {{"0.2.0"}, "the rounding of the field over layers", has_field_over_layers},
      {{"0.2.0"}, "the coupling of upright dipoles far apart", has_upright_pair},
      {{"0.2.0"}, "a monopole's gain at the horizon", has_mast_at_horizon},
  });
  Names subjects;
  for (const auto& [versions, subject, touches] : corrections) {
    if (std::ranges::count(versions, version) > 0 && touches(config)) subjects.push_back(subject);
  }
  return join_names(subjects, "and");
}

}  // namespace groundsweep
