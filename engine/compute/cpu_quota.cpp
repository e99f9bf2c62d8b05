// The files are described in cgroups(7) and proc(5).
#include "engine/compute/cpu_quota.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <fstream>
#include <optional>
#include <string>

#include "engine/text/text.h"

namespace groundsweep {
namespace {

namespace fs = std::filesystem;

/// A hierarchy of cgroups that may control the processor, as it is mounted.
struct CgroupMount {
  bool version_2 = false;
  fs::path top;  ///< The cgroup that `folder` shows. A container sees only its own branch.
  fs::path folder;
};

bool lists_cpu(std::string_view controllers) {
  return std::ranges::count(split(controllers, ','), "cpu") > 0;
}

/// The kernel writes a blank or a backslash in a path as a backslash and three octal digits.
std::string unescaped_path(std::string_view text) {
  std::string path;
  for (std::size_t i = 0; i < text.size(); ++i) {
    path += text[i];
    if (text[i] != '\\' || i + 3 >= text.size()) continue;
    std::from_chars(text.data() + i + 1, text.data() + i + 4, path.back(), 8);
    i += 3;
  }
  return path;
}

/// A line reads "ID PARENT DEVICE TOP FOLDER OPTIONS [TAGS] - TYPE SOURCE CONTROLLERS".
std::optional<CgroupMount> parse_cgroup_mount(std::string_view line) {
  const std::vector<std::string_view> fields = split(line, ' ');
  if (fields.size() < 10) return std::nullopt;
  const std::string_view type = fields[fields.size() - 3];
  if (type != "cgroup2" && !(type == "cgroup" && lists_cpu(fields.back()))) return std::nullopt;
  return CgroupMount{type == "cgroup2", unescaped_path(fields[3]), unescaped_path(fields[4])};
}

/// A line reads "ID:CONTROLLERS:CGROUP", and that of version 2 has no controllers.
fs::path own_cgroup(const fs::path& root, bool version_2) {
  std::ifstream file(root / "proc/self/cgroup");
  for (std::string id, controllers, cgroup; std::getline(file, id, ':') &&
                                            std::getline(file, controllers, ':') &&
                                            std::getline(file, cgroup);) {
    if (version_2 ? controllers.empty() : lists_cpu(controllers)) return cgroup;
  }
  return {};
}

/// In cores, and infinite if there is none: the files are then missing, or say "max" or -1.
double quota_of_cgroup(const fs::path& folder, bool version_2) {
  double runtime = 0;
  double period = 0;
  if (version_2) {
    std::ifstream(folder / "cpu.max") >> runtime >> period;
  } else {
    std::ifstream(folder / "cpu.cfs_quota_us") >> runtime;
    std::ifstream(folder / "cpu.cfs_period_us") >> period;
  }
  return runtime > 0 && period > 0 ? runtime / period : HUGE_VAL;
}

}  // namespace

int cores_within_quota(int cores, const fs::path& root) {
  double least = cores;
  std::ifstream mounts(root / "proc/self/mountinfo");
  for (std::string line; std::getline(mounts, line);) {
    const std::optional<CgroupMount> mount = parse_cgroup_mount(line);
    if (!mount) continue;
    const fs::path branch = own_cgroup(root, mount->version_2).lexically_relative(mount->top);
    if (branch.empty() || *branch.begin() == "..") continue;
    fs::path folder = root / mount->folder.relative_path();
    for (const fs::path& step : "." / branch) {
      folder /= step;
      least = std::min(least, quota_of_cgroup(folder, mount->version_2));
    }
  }
  return static_cast<int>(std::ceil(least));
}

}  // namespace groundsweep
