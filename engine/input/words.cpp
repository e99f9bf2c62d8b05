#include "engine/input/words.h"

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <string>

#include "engine/catalogue/spellings.h"
#include "engine/text/text.h"

namespace groundsweep {
namespace {

using Words = std::set<std::string, std::less<>>;

struct Phrases {
  std::string_view words;   ///< What they come to. Empty if they add nothing.
  std::string_view others;  ///< Separated by commas.
};

// A phrase comes before any word that starts it.
constexpr auto kPhrases = std::to_array<Phrases>({
    {"erp", "effective radiated power, e r p"},
    {"eirp",
     "effective isotropic radiated power, equivalent isotropically radiated power, e i r p"},
    {"emrp", "effective monopole radiated power, e m r p"},
    {"refractivity", "n s, ns"},
    {"permittivity", "e r, er, eps r, epsilon r, ε r, dielectric constant"},
    {"tx height", "h 1, h1, h t, htx, hte"},
    {"rx height", "h 2, h2, h r, hrx, hre"},
    {"tx power", "p t, pt, ptx"},
    {"tx gain", "g t, gt, gtx"},
    {"rx gain", "g r, gr, grx"},
    {"relativefield", "relative field, rel field, field ratio"},
    {"field", "e field, electric field, e"},
    {"earth", "effective earth"},
    {"tx", "transmit, transmitter, transmitting, transmitted"},
    {"rx", "receive, receiver, receiving, received"},
    {"height", "h, ht, hgt"},
    {"diameter", "dia, diam"},
    {"moisture", "water content"},
    {"power", "p, pwr"},
    {"frequency", "f"},
    {"distance", "d, dist, range, separation"},
    {"conductivity", "cond"},
    {"elevation", "elevation angle, elev, grazing angle"},
    {"",
     "antenna, ant, of, the, above ground, agl, carrier, operating, radiated, relative, rel, "
     "measured"},
});

std::vector<std::string> split_into_words(std::string_view text) {
  std::vector<std::string> words(1);
  const auto is_lower = [](char c) { return c >= 'a' && c <= 'z'; };
  for (std::size_t i = 0; i < text.size(); ++i) {
    const std::size_t blank = blank_length(text.substr(i));
    const bool joint = blank > 0 || std::string_view("_-.").find(text[i]) != std::string::npos;
    const bool capital = i > 0 && is_lower(text[i - 1]) && text[i] >= 'A' && text[i] <= 'Z';
    if ((joint || capital) && !words.back().empty()) words.emplace_back();
    if (!joint) words.back() += lower_case(text.substr(i, 1));
    if (blank > 1) i += blank - 1;
  }
  if (words.back().empty()) words.pop_back();
  return words;
}

struct Phrase {
  std::vector<std::string> words, meaning;
};

/// Adds what the first of the words come to, and returns how many that took.
std::size_t take_phrase(std::span<const std::string> words, Words& meaning) {
  static const std::vector<Phrase> phrases = [] {
    std::vector<Phrase> all;
    for (const Phrases& alike : kPhrases) {
      for (const std::string_view other : split(alike.others, ','))
        all.push_back({split_into_words(other), split_into_words(alike.words)});
    }
    return all;
  }();
  for (const Phrase& phrase : phrases) {
    const std::size_t length = phrase.words.size();
    if (length > words.size() || !std::ranges::equal(phrase.words, words.first(length))) continue;
    meaning.insert(phrase.meaning.begin(), phrase.meaning.end());
    return length;
  }
  meaning.emplace(usual_name(words[0]));
  return 1;
}

Words meaning_of(std::string_view text) {
  Words meaning;
  const std::vector<std::string> words = split_into_words(text);
  for (std::size_t i = 0; i < words.size();) i += take_phrase(std::span(words).subspan(i), meaning);
  return meaning;
}

const Words& meaning_of_name(const Parameter& parameter) {
  thread_local std::map<std::string, Words, std::less<>> known;
  const auto found = known.find(parameter.name);
  if (found != known.end()) return found->second;
  return known[std::string(parameter.name)] = meaning_of(parameter.name);
}

/// Implied words count only if nothing fits without.
Words without_implied(Words words, const Parameter& parameter) {
  for (const std::string_view word : split(parameter.implied_words, ' '))
    words.erase(std::string(word));
  return words;
}

}  // namespace

bool is_bookkeeping(std::string_view text) {
  static const Words kinds = meaning_of(
      "# № id no nr num number index idx row run point case test sample serial site station name "
      "channel facility status code rtn unnamed column date time year month day hour lat latitude "
      "lon "
      "long lng longitude easting northing bearing radial azimuth altitude elevation");
  return std::ranges::any_of(meaning_of(text.substr(0, text.find_first_of("([:"))),
                             [](const std::string& word) { return kinds.contains(word); });
}

bool share_a_word(std::string_view text, const Parameter& parameter) {
  const Words& named = meaning_of_name(parameter);
  return std::ranges::any_of(meaning_of(text.substr(0, text.find_first_of("(["))),
                             [&](const std::string& word) { return named.contains(word); });
}

std::vector<const Parameter*> meanings_of_words(std::string_view text,
                                                std::span<const Parameter* const> parameters) {
  const Words given = meaning_of(text);
  std::vector<const Parameter*> same, implied;
  for (const Parameter* parameter : parameters) {
    const Words& named = meaning_of_name(*parameter);
    if (std::ranges::none_of(given, [&](const auto& word) { return named.contains(word); }))
      continue;
    if (given == named) same.push_back(parameter);
    const Words wanted = without_implied(given, *parameter);
    Words own = without_implied(named, *parameter);
    // "height" may be that of either end.
    if (own.contains("height") && !wanted.contains("tx") && !wanted.contains("rx")) {
      own.erase("tx");
      own.erase("rx");
    }
    if (wanted == own && !own.empty()) implied.push_back(parameter);
  }
  return same.empty() ? implied : same;
}

}  // namespace groundsweep
