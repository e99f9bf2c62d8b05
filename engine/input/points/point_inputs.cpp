#include "engine/input/points/point_inputs.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "engine/input/labels.h"
#include "engine/input/path.h"
#include "engine/input/place.h"
#include "engine/input/quantity/doubts.h"
#include "engine/input/search.h"
#include "engine/text/text.h"

namespace groundsweep {
namespace {

/// Matching a loose spelling is slow, and a column repeats a few of them.
constexpr std::size_t kMostSpellingsKept = 256;

/// "nan" is how `eval` itself prints such a cell.
bool is_left_empty(std::string_view cell) {
  const std::string key = folded(cell);
  return key.empty() || key == "nan";
}

}  // namespace

/// "distance" for a scalar, else "distance[3]" or "distance[3, 0]".
std::string PointInputs::Values::element_name(std::size_t element) const {
  std::string indices;
  for (auto extent = shape.rbegin(); extent != shape.rend(); element /= *extent++) {
    indices = fmt::format("{}{}{}", element % *extent, indices.empty() ? "" : ", ", indices);
  }
  return shape.empty() ? std::string(parameter->name)
                       : fmt::format("{}[{}]", parameter->name, indices);
}

double PointInputs::Values::index_of_label(std::string_view text, Notes& notes) {
  // Rows often repeat the one before them.
  if (!owned.empty() && labels[static_cast<std::size_t>(owned.back())].name == text)
    return owned.back();
  std::string spelling(text);
  if (const auto seen = spellings_seen.find(spelling); seen != spellings_seen.end())
    return seen->second;
  Label label = read_label(text, *parameter, {}, &notes);
  const auto [known, is_new] = spellings_seen.try_emplace(label.name, labels.size());
  const double position = known->second;
  if (is_new) labels.push_back(std::move(label));
  if (spellings_seen.size() < labels.size() + kMostSpellingsKept)
    spellings_seen.try_emplace(std::move(spelling), position);
  return position;
}

std::size_t PointInputs::add(std::string_view name, Shape shape) {
  const Parameter& parameter = given_.add(name);
  if (parameter.kind == Parameter::Kind::kGround)
    (parameter.describes_layer() ? layer_ : ground_) = inputs_.size();
  if (parameter.kind == Parameter::Kind::kPath) path_ = inputs_.size();
  if (parameter.kind == Parameter::Kind::kCondition) conditions_.push_back(inputs_.size());
  inputs_.push_back({&parameter, std::move(shape)});
  return inputs_.size() - 1;
}

void PointInputs::solve_for(std::string_view name) {
  at_place([] { return "solve"; }, [&] { given_.solve_for(name); });
  search_ = default_search(*given_.unknown());
}

void PointInputs::set_search(std::span<const std::string> texts, const Key& key) {
  const Parameter& unknown = *search_.unknown;
  at_place([&] { return unknown.name; },
           [&] {
             if (std::exchange(search_given_, true)) throw InputError("is given twice; keep one");
             const char* joint = texts.size() == 2 ? ".." : ", ";
             search_ = parse_search(
                 unknown, with_unit(fmt::format("{}", fmt::join(texts, joint)), key), *notes_);
           });
}

void PointInputs::set_text(std::string_view name, std::string_view text) {
  set_texts(name, std::array{std::string(text)}, {});
}

void PointInputs::set_texts(std::string_view name, std::span<const std::string> texts,
                            Shape shape) {
  const Key key = read_key(name, given_);
  if (key.parameter == given_.unknown()) return set_search(texts, key);
  const std::size_t input = add(key.parameter->name, std::move(shape));
  for (std::size_t i = 0; i < texts.size(); ++i) {
    at_place([&] { return inputs_[input].element_name(i); },
             [&] { append(input, with_unit(texts[i], key)); });
  }
}

void PointInputs::set_numbers(std::string_view name, std::span<const double> numbers) {
  check_numbers(
      set_unchecked_numbers(name, numbers, numbers.size() == 1 ? Shape() : Shape{numbers.size()}));
}

std::size_t PointInputs::set_unchecked_numbers(std::string_view name,
                                               std::span<const double> numbers, Shape shape) {
  const Key key = read_key(name, given_);
  const std::size_t input = add(key.parameter->name, std::move(shape));
  if (parameter(input).is_label() && !numbers.empty()) {
    const Parameter& label = parameter(input);
    throw InputError(fmt::format("{}: takes a name, not a number; use {}", label.name,
                                 label.labels.empty() ? std::string(label.labels_phrase)
                                                      : join_names(names_of(label.labels))));
  }
  if (!key.unit.empty()) {
    set_in_unit(input, numbers, key);
    return input;
  }
  inputs_[input].borrowed = numbers;
  if (parameter(input).dimension == Dimension::kFrequency && !numbers.empty())
    note_bare_frequency({std::ranges::min(numbers)}, parameter(input), *notes_);
  return input;
}

void PointInputs::set_in_unit(std::size_t input, std::span<const double> numbers, const Key& key) {
  Values& values = inputs_[input];
  const Unit& unit = unit_for(*key.parameter, key.unit);
  if (unit.in_wavelengths() || unit.dimension != key.parameter->dimension) {
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      at_place([&] { return values.element_name(i); },
               [&] { append(input, fmt::format("{}", numbers[i]), {.unit = &unit}); });
    }
    return;
  }
  const Unit* own = unit_with_symbol(key.parameter->own_units);
  values.written_unit = &unit;
  values.owned.assign(numbers.begin(), numbers.end());
  convert_units(values.owned, unit, own != nullptr ? *own : Unit{});
}

