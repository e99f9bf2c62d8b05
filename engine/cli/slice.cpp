#include "engine/cli/slice.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "engine/catalogue/catalogue.h"
#include "engine/catalogue/spellings.h"
#include "engine/cli/describe.h"
#include "engine/cli/streams.h"
#include "engine/input/config/range.h"
#include "engine/input/keys.h"
#include "engine/input/series.h"
#include "engine/output/table.h"
#include "engine/place.h"
#include "engine/quantity/quantity.h"
#include "engine/text/text.h"

namespace groundsweep::cli {
namespace {

// `info` prints six digits, and what it prints should select its step.
constexpr double kSameStep = 1e-5;

void require_unit(const Setting& setting, const Quantity& quantity) {
  if (quantity.value == 0 || quantity.in_wavelengths == setting.in_wavelengths()) return;
  throw InputError(fmt::format("the atlas has {} in {}, so give the value in that unit",
                               setting.name, setting.units));
}

double parse_in_units_of(const Setting& setting, std::string_view text) {
  const Unit* unit = unit_with_symbol(setting.units);
  const Quantity quantity =
      parse_quantity(text, unit == nullptr ? Dimension::kRatio : unit->dimension, {}, unit);
  if (quantity.has_comma) {
    print_note(fmt::format("{} is read as the one value {}", in_quotes(text), quantity.value));
  }
  require_unit(setting, quantity);
  return quantity.value;
}

/// Finds the steps of one setting that a selection names.
class StepFinder {
 public:
  StepFinder(const Setting& setting, const Parameter* parameter)
      : setting_(setting),
        parameter_(parameter != nullptr
                       ? *parameter
                       : Parameter(Input{}, setting.labels.empty() ? Parameter::Kind::kNumber
                                                                   : Parameter::Kind::kGround)) {}

  /// `unit` is that of the bare numbers, as Key::unit.
  std::vector<std::size_t> steps_of(std::string_view text, const std::string& unit) {
    const Key key{&parameter_, unit};
    const bool is_name =
        match_name(text, {setting_.labels.begin(), setting_.labels.end()}).has_value();
    if (const auto items = is_name ? std::nullopt : split_list(text, parameter_)) {
      for (const std::string_view item : *items) add(with_unit(item, key));
    } else if (setting_.labels.empty() && split_range(text)) {
      add_range(with_unit(text, key));
    } else {
      add(with_unit(text, key));
    }
    if (snapped_ > 0) {
      print_message(snapped_ == 1
                        ? first_snap_
                        : fmt::format("{}; so too for {} more", first_snap_, snapped_ - 1));
    }
    return steps_;
  }

  bool has_snapped() const { return snapped_ > 0; }

 private:
  void add(std::string_view text) {
    if (setting_.labels.empty()) return add_number(parse_in_units_of(setting_, text), text);
    keep(parse_name(text, {setting_.labels.begin(), setting_.labels.end()},
                    setting_.name + " for this atlas"));
  }

  void keep(std::size_t step) {
    if (kept_.insert(step).second) steps_.push_back(step);
  }

  /// Without a count it is every step between its ends.
  void add_range(const std::string& text) {
    if (const RangeText range = *split_range(text); range.points.empty()) {
      const double from = parse_in_units_of(setting_, range.from),
                   to = parse_in_units_of(setting_, range.to);
      const auto [low, high] = std::minmax(from, to);
      for (std::size_t step = 0; step < setting_.size(); ++step) {
        const double value = setting_.numbers[step];
        if ((low <= value && value <= high) || is_same(value, low) || is_same(value, high))
          steps_.push_back(step);
      }
      if (steps_.empty()) throw InputError("the atlas has no value in that range");
      return;
    }
    const TomlNode node = TomlNode::of("", text);
    Notes notes;
    const AxisRange range = read_range(Entry(node, ""), parameter_, notes);
    require_unit(setting_, {range.to, range.in_wavelengths});
    for (const double value : range_values(range)) add_number(value, table_number(value));
  }

  static bool is_same(double step, double wanted) {
    return step == wanted || std::abs(step / wanted - 1) <= kSameStep;
  }

  void add_number(double wanted, std::string_view text) {
    const std::vector<double>& numbers = setting_.numbers;
    const auto gap = [&](double value) {
      if (value == wanted) return 0.0;
      return std::abs(setting_.spacing == Spacing::kLog && wanted > 0 ? std::log(value / wanted)
                                                                      : value - wanted);
    };
    // A range is in order, so only two of its steps can be the nearest.
    auto first = numbers.begin(), last = numbers.end();
    if (setting_.spacing != Spacing::kList) {
      const auto after = std::partition_point(first + 1, last - 1, [&](double value) {
        return (value < wanted) == (numbers[0] < numbers.back());
      });
      first = after - 1, last = after + 1;
    }
    const std::size_t step = std::ranges::min_element(first, last, {}, gap) - numbers.begin();
    keep(step);
    if (is_same(numbers[step], wanted)) return;
    if (setting_.spacing == Spacing::kList || (wanted - numbers[0]) * (wanted - numbers.back()) > 0)
      throw InputError("the atlas has no such value; the nearest is " +
                       describe_value(setting_, step));
    if (snapped_++ == 0)
      first_snap_ = fmt::format("{} {} lies between two steps; taking the nearest, {}",
                                setting_.name, in_quotes(text), describe_value(setting_, step));
  }

