#include "engine/catalogue/spellings.h"

#include <algorithm>
#include <map>
#include <string>

#include "engine/catalogue/catalogue.h"
#include "engine/catalogue/parameters.h"
#include "engine/error.h"
#include "engine/text/text.h"

namespace groundsweep {
namespace {

/// Letters such as "f" and "d" are in words.cpp, since a point file may use them for something
/// else.
std::map<std::string_view, std::string_view> declared_synonyms() {
  std::map<std::string_view, std::string_view> names;
  const auto add = [&](const auto& item) {
    if (item.synonyms.empty()) return;
    for (const std::string_view synonym : split(item.synonyms, ' '))
      names.emplace(synonym, item.name);
  };
  for (const Model& model : all_models()) {
    std::ranges::for_each(model.outputs, add);
    for (const Parameter& parameter : parameters(model)) {
      add(parameter);
      std::ranges::for_each(parameter.labels, add);
    }
  }
  return names;
}

template <class Matches>
std::optional<std::size_t> first_name_that(const Names& names, Matches matches) {
  const auto found = std::find_if(names.begin(), names.end(), matches);
  if (found == names.end()) return std::nullopt;
  return static_cast<std::size_t>(found - names.begin());
}

}  // namespace

std::string_view usual_name(std::string_view word) {
  static const auto names = declared_synonyms();
  const auto found = names.find(word);
  return found == names.end() ? word : found->second;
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
