#include "runtime/engines/coin/cgl.hpp"

#include <CglGomory.hpp>

#include <CglMixedIntegerRounding2.hpp>
#include <OsiClpSolverInterface.hpp>
#include <OsiCuts.hpp>
#include <cmath>

#include "runtime/engines/coin/coin.hpp"
#include "runtime/numerics/tolerances.hpp"

namespace bmc {
namespace {

constexpr double widest_spread = 1e6;

void add_if_sound(const OsiRowCut& cut, std::vector<Inequality>& rows) {
  const double sign = is_coin_infinite(cut.lb()) ? -1 : 1;
  Inequality row{.lower = sign * (sign > 0 ? cut.lb() : cut.ub())};
  double least = infinity;
  double most = 0;
  for (int k = 0; k < cut.row().getNumElements(); ++k) {
    const double value = cut.row().getElements()[k];
    if (value == 0) continue;
    row.terms.push_back({cut.row().getIndices()[k], sign * value});
    least = std::min(least, std::abs(value));
    most = std::max(most, std::abs(value));
  }
  if (row.terms.empty() || most > widest_spread * least || is_coin_infinite(row.lower)) return;
  row.lower -= tolerance.solved.share * (most + std::abs(row.lower));
  rows.push_back(std::move(row));
}

}  // namespace

std::vector<Inequality> cgl_cuts(const Problem& problem, const Basis& optimal, const Stop& stop) {
  ClpSimplex clp;
  load(clp, problem);
  clp.createStatus();
  write_basis(clp, optimal);
  const ClpStopper stopper(stop);
  clp.passInEventHandler(&stopper);
  OsiClpSolverInterface solver(&clp);
  solver.messageHandler()->setLogLevel(0);
  for (int j = 0; j < problem.column_count(); ++j) {
    if (problem.kind[j] == ColumnKind::integer) solver.setInteger(j);
  }
  solver.resolve();
  stop.check();
  std::vector<Inequality> rows;
  if (!solver.isProvenOptimal()) return rows;

  OsiCuts cuts;
  CglGomory gomory;
  gomory.setLimit(problem.column_count());
  gomory.setLimitAtRoot(problem.column_count());
  gomory.generateCuts(solver, cuts);
  CglMixedIntegerRounding2().generateCuts(solver, cuts);

  for (int k = 0; k < cuts.sizeRowCuts(); ++k) add_if_sound(cuts.rowCut(k), rows);
  return rows;
}

}  // namespace bmc
