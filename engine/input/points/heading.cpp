#include "engine/input/points/heading.h"

#include <algorithm>

#include "engine/input/quantity/units.h"
#include "engine/text/text.h"

namespace groundsweep {
namespace {

/// No input's name is anywhere near this long, in any spelling.
constexpr std::size_t kLongestInputHeading = 80;

bool read_bracketed_unit(std::string_view text, const GivenInputs& inputs, Heading& heading) {
  if (!text.ends_with(')') && !text.ends_with(']')) return false;
  const std::size_t open = text.rfind(text.back() == ')' ? '(' : '[');
  if (open == std::string_view::npos) return false;
  heading.parameter = inputs.find(text.substr(0, open));
  if (heading.parameter == nullptr) return false;
  heading.unit = without_brackets(text.substr(open));
  return true;
}

void read_suffixed_unit(std::string_view text, const GivenInputs& inputs, Heading& heading) {
  const std::string lower = lower_case(text);
  for (const std::string_view joint : {" in ", ", ", "/", "_", " "}) {
    for (std::size_t at = lower.find(joint); at != std::string::npos;
         at = lower.find(joint, at + 1)) {
      const Parameter* parameter = inputs.find(text.substr(0, at));
      if (parameter == nullptr || parameter->is_label()) continue;
      std::string unit(trim(text.substr(at + joint.size())));
      if (!is_unit(unit, parameter->dimension)) std::ranges::replace(unit, '_', '/');  // mS_m
      if (is_unit(unit, parameter->dimension)) {
        heading = {heading.text, parameter, unit, true};
        return;
      }
    }
  }
}

}  // namespace

Heading read_heading(std::string_view text, const GivenInputs& inputs) {
  text = trim(text);
  Heading heading{std::string(text)};
  if (text.size() > kLongestInputHeading) return heading;
  heading.parameter = inputs.find(text);
  if (heading.parameter == nullptr && !read_bracketed_unit(text, inputs, heading)) {
    read_suffixed_unit(text, inputs, heading);
  }
  return heading;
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
