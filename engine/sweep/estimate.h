// What a sweep will cost, and whether the disk can take it.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>

#include "engine/sweep/monitor.h"
#include "engine/sweep/plan.h"

namespace groundsweep {

struct Estimate {
  double bytes = 0;
  double thread_seconds = 0;  ///< Of computing and encoding, on one thread.
};

/// Computes tiles from all over the grid for about half a second, and scales up to `tiles` tiles.
/// A tile that takes much longer is given up, and Evaluator::cost() then stands in.
Estimate estimate_cost(const Plan& plan, std::uint64_t tiles, const Monitor& outer = Monitor());

/// "need about 2 TB of disk, but /data has 1 TB free", or nothing if `bytes` fit beside `atlas`.
/// `reusable` is the size of a file there that will be overwritten.
std::optional<std::string> lack_of_space(double bytes, const std::filesystem::path& atlas,
                                         std::uint64_t reusable);

/// Throws InputError if `tiles` more tiles will not fit.
void check_free_space(const Plan& plan, std::uint64_t tiles, const std::filesystem::path& atlas,
                      std::uint64_t reusable, const Monitor& monitor);

}  // namespace groundsweep
