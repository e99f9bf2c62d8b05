// Limits on input, all well above real use. Past them it is refused at once.
#pragma once

#include <cstddef>
#include <cstdint>

namespace groundsweep {

inline constexpr std::size_t kMaxConfigBytes = std::size_t{4} << 20;
/// Of brackets, and of the parts of a dotted key.
inline constexpr int kMaxConfigNesting = 16;
inline constexpr std::size_t kMaxAxisLength = 10'000'000;
/// Every count of points is then exact as a double, and every count of bytes fits 63 bits.
inline constexpr std::uint64_t kMaxGridPoints = std::uint64_t{1} << 53;

/// Of a point file's line, and of a row whose quoted cells span lines.
inline constexpr std::size_t kMaxRowBytes = std::size_t{1} << 20;
inline constexpr std::size_t kMaxColumns = 1024;
/// Lines of title above a point file's header.
inline constexpr std::size_t kMaxTitleLines = 100;
/// Points that are needed together: readings to fit, radials to map, or those that lists make of a
/// row.
inline constexpr std::size_t kMaxHeldPoints = 100'000;
inline constexpr std::size_t kMaxUnknowns = 20;
inline constexpr std::size_t kMaxDigits = 400;

inline constexpr int kMaxThreads = 4096;

/// The work for each point grows with these.
inline constexpr std::size_t kMaxPathSections = 1000;
inline constexpr std::size_t kMaxProfileRows = 30'000;
inline constexpr std::size_t kMaxLayers = 100;

inline constexpr std::size_t kMaxChartLevels = 100;

}  // namespace groundsweep
