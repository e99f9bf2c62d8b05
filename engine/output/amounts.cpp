#include "engine/output/amounts.h"

#include <fmt/format.h>

#include <array>
#include <cmath>

namespace groundsweep {
namespace {

/// Three digits, a space and an SI prefix, which may be none.
std::string with_si_prefix(double amount) {
  constexpr std::array kPrefixes{"", "k", "M", "G", "T", "P", "E"};
  std::size_t prefix = 0;
  for (; amount >= 999.5 && prefix + 1 < kPrefixes.size(); ++prefix) amount /= 1000;
  return fmt::format("{:.3g} {}", amount, kPrefixes[prefix]);
}

}  // namespace

std::string format_count(std::uint64_t count) {
  if (count < 1000) return fmt::format("{}", count);
  return fmt::format("{},{:03}", format_count(count / 1000), count % 1000);
}

std::string format_bytes(double bytes) { return with_si_prefix(bytes) + "B"; }

std::string format_rate(double points_per_second) {
  const std::string amount = with_si_prefix(points_per_second);
  return amount + (amount.ends_with(' ') ? "points/s" : " points/s");
}

std::string format_duration(double seconds) {
  constexpr double kSecondsPerDay = 86400;
  if (seconds < 0.01) return "under 0.01 s";
  if (seconds < 59.5) return fmt::format("{:.2g} s", seconds);
  if (seconds >= 2 * kSecondsPerDay) return fmt::format("{:.1f} days", seconds / kSecondsPerDay);
  const long whole = std::lround(seconds);
  if (whole < 3600) return fmt::format("{} min {} s", whole / 60, whole % 60);
  return fmt::format("{} h {} min", whole / 3600, whole / 60 % 60);
}

}  // namespace groundsweep
