// A value of a config together with its place, so that every complaint can name file, line and key.
#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "engine/input/config/toml_tree.h"
#include "engine/place.h"
#include "engine/quantity/quantity.h"
#include "engine/text/names.h"
#include "engine/text/notes.h"

namespace groundsweep {

/// Each accessor throws InputError if the value is not of its kind.
class Entry {
 public:
  /// The root. The node and the origin must outlive every entry below it. The origin is
  /// empty if the tree was made from arguments.
  Entry(const TomlNode& node, std::string_view origin) : node_(&node), origin_(origin) {}

  const TomlNode& node() const { return *node_; }
  const std::string& key() const { return node_->key; }
  bool is_table() const { return node_->kind == TomlNode::Kind::kTable; }
  bool is_list() const { return node_->kind == TomlNode::Kind::kList; }
  bool is_text() const { return node_->kind == TomlNode::Kind::kText; }
  int line() const { return node_->line; }  ///< 0 if it came from the command line.

  /// Another value at the same place, which must outlive it.
  Entry holding(const TomlNode& node) const { return below(node, path_); }

  /// "coast.toml:7: axes.frequency.from"
  std::string place() const;
  [[noreturn]] void fail(std::string_view cause) const;

  /// Runs `action`, and adds this place to its InputError.
  template <class Action>
  decltype(auto) check(const Action& action) const {
    return at_place([this] { return place(); }, action);
  }

  /// The members of a table, in the order written.
  std::vector<Entry> members() const;
  /// The items of a list. Any other value counts as a list of one.
  std::vector<Entry> items() const;
  void allow_only(const Names& keys) const;
  std::optional<Entry> find(std::string_view key) const;
  Entry require(std::string_view key) const;

  /// Free of control characters, but for line breaks and tabs.
  const std::string& text() const;
  /// The index of the name that the value spells.
  std::size_t choice(const Names& names, std::string_view what) const;
  /// As read_label(). A file that a config names is in `folder`, and one from `--set` is not.
  Label label(const Parameter& parameter, std::span<const Label> own_grounds = {},
              Notes* notes = nullptr, const std::filesystem::path& folder = {}) const;
  /// A bare number, or a string with a unit.
  Quantity number(const Input& input) const;
  double whole_number(double least, double most) const;

 private:
  const std::string& name_among(const Names& names) const;
  Entry below(const TomlNode& node, std::string path) const;

  const TomlNode* node_;
  std::string_view origin_;
  std::string path_;
};

/// A quantity as the effective config holds it: a bare number, or a string in wavelengths.
TomlNode quantity_node(std::string_view key, Quantity quantity);

}  // namespace groundsweep
