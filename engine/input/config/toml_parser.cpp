// The only source that includes toml++.
#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>
#include <utility>

#include "engine/error.h"
#include "engine/input/config/toml_tree.h"
#include "engine/limits.h"
#include "engine/text/text.h"

namespace groundsweep {
namespace {

/// The position after the string that opens at `start`.
std::size_t skip_toml_string(std::string_view text, std::size_t start) {
  const char quote = text[start];
  const std::string triple(3, quote);
  const bool multiline = text.substr(start).starts_with(triple);
  for (std::size_t i = start + (multiline ? 3 : 1); i < text.size(); ++i) {
    if (quote == '"' && text[i] == '\\') {
      ++i;
    } else if (multiline && text.substr(i).starts_with(triple)) {
      return std::min(text.find_first_not_of(quote, i), text.size());
    } else if (!multiline && (text[i] == quote || text[i] == '\n')) {
      return i + 1;
    }
  }
  return text.size();
}

/// toml++ recurses once for each part of a dotted key, so this is checked before it runs.
std::optional<std::size_t> find_deep_nesting(std::string_view text) {
  int brackets = 0;
  int dots = 0;
  for (std::size_t i = 0; i < text.size();) {
    const char c = text[i];
    if (c == '"' || c == '\'') {
      i = skip_toml_string(text, i);
    } else if (c == '#') {
      i = text.find('\n', i);
    } else {
      if (c == '[' || c == '{') ++brackets;
      if ((c == ']' || c == '}') && brackets > 0) --brackets;
      if (c == '=' || c == ',' || c == '\n') dots = 0;
      if (c == '.') ++dots;
      if (brackets > kMaxConfigNesting || dots >= kMaxConfigNesting) return i;
      ++i;
    }
  }
  return std::nullopt;
}

TomlNode ordered_tree(const toml::node& source, std::string_view key) {
  TomlNode node{.key = std::string(key), .line = static_cast<int>(source.source().begin.line)};
  if (const toml::table* table = source.as_table()) {
    std::vector<std::pair<const toml::key*, const toml::node*>> entries;
    for (const auto& [name, value] : *table) entries.emplace_back(&name, &value);
    std::sort(entries.begin(), entries.end(), [](const auto& a, const auto& b) {
      return a.first->source().begin < b.first->source().begin;
    });
    for (const auto& [name, value] : entries) {
      node.children.push_back(ordered_tree(*value, name->str()));
    }
  } else if (const toml::array* array = source.as_array()) {
    node.kind = TomlNode::Kind::kList;
    node.children.reserve(array->size());
    for (const toml::node& item : *array) node.children.push_back(ordered_tree(item, ""));
  } else if (const auto* text = source.as_string()) {
    node.kind = TomlNode::Kind::kText;
    node.text = text->get();
  } else if (source.is_number()) {
    node.kind = TomlNode::Kind::kNumber;
    node.number = source.is_integer() ? static_cast<double>(source.as_integer()->get())
                                      : source.as_floating_point()->get();
  } else {
    node.kind = TomlNode::Kind::kOther;
  }
  return node;
}

/// The usual slips, which toml++ describes in terms of its grammar.
std::string_view syntax_hint(std::string_view line, std::string_view description) {
  const auto says = [&](std::string_view words) {
    return description.find(words) != std::string_view::npos;
  };
  if (says("cannot redefine")) return "; it is given twice, so keep one";
  for (const std::string_view curly : {"“", "”", "‘", "’"}) {
    if (line.find(curly) != std::string_view::npos) return "; use straight quotes";
  }
  if (says("\\u00A0")) return "; that is a no-break space, so type a plain one";
  const std::size_t equals = line.find('=');
  if (equals == std::string_view::npos || says("representable")) return "";
  if (trim(line.substr(equals + 1)).empty()) return "; the value is missing";
  if (says("saw ','")) return "; a decimal takes a point, and a list takes [brackets]";
  return R"(; a name or a number with a unit needs quotes, as in "100 kHz")";
}

}  // namespace

TomlNode parse_toml(std::string_view text, const std::string& origin) {
  if (const auto position = find_deep_nesting(text)) {
    const std::string_view before = text.substr(0, *position);
    throw InputError(fmt::format("{}:{}: nesting is deeper than the limit of {}", origin,
                                 1 + count_lines(before), kMaxConfigNesting));
  }
  try {
    return ordered_tree(toml::parse(text), "");
  } catch (const toml::parse_error& error) {
    const std::size_t line = std::max<std::size_t>(error.source().begin.line, 1);
    const std::vector<std::string_view> lines = split(text, '\n');
    std::string_view description = error.description();
    if (description.starts_with("Error ")) description.remove_prefix(6);
    throw InputError(
        fmt::format("{}:{}: not valid TOML, {}{}", origin, line, description,
                    syntax_hint(lines[std::min(line, lines.size()) - 1], description)));
  }
}

std::optional<TomlNode> parse_toml_value(std::string_view text) {
  try {
    TomlNode root = parse_toml("value = " + std::string(text), "");
    if (root.children.size() == 1) return std::move(root.children[0]);
  } catch (const InputError&) {
    // Not being TOML is an answer here, not a failure.
  }
  return std::nullopt;
}

}  // namespace groundsweep
