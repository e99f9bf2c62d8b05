#include "engine/input/points/point_inputs.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "engine/input/labels.h"
#include "engine/input/search.h"
#include "engine/limits.h"
#include "engine/place.h"
#include "engine/quantity/doubts.h"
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

void PointInputs::Values::repeat(std::size_t times) {
  repeat_each(owned, times);
  repeat_each(wavelengths, times);
}

void PointInputs::Values::cycle(std::size_t period, std::size_t size) {
  for (std::vector<double>* numbers : {&owned, &wavelengths}) {
    if (!numbers->empty()) numbers->resize(size);
    for (std::size_t i = period; i < numbers->size(); ++i) (*numbers)[i] = (*numbers)[i - period];
  }
}

double PointInputs::index_of_label(Values& values, std::string_view text,
                                   const Parameter& read_as) {
  std::vector<Label>& labels = values.labels;
  // Rows often repeat the one before them.
  if (!values.owned.empty() && labels[static_cast<std::size_t>(values.owned.back())].name == text)
    return values.owned.back();
  std::string spelling(text);
  if (const auto seen = values.spellings_seen.find(spelling); seen != values.spellings_seen.end())
    return seen->second;
  std::error_code unknown;
  const bool is_beside = values.is_column && read_as.is_profile() &&
                         std::filesystem::exists(folder_ / trim(text), unknown);
  Label label = read_label(text, read_as, own_grounds_, notes_.get(), is_beside ? folder_ : "");
  const auto [known, is_new] = values.spellings_seen.try_emplace(label.spelling(), labels.size());
  const double position = known->second;
  if (is_new) labels.push_back(std::move(label));
  if (values.spellings_seen.size() < labels.size() + kMostSpellingsKept)
    values.spellings_seen.try_emplace(std::move(spelling), position);
  return position;
}

std::size_t PointInputs::add(std::string_view name, Shape shape) {
  inputs_.push_back({&request_.add(name), std::move(shape)});
  return inputs_.size() - 1;
}

void PointInputs::solve_for(std::string_view name) {
  at_place([] { return "solve"; }, [&] { request_.solve_for(name); });
}

void PointInputs::fit(std::span<const std::string> names) {
  at_place([] { return "fit"; }, [&] { request_.fit(names); });
}

void PointInputs::set_search(std::span<const std::string> texts, const Key& key) {
  const Parameter& unknown = *key.parameter;
  const auto set = [&] {
    const std::string text =
        with_unit(fmt::format("{}", fmt::join(texts, texts.size() == 2 ? ".." : ", ")), key);
    if (!request_.fits() || text.find("..") != std::string::npos)
      return request_.set_search(parse_search(unknown, text, *notes_));
    request_.set_start(unknown, parse_number(text, unknown));
  };
  at_place([&] { return unknown.name; }, set);
}

void PointInputs::set_text(std::string_view name, std::string_view text) {
  set_texts(name, std::array{std::string(text)}, {});
}

void PointInputs::set_texts(std::string_view name, std::span<const std::string> texts,
                            Shape shape) {
  const Key key = read_key(name, request_);
  if (request_.solves_for(*key.parameter)) return set_search(texts, key);
  const std::size_t input = add(key.parameter->name, std::move(shape));
  for (std::size_t i = 0; i < texts.size(); ++i) {
    at_place([&] { return inputs_[input].element_name(i); },
             [&] { append(input, with_unit(texts[i], key)); });
  }
}

void PointInputs::set_labels(std::string_view name, std::vector<Label> labels, Shape shape) {
  Values& values = inputs_[add(name, std::move(shape))];
  values.labels = std::move(labels);
  values.owned.resize(values.labels.size());
  std::iota(values.owned.begin(), values.owned.end(), 0);
}

void PointInputs::set_numbers(std::string_view name, std::span<const double> numbers) {
  check_numbers(
      set_unchecked_numbers(name, numbers, numbers.size() == 1 ? Shape() : Shape{numbers.size()}));
}

std::size_t PointInputs::set_unchecked_numbers(std::string_view name,
                                               std::span<const double> numbers, Shape shape) {
  const Key key = read_key(name, request_);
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
  if (wanted.is_label()) return append_label(input, text, wanted);
  if (wanted.condition != nullptr && values.is_column && is_left_empty(text)) {
    return values.owned.push_back(kernels::kNaN);
  }
  const Quantity quantity = parse_number(text, wanted, style);
  if (is_doubtful_frequency(quantity, wanted)) note_bare_frequency(quantity, wanted, *notes_);

  const double value = quantity.value;
  const bool in_wavelengths = quantity.in_wavelengths;
  if (quantity.unit != nullptr) values.written_unit = quantity.unit;
  if (in_wavelengths || !values.wavelengths.empty()) {
    values.wavelengths.resize(values.owned.size());
    values.wavelengths.push_back(in_wavelengths ? value : 0);
  }
  values.owned.push_back(in_wavelengths ? 0 : value);
}

void PointInputs::append_label(std::size_t input, std::string_view text, const Parameter& read_as) {
  Values& values = inputs_[input];
  values.owned.push_back(index_of_label(values, text, read_as));
}

