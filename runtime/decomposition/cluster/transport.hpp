// Messages between the processes of a job.
#pragma once

#include <string>
#include <string_view>

namespace bmc {

/// Messages between two ranks arrive whole and in order.
class Transport {
 public:
  virtual ~Transport() = default;
  [[nodiscard]] virtual int rank() const = 0;
  [[nodiscard]] virtual int size() const = 0;
  virtual void send(int to, std::string_view bytes) = 0;
  virtual std::string receive(int from) = 0;

  /// Whether the process may have other threads besides the one that sends and receives.
  [[nodiscard]] virtual bool allows_threads() const { return true; }
  /// Ends every rank with this exit code, if it can. Any thread may call it while no other is in a call.
  virtual void abort(int /*code*/) {}
};

}  // namespace bmc

/// The one function of the MPI module. The caller owns the result.
extern "C" bmc::Transport* bmc_open_mpi();
