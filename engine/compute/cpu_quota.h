// The limit on processor time that a container or a batch system sets through Linux's cgroups.
#pragma once

#include <filesystem>

namespace groundsweep {

/// `cores`, or fewer if this process's cgroup, or one above it, has a quota that keeps fewer busy.
/// Part of a core counts as one. It reads cgroups v1 and v2, from the file system under `root`.
int cores_within_quota(int cores, const std::filesystem::path& root = "/");

}  // namespace groundsweep
