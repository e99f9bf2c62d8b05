#include "engine/input/search.h"

#include <fmt/format.h>

#include <array>
#include <cmath>

#include "engine/error.h"
#include "engine/input/series.h"
#include "engine/quantity/doubts.h"
#include "engine/text/text.h"

namespace groundsweep {
namespace {

/// As FROM:TO. Each starts where curves are smooth, and where the crossing that people mean is the
/// first.
std::string_view usual_way(const Parameter& unknown) {
  if (!unknown.usual_search.empty()) return unknown.usual_search;
  switch (unknown.dimension) {
    case Dimension::kFrequency:
      return "1 kHz:100 GHz";
    case Dimension::kLength:
      return unknown.range.min_excluded ? "0.1 mm:1 km" : "0:1 km";
    case Dimension::kConductivity:
      return "1e-6:100";
    case Dimension::kResistivity:
      return "1e6:0.01";
    case Dimension::kTemperature:
      return "-60:40";
    case Dimension::kDecibels:
      return "-200:200";
    case Dimension::kImpedance:
      return unknown.range.min < 0 ? "-1e4:1e4" : "0.01:1e5";
    case Dimension::kRatio:
      return "1e-4:1e6";
    default:
      return "1e-12:1e12";
  }
}

std::array<Quantity, 2> usual_ends(const Parameter& unknown) {
  const Range& range = unknown.range;
  if (std::isfinite(range.max) && unknown.usual_search.empty()) return {{{range.min}, {range.max}}};
  const std::vector<std::string_view> ends = split(usual_way(unknown), ':');
  return {parse_number(ends[0], unknown), parse_number(ends[1], unknown)};
}

/// It follows from the ends alone, since they are all that an atlas's config keeps.
Sought sought_in(const Search& search) {
  using enum Sought;
  const Sought usual = search.unknown->sought;
  if (usual == kOutermost) return search.from > search.to ? kOutermost : kFirst;
  const auto [from, to] = usual_ends(*search.unknown);
  if (search.from != from.value || search.to != to.value ||
      search.in_wavelengths != to.in_wavelengths)
    return kFirst;
  return usual;
}

}  // namespace

Search default_search(const Parameter& unknown) {
  const auto [from, to] = usual_ends(unknown);
  return search_between(unknown, from, to);
}

Search search_between(const Parameter& unknown, Quantity from, Quantity to) {
  if (std::isinf(from.value) || std::isinf(to.value))
    throw InputError("a search needs finite ends");
  if (from.value == to.value) throw InputError("the two ends of the search are the same");
  if (from.in_wavelengths != to.in_wavelengths && from.value != 0 && to.value != 0)
    throw InputError("a search cannot mix wavelengths with other units");
  Search search{&unknown, from.value, to.value, (from.value != 0 ? from : to).in_wavelengths};
  search.sought = sought_in(search);
  return search;
}

Search parse_search(const Parameter& unknown, std::string_view text, Notes& notes) {
  const std::optional<RangeText> range = split_range(text);
  if (!range || !range->points.empty() || !range->spacing.empty()) {
    throw InputError(fmt::format(
        "it is solved for, so it takes only the two ends of the search, as FROM..TO, and not {}",
        in_quotes(text)));
  }
  const std::array ends{parse_number(range->from, unknown), parse_number(range->to, unknown)};
  for (const Quantity& end : ends) note_bare_frequency(end, unknown, notes);
  note_unit_not_shared(ends, unknown, notes);
  return search_between(unknown, ends[0], ends[1]);
}

}  // namespace groundsweep
