#include "engine/input/config/entry.h"

#include <fmt/format.h>

#include <algorithm>

#include "engine/catalogue/spellings.h"
#include "engine/input/labels.h"
#include "engine/text/text.h"

namespace groundsweep {

std::string Entry::place() const {
  if (origin_.empty()) {
    // An argument is a member of a section, or the section itself for its outputs.
    const std::vector<std::string_view> keys = split(path_, '.');
    if (keys[0] == "axes" || keys[0] == "fixed") return std::string(keys.size() > 1 ? keys[1] : "");
    return std::string(keys[0]);
  }
  if (path_.empty()) return fmt::format("{}:1", origin_);
  if (node_->line == 0) return fmt::format("{}: --set {}", origin_, path_);
  return fmt::format("{}:{}: {}", origin_, node_->line, path_);
}

void Entry::fail(std::string_view cause) const { throw InputError(with_place(place(), cause)); }

Entry Entry::below(const TomlNode& node, std::string path) const {
  Entry entry(node, origin_);
  entry.path_ = std::move(path);
  return entry;
}

std::vector<Entry> Entry::members() const {
  if (!is_table()) fail("must be a table of keys and values");
  std::vector<Entry> entries;
  for (const TomlNode& child : node_->children) {
    const bool plain = !child.key.empty() && !has_control_character(child.key);
    const std::string name = plain ? child.key : in_quotes(child.key);
    entries.push_back(below(child, path_.empty() ? name : path_ + "." + name));
  }
  return entries;
}

std::vector<Entry> Entry::items() const {
  if (!is_list()) return {*this};
  std::vector<Entry> entries;
  for (const TomlNode& child : node_->children) {
    entries.push_back(below(child, fmt::format("{}.{}", path_, entries.size())));
  }
  return entries;
}

void Entry::allow_only(const Names& keys) const {
  for (const Entry& member : members()) {
    if (std::find(keys.begin(), keys.end(), member.key()) == keys.end()) {
      member.check([&] { reject_unknown("key", member.key(), keys); });
    }
  }
}

std::optional<Entry> Entry::find(std::string_view key) const {
  for (Entry& member : members()) {
    if (member.key() == key) return std::move(member);
  }
  return std::nullopt;
}

Entry Entry::require(std::string_view key) const {
  std::optional<Entry> member = find(key);
  if (!member) fail(fmt::format("the key \"{}\" is missing", key));
  return std::move(*member);
}

const std::string& Entry::text() const {
  if (node_->kind != TomlNode::Kind::kText && node_->text.empty()) fail("must be text in quotes");
  if (has_control_character(node_->text, "\n\t")) fail("holds a control character");
  return node_->text;
}

const std::string& Entry::name_among(const Names& names) const {
  if (node_->kind != TomlNode::Kind::kText) {
    fail("must be one name in quotes; " + suggestion("", names));
  }
  return node_->text;
}

std::size_t Entry::choice(const Names& names, std::string_view what) const {
  const std::string& name = name_among(names);
  return check([&] { return parse_name(name, names, what); });
}

Label Entry::label(const Parameter& parameter, std::span<const Label> own_grounds, Notes* notes,
                   const std::filesystem::path& folder) const {
  const std::string& name =
      parameter.is_profile() ? text() : name_among(names_of(parameter.labels));
  return check(
      [&] { return read_label(name, parameter, own_grounds, notes, line() == 0 ? "" : folder); });
}

Quantity Entry::number(const Input& input) const {
  if (node_->kind == TomlNode::Kind::kText) {
    return check([&] { return parse_number(node_->text, input); });
  }
  if (node_->kind != TomlNode::Kind::kNumber) {
    fail(fmt::format("must be {}", dimension_name(input.dimension)));
  }
  check([&] { check_number(node_->number, input); });
  // A negative zero would pick the other side of a branch cut.
  return {node_->number == 0 ? 0 : node_->number};
}

double Entry::whole_number(double least, double most) const {
  return number(Input{.dimension = Dimension::kCount, .range = {.min = least, .max = most}}).value;
}

TomlNode quantity_node(std::string_view key, Quantity quantity) {
  if (!quantity.in_wavelengths) return TomlNode::of(key, quantity.value);
  return TomlNode::of(key, fmt::format("{} {}", quantity.value, kWavelengths));
}

}  // namespace groundsweep
