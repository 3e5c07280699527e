// A loop on oneTBB's threads.
#pragma once

#include <functional>
#include <memory>

namespace bmc {

/// The cores that the process may run on, as far as its CPU quota goes.
int cores_at_hand();

/// From now on there is one core at hand. For a library that tolerates no second thread.
void forgo_threads();
bool may_start_threads();

class Threads {
 public:
  /// 0 stands for all cores at hand, and no more are ever used. No thread starts before a loop needs it.
  explicit Threads(int count);
  Threads(const Threads&) = delete;
  Threads& operator=(const Threads&) = delete;
  ~Threads();

  /// Calls `body` for 0 to `size - 1`, in any order. An exception in one call ends the loop and is thrown again.
  void for_each(int size, const std::function<void(int)>& body);

 private:
  struct Arena;
  int count_;
  std::unique_ptr<Arena> arena_;
};

}  // namespace bmc
