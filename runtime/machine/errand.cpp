#include "runtime/machine/errand.hpp"

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <utility>

namespace bmc {

using namespace std::chrono_literals;

struct Errand::Turn::State {
  std::mutex mutex;
  std::condition_variable change;
  bool is_running = false;
  bool has_ended = false;
  std::atomic<bool> is_called_off{false};
  std::exception_ptr failure;

  void await_turn(std::unique_lock<std::mutex>& lock) {
    change.wait(lock, [&] { return is_running || is_called_off; });
  }
};

void Errand::Turn::pause() {
  std::unique_lock lock(state_->mutex);
  state_->is_running = false;
  state_->change.notify_all();
  state_->await_turn(lock);
}

bool Errand::Turn::is_called_off() const { return state_->is_called_off; }

Errand::Errand(std::function<void(Turn)> work) {
  turn_.state_ = std::make_shared<Turn::State>();
  thread_ = std::thread([turn = turn_, work = std::move(work)] {
    Turn::State& state = *turn.state_;
    std::unique_lock lock(state.mutex);
    state.await_turn(lock);
    lock.unlock();
    try {
      if (!turn.is_called_off()) work(turn);
    } catch (...) {
      state.failure = std::current_exception();
    }
    lock.lock();
    state.has_ended = true;
    state.change.notify_all();
  });
}

Errand::~Errand() {
  Turn::State& state = *turn_.state_;
  std::unique_lock lock(state.mutex);
  state.is_called_off = true;
  state.change.notify_all();
  const bool has_ended = state.change.wait_for(lock, 250ms, [&] { return state.has_ended; });
  lock.unlock();
  has_ended ? thread_.join() : thread_.detach();
}

bool Errand::resume(const Stop& stop) {
  Turn::State& state = *turn_.state_;
  std::unique_lock lock(state.mutex);
  stop.check();
  state.is_running = true;
  state.change.notify_all();
  while (!state.change.wait_for(lock, 20ms, [&] { return !state.is_running || state.has_ended; })) stop.check();
  if (state.has_ended && state.failure) std::rethrow_exception(state.failure);
  return state.has_ended;
}

}  // namespace bmc
