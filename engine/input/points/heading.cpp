#include "engine/input/points/heading.h"

#include <algorithm>

#include "engine/quantity/numeral.h"
#include "engine/quantity/quantity.h"
#include "engine/quantity/units.h"
#include "engine/text/text.h"

namespace groundsweep {
namespace {

/// No input's name is anywhere near this long, in any spelling.
constexpr std::size_t kLongestInputHeading = 80;

/// "km),Field (mV/m" is not: it spans two headings.
bool is_balanced(std::string_view text) {
  int depth = 0;
  for (const char c : text) {
    if (c == '(' || c == '[') ++depth;
    if ((c == ')' || c == ']') && --depth < 0) return false;
  }
  return depth == 0;
}

class HeadingReader {
 public:
  HeadingReader(std::string_view text, const Request& inputs)
      : text_(text), inputs_(inputs), heading_{std::string(text)} {}

  Heading read(Fit loosest) {
    if (text_.size() > kLongestInputHeading || read_as(Fit::kName)) return heading_;
    if (loosest == Fit::kHint && !Numeral(text_).found() && !read_as(Fit::kWords))
      read_unit_alone();
    return heading_;
  }

 private:
  enum class Suffix : std::uint8_t { kOptional, kRequired, kOwn };

  bool read_as(Fit fit) {
    return take(text_, "", fit, Suffix::kOptional) || read_own_unit(fit) ||
           read_bracketed_unit(fit) || read_suffixed_unit(std::max(fit, Fit::kSuffixed));
  }

  bool take(std::string_view name, std::string_view unit, Fit fit, Suffix need) {
    const Parameter* parameter =
        fit == Fit::kWords ? inputs_.find_by_words(name) : inputs_.find(name);
    if (parameter == nullptr) return false;
    // After an input's very name, a wrong unit is an error later. Else it shows another meaning.
    const bool needs_none = fit == Fit::kName || parameter->is_label() || means_no_unit(unit);
    if (need != Suffix::kOwn && !takes_unit(*parameter, unit) &&
        !(need == Suffix::kOptional && needs_none))
      return false;
    const bool one_letter = fit == Fit::kWords && folded(name).size() == 1;
    heading_ = {heading_.text, parameter, std::string(unit), one_letter ? Fit::kHint : fit};
    return true;
  }

  /// As we write it, "a2:m^2" may have a unit that has no other form.
  bool read_own_unit(Fit fit) {
    const std::size_t colon = text_.find(':');
    if (colon == std::string_view::npos) return false;
    const Parameter* named = inputs_.find(text_.substr(0, colon));
    return named != nullptr && text_.substr(colon + 1) == named->units() &&
           take(named->name, named->units(), std::max(fit, Fit::kSuffixed), Suffix::kOwn);
  }

  bool read_bracketed_unit(Fit fit) {
    if (!text_.ends_with(')') && !text_.ends_with(']')) return false;
    // The unit may have brackets of its own, as in "Field (dB(µV/m))".
    const char bracket = text_.back() == ')' ? '(' : '[';
    for (const std::size_t open : {text_.rfind(bracket), text_.find(bracket)}) {
      if (open == std::string_view::npos) return false;
      const std::string_view unit = without_brackets(text_.substr(open));
      if (is_balanced(unit) && take(text_.substr(0, open), unit, fit, Suffix::kOptional))
        return true;
    }
    return false;
  }

  bool read_suffixed_unit(Fit fit) {
    const std::string lower = lower_case(text_);
    for (const std::string_view joint : {" in ", ", ", "/", ":", "_", " "}) {
      for (std::size_t at = lower.find(joint); at != std::string::npos;
           at = lower.find(joint, at + 1)) {
        std::string unit(trim(text_.substr(at + joint.size())));
        if (take(text_.substr(0, at), unit, fit, Suffix::kRequired)) return true;
        std::ranges::replace(unit, '_', '/');  // mS_m
        if (take(text_.substr(0, at), unit, fit, Suffix::kRequired)) return true;
      }
    }
    return false;
  }

  /// "MHz" can only be the frequency, where one input alone has its dimension.
  void read_unit_alone() {
    const std::string_view unit = without_brackets(text_);
    std::vector<std::string_view> measured;
    for (const Parameter& input : parameters(inputs_.model())) {
      if (input.is_label() || input.convert || input.optional) continue;
      // "mS/m" is the ground's, as it was before wires had a conductivity.
      if (input.idiom == Idiom::kMetal) continue;
      if (unit.size() > 1 && is_unit(unit, input.dimension)) measured.push_back(input.name);
    }
    if (measured.size() != 1) return;
    heading_ = {heading_.text, inputs_.find(measured[0]), std::string(unit), Fit::kHint};
  }

  std::string_view text_;
  const Request& inputs_;
  Heading heading_;
};

}  // namespace

Heading read_heading(std::string_view text, const Request& inputs, Fit loosest) {
  // Chinese and Japanese keyboards give wide brackets.
  std::string narrow(trim(text));
  for (const auto& [wide, plain] :
       {std::pair<std::string_view, const char*>{"（", "("}, {"）", ")"}}) {
    for (auto at = narrow.find(wide); at != std::string::npos; at = narrow.find(wide, at))
      narrow.replace(at, wide.size(), plain);
  }
  Heading heading = HeadingReader(narrow, inputs).read(loosest);
  heading.text = trim(text);
  return heading;
}

bool has_unit(const Heading& heading) {
  const Parameter* parameter = heading.parameter;
  if (parameter == nullptr || means_no_unit(heading.unit)) return false;
  if (parameter->is_label())
    return parameter->idiom == Idiom::kSections && is_any_unit(heading.unit);
  return heading.unit != parameter->units() || takes_unit(*parameter, heading.unit);
}

std::string_view trailing_unit(std::string_view text) {
  if (text.size() > 1 && is_any_unit(without_brackets(text))) return without_brackets(text);
  for (std::size_t at = 1; at < std::min(text.size(), kLongestInputHeading); ++at) {
    const bool after_joint = std::string_view(" _:/,").find(text[at - 1]) != std::string_view::npos;
    const std::string_view rest = without_brackets(text.substr(at));
    if ((after_joint || rest.size() < text.size() - at) && is_any_unit(rest)) return rest;
  }
  return {};
}

bool means_no_unit(std::string_view text) {
  const std::string key = folded(text);
  return key.empty() || key == "1" || key == "–" || key == "relative" || key == "rel";
}

std::string_view without_brackets(std::string_view text) {
  const bool bracketed = (text.starts_with('(') && text.ends_with(')')) ||
                         (text.starts_with('[') && text.ends_with(']'));
  return bracketed ? trim(text.substr(1, text.size() - 2)) : text;
}

}  // namespace groundsweep
