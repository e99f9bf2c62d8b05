#include "engine/input/spellings.h"

#include <algorithm>
#include <array>
#include <string>

#include "engine/error.h"
#include "engine/text/text.h"

namespace groundsweep {
namespace {

struct Synonym {
  std::string_view folded_text;
  std::string_view name;
};

// Letters such as "f" and "d" are in words.cpp, since a point file may use them for something else.
constexpr auto kSynonyms = std::to_array<Synonym>({
    {"freq", "frequency"},
    {"lambda", "wavelength"},
    {"λ", "wavelength"},
    {"epsr", "permittivity"},
    {"eps", "permittivity"},
    {"epsilon", "permittivity"},
    {"epslon", "permittivity"},
    {"epsilonr", "permittivity"},
    {"ε", "permittivity"},
    {"εr", "permittivity"},
    {"relativepermittivity", "permittivity"},
    {"dielectricconstant", "permittivity"},
    {"sigma", "conductivity"},
    {"σ", "conductivity"},
    {"tandelta", "loss_tangent"},
    {"tanδ", "loss_tangent"},
    {"temp", "temperature"},
    {"pol", "polarization"},
    {"polarisation", "polarization"},
    {"vswr", "swr"},
    {"v", "vertical"},
    {"vert", "vertical"},
    {"h", "horizontal"},
    {"hor", "horizontal"},
    {"horiz", "horizontal"},
    {"te", "horizontal"},
    {"tm", "vertical"},
    // As LFMF numbers them.
    {"0", "horizontal"},
    {"1", "vertical"},
    {"ved", "vertical-dipole"},
    {"hed", "horizontal-dipole"},
    // A magnetic dipole is named for its axis, and a loop for its plane.
    {"vmd", "horizontal-loop"},
    {"hmd", "vertical-loop"},
    {"seawater", "sea"},
    {"saltwater", "sea"},
    {"pec", "perfect"},
    {"perfectground", "perfect"},
    {"perfectconductor", "perfect"},
    {"verygood", "very-good-soil"},
    // Antenna modellers call this ground by either name.
    {"good", "average-soil"},
    {"goodsoil", "average-soil"},
    {"average", "average-soil"},
    {"poor", "poor-soil"},
    {"verypoor", "very-poor-soil"},
});

template <class Matches>
std::optional<std::size_t> first_name_that(const Names& names, Matches matches) {
  const auto found = std::find_if(names.begin(), names.end(), matches);
  if (found == names.end()) return std::nullopt;
  return static_cast<std::size_t>(found - names.begin());
}

}  // namespace

std::string_view usual_name(std::string_view word) {
  const auto synonym = std::ranges::find(kSynonyms, word, &Synonym::folded_text);
  return synonym == kSynonyms.end() ? word : synonym->name;
}

std::optional<std::size_t> match_name(std::string_view text, const Names& names) {
  if (const auto same = first_name_that(names, [&](auto name) { return name == text; })) {
    return same;
  }
  const std::string key = folded(text);
  if (const auto alike = first_name_that(names, [&](auto name) { return folded(name) == key; })) {
    return alike;
  }
  return first_name_that(names, [&](auto name) { return name == usual_name(key); });
}

std::size_t parse_name(std::string_view text, const Names& names, std::string_view what) {
  if (const auto index = match_name(text, names)) return *index;
  if (trim(text).empty()) {
    throw InputError("the " + std::string(what) + " is missing; " + suggestion("", names));
  }
  reject_unknown(what, trim(text), names);
}

}  // namespace groundsweep
