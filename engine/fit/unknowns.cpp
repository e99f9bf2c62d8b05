#include "engine/fit/unknowns.h"

#include <fmt/format.h>

#include <algorithm>

#include "engine/catalogue/ground_inputs.h"
#include "engine/input/search.h"
#include "engine/limits.h"
#include "engine/place.h"

namespace groundsweep {
namespace {

double shortest_wavelength(const PointInputs& inputs, std::size_t readings) {
  for (std::size_t input = 0; input < inputs.size(); ++input) {
    const Parameter& given = inputs.parameter(input);
    if (!given.gives_frequency()) continue;
    double shortest = kernels::kInfinity;
    for (std::size_t i = 0; i < readings; ++i)
      shortest = std::min(shortest, wavelength_from(given, inputs.number(input, i)));
    return shortest;
  }
  throw InputError("the frequency is unknown too, so give its two ends in metres, as FROM..TO");
}

void start_from(double start, Unknown& unknown) {
  unknown.start = start;
  unknown.search.from = std::min(unknown.search.from, start);
  unknown.search.to = std::max(unknown.search.to, start);
}

/// A length is the same at every reading, so it cannot stay in wavelengths.
Unknown numeric_unknown(const PointInputs& inputs, std::size_t readings, Search search) {
  const auto in_base_units = [&](double value, bool in_wavelengths) {
    return in_wavelengths ? value * shortest_wavelength(inputs, readings) : value;
  };
  const Parameter& parameter = *search.unknown;
  const double from = in_base_units(search.from, search.in_wavelengths),
               to = in_base_units(search.to, search.in_wavelengths);
  Unknown unknown{std::string(parameter.name),
                  {&parameter, std::min(from, to), std::max(from, to)}};
  // A search goes one way from the surface, and a fit can look under it too.
  if (unknown.search.from == 0 && parameter.range.min == -kernels::kInfinity &&
      !inputs.request().has_own_ends(parameter))
    unknown.search.from = -unknown.search.to;
  if (const std::optional<Quantity> given = inputs.request().start_of(parameter)) {
    const double start = in_base_units(given->value, given->in_wavelengths);
    if (std::isinf(start)) throw InputError("a fit needs a finite value to start from");
    if (inputs.request().has_own_ends(parameter) && (start - from) * (to - start) < 0)
      throw InputError("the value to start from is not between the two ends");
    start_from(start, unknown);
  }
  return unknown;
}

/// Rows of a profile that run on with one conductivity are one section.
void add_sections(const PointInputs& inputs, const Parameter& path, std::vector<Unknown>& all) {
  std::size_t input = 0;
  while (input < inputs.size() && &inputs.parameter(input) != &path) ++input;
  if (input == inputs.size())
    throw InputError("give it too, with a conductivity to start from for each section to find");
  if (inputs.arrays(input)[0].given.labels.size() > 1)
    throw InputError("to be fitted, it must be the same at every reading");

  const Label& label = inputs.meaning(input, 0);
  const PathDefinition& sections = label.path();
  const Search search = default_search(
      *std::ranges::find(half_space_inputs(), earth_input::kConductivity.name, &Parameter::name));
  const std::size_t before = all.size();
  for (std::size_t j = 0, run = 0; j < sections.size(); ++j) {
    const Medium& ground = sections[j].ground.base;
    const bool goes_on = j > 0 && sections[j].twin == sections[j - 1].twin.value_or(j - 1);
    run += goes_on ? 0 : 1;
    const bool is_named =
        label.is_profile() ? !sections[j].text.empty() : !ground.lacks_permittivity();
    if (is_named || ground.loss_tangent != 0 || std::isinf(ground.conductivity)) continue;
    if (!goes_on) {
      all.push_back(
          {.name = fmt::format("{}[{}]", path.name, run), .search = search, .first_section = j});
      start_from(ground.conductivity, all.back());
    }
    ++all.back().sections;
  }
  if (all.size() == before)
    throw InputError("no section gives a conductivity; write those to find as in \"5mS/m:20km\"");
}

}  // namespace

std::vector<Unknown> unknowns_of(const PointInputs& inputs, std::size_t readings) {
  const Request& request = inputs.request();
  std::vector<Unknown> all;
  for (const Parameter* parameter : request.fitted()) {
    const auto add = [&] {
      const auto search = std::ranges::find(request.searches(), parameter, &Search::unknown);
      if (search == request.searches().end()) return add_sections(inputs, *parameter, all);
      all.push_back(numeric_unknown(inputs, readings, *search));
    };
    at_place([&] { return parameter->name; }, add);
  }
  if (all.size() > kMaxUnknowns) {
    throw InputError(fmt::format("the fit has {} unknowns, which is more than the limit of {}",
                                 all.size(), kMaxUnknowns));
  }
  return all;
}

}  // namespace groundsweep
