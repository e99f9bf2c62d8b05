// Joins shards into an atlas.
#pragma once

#include <filesystem>
#include <span>

#include "engine/sweep/monitor.h"

namespace groundsweep {

/// Copies the shards' chunks as they are, so the atlas is the very file that one run would write.
/// Throws InputError if a shard is missing, doubled, damaged or of another sweep. Returns false if
/// it was stopped. A merge that does not finish leaves nothing behind.
bool merge_shards(std::span<const std::filesystem::path> shards, const std::filesystem::path& atlas,
                  bool force, const ProgressCallback& on_progress = {});

}  // namespace groundsweep