void PointInputs::check_numbers(std::size_t input) const {
  const Values& values = inputs_[input];
  if (!values.wavelengths.empty()) return;  // They were checked as they were read.
  const std::size_t bad = first_out_of_range(values.all(), *values.parameter);
  if (bad == values.all().size()) return;
  at_place([&] { return values.element_name(bad); },
           [&] { check_number(values.all()[bad], *values.parameter); });
}

std::size_t PointInputs::add_column(std::string_view name) {
  const std::size_t input = add(name);
  inputs_[input].is_column = true;
  return input;
}

void PointInputs::append(std::size_t input, std::string_view text, const NumberStyle& style) {
  Values& values = inputs_[input];
  const Parameter& wanted = *values.parameter;
  if (wanted.is_label()) return values.owned.push_back(values.index_of_label(text, *notes_));
  if (wanted.kind == Parameter::Kind::kCondition && values.is_column && is_left_empty(text)) {
    return values.owned.push_back(kernels::kNaN);
  }
  const Quantity quantity = parse_number(text, wanted, style);
  if (is_doubtful_frequency(quantity, wanted)) note_bare_frequency(quantity, wanted, *notes_);
  append(input, quantity);
}

void PointInputs::append(std::size_t input, const Quantity& quantity) {
  Values& values = inputs_[input];
  const double value = quantity.value;
  const bool in_wavelengths = quantity.in_wavelengths;
  if (quantity.unit != nullptr) values.written_unit = quantity.unit;
  if (in_wavelengths || !values.wavelengths.empty()) {
    values.wavelengths.resize(values.owned.size());
    values.wavelengths.push_back(in_wavelengths ? value : 0);
  }
  values.owned.push_back(in_wavelengths ? 0 : value);
}

void PointInputs::check_unknown_condition(std::span<const Label> grounds,
                                          std::span<const Label> layers) const {
  const Parameter* unknown = given_.unknown();
  if (unknown != nullptr && unknown->condition != nullptr)
    check_condition(*unknown, grounds, layers);
}

void PointInputs::check_last_row() const {
  if (path_ && inputs_[*path_].is_column) {
    const Values& paths = inputs_[*path_];
    const Label& path = paths.labels[static_cast<std::size_t>(paths.owned.back())];
    check_path_permittivity({&path, 1}, given_.has("permittivity"), false);
  }
  if (!ground_ && !layer_) return;
  const auto last_label = [&](std::optional<std::size_t> input) -> std::span<const Label> {
    if (!input) return {};
    return {&inputs_[*input].labels[static_cast<std::size_t>(inputs_[*input].owned.back())], 1};
  };
  const std::span<const Label> ground = last_label(ground_), layer = last_label(layer_);
  check_unknown_condition(ground, layer);
  for (const std::size_t input : conditions_) {
    if (!std::isnan(inputs_[input].all().back())) {
      check_condition(parameter(input), ground, layer);
      continue;
    }
    for (const std::span<const Label> label : {ground, layer}) {
      if (label.empty() || !takes(label[0], parameter(input))) continue;
      throw InputError(
          fmt::format("the {} of {} is missing", parameter(input).name, in_quotes(label[0].name)));
    }
  }
}

