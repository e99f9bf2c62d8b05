// [axes] and [fixed]
#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <map>
#include <set>

#include "engine/input/config/range.h"
#include "engine/input/config/sections.h"
#include "engine/input/keys.h"
#include "engine/input/request.h"
#include "engine/input/search.h"
#include "engine/limits.h"
#include "engine/quantity/doubts.h"

namespace groundsweep {
namespace {

class SettingsReader {
 public:
  SettingsReader(std::span<const Label> grounds, Request given, Config& config)
      : grounds_(grounds), config_(config), given_(std::move(given)) {}

  TomlNode read_axes(const Entry& section) {
    TomlNode effective = TomlNode::table("axes");
    for (const Entry& entry : inputs_of(section)) {
      if (!read_search(entry)) effective.children.push_back(read_axis(entry));
    }
    return effective;
  }

  TomlNode read_fixed(const Entry& root) {
    TomlNode effective = TomlNode::table("fixed");
    const std::optional<Entry> section = root.find("fixed");
    if (section) {
      for (const Entry& entry : inputs_of(*section)) {
        if (!read_search(entry)) effective.children.push_back(fix(entry, name_input(entry)));
      }
    }
    const Entry place = section ? *section : root.require("axes");
    for (const Parameter* parameter : place.check([&] { return given_.defaults(); })) {
      if (parameter->newer_than_model) continue;
      const TomlNode value = TomlNode::of("", parameter->default_value);
      effective.children.push_back(fix(Entry(value, "default"), *parameter));
    }
    if (given_.unknown() != nullptr)
      effective.children.push_back(settle_search(root.require("solve")));
    given_.check_together(config_.inputs(), true, [&](const Parameter& parameter) {
      return parameter.optional || parameter.kind == Parameter::Kind::kGround ? places_[&parameter]
                                                                              : place.place();
    });
    return effective;
  }

 private:
  /// Its members, with any unit moved from a key to its values.
  std::vector<Entry> inputs_of(const Entry& section) {
    std::vector<Entry> entries = section.members();
    for (Entry& entry : entries) {
      const Key key = entry.check([&] { return read_key(entry.key(), given_); });
      if (entry.key() == key.parameter->name) continue;
      entry = entry.holding(
          rewritten_.emplace_back(entry.check([&] { return with_unit(entry.node(), key); })));
    }
    return entries;
  }

  /// Whether the entry is that of the unknown, and so holds the two ends of the search.
  bool read_search(const Entry& entry) {
    const Parameter* unknown = given_.unknown();
    if (unknown == nullptr || entry.key() != unknown->name) return false;
    if (entry.is_text()) {
      const std::string& text = entry.text();
      entry.check([&] { given_.set_search(parse_search(*unknown, text, notes_)); });
      return true;
    }
    std::vector<Entry> ends = entry.items();
    if (entry.is_table()) {
      entry.allow_only({"from", "to"});
      ends = {entry.require("from"), entry.require("to")};
    }
    if (ends.size() != 2)
      entry.fail("it is solved for, so it takes only { from, to }, the two ends of the search");
    const Quantity from = read_noted_number(ends[0], *unknown, notes_);
    const Quantity to = read_noted_number(ends[1], *unknown, notes_);
    entry.check([&] { given_.set_search(search_between(*unknown, from, to)); });
    return true;
  }

  /// The effective config has the ends even if they are the default's.
  TomlNode settle_search(const Entry& solve) {
    const Search& search = config_.search.emplace(given_.search());
    places_[search.unknown] = solve.place();
    TomlNode ends = TomlNode::table(search.unknown->name);
    ends.children = {quantity_node("from", {search.from, search.in_wavelengths}),
                     quantity_node("to", {search.to, search.in_wavelengths})};
    return ends;
  }

  const Parameter& name_input(const Entry& entry) {
    const Parameter* parameter = entry.check([&] { return &given_.add(entry.key()); });
    places_[parameter] = entry.place();
    return *parameter;
  }

  static Setting empty_setting(const Parameter& parameter, bool in_wavelengths) {
    Setting setting;
    setting.name = parameter.name;
    setting.parameter = &parameter;
    setting.long_name = parameter.description;
    setting.units = in_wavelengths ? kWavelengths : parameter.units();
    return setting;
  }

  Setting read_labels(const std::vector<Entry>& items, const Parameter& parameter) {
    Setting setting = empty_setting(parameter, false);
    std::set<std::string> used;
    for (const Entry& item : items) {
      const std::string& name =
          setting.meanings.emplace_back(item.label(parameter, grounds_, &notes_, config_.folder))
              .name;
      if (!used.insert(name).second) item.fail(fmt::format("{} is listed twice", in_quotes(name)));
      setting.labels.push_back(name);
    }
    return setting;
  }

