#include "base/cgroup.h"

#include <gtest/gtest.h>

#include <cmath>
#include <fstream>

#include <unistd.h>

namespace subdiv {
namespace {

/// The files of a machine, in a folder of the test's own.
class Cgroup : public testing::Test
{
protected:
  void TearDown() override { std::filesystem::remove_all(root); }
  void write(const std::string& path, const std::string& content) const
  {
    std::filesystem::create_directories((root / path).parent_path());
    std::ofstream(root / path) << content;
  }

  const std::filesystem::path root = testing::TempDir() + "subdiviga-cgroup-" + std::to_string(getpid());
};

TEST_F(Cgroup, TheTightestGroupFromTheProcessUpCounts)
{
  EXPECT_EQ(cgroup_free_memory(root), HUGE_VAL);
  write("proc/self/cgroup", "0::/jobs/42/step\n");
  write("sys/fs/cgroup/jobs/42/step/memory.max", "max\n");
  write("sys/fs/cgroup/jobs/43/memory.max", "1\n");
  EXPECT_EQ(cgroup_free_memory(root), HUGE_VAL);

  write("sys/fs/cgroup/jobs/42/memory.max", "1000\n");
  write("sys/fs/cgroup/jobs/42/memory.current", "700\n");
  write("sys/fs/cgroup/jobs/42/memory.stat", "anon 400\nfile 300\ninactive_file 200\nactive_file 100\n");
  EXPECT_EQ(cgroup_free_memory(root), 600);

  write("sys/fs/cgroup/jobs/memory.max", "5000\n");
  write("sys/fs/cgroup/jobs/memory.current", "4900\n");
  EXPECT_EQ(cgroup_free_memory(root), 100);
}

TEST_F(Cgroup, InAContainerOfVersionOneTheTopFolderIsTheGroup)
{
  write("proc/self/cgroup", "5:cpu,cpuacct:/other\n4:memory:/docker/abc\n0::/\n");
  write("sys/fs/cgroup/memory/other/memory.limit_in_bytes", "1\n");
  write("sys/fs/cgroup/memory/memory.limit_in_bytes", "1000\n");
  write("sys/fs/cgroup/memory/memory.usage_in_bytes", "500\n");
  write("sys/fs/cgroup/memory/memory.stat", "inactive_file 1\ntotal_inactive_file 200\n");
  EXPECT_EQ(cgroup_free_memory(root), 700);
}

} // namespace
} // namespace subdiv
