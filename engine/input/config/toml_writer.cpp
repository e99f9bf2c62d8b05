// toml++ would write keys in alphabetical order, and the order of the axes matters.
#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "engine/input/config/toml_tree.h"
#include "engine/text/text.h"

namespace groundsweep {
namespace {

/// A JSON string is a TOML string too.
std::string toml_string(std::string_view text) {
  std::string result;
  append_quoted(result, text);
  return result;
}

std::string toml_key(const std::string& key) {
  const bool bare = !key.empty() && std::all_of(key.begin(), key.end(), [](unsigned char c) {
    return (c < 0x80 && std::isalnum(c) != 0) || c == '_' || c == '-';
  });
  return bare ? key : toml_string(key);
}

std::string toml_value(const TomlNode& node) {
  if (node.kind == TomlNode::Kind::kText) return toml_string(node.text);
  if (node.kind == TomlNode::Kind::kNumber) return fmt::format("{}", node.number);
  const bool is_table = node.kind == TomlNode::Kind::kTable;
  std::string items;
  for (const TomlNode& child : node.children) {
    if (!items.empty()) items += ", ";
    if (is_table) items += toml_key(child.key) + " = ";
    items += toml_value(child);
  }
  return is_table ? fmt::format("{{ {} }}", items) : fmt::format("[{}]", items);
}

std::string toml_line(const TomlNode& node) {
  return toml_key(node.key) + " = " + toml_value(node) + "\n";
}

std::string toml_section(const std::string& heading, const TomlNode& table) {
  std::string text = "\n" + heading + "\n";
  for (const TomlNode& child : table.children) text += toml_line(child);
  return text;
}

}  // namespace

std::string write_toml(const TomlNode& root) {
  std::string lines;
  std::string sections;
  for (const TomlNode& node : root.children) {
    if (node.kind == TomlNode::Kind::kTable) {
      sections += toml_section(fmt::format("[{}]", toml_key(node.key)), node);
    } else if (!node.children.empty() && node.children[0].kind == TomlNode::Kind::kTable) {
      for (const TomlNode& table : node.children) {
        sections += toml_section(fmt::format("[[{}]]", toml_key(node.key)), table);
      }
    } else {
      lines += toml_line(node);
    }
  }
  return lines + sections;
}

}  // namespace groundsweep
