// A search of a whole problem that runs only when it is given work to spend, and can pause in the middle of an LP.
// Where no thread may start, there is only our own tree, and it pauses between nodes.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "runtime/engines/mip_orders.hpp"
#include "runtime/machine/errand.hpp"

namespace bmc {

struct WholeTask {
  Problem problem;
  std::vector<Inequality> valid;  ///< Rows that lose no optimum.
  Gap gap;
  Solver solver = Solver::automatic;
  int threads = 1;  ///< For our tree.
};

class Contestant {
 public:
  enum class Kind : std::uint8_t { own_tree, library };

  static bool can_be_library();
  Contestant(Kind kind, std::shared_ptr<const WholeTask> task, const Stop& stop);

  /// True once it has ended, with a verdict or without. Throws Stopped.
  bool spend(std::int64_t work);
  void offer(std::vector<double> levels);
  /// As things stand. Until it has ended, the status is `iteration_limit`.
  [[nodiscard]] MipResult standing() const;
  [[nodiscard]] std::int64_t work() const;

 private:
  struct Desk;

  std::shared_ptr<Desk> desk_;
  Stop stop_;
  std::optional<Errand> errand_;
};

}  // namespace bmc