  Setting read_numbers(const std::vector<Entry>& items, const Parameter& parameter) {
    AxisUnit unit;
    std::vector<double> numbers;
    std::vector<Quantity> as_written;
    std::set<double> used;
    for (const Entry& item : items) {
      as_written.push_back(read_noted_number(item, parameter, notes_));
      numbers.push_back(unit.add(item, as_written.back()));
      if (!used.insert(numbers.back()).second) {
        item.fail(fmt::format("{} is listed twice", numbers.back()));
      }
    }
    // In a file, quotes show which values have units.
    if (!items.empty() && items[0].line() == 0) note_unit_not_shared(as_written, parameter, notes_);
    Setting setting = empty_setting(parameter, unit.in_wavelengths());
    setting.numbers = std::move(numbers);
    if (!items.empty()) setting.written_unit = as_written.back().unit;
    return setting;
  }

  Setting read_values(const Entry& entry, const Parameter& parameter) {
    return parameter.is_label() ? read_labels(entry.items(), parameter)
                                : read_numbers(entry.items(), parameter);
  }

  static TomlNode value_node(std::string_view key, const Setting& setting, std::size_t index) {
    if (!setting.labels.empty()) return TomlNode::of(key, setting.meanings[index].spelling());
    return quantity_node(key, {setting.numbers[index], setting.in_wavelengths()});
  }

  TomlNode fix(const Entry& entry, const Parameter& parameter) {
    if (entry.is_list() || entry.is_table()) {
      entry.fail("a fixed input takes one value; a list or a range belongs under [axes]");
    }
    return value_node(parameter.name, config_.fixed.emplace_back(read_values(entry, parameter)), 0);
  }

  void count_points(const Entry& entry, std::size_t length) {
    if (length > kMaxGridPoints / points_) {
      entry.fail(fmt::format("too many points: the count overflows the limit of {} for a grid",
                             kMaxGridPoints));
    }
    points_ *= length;
  }

  TomlNode read_axis(const Entry& entry) {
    const Parameter& parameter = name_input(entry);
    if (entry.is_table() || (entry.is_text() && !parameter.is_label()))
      return read_range_axis(entry, parameter);
    if (!entry.is_list()) {
      entry.fail("an axis is a [list] or a { range }; a single value belongs under [fixed]");
    }
    const Setting& axis = config_.axes.emplace_back(read_values(entry, parameter));
    if (axis.size() == 0) entry.fail("the axis is empty; it needs at least one value");
    count_points(entry, axis.size());
    TomlNode list = TomlNode::list(axis.name);
    for (std::size_t i = 0; i < axis.size(); ++i) list.children.push_back(value_node("", axis, i));
    return list;
  }

  TomlNode read_range_axis(const Entry& entry, const Parameter& parameter) {
    if (parameter.is_label()) entry.fail("takes a list of names, not a range");
    const AxisRange range = read_range(entry, parameter, notes_);
    count_points(entry, range.points);
    Setting& axis = config_.axes.emplace_back(empty_setting(parameter, range.in_wavelengths));
    axis.spacing = range.spacing;
    axis.written_unit = range.written_unit;
    axis.numbers = range_values(range);
    if (std::adjacent_find(axis.numbers.begin(), axis.numbers.end()) != axis.numbers.end()) {
      entry.fail(fmt::format("the ends are too close for {} different points", range.points));
    }
    const std::size_t bad = first_out_of_range(axis.numbers, parameter);
    if (bad < axis.size() && parameter.dimension == Dimension::kCount) {
      entry.fail(fmt::format(
          "{} points do not all fall on whole numbers; list the values, as in [30,60,120], or give "
          "a number of points that fits, as in 30..120:4",
          range.points));
    }
    if (bad < axis.size()) entry.check([&] { check_number(axis.numbers[bad], parameter); });
    return range_node(axis.name, range);
  }

  std::span<const Label> grounds_;
  Config& config_;
  Request given_;
  Notes& notes_ = *config_.notes;
  std::map<const Parameter*, std::string> places_;
  std::deque<TomlNode> rewritten_;
  std::uint64_t points_ = 1;
};

}  // namespace

std::vector<TomlNode> read_settings(const Entry& root, std::span<const Label> grounds,
                                    Request given, Config& config) {
  const std::optional<Entry> axes = root.find("axes");
  SettingsReader reader(grounds, std::move(given), config);
  std::vector<TomlNode> sections;
  if (axes) sections.push_back(reader.read_axes(*axes));
  if (config.axes.empty()) {
    axes.value_or(root).fail(
        "a sweep needs at least one input under [axes]; for one point, use `groundsweep eval`");
  }
  config.axes_place = axes->place();
  sections.push_back(reader.read_fixed(root));
  return sections;
}

Setting read_list(const TomlNode& list, Request given, Notes& notes) {
  Config config;
  // It only borrows them.
  config.notes = {std::shared_ptr<Notes>(), &notes};
  const TomlNode root{.children = {{.key = "axes", .children = {list}}}};
  SettingsReader({}, std::move(given), config).read_axes(Entry(root, "").require("axes"));
  return std::move(config.axes[0]);
}

}  // namespace groundsweep
