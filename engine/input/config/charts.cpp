// [[chart]]. A chart is checked before the sweep, so that a slip does not come to light after it.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "engine/catalogue/columns.h"
#include "engine/catalogue/spellings.h"
#include "engine/input/config/sections.h"
#include "engine/input/request.h"
#include "engine/limits.h"
#include "engine/quantity/numeral.h"
#include "engine/text/text.h"

namespace groundsweep {
namespace {

class ChartReader {
 public:
  ChartReader(const Entry& chart, const Config& config)
      : chart_(chart), config_(config), inputs_(*config.model) {}

  TomlNode read() {
    chart_.allow_only({"title",     "note",       "kind",       "x",          "y",       "z",
                       "by",        "by_with",    "panels",     "at",         "x_label", "y_label",
                       "z_label",   "x_scale",    "y_scale",    "z_scale",    "x_range", "y_range",
                       "z_range",   "x_function", "y_function", "z_function", "pages",   "labels",
                       "reference", "y_also",     "levels",     "paper"});
    for (const char* key : {"title", "note", "x_label", "y_label", "z_label"}) {
      if (const auto text = chart_.find(key)) keep(*text, text->text());
    }
    const std::string_view kind = read_choice("kind", {"curves", "map", "polar", "smith"});
    const auto z = chart_.find("z");
    const bool is_map = kind == "map" || (kind.empty() && z);
    if (z && !is_map) z->fail("only a map has z");

    const bool x_is_axis = is_map || kind == "polar" || kind == "smith";
    const Setting* x = read_variable("x", true, !x_is_axis);
    if (kind == "smith") read_impedance();
    const Setting* y =
        kind == "smith" ? nullptr : read_variable("y", is_map || kind.empty(), !is_map);
    read_variable("z", false, true);
    if (kind == "polar" && x != nullptr && x->units != base_unit(Dimension::kAngle)) {
      chart_.require("x").fail("a polar chart needs an angle here");
    }
    if (y != nullptr && x == nullptr && chart_.find("x")) {
      chart_.require("x").fail("a map needs an axis here, not an output");
    }
    read_family("by");
    read_companions();
    read_family("panels");
    read_family("pages");
    read_at();
    read_direction("x", x, kind == "polar");
    read_direction("y", y, false);
    read_direction("z", nullptr, false);
    read_choice("labels", {"inline", "legend"});
    read_choice("paper", kPapers);
    read_marks(kind, is_map || y != nullptr, x);
    return effective_;
  }

 private:
  void keep(const Entry& entry, std::string_view text) {
    effective_.children.push_back(TomlNode::of(entry.key(), text));
  }

  std::string_view read_choice(const std::string& key, const Names& choices) {
    const auto entry = chart_.find(key);
    if (!entry) return "";
    const std::string_view choice = choices[entry->choice(choices, key)];
    keep(*entry, choice);
    return choice;
  }

  [[noreturn]] void reject_name(const Entry& entry, std::string_view name, const Names& valid,
                                std::string_view what) const {
    const std::vector<OutputColumn> columns = output_columns(*config_.model);
    if (what != "axis" && match_name(name, names_of(columns))) {
      entry.fail(fmt::format("{} is not among this sweep's outputs; add it to them, or use {}",
                             in_quotes(name), join_names(valid)));
    }
    if (inputs_.find(name) != nullptr && what != "output") {
      entry.fail(fmt::format("{} is not an axis of this sweep; use {}", in_quotes(name),
                             join_names(valid)));
    }
    entry.fail(fmt::format("unknown {} {}; {}", what, in_quotes(name), suggestion(name, valid)));
  }

  const Setting& find_axis(const Entry& entry, std::string_view name) const {
    const Names names = names_of(config_.axes);
    const auto index = match_name(name, names);
    if (!index) reject_name(entry, name, names, "axis");
    return config_.axes[*index];
  }

  void claim(const Entry& entry, const Setting& axis) {
    if (std::count(drawn_.begin(), drawn_.end(), &axis) > 0) {
      entry.fail(fmt::format("the chart uses the axis \"{}\" twice", axis.name));
    }
    drawn_.push_back(&axis);
  }

  /// Returns the axis that the key names, or null if it is absent or names an output.
  const Setting* read_variable(std::string_view key, bool axes_allowed, bool outputs_allowed) {
    const auto entry = chart_.find(key);
    if (!entry) return nullptr;
    Names names = axes_allowed ? names_of(config_.axes) : Names();
    const std::size_t axis_count = names.size();
    if (outputs_allowed) {
      for (const OutputColumn& column : config_.outputs) names.push_back(column.name);
      names.push_back(kStatusName);
    }
    const auto index = match_name(entry->text(), names);
    if (!index) {
      reject_name(*entry, entry->text(), names,
                  !outputs_allowed ? "axis"
                  : axes_allowed   ? "axis or output"
                                   : "output");
    }
    keep(*entry, names[*index]);
    if (*index >= axis_count) return nullptr;
    claim(*entry, config_.axes[*index]);
    return &config_.axes[*index];
  }

