#include "compiler/stochastic/program.hpp"

#include <algorithm>

namespace bmc {

void check_kinds(const Problem& core) {
  if (core.sos.empty() && std::ranges::none_of(core.kind, is_semi)) return;
  throw ModelError("a program in stages may not hold SOS sets or semicontinuous columns", "write them with binaries");
}

}  // namespace bmc
