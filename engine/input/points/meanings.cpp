#include "engine/input/points/meanings.h"

#include <algorithm>
#include <tuple>

#include "engine/catalogue/spellings.h"
#include "engine/earth/path.h"
#include "engine/error.h"
#include "engine/input/labels.h"
#include "engine/quantity/idioms.h"
#include "engine/quantity/quantity.h"
#include "engine/text/text.h"

namespace groundsweep {
namespace {

class HeadingJudge {
 public:
  using ContentsOf = std::function<ColumnContents(std::size_t)>;

  HeadingJudge(std::span<Heading> headings, Request inputs, const ContentsOf& contents_of)
      : headings_(headings),
        inputs_(std::move(inputs)),
        contents_of_(contents_of),
        has_target_(inputs_.rival_of(targets(inputs_.model())[0]) != nullptr) {}

  void settle() {
    std::vector<std::size_t> unsure;
    for (std::size_t column = 0; column < headings_.size(); ++column) {
      const Parameter* parameter = headings_[column].parameter;
      if (parameter == nullptr) continue;
      if (!is_sure(column)) {
        unsure.push_back(column);
      } else if (inputs_.rival_of(*parameter) == nullptr) {
        inputs_.add(parameter->name);
      }
    }
    // A condition is called for only once its material is taken.
    std::ranges::stable_sort(unsure, {}, [&](std::size_t column) {
      const Heading& heading = headings_[column];
      return std::tuple(is_named_without_values(column), heading.parameter->condition != nullptr,
                        heading.parameter->gives_way, heading.fit,
                        std::ranges::find(inputs_.all(), heading.parameter));
    });
    for (const std::size_t column : unsure) {
      Heading& heading = headings_[column];
      const Verdict verdict = judge(column);
      if (verdict == Verdict::kInput) {
        inputs_.add(heading.parameter->name);
      } else {
        heading = {.text = heading.text,
                   .gave_way = heading.parameter,
                   .lacks_values = verdict == Verdict::kLacksValues};
      }
    }
  }

 private:
  enum class Verdict : std::uint8_t { kInput, kNotWanted, kLacksValues };

  /// A column with no cells at all is read as it would be with values.
  bool lacks_values(std::size_t column) const {
    const ColumnContents contents = contents_of_(column);
    return !contents.any_value && !contents.is_empty();
  }

  /// "Path" may head the names of paths, and "Ground" a description of the constants beside it.
  bool is_named_without_values(std::size_t column) const {
    const Heading& heading = headings_[column];
    return heading.fit == Fit::kName && heading.parameter->is_label() &&
           !heading.parameter->gives_way && lacks_values(column);
  }

  bool is_sure(std::size_t column) const {
    const Parameter& parameter = *headings_[column].parameter;
    const bool repeats_condition = parameter.condition != nullptr && inputs_.has(parameter.name);
    return headings_[column].fit == Fit::kName && (!parameter.gives_way || repeats_condition) &&
           !inputs_.solves_for(parameter) &&
           !(has_target_ && parameter.kind == Parameter::Kind::kTarget) &&
           !is_named_without_values(column);
  }

  /// Another program's number for the method that it used, and not one of our own codes.
  bool holds_foreign_codes(std::size_t column) const {
    const Parameter& parameter = *headings_[column].parameter;
    return parameter.kind == Parameter::Kind::kChoice && !contents_of_(column).any_text() &&
           !is_value("1", parameter);
  }

  /// One column of a group, such as a layer's, is a remark when it stands alone.
  bool is_alone_in_its_group(const Parameter& parameter) const {
    const auto is_of_group = [&](const Heading& other) {
      return other.parameter != nullptr && other.parameter->group == parameter.group;
    };
    return !parameter.group.empty() && parameter.gives_way &&
           !inputs_.has_any_of(parameter.group) &&
           std::ranges::count_if(headings_, is_of_group) < 2;
  }

  Verdict judge(std::size_t column) const {
    const Heading& heading = headings_[column];
    const Parameter& parameter = *heading.parameter;
    const bool has_rival = inputs_.rival_of(parameter) != nullptr;
    if (is_named_without_values(column))
      return has_rival || holds_foreign_codes(column) ? Verdict::kLacksValues : Verdict::kInput;
    if (has_rival || is_alone_in_its_group(parameter)) return Verdict::kNotWanted;
    if ((heading.fit == Fit::kSuffixed && !parameter.gives_way) || inputs_.calls_for(parameter))
      return Verdict::kInput;
    if (heading.fit == Fit::kHint || !inputs_.replaces_default(parameter))
      return Verdict::kNotWanted;
    // A unit of the input's own kind leaves no doubt, and nor does a legend of codes.
    const bool is_explicit = takes_unit(parameter, heading.unit) ||
                             (parameter.kind == Parameter::Kind::kChoice && !heading.unit.empty());
    return is_explicit || !lacks_values(column) ? Verdict::kInput : Verdict::kLacksValues;
  }

  std::span<Heading> headings_;
  Request inputs_;
  const ContentsOf& contents_of_;
  bool has_target_;
};

}  // namespace

bool is_value(std::string_view cell, const Parameter& parameter) {
  cell = trim(cell);
  if (parameter.is_profile())
    return std::ranges::any_of(cell, [](char c) { return c != '.' && !is_digit(c); });
  if (parameter.kind == Parameter::Kind::kPath) return looks_like_path(cell, names_a_ground);
  if (parameter.is_label()) return match_name(cell, names_of(parameter.labels)).has_value();
  if (Numeral(cell).found() || cell.starts_with("λ/")) return true;
  if (parameter.idiom == Idiom::kMetal) return conductivity_of_metal(cell).has_value();
  return takes_unit(parameter, "AWG") && (cell.starts_with('#') || folded(cell).starts_with("awg"));
}

bool is_fit_value(std::string_view cell, const Parameter& parameter) {
  if (!is_value(cell, parameter)) return false;
  if (!parameter.newer_than_model) return true;
  try {
    parse_number(cell, parameter,
                 {cell.find(',') == cell.npos ? DecimalMark::kPoint : DecimalMark::kComma});
    return true;
  } catch (const InputError&) {
    return false;
  }
}

void settle_headings(std::span<Heading> headings, Request inputs,
                     const std::function<ColumnContents(std::size_t column)>& contents_of) {
  HeadingJudge(headings, std::move(inputs), contents_of).settle();
}

}  // namespace groundsweep
