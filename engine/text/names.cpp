#include "engine/text/names.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <numeric>

#include "engine/error.h"

namespace groundsweep {
namespace {

constexpr std::size_t kLongestQuote = 80;

bool same_letter(char a, char b) {
  return std::tolower(static_cast<unsigned char>(a)) == std::tolower(static_cast<unsigned char>(b));
}

/// Insertions, deletions, changes and swaps of neighbours. A change of case alone costs a little,
/// so that "kHz" is nearer to "kHs" than "khz" is.
double edit_distance(std::string_view a, std::string_view b) {
  std::vector<double> older(b.size() + 1), previous(b.size() + 1), current(b.size() + 1);
  std::iota(previous.begin(), previous.end(), 0.0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    current[0] = static_cast<double>(i);
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const double change = a[i - 1] == b[j - 1] ? 0 : same_letter(a[i - 1], b[j - 1]) ? 0.01 : 1;
      current[j] = std::min({previous[j] + 1, current[j - 1] + 1, previous[j - 1] + change});
      if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) && same_letter(a[i - 2], b[j - 1])) {
        current[j] = std::min(current[j], older[j - 2] + 1);
      }
    }
    older.swap(previous);
    previous.swap(current);
  }
  return previous.back();
}

}  // namespace

std::string in_quotes(std::string_view text) {
  std::size_t shown = std::min(text.size(), kLongestQuote);
  // Never cut inside a UTF-8 character.
  while (shown > 0 && shown < text.size() && (text[shown] & 0xC0) == 0x80) --shown;
  std::string result = "\"";
  for (const char c : text.substr(0, shown)) {
    const auto byte = static_cast<unsigned char>(c);
    if (byte < 0x20 || byte == 0x7F) {
      result += fmt::format("\\x{:02x}", byte);
    } else {
      result += c;
    }
  }
  return result + (shown < text.size() ? "...\"" : "\"");
}

std::string join_names(const Names& names, std::string_view last_joint) {
  std::string result;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (i > 0) result += i + 1 < names.size() ? ", " : fmt::format(" {} ", last_joint);
    result += names[i];
  }
  return result;
}

std::string_view nearest_name(std::string_view name, const Names& valid) {
  if (name.empty() || name.size() > kLongestQuote) return {};
  std::string_view nearest;
  double least = 0;
  for (const std::string_view candidate : valid) {
    const double distance = edit_distance(name, candidate);
    const double allowed = std::max(name.size(), candidate.size()) >= 8 ? 2.5 : 1.5;
    const bool slip = distance <= allowed && same_letter(name[0], candidate[0]);
    if (slip && (nearest.empty() || distance < least)) {
      nearest = candidate;
      least = distance;
    }
  }
  return nearest;
}

std::string suggestion(std::string_view name, const Names& valid) {
  if (valid.empty()) return "there is none to choose from";
  const std::string_view nearest = nearest_name(name, valid);
  if (nearest.empty()) return "use " + join_names(valid);
  return fmt::format("did you mean {}?", in_quotes(nearest));
}

void reject_unknown(std::string_view what, std::string_view name, const Names& valid) {
  throw InputError(
      fmt::format("unknown {} {}; {}", what, in_quotes(name), suggestion(name, valid)));
}

}  // namespace groundsweep