  const Setting& setting_;
  Parameter parameter_;
  std::vector<std::size_t> steps_;
  std::set<std::size_t> kept_;
  std::size_t snapped_ = 0;
  std::string first_snap_;
};

/// Picks that are neighbours in the atlas too.
struct Run {
  std::size_t place, step, count;
};

std::vector<Run> runs_of(std::span<const std::size_t> picks) {
  std::vector<Run> runs;
  for (std::size_t place = 0; place < picks.size(); ++place) {
    if (runs.empty() || picks[place] != runs.back().step + runs.back().count)
      runs.push_back({place, picks[place], 0});
    ++runs.back().count;
  }
  return runs;
}

}  // namespace

Extents AtlasSlice::shape() const {
  Extents counts;
  for (const auto& steps : picks) counts.push_back(steps.size());
  return counts;
}

AtlasSlice select_slice(const AtlasContents& atlas, std::span<const std::string> selections) {
  const Names axes = names_of(atlas.axes);
  AtlasSlice slice{std::vector<std::vector<std::size_t>>(axes.size()),
                   std::vector<std::string>(axes.size())};
  // A later release may have made it, with a model that this one lacks.
  const auto model = std::ranges::find(all_models(), atlas.model, &Model::name);
  std::optional<Request> inputs;
  if (model != all_models().end()) inputs.emplace(*model).offer_outputs();

  const auto select = [&](std::string_view selection) {
    const std::size_t equals = selection.find('=');
    if (equals == std::string_view::npos) throw InputError("write AXIS=VALUE, without spaces");
    std::string_view name = trim(selection.substr(0, equals));
    const std::string_view value = trim(selection.substr(equals + 1));
    std::string unit;
    if (inputs && !match_name(name, axes) && !match_name(name, names_of(atlas.fixed))) {
      const Key key = read_key(name, *inputs);
      name = key.parameter->name, unit = key.unit;
    }
    const auto finder_of = [&](const Setting& setting) {
      return StepFinder(setting, inputs ? inputs->find(setting.name) : nullptr);
    };
    // Naming a fixed input chooses nothing, but its value must be the atlas's.
    if (const auto fixed = match_name(name, names_of(atlas.fixed))) {
      finder_of(atlas.fixed[*fixed]).steps_of(value, unit);
      return;
    }
    const std::size_t axis = parse_name(name, axes, "axis");
    if (!slice.picks[axis].empty()) throw InputError(fmt::format("{} is given twice", axes[axis]));
    StepFinder finder = finder_of(atlas.axes[axis]);
    slice.picks[axis] = finder.steps_of(value, unit);
    if (finder.has_snapped()) slice.missed[axis] = selection;
  };
  for (const std::string& selection : selections) {
    at_place([&] { return in_quotes(selection); }, [&] { select(selection); });
  }
  for (std::size_t axis = 0; axis < axes.size(); ++axis) {
    if (!slice.picks[axis].empty()) continue;
    slice.picks[axis].resize(atlas.axes[axis].size());
    std::iota(slice.picks[axis].begin(), slice.picks[axis].end(), 0);
  }
  return slice;
}

void read_slice(const AtlasReader& reader, std::size_t variable, const AtlasSlice& slice,
                const Box& box, std::vector<double>& values) {
  const std::size_t rank = box.count.size();
  std::vector<std::vector<Run>> runs;
  Extents counts, which(rank);
  for (std::size_t axis = 0; axis < rank; ++axis)
    counts.push_back(
        runs.emplace_back(
                runs_of(std::span(slice.picks[axis]).subspan(box.start[axis], box.count[axis])))
            .size());
  values.resize(volume(box.count));
  std::vector<double> part;
  do {
    Box stored;
    for (std::size_t axis = 0; axis < rank; ++axis) {
      stored.start.push_back(runs[axis][which[axis]].step);
      stored.count.push_back(runs[axis][which[axis]].count);
    }
    if (stored.count == box.count) return reader.read(variable, stored, values);
    reader.read(variable, stored, part);
    Extents index(rank);
    for (const double value : part) {
      std::size_t place = 0;
      for (std::size_t axis = 0; axis < rank; ++axis)
        place = place * box.count[axis] + runs[axis][which[axis]].place + index[axis];
      values[place] = value;
      next_index(index, stored.count);
    }
  } while (next_index(which, counts));
}

}  // namespace groundsweep::cli
