#include "runtime/machine/memory.hpp"

#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <limits>
#include <optional>
#include <string>

#include "runtime/machine/control_groups.hpp"

namespace bmc {
namespace {

constexpr double unlimited = std::numeric_limits<double>::infinity();

/// From a line such as `VmSize:  1024 kB`.
std::optional<double> bytes_in(const char* file, const std::string& key) {
  std::ifstream lines(file);
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with(key)) return 1024 * std::strtod(line.c_str() + key.size(), nullptr);
  }
  return std::nullopt;
}

double used(const std::string& key) { return bytes_in("/proc/self/status", key).value_or(0); }

double process_limit(int resource) {
  rlimit limit{};
  if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return unlimited;
  return static_cast<double>(limit.rlim_cur);
}

}  // namespace

double memory_at_hand() {
  const double installed = static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  return std::max(0.0, std::min({bytes_in("/proc/meminfo", "MemAvailable:").value_or(installed),
                                 process_limit(RLIMIT_AS) - used("VmSize:"),
                                 process_limit(RLIMIT_DATA) - used("VmData:"), memory_quota() - used("VmRSS:")}));
}

std::unique_ptr<double[]> allocate_values(std::size_t count) {
  auto values = std::make_unique_for_overwrite<double[]>(count);
#ifdef MADV_HUGEPAGE
  constexpr std::size_t huge_page = std::size_t{1} << 21;
  void* start = values.get();
  std::size_t bytes = count * sizeof(double);
  if (std::align(huge_page, huge_page, start, bytes) != nullptr) madvise(start, bytes, MADV_HUGEPAGE);
#endif
  return values;
}

}  // namespace bmc
