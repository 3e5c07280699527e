#include "runtime/engines/search/conflict.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "runtime/engines/search/tree.hpp"

namespace bmc {
namespace {

constexpr std::size_t most_rows_to_filter = 60;
constexpr std::int64_t nodes_for_each_test = 100;

/// The rows with a nonzero dual when the total violation is least: by Farkas' lemma, they conflict.
std::vector<int> rows_in_certificate(const Problem& problem, const Stop& stop) {
  Problem elastic = problem;
  elastic.rows = {};
  for (int row = 0; row < problem.row_count(); ++row) {
    double size = 0;
    for (const auto& [column, value] : problem.rows[row]) {
      elastic.rows.add(column, value);
      size = std::max(size, std::abs(value));
    }
    for (const double sign : {1.0, -1.0}) {
      if (std::isinf(sign > 0 ? problem.row_lower[row] : problem.row_upper[row])) continue;
      elastic.rows.add(elastic.add_column(1, 0, infinity), sign * (size > 0 ? size : 1));
    }
    elastic.rows.end_row();
  }
  Lp lp(elastic, stop);
  std::vector<int> rows;
  if (lp.solve_with_presolve() != LpStatus::optimal || lp.objective() <= tolerance.simplex) return rows;
  for (int row = 0; row < problem.row_count(); ++row) {
    if (lp.dual(row) != 0) rows.push_back(row);
  }
  return rows;
}

/// Chinneck's deletion filter: a row goes if the rest are still proved infeasible without it.
std::vector<int> filtered(const Problem& problem, const std::vector<int>& rows, const Stop& stop) {
  Relaxation relaxation(problem, stop);
  Lp& lp = relaxation.lp();
  for (int row = 0; row < problem.row_count(); ++row) {
    if (!std::ranges::binary_search(rows, row)) lp.set_row_bounds(row, -infinity, infinity);
  }
  std::vector<int> needed;
  for (const int row : rows) {
    lp.set_row_bounds(row, -infinity, infinity);
    Tree tree(relaxation, Gap{});
    if (tree.search(nodes_for_each_test) && tree.result().status == Status::infeasible) continue;
    lp.set_row_bounds(row, problem.row_lower[row], problem.row_upper[row]);
    needed.push_back(row);
  }
  return needed;
}

}  // namespace

Conflict find_conflict(Problem problem, const Stop& stop) {
  std::ranges::fill(problem.cost, 0);
  Conflict conflict;
  try {
    conflict.rows = rows_in_certificate(problem, stop);
    conflict.needs_integrality = conflict.rows.empty();
    std::vector<int> suspects = conflict.rows;
    if (conflict.needs_integrality) {
      suspects.resize(problem.row_count());
      std::iota(suspects.begin(), suspects.end(), 0);
    } else {
      std::ranges::fill(problem.kind, ColumnKind::continuous);
      problem.sos.clear();
    }
    if (suspects.size() <= most_rows_to_filter) conflict.rows = filtered(problem, suspects, stop);
  } catch (const Stopped&) {
    return conflict;  // The verdict stands; only its explanation is coarser.
  } catch (const NumericalTrouble&) {
    return conflict;
  }
  return conflict;
}

}  // namespace bmc