  /// The y of a Smith chart, which is a whole complex output on scales of its own.
  void read_impedance() {
    const Names stored = impedances_among(config_.outputs);
    if (stored.empty()) {
      chart_.require("kind").fail(
          "a Smith chart needs both parts of an impedance in ohms among the outputs, such as "
          "impedance_re and impedance_im");
    }
    read_choice("y", stored);
    for (const char* key :
         {"x_label", "x_scale", "x_function", "y_label", "y_scale", "y_range", "y_function"}) {
      if (const auto entry = chart_.find(key)) entry->fail("a Smith chart has fixed scales");
    }
  }

  /// Keeps a list as a list and one value as one value.
  template <class ReadItem>
  static TomlNode each_item(const Entry& entry, std::string_view key, const ReadItem& read_item) {
    TomlNode list = TomlNode::list(key);
    for (const Entry& item : entry.items()) list.children.push_back(read_item(item));
    if (list.children.empty()) entry.fail("the list is empty");
    if (entry.is_list()) return list;
    list.children[0].key = key;
    return list.children[0];
  }

  /// The axes that give each of their values a curve, a panel or a page.
  void read_family(std::string_view key) {
    const auto entry = chart_.find(key);
    if (!entry) return;
    if (key == "panels" && entry->is_list()) entry->fail("takes one axis");
    effective_.children.push_back(each_item(*entry, key, [&](const Entry& item) {
      const Setting& axis = find_axis(item, item.text());
      claim(item, axis);
      families_.push_back(&axis);
      return TomlNode::of("", axis.name);
    }));
  }

  /// The axes whose values go in step with those of the first axis of `by`.
  void read_companions() {
    const auto entry = chart_.find("by_with");
    if (!entry) return;
    if (families_.empty()) entry->fail(R"(needs "by" too)");
    effective_.children.push_back(each_item(*entry, entry->key(), [&](const Entry& item) {
      const Setting& axis = find_axis(item, item.text());
      claim(item, axis);
      if (axis.size() != families_[0]->size()) {
        item.fail(fmt::format("must have as many values as \"{}\"", families_[0]->name));
      }
      return TomlNode::of("", axis.name);
    }));
  }

  /// A number in the units of an axis, or a bare one for an output.
  Quantity number_on(const Entry& entry, const Setting* axis) const {
    if (axis == nullptr)
      return entry.number(Input{.dimension = Dimension::kRatio, .range = kAnyFinite});
    const Input any{.dimension = axis->parameter->dimension,
                    .range = {.min = -kernels::kInfinity, .infinity_allowed = true},
                    .own_units = axis->parameter->own_units};
    const Quantity quantity = entry.number(any);
    if (quantity.value != 0 && quantity.in_wavelengths != axis->in_wavelengths()) {
      entry.fail(fmt::format("the axis \"{}\" is in {}, so give this in {} too", axis->name,
                             axis->units, axis->units));
    }
    return {quantity.value, axis->in_wavelengths()};
  }

  TomlNode read_position(const Entry& entry, const Setting& axis) const {
    if (!axis.labels.empty()) {
      const Names labels(axis.labels.begin(), axis.labels.end());
      return TomlNode::of("", labels[entry.choice(labels, axis.name + " on this axis:")]);
    }
    const Quantity quantity = number_on(entry, &axis);
    const auto [least, most] = std::minmax_element(axis.numbers.begin(), axis.numbers.end());
    // A change of unit may move an end by its last digit.
    const double slack = std::isinf(quantity.value) ? 0 : 1e-12 * std::abs(quantity.value);
    if (quantity.value + slack < *least || quantity.value - slack > *most) {
      entry.fail(fmt::format("{} is off the axis, which runs from {} to {}", quantity.value, *least,
                             *most));
    }
    return quantity_node("", quantity);
  }

  void read_at() {
    const auto at = chart_.find("at");
    if (!at) return;
    TomlNode table = TomlNode::table("at");
    for (const Entry& entry : at->members()) {
      const Setting& axis = find_axis(entry, entry.key());
      // Naming an axis of `by`, `panels` or `pages` here picks some of its values.
      if (std::erase(families_, &axis) == 0) {
        claim(entry, axis);
        if (entry.is_list())
          entry.fail(R"(takes one value, unless the axis is "by", "panels" or "pages")");
      }
      table.children.push_back(each_item(
          entry, axis.name, [&](const Entry& item) { return read_position(item, axis); }));
    }
    effective_.children.push_back(table);
  }

  /// Whether the values are drawn through a function.
  bool read_function(const std::string& name, const Setting* axis, bool is_polar_angle) {
    const std::string key = name + "_function";
    const std::string_view function = read_choice(key, {"abs", "sin", "tan"});
    if (function.empty()) return false;
    const Entry entry = chart_.require(key);
    if (is_polar_angle) entry.fail("the angle of a polar chart is drawn as it is");
    if (!chart_.find(name)) entry.fail(fmt::format("needs \"{}\" too", name));
    if (function == "abs") {
      if (axis != nullptr) entry.fail("\"abs\" is for an output, not an axis");
    } else if (axis == nullptr || axis->units != base_unit(Dimension::kAngle)) {
      entry.fail(fmt::format("\"{}\" is for an axis of angles", function));
    }
    return true;
  }

