#include "engine/compute/cpu_quota.h"

#include <gtest/gtest.h>

#include <fstream>

#include "tests/support/scratch_folder.h"

namespace groundsweep {
namespace {

class CpuQuota : public ::testing::Test {
 protected:
  void write(const std::string& name, const std::string& text) const {
    std::filesystem::create_directories((root_ / name).parent_path());
    std::ofstream(root_ / name) << text << '\n';
  }

  void mount_version_2(const std::string& own_cgroup) const {
    write("proc/self/mountinfo",
          "22 1 8:1 / / rw - ext4 /dev/sda1 rw\n"
          "30 22 0:26 / /sys/fs/cgroup rw shared:4 - cgroup2 cgroup2 rw,nsdelegate");
    write("proc/self/cgroup", "0::" + own_cgroup);
  }

  int cores() const { return cores_within_quota(64, root_ / ""); }

  testing::ScratchFolder root_;
};

TEST_F(CpuQuota, IsRoundedUpAndNeverAddsCores) {
  mount_version_2("/");
  const std::pair<const char*, int> cases[] = {
      {"200000 100000", 2}, {"250000 100000", 3}, {"1000 100000", 1}, {"17592186044415 1000", 64},
      {"max 100000", 64},   {"100000 0", 64},     {"", 64},           {"nonsense", 64}};
  for (const auto& [text, expected] : cases) {
    write("sys/fs/cgroup/cpu.max", text);
    EXPECT_EQ(cores(), expected) << text;
  }
}

TEST_F(CpuQuota, IsTheLeastOfOurCgroupAndThoseAboveIt) {
  mount_version_2("/jobs/job:7/step");
  write("sys/fs/cgroup/jobs/cpu.max", "800000 100000");
  write("sys/fs/cgroup/jobs/job:7/cpu.max", "400000 100000");
  write("sys/fs/cgroup/jobs/job:7/step/cpu.max", "max 100000");
  write("sys/fs/cgroup/jobs/other/cpu.max", "100000 100000");
  EXPECT_EQ(cores(), 4);
  write("sys/fs/cgroup/jobs/job:7/step/cpu.max", "150000 50000");
  EXPECT_EQ(cores(), 3);
}

TEST_F(CpuQuota, OfVersion1IsFoundInAContainersOwnBranch) {
  write("proc/self/mountinfo",
        "31 22 0:27 /box/1 /cg/cpuset ro - cgroup cgroup rw,cpuset\n"
        "32 22 0:28 /box/1 /cg/cpu\\040time ro master:9 - cgroup cgroup rw,cpu,cpuacct\n"
        "33 22 0:29 / /cg/unified ro - cgroup2 cgroup2 rw");
  write("proc/self/cgroup", "5:cpuset:/box/1/other\n4:cpu,cpuacct:/box/1/task\n0::/");
  write("cg/cpu time/task/cpu.cfs_period_us", "100000");
  write("cg/cpu time/task/cpu.cfs_quota_us", "-1");
  EXPECT_EQ(cores(), 64);
  write("cg/cpu time/task/cpu.cfs_quota_us", "500000");
  EXPECT_EQ(cores(), 5);
}

TEST_F(CpuQuota, OfACgroupThatWeAreNotInIsIgnored) {
  mount_version_2("/../elsewhere");
  write("sys/fs/cgroup/cpu.max", "100000 100000");
  EXPECT_EQ(cores(), 64);
}

TEST_F(CpuQuota, IsNoneWithoutCgroups) { EXPECT_EQ(cores(), 64); }

}  // namespace
}  // namespace groundsweep
