#include "runtime/engines/solver.hpp"

#include <fmt/format.h>

#include "compiler/matrix/problem.hpp"
#include "runtime/engines/coin/presence.hpp"
#include "runtime/engines/highs/library.hpp"

namespace bmc {

void check_installed(Solver solver) {
  if (solver == Solver::cbc && !has_coin()) throw ModelError("there is " + describe_coin(), "choose the solver `auto`");
  if (solver != Solver::highs || has_highs()) return;
  throw ModelError("HiGHS is not available: " + highs_library().absence,
                   "install libhighs1, or set BMC_HIGHS to the path of a libhighs.so, or choose the solver `auto`");
}

std::string describe_solvers() {
  const HighsLibrary& highs = highs_library();
  return fmt::format("{}\n{}", describe_coin(), has_highs() ? "HiGHS " + highs.version : "no HiGHS: " + highs.absence);
}

}  // namespace bmc
