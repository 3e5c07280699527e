#include "runtime/machine/threads.hpp"

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <cmath>

#include "runtime/machine/control_groups.hpp"

namespace bmc {
namespace {

std::atomic<bool> has_forgone_threads{false};

}  // namespace

int cores_at_hand() {
  if (has_forgone_threads) return 1;
  static const int cores = static_cast<int>(std::min<double>(tbb::info::default_concurrency(), std::ceil(cpu_quota())));
  return cores;
}

void forgo_threads() { has_forgone_threads = true; }
bool may_start_threads() { return !has_forgone_threads; }

struct Threads::Arena {
  explicit Arena(int count) : arena(count) {}
  tbb::task_arena arena;
};

Threads::Threads(int count) : count_(count) {}
Threads::~Threads() = default;

void Threads::for_each(int size, const std::function<void(int)>& body) {
  if (count_ == 1 || size <= 1 || cores_at_hand() == 1) {
    for (int index = 0; index < size; ++index) body(index);
    return;
  }
  if (!arena_) {
    const int cores = cores_at_hand();
    arena_ = std::make_unique<Arena>(count_ == 0 ? cores : std::min(count_, cores));
  }
  arena_->arena.execute([&] { tbb::parallel_for(0, size, body); });
}

}  // namespace bmc
