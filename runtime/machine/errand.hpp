// Runs a library's long call on a thread of its own, in turns with the caller, so that the call can be paused, and left
// behind when it does not heed a stop.
#pragma once

#include <functional>
#include <memory>
#include <thread>

#include "runtime/machine/stop.hpp"

namespace bmc {

class Errand {
 public:
  /// The work's side.
  class Turn {
   public:
    /// Waits for the next `resume`, unless the errand is called off.
    void pause();
    [[nodiscard]] bool is_called_off() const;

   private:
    friend class Errand;
    struct State;
    std::shared_ptr<State> state_;
  };

  /// The work may outlive the errand, so it must own all that it uses. It begins at the first `resume`.
  explicit Errand(std::function<void(Turn)> work);
  Errand(const Errand&) = delete;
  Errand& operator=(const Errand&) = delete;
  /// Calls the work off, and waits a moment for its end.
  ~Errand();

  /// Lets the work run until it pauses (false) or ends (true). Throws Stopped, and whatever the work throws.
  bool resume(const Stop& stop);

 private:
  Turn turn_;
  std::thread thread_;
};

}  // namespace bmc