void PointInputs::clear_columns() {
  for (Values& values : inputs_) {
    if (!values.is_column) continue;
    values.owned.clear();
    values.wavelengths.clear();
    // Each row may have a path of its own, and memory must not grow with the file.
    if (values.labels.size() <= kMostSpellingsKept) continue;
    values.labels.clear();
    values.spellings_seen.clear();
  }
}

void PointInputs::complete(bool with_hidden_defaults) {
  for (const Parameter* missing : given_.defaults()) {
    if (with_hidden_defaults || !missing->hides_default)
      set_text(missing->name, missing->default_value);
  }
  if (path_)
    check_path_permittivity(inputs_[*path_].labels, given_.has("permittivity"),
                            !inputs_[*path_].is_column);
  // A column of grounds is checked row by row, and an empty array has nothing to check.
  for (const std::optional<std::size_t> input : {ground_, layer_}) {
    if (input && (inputs_[*input].is_column || inputs_[*input].labels.empty())) return;
  }
  const auto labels = [&](std::optional<std::size_t> input) {
    return input ? inputs_[*input].labels : std::span<Label>();
  };
  for (const std::size_t input : conditions_)
    check_condition(parameter(input), labels(ground_), labels(layer_));
  check_unknown_condition(labels(ground_), labels(layer_));
}

const PointInputs::Values* PointInputs::frequency_input() const {
  for (const Values& values : inputs_) {
    if (values.parameter->settles[0] == "frequency") return &values;
  }
  return nullptr;
}

bool PointInputs::varies(std::size_t input) const {
  const Values& values = inputs_[input];
  if (values.all().size() != 1) return true;
  const Values* scale = values.wavelengths.empty() ? nullptr : frequency_input();
  return !values.wavelengths.empty() && (scale == nullptr || scale->all().size() != 1);
}

double PointInputs::number(std::size_t input, std::size_t point, double solution) const {
  const Values& values = inputs_[input];
  const double wavelengths =
      values.wavelengths.empty() ? 0 : values.wavelengths[values.index(point)];
  if (wavelengths == 0) return values.at(point);
  const Values* scale = frequency_input();
  return wavelengths * (scale != nullptr ? wavelength_from(*scale->parameter, scale->at(point))
                                         : wavelength_from(*given_.unknown(), solution));
}

std::string_view PointInputs::label(std::size_t input, std::size_t point) const {
  return inputs_[input].labels[static_cast<std::size_t>(inputs_[input].at(point))].name;
}

const Label* PointInputs::ground(std::size_t point) const {
  if (!ground_) return nullptr;
  return &inputs_[*ground_].labels[static_cast<std::size_t>(inputs_[*ground_].at(point))];
}

std::vector<PointInput> PointInputs::arrays(std::size_t input) const {
  const Values& values = inputs_[input];
  const bool is_target = values.parameter->kind == Parameter::Kind::kTarget;
  const PointInput plain{
      {values.parameter, false, values.labels, is_target ? &search_ : nullptr, values.written_unit},
      values.all()};
  if (values.wavelengths.empty()) return {plain};
  const PointInput relative{{values.parameter, true}, values.wavelengths};
  if (std::ranges::all_of(values.owned, [](double metres) { return metres == 0; })) {
    return {relative};
  }
  return {plain, relative};
}

void PointInputs::evaluate(std::span<const PointOutput> outputs, std::span<std::uint8_t> status,
                           BlockScheduler schedule) {
  complete();
  std::vector<PointInput> all;
  for (std::size_t input = 0; input < inputs_.size(); ++input) {
    const std::size_t count = inputs_[input].all().size();
    if (count != 1 && count != status.size()) {
      throw InputError(fmt::format("{}: has {} values, but there are {} points",
                                   parameter(input).name, count, status.size()));
    }
    std::ranges::copy(arrays(input), std::back_inserter(all));
  }
  if (!status.empty())
    evaluate_points(given_.model(), all, outputs, status, schedule, model_notes_);
}

}  // namespace groundsweep