  void read_direction(const std::string& name, const Setting* axis, bool is_polar_angle) {
    if (read_function(name, axis, is_polar_angle)) axis = nullptr;
    const bool log = read_choice(name + "_scale", {"linear", "log"}) == "log";
    if (log && is_polar_angle) chart_.require(name + "_scale").fail("an angle has no log scale");
    const auto range = chart_.find(name + "_range");
    if (!range) return;
    if (axis != nullptr && !axis->labels.empty()) range->fail("an axis of names has no range");
    if (range->items().size() != 2) range->fail("must be a list of two ends");
    std::vector<double> ends;
    effective_.children.push_back(each_item(*range, range->key(), [&](const Entry& item) {
      if (!chart_.find(name) && item.is_text() && !trim(Numeral(trim(item.text())).rest()).empty())
        item.fail(fmt::format("has a unit, and so needs \"{}\" too", name));
      const Quantity end = number_on(item, axis);
      if (std::isinf(end.value)) item.fail("must be finite");
      if (log && end.value <= 0) item.fail("a log scale needs ends above zero");
      ends.push_back(end.value);
      return quantity_node("", end);
    }));
    if (ends[0] == ends[1]) range->fail("the two ends are the same");
  }

  /// The unit of the output that is drawn, or if that is still open, of any that has this spelling.
  const Unit& unit_like_output(const Entry& entry, std::string_view spelling, bool is_map) const {
    const auto named = std::ranges::find(effective_.children, is_map ? "z" : "y", &TomlNode::key);
    std::optional<Dimension> fitting;
    std::set<Dimension> dimensions;
    for (const OutputColumn& column : config_.outputs) {
      const Unit* own = unit_with_symbol(column.units);
      if (own == nullptr || (named != effective_.children.end() && named->text != column.name))
        continue;
      if (is_unit(spelling, own->dimension)) fitting = own->dimension;
      dimensions.insert(own->dimension);
    }
    if (dimensions.empty()) entry.fail("the output has no unit to change");
    if (!fitting && dimensions.size() > 1)
      entry.fail(fmt::format("no output can be given in {}", in_quotes(spelling)));
    const Dimension dimension = fitting.value_or(*dimensions.begin());
    const Unit& unit =
        entry.check([&]() -> const Unit& { return find_unit(spelling, dimension, entry.text()); });
    if (unit.in_wavelengths()) entry.fail("an output cannot be in wavelengths");
    return unit;
  }

  /// A bare number is in the output's own unit.
  TomlNode read_level(const Entry& entry, bool is_map) const {
    const std::string_view unit = entry.is_text() ? trim(Numeral(trim(entry.text())).rest()) : "";
    const Unit* written = unit.empty() || !Numeral(trim(entry.text())).found()
                              ? nullptr
                              : &unit_like_output(entry, unit, is_map);
    if (written == nullptr) return TomlNode::of("", number_on(entry, nullptr).value);
    const double value =
        entry.check([&] { return Numeral(trim(entry.text())).value(DecimalMark::kPoint, 0); });
    if (std::isinf(value)) entry.fail("must be finite");
    return TomlNode::of("", fmt::format("{} {}", value, written->symbol));
  }

  /// What is drawn beside the data, to read it by.
  void read_marks(std::string_view kind, bool is_map, const Setting* x) {
    const auto refuse_unless = [&](bool fits, const char* key, const char* where) {
      if (const auto entry = chart_.find(key); entry && !fits)
        entry->fail(fmt::format("is only for {}", where));
    };
    const bool is_plain = !is_map && kind != "polar" && kind != "smith";
    refuse_unless(!is_map, "labels", "curves; a map has its levels");
    refuse_unless(kind != "smith", "levels", "curves, patterns and maps");
    refuse_unless(is_plain, "y_also", "curves");
    refuse_unless(is_plain && (x == nullptr || x->name == "distance"), "reference",
                  "curves along distance");
    refuse_unless(config_.model->power != PowerConvention::kNone, "reference",
                  "a model that takes a transmitter's power");
    read_choice("reference", {"inverse-distance"});
    if (const auto also = chart_.find("y_also"))
      keep(*also, unit_like_output(*also, trim(also->text()), false).symbol);
    if (const auto levels = chart_.find("levels")) {
      if (levels->items().size() > kMaxChartLevels)
        levels->fail(fmt::format("has more than the limit of {}", kMaxChartLevels));
      effective_.children.push_back(each_item(
          *levels, "levels", [&](const Entry& item) { return read_level(item, is_map); }));
    }
  }

  const Entry& chart_;
  const Config& config_;
  Request inputs_;
  TomlNode effective_;
  std::vector<const Setting*> drawn_;
  std::vector<const Setting*> families_;
};

}  // namespace

TomlNode read_chart(const Entry& chart, const Config& config) {
  return ChartReader(chart, config).read();
}

}  // namespace groundsweep
