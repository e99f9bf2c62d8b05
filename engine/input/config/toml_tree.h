// A TOML document that keeps the order and the line of every key.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace groundsweep {

struct TomlNode {
  /// No key of a config takes a boolean or a date, so those are kOther.
  enum class Kind : std::uint8_t { kTable, kList, kText, kNumber, kOther };

  Kind kind = Kind::kTable;
  std::string key = {};  ///< Empty for an item of a list.
  std::string text = {};
  double number = 0;
  std::vector<TomlNode> children = {};
  int line = 0;  ///< 0 if it came from `--set`.

  static TomlNode of(std::string_view key, std::string_view text) {
    return {Kind::kText, std::string(key), std::string(text)};
  }
  static TomlNode of(std::string_view key, double number) {
    return {Kind::kNumber, std::string(key), {}, number};
  }
  static TomlNode table(std::string_view key) { return {Kind::kTable, std::string(key)}; }
  static TomlNode list(std::string_view key) { return {Kind::kList, std::string(key)}; }
  /// Of numbers, or of texts.
  template <class Values>
  static TomlNode list_of(std::string_view key, const Values& values) {
    TomlNode made = list(key);
    for (const auto& value : values) made.children.push_back(of("", value));
    return made;
  }
};

/// Throws InputError, which names `origin` and the line.
TomlNode parse_toml(std::string_view text, const std::string& origin);

/// What would stand after "key = ", or nothing if the text is not one value.
std::optional<TomlNode> parse_toml_value(std::string_view text);

/// Tables at the root become sections, and lists of them [[sections]]. Numbers read back exactly.
std::string write_toml(const TomlNode& root);

/// Carries out one KEY=VALUE of `--set`. Throws InputError.
void apply_override(TomlNode& root, std::string_view assignment);

}  // namespace groundsweep
