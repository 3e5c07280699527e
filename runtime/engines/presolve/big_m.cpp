#include <algorithm>
#include <cmath>

#include "runtime/engines/presolve/activity.hpp"
#include "runtime/engines/presolve/techniques.hpp"

namespace bmc::presolving {

Reductions big_m(const Problem& problem) {
  const std::vector<bool> in_sos = sos_members(problem);
  Reductions found;
  std::vector<Term> terms;
  for (int row = 0; row < problem.row_count(); ++row) {
    const bool has_upper = std::isfinite(problem.row_upper[row]);
    if (has_upper == std::isfinite(problem.row_lower[row])) continue;
    terms.assign(problem.rows[row].begin(), problem.rows[row].end());
    if (std::ranges::any_of(terms, [&](const Term& term) { return in_sos[term.index]; })) continue;
    const auto orient = [&] {
      for (Term& term : terms) term.value *= has_upper ? 1 : -1;
    };
    orient();
    double limit = has_upper ? problem.row_upper[row] : -problem.row_lower[row];
    if (!clip_binary_coefficients(problem, terms, limit)) continue;
    orient();
    found.terms.push_back({row, terms});
    found.sides.push_back(has_upper ? Range{row, -infinity, limit} : Range{row, 0 - limit, infinity});
  }
  return found;
}

}  // namespace bmc::presolving
