// `--set KEY=VALUE`.
#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <utility>

#include "engine/input/config/toml_tree.h"
#include "engine/limits.h"
#include "engine/place.h"
#include "engine/text/names.h"
#include "engine/text/text.h"

namespace groundsweep {
namespace {

void forget_lines(TomlNode& node) {
  node.line = 0;
  for (TomlNode& child : node.children) forget_lines(child);
}

/// A shell takes the quotes off, so what is not TOML is text, and [a,b] is a list of texts.
TomlNode override_value(std::string_view text) {
  if (std::optional<TomlNode> node = parse_toml_value(text)) {
    if (node->kind != TomlNode::Kind::kOther) {
      forget_lines(*node);
      // A title may look like a number.
      if (node->kind == TomlNode::Kind::kNumber) node->text = text;
      return std::move(*node);
    }
  }
  if (!text.starts_with('[') || !text.ends_with(']')) return TomlNode::of("", text);
  TomlNode list = TomlNode::list("");
  for (const std::string_view item : split(text.substr(1, text.size() - 2), ',')) {
    list.children.push_back(TomlNode::of("", item));
  }
  return list;
}

TomlNode& list_item(TomlNode& list, std::string_view key) {
  std::size_t index = 0;
  const char* end = key.data() + key.size();
  const auto parsed = std::from_chars(key.data(), end, index);
  if (parsed.ec != std::errc() || parsed.ptr != end || index >= list.children.size()) {
    throw InputError(fmt::format("{} is a list of {}, counted from 0, and has no {}",
                                 in_quotes(list.key), list.children.size(), in_quotes(key)));
  }
  return list.children[index];
}

TomlNode& child_to_set(TomlNode& parent, std::string_view key) {
  if (key.empty()) throw InputError("a part of the key is empty");
  if (parent.kind == TomlNode::Kind::kList) return list_item(parent, key);
  if (parent.kind != TomlNode::Kind::kTable) {
    throw InputError(
        fmt::format("{} is one value, and has no {}", in_quotes(parent.key), in_quotes(key)));
  }
  // Setting a range's `points` replaces the file's `step`, and the other way round.
  std::erase_if(parent.children, [&](const TomlNode& child) {
    return child.line != 0 &&
           ((key == "points" && child.key == "step") || (key == "step" && child.key == "points"));
  });
  for (TomlNode& child : parent.children) {
    if (child.key == key) return child;
  }
  return parent.children.emplace_back(TomlNode::table(key));
}

void assign_override(TomlNode& root, std::string_view assignment) {
  if (!is_utf8(assignment)) throw InputError("the text is not UTF-8");
  const std::size_t equals = assignment.find('=');
  if (equals == std::string_view::npos) {
    throw InputError("write KEY=VALUE, as in axes.distance.points=100");
  }
  const std::vector<std::string_view> path = split(assignment.substr(0, equals), '.');
  if (std::cmp_greater(path.size(), kMaxConfigNesting)) {
    throw InputError(fmt::format("nesting is deeper than the limit of {}", kMaxConfigNesting));
  }
  TomlNode* node = &root;
  for (const std::string_view key : path) node = &child_to_set(*node, key);
  TomlNode value = override_value(trim(assignment.substr(equals + 1)));
  value.key = node->key;
  *node = std::move(value);
}

}  // namespace

void apply_override(TomlNode& root, std::string_view assignment) {
  at_place([&] { return "--set " + in_quotes(assignment); },
           [&] { assign_override(root, assignment); });
}

}  // namespace groundsweep
