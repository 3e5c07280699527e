// The page has one thread, and a memory of a fixed largest size.
#include <unistd.h>

#include <algorithm>
#include <cstdint>

#include "runtime/machine/memory.hpp"
#include "runtime/machine/threads.hpp"

namespace bmc {

int cores_at_hand() { return 1; }
bool may_start_threads() { return false; }

struct Threads::Arena {};
Threads::Threads(int count) : count_(std::min(count, cores_at_hand())) {}
Threads::~Threads() = default;

void Threads::for_each(int size, const std::function<void(int)>& body) {
  for (int index = 0; index < size; ++index) body(index);
}

double memory_at_hand() { return BMC_WEB_MEMORY - static_cast<double>(reinterpret_cast<std::uintptr_t>(sbrk(0))); }

std::unique_ptr<double[]> allocate_values(std::size_t count) { return std::make_unique_for_overwrite<double[]>(count); }

}  // namespace bmc
