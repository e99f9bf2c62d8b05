#include "engine/compute/search_notes.h"

#include <fmt/format.h>

#include <cmath>

#include "engine/quantity/units.h"

namespace groundsweep {
namespace {

std::string with_units(double value, std::string_view units) {
  return units == "1" ? fmt::format("{:.6g}", value) : fmt::format("{:.6g} {}", value, units);
}

}  // namespace

std::string_view topic_of(const Search& search, const Findings& found) {
  if (!found.complete) return kIncompleteSearch;
  if (std::isnan(found.crossing)) return kNoSolution;
  const bool expected = search.sought == Sought::kLowestResonance;
  return std::isnan(found.other_crossing) || expected ? "" : kOtherCrossing;
}

std::string search_note(const Search& search, const Findings& found, const OutputColumn& curve,
                        double target, bool alone) {
  const std::string_view unknown = search.unknown->name;
  const auto input = [&](double value) {
    return with_units(value, search.in_wavelengths ? kWavelengths : search.unknown->units());
  };
  const std::string way =
      fmt::format("for {} from {:.6g} to {}", unknown, search.from, input(search.to));
  const std::string nearest =
      std::isnan(found.nearest_input)
          ? fmt::format("{} had no value anywhere", curve.name)
          : fmt::format("the nearest {} met was {}, at {}", curve.name,
                        with_units(found.nearest_output, curve.units), input(found.nearest_input));

  std::string note;
  if (!found.complete) {
    note = fmt::format(
        "the search {} was incomplete, since part of the curve is too costly to follow; {}; give "
        "closer ends, as {}=FROM..TO",
        way,
        std::isnan(found.crossing) ? "it found no crossing, and " + nearest
                                   : "there may be a crossing before " + input(found.crossing),
        unknown);
  } else if (found.is_beyond_profile) {
    note = fmt::format(
        "no solution within the profile: where it ends, at {}, {} is still {}; give a longer one",
        input(search.from), curve.name, with_units(found.first_output, curve.units));
  } else if (std::isnan(found.crossing)) {
    note = fmt::format("no solution {}; {}", way, nearest);
  } else if (search.sought == Sought::kOutermost) {
    note = fmt::format(
        "the answer, {}, is the outermost crossing, and {} also passes {} nearer in, at {}; to "
        "choose another, give {}=FROM..TO",
        input(found.crossing), curve.name, with_units(target, curve.units),
        input(found.other_crossing), unknown);
  } else {
    note = fmt::format(
        "{} passes {} at the answer, {}, and also at {}; to choose another crossing, give "
        "{}=FROM..TO",
        curve.name, with_units(target, curve.units), input(found.crossing),
        input(found.other_crossing), unknown);
  }
  return alone ? note : "at one point or more, " + note;
}

}  // namespace groundsweep
