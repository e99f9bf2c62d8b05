#include "engine/input/points/label_cells.h"

#include <fmt/format.h>

#include <cctype>

#include "engine/catalogue/spellings.h"
#include "engine/earth/path.h"
#include "engine/error.h"
#include "engine/quantity/quantity.h"
#include "engine/text/text.h"

namespace groundsweep {
namespace {

/// Its runs of digits and its runs of letters.
std::vector<std::string> tokens_of(std::string_view text) {
  std::vector<std::string> tokens;
  char before = ' ';
  for (const char c : text) {
    const auto is_token = [](unsigned char each) { return std::isalnum(each) != 0; };
    if (is_token(c) && (!is_token(before) || is_digit(c) != is_digit(before)))
      tokens.emplace_back();
    if (is_token(c)) tokens.back() += c;
    before = c;
  }
  return tokens;
}

}  // namespace

LabelCells::LabelCells(const Heading& heading)
    : parameter_(heading.parameter), remark_(heading.unit), is_unit_(has_unit(heading)) {
  if (is_unit_) unit_for(*parameter_, remark_);
  const std::vector<std::string> tokens = tokens_of(remark_);
  for (std::size_t i = 0; i + 1 < tokens.size() && tokens.size() % 2 == 0; i += 2) {
    const std::size_t code = is_digit(tokens[0][0]) ? 0 : 1;
    const std::string &number = tokens[i + code], &name = tokens[i + 1 - code];
    if (!is_digit(number[0]) || is_digit(name[0]) || !legend_.emplace(number, name).second) {
      legend_.clear();
      break;
    }
  }
}

std::string LabelCells::plain(std::string_view cell) const {
  if (is_unit_) return path_with_unit(cell, remark_);
  if (parameter_->kind == Parameter::Kind::kPath || cell.empty() || !is_digit(cell[0]))
    return std::string(cell);
  if (const auto meaning = legend_.find(cell); meaning != legend_.end()) return meaning->second;
  throw InputError(fmt::format("the heading does not say what the code {} means; write {}",
                               in_quotes(cell), join_names(names_of(parameter_->labels))));
}

}  // namespace groundsweep
