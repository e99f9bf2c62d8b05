// Sizes, counts and times as a person would say them.
#pragma once

#include <cstdint>
#include <string>

namespace groundsweep {

/// "12,345,678".
std::string format_count(std::uint64_t count);

/// "950 B", "1.25 GB".
std::string format_bytes(double bytes);

/// "85.2 M points/s".
std::string format_rate(double points_per_second);

/// "0.25 s", "3 min 5 s", "2 h 10 min", "4.5 days".
std::string format_duration(double seconds);

}  // namespace groundsweep
