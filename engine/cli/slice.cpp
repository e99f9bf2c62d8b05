#include "engine/cli/slice.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "engine/catalogue/spellings.h"
#include "engine/cli/describe.h"
#include "engine/cli/streams.h"
#include "engine/place.h"
#include "engine/quantity/quantity.h"
#include "engine/text/text.h"

namespace groundsweep::cli {
namespace {

// `info` prints six digits, and what it prints should select its step.
constexpr double kSameStep = 1e-5;

double parse_in_units_of(const Setting& setting, std::string_view text) {
  const Unit* unit = unit_with_symbol(setting.units);
  const Quantity quantity =
      parse_quantity(text, unit == nullptr ? Dimension::kRatio : unit->dimension, {}, unit);
  if (quantity.has_comma) {
    print_note(fmt::format("{} is read as the one value {}", in_quotes(text), quantity.value));
  }
  if (quantity.value != 0 && quantity.in_wavelengths != setting.in_wavelengths()) {
    throw InputError(fmt::format("the atlas has {} in {}, so give the value in that unit",
                                 setting.name, setting.units));
  }
  return quantity.value;
}

std::size_t find_step(const Setting& setting, std::string_view text) {
  if (!setting.labels.empty()) {
    return parse_name(text, {setting.labels.begin(), setting.labels.end()},
                      setting.name + " for this atlas");
  }
  const double wanted = parse_in_units_of(setting, text);
  const auto gap = [&](double value) {
    if (value == wanted) return 0.0;
    return std::abs(setting.spacing == Spacing::kLog && wanted > 0 ? std::log(value / wanted)
                                                                   : value - wanted);
  };
  const auto nearest = std::ranges::min_element(setting.numbers, {}, gap);
  const std::size_t step = nearest - setting.numbers.begin();
  if (*nearest == wanted || std::abs(*nearest / wanted - 1) <= kSameStep) return step;

  const auto [least, greatest] = std::ranges::minmax(setting.numbers);
  if (setting.spacing == Spacing::kList || wanted < least || wanted > greatest) {
    throw InputError("the atlas has no such value; the nearest is " +
                     describe_value(setting, step));
  }
  print_message(fmt::format("{} {} lies between two steps; taking the nearest, {}", setting.name,
                            in_quotes(text), describe_value(setting, step)));
  return step;
}

}  // namespace

Box select_slice(const AtlasContents& atlas, std::span<const std::string> selections) {
  const Names axes = names_of(atlas.axes);
  Box slice{Extents(axes.size()), {}};
  for (const Setting& axis : atlas.axes) slice.count.push_back(axis.size());
  std::vector<bool> held(axes.size());

  const auto select = [&](std::string_view selection) {
    const std::size_t equals = selection.find('=');
    if (equals == std::string_view::npos) throw InputError("write AXIS=VALUE, without spaces");
    const std::string_view name = trim(selection.substr(0, equals));
    const std::string_view value = trim(selection.substr(equals + 1));
    // Naming a fixed input chooses nothing, but its value must be the atlas's.
    if (const auto fixed = match_name(name, names_of(atlas.fixed))) {
      find_step(atlas.fixed[*fixed], value);
      return;
    }
    const std::size_t axis = parse_name(name, axes, "axis");
    if (held[axis]) throw InputError(fmt::format("{} is given twice", axes[axis]));
    held[axis] = true;
    slice.start[axis] = find_step(atlas.axes[axis], value);
    slice.count[axis] = 1;
  };
  for (const std::string& selection : selections) {
    at_place([&] { return in_quotes(selection); }, [&] { select(selection); });
  }
  return slice;
}

}  // namespace groundsweep::cli
