// Names in messages: quoting what the user wrote, and finding the valid name nearest to it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace groundsweep {

using Names = std::vector<std::string_view>;

/// The `name` of each item. The items must outlive the result.
template <class Items>
Names names_of(const Items& items) {
  Names names;
  for (const auto& item : items) names.emplace_back(item.name);
  return names;
}

/// The user's text in double quotes, cut short if long, with control characters escaped so that
/// it cannot drive a terminal.
std::string in_quotes(std::string_view text);

/// "a, b or c", with `last_joint` for "or".
std::string join_names(const Names& names, std::string_view last_joint = "or");

/// The valid name that `name` is a slip for, or nothing. A slip is a letter or two, and never the
/// first, because "sand" is not "land", and "length" is not "wavelength".
std::string_view nearest_name(std::string_view name, const Names& valid);

/// `did you mean "x"?` if a valid name is close, else the list of them.
std::string suggestion(std::string_view name, const Names& valid);

/// Throws an InputError such as `unknown model "feild"; did you mean "field"?`.
[[noreturn]] void reject_unknown(std::string_view what, std::string_view name, const Names& valid);

}  // namespace groundsweep
