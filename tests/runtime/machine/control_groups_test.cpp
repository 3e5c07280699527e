#include "runtime/machine/control_groups.hpp"

#include <cmath>
#include <filesystem>

#include "tests/catch.hpp"
#include "tests/runtime/support/program.hpp"

namespace bmc::test {
namespace {

/// The files of a machine, in the working folder.
struct System : Scratch {
  explicit System(std::string_view groups) { write("proc/self/cgroup", groups); }
  static void limit(const std::string& file, std::string_view text) { write("sys/fs/cgroup/" + file, text); }

 private:
  static void write(const std::filesystem::path& file, std::string_view text) {
    std::filesystem::create_directories(file.parent_path());
    write_text(file, text);
  }
};

TEST_CASE("a quota of version 2 is the least among the group and its parents") {
  const System system("0::/job/step:1\n");
  CHECK(std::isinf(cpu_quota(".")));
  System::limit("job/step:1/cpu.max", "max 100000\n");
  System::limit("job/step:1/memory.max", "max\n");
  CHECK(std::isinf(cpu_quota(".")));
  CHECK(std::isinf(memory_quota(".")));
  System::limit("cpu.max", "400000 100000\n");
  System::limit("job/cpu.max", "75000 50000\n");
  System::limit("job/memory.max", "4096\n");
  CHECK(cpu_quota(".") == 1.5);
  CHECK(memory_quota(".") == 4096);
}

TEST_CASE("a quota of version 1 is found where a container mounts it") {
  const std::string mount = GENERATE("cpu,cpuacct", "cpu");
  const System system("5:cpuset:/other\n4:memory:/docker/1f\n3:cpu,cpuacct:/docker/1f\n0::/\n");
  System::limit(mount + "/cpu.cfs_period_us", "100000\n");
  System::limit(mount + "/cpu.cfs_quota_us", "-1\n");
  System::limit("cpuset/other/cpu.max", "1 100000\n");
  CHECK(std::isinf(cpu_quota(".")));
  System::limit(mount + "/cpu.cfs_quota_us", "200000\n");
  System::limit("memory/memory.limit_in_bytes", "8192\n");
  CHECK(cpu_quota(".") == 2);
  CHECK(memory_quota(".") == 8192);
}

TEST_CASE("without control groups there is no quota") {
  const Scratch scratch;
  CHECK(std::isinf(cpu_quota(".")));
}

}  // namespace
}  // namespace bmc::test
