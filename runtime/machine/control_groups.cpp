#include "runtime/machine/control_groups.hpp"

#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <limits>
#include <vector>

namespace bmc {
namespace {

constexpr double unlimited = std::numeric_limits<double>::infinity();

/// A container may see its own group at the mount point, under a path that exists only outside. That is the last one.
std::vector<std::string> group_folders(const std::string& system, const std::string& controller) {
  const std::string mounts = system + "/sys/fs/cgroup/";
  const std::string listed = "," + controller + ",";
  std::vector<std::string> folders;
  std::ifstream lines(system + "/proc/self/cgroup");
  // As in `3:cpu,cpuacct:/docker/1f`. Version 2 names no controller.
  for (std::string number, controllers, path;
       std::getline(lines, number, ':') && std::getline(lines, controllers, ':') && std::getline(lines, path);) {
    if (!controllers.empty() && ("," + controllers + ",").find(listed) == std::string::npos) continue;
    const bool is_mounted = access((mounts + controllers).c_str(), F_OK) == 0;
    const std::string mount = mounts + (is_mounted ? controllers : controller);
    for (; path.size() > 1 && path.front() == '/'; path.resize(path.rfind('/'))) folders.push_back(mount + path);
    folders.push_back(mount);
  }
  return folders;
}

}  // namespace

double memory_quota(const std::string& system) {
  double least = unlimited;
  for (const std::string& folder : group_folders(system, "memory")) {
    for (const char* name : {"/memory.max", "/memory.limit_in_bytes"}) {
      if (double bytes = 0; std::ifstream(folder + name) >> bytes) least = std::min(least, bytes);
    }
  }
  return least;
}

double cpu_quota(const std::string& system) {
  double least = unlimited;
  for (const std::string& folder : group_folders(system, "cpu")) {
    // Without a quota, version 2 has `max` and version 1 has -1.
    double quota = 0;
    double period = 0;
    if (!(std::ifstream(folder + "/cpu.max") >> quota >> period)) {
      std::ifstream(folder + "/cpu.cfs_quota_us") >> quota;
      std::ifstream(folder + "/cpu.cfs_period_us") >> period;
    }
    if (quota > 0 && period > 0) least = std::min(least, quota / period);
  }
  return least;
}

}  // namespace bmc