void PointInputs::add_list(const Setting& setting) {
  if (setting.size() > kMaxHeldPoints / list_points_) {
    throw InputError(fmt::format("{}: the lists make more than the limit of {} points for each row",
                                 setting.name, kMaxHeldPoints));
  }
  for (Values& values : inputs_) {
    if (values.is_list) values.repeat(setting.size());
  }
  add_setting(setting, 0);
  inputs_.back().is_list = true;
  inputs_.back().cycle(setting.size(), list_points_ *= setting.size());
}

void PointInputs::spread_over_lists(std::size_t rows) {
  for (Values& values : inputs_) {
    if (values.is_column) values.repeat(list_points_);
    if (values.is_list) values.cycle(list_points_, rows * list_points_);
  }
}

void PointInputs::add_setting(const Setting& setting, std::size_t repeats) {
  Values& values = inputs_[add(setting.name)];
  values.repeats = repeats;
  values.labels = setting.meanings;
  values.written_unit = setting.written_unit;
  values.owned.resize(setting.size());
  if (!values.labels.empty()) return std::iota(values.owned.begin(), values.owned.end(), 0);
  (setting.in_wavelengths() ? values.wavelengths : values.owned) = setting.numbers;
}

void PointInputs::check_last_row() const {
  const auto may_clash = [](const Values& values) {
    return values.parameter->changes_medium && values.parameter->optional;
  };
  const auto is_path = [](const Values& values) {
    return values.parameter->kind == Parameter::Kind::kPath;
  };
  const auto is_optional = [](const Search& search) { return search.unknown->optional; };
  if (std::ranges::none_of(inputs_, may_clash) && std::ranges::none_of(inputs_, is_path) &&
      std::ranges::none_of(request_.searches(), is_optional))
    return;
  thread_local std::vector<GivenInput> row;
  row.clear();
  for (const Values& values : inputs_) {
    const double last = values.all().back();
    if (std::isnan(last)) continue;
    row.push_back({.parameter = values.parameter, .labels = values.labels});
    if (!values.labels.empty() && !values.is_list)
      row.back().labels = {&values.labels[static_cast<std::size_t>(last)], 1};
  }
  request_.check_together(row, false);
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
  for (const Parameter* missing : request_.defaults()) {
    if (with_hidden_defaults || !missing->newer_than_model)
      set_text(missing->name, missing->default_value);
  }
  // The labels of a column are checked row by row.
  std::vector<GivenInput> all;
  all.reserve(inputs_.size());
  for (const Values& values : inputs_)
    all.push_back({.parameter = values.parameter,
                   .labels = values.is_column ? std::span<const Label>() : values.labels});
  request_.check_together(all, true);
}

std::size_t PointInputs::index_at(const Values& values, std::size_t point) const {
  const std::size_t size = values.all().size();
  return size == 1             ? 0
         : values.repeats == 0 ? point
                               : (first_point_ + point) / values.repeats % size;
}

const PointInputs::Values* PointInputs::frequency_input() const {
  for (const Values& values : inputs_) {
    if (values.parameter->gives_frequency()) return &values;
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
      values.wavelengths.empty() ? 0 : values.wavelengths[index_at(values, point)];
  if (wavelengths == 0) return value_at(values, point);
  const Values* scale = frequency_input();
  return wavelengths * (scale != nullptr
                            ? wavelength_from(*scale->parameter, value_at(*scale, point))
                            : wavelength_from(*request_.unknown(), solution));
}

const Label& PointInputs::meaning(std::size_t input, std::size_t point) const {
  return inputs_[input].labels[static_cast<std::size_t>(value_at(inputs_[input], point))];
}

const Medium* PointInputs::base(std::size_t point) const {
  for (const Values& values : inputs_) {
    if (values.parameter->kind == Parameter::Kind::kGround && values.parameter->group.empty())
      return &values.labels[static_cast<std::size_t>(value_at(values, point))].ground().base;
  }
  return nullptr;
}

std::vector<PointInput> PointInputs::arrays(std::size_t input) const {
  const Values& values = inputs_[input];
  const bool is_target = values.parameter->kind == Parameter::Kind::kTarget && !request_.fits();
  const PointInput plain{{values.parameter, false, values.labels,
                          is_target ? &request_.search() : nullptr, values.written_unit},
                         values.all()};
  if (values.wavelengths.empty()) return {plain};
  const PointInput relative{{values.parameter, true}, values.wavelengths};
  if (std::ranges::all_of(values.owned, [](double metres) { return metres == 0; })) {
    return {relative};
  }
  return {plain, relative};
}

std::vector<PointInput> PointInputs::model_arrays(std::size_t points) const {
  std::vector<PointInput> all;
  for (std::size_t input = 0; input < inputs_.size(); ++input) {
    const std::size_t count = inputs_[input].all().size();
    if (count != 1 && count != points) {
      throw InputError(fmt::format("{}: has {} values, but there are {} points",
                                   parameter(input).name, count, points));
    }
    if (parameter(input).kind != Parameter::Kind::kRemark)
      std::ranges::copy(arrays(input), std::back_inserter(all));
  }
  return all;
}

void PointInputs::evaluate(std::span<const PointOutput> outputs, std::span<std::uint8_t> status,
                           BlockScheduler schedule) {
  complete();
  const std::vector<PointInput> all = model_arrays(status.size());
  if (!status.empty())
    evaluate_points(request_.model(), all, outputs, status, schedule, model_notes_);
}

std::size_t PointInputs::first_refused(std::size_t points) const {
  return first_refused_point(request_.model(), model_arrays(points), points);
}

}  // namespace groundsweep
