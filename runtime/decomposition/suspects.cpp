#include "runtime/decomposition/suspects.hpp"

#include <algorithm>

#include "compiler/matrix/restriction.hpp"
#include "runtime/engines/conflict.hpp"
#include "runtime/engines/lp.hpp"
#include "runtime/engines/search/recession.hpp"
#include "runtime/numerics/trouble.hpp"

namespace bmc {

std::vector<int> suspect_rows(const Decomposition& parts, std::span<const Cut> cuts, const Stop& stop) {
  Problem master = parts.master;
  for (const Cut& cut : cuts) master.add_row(cut.slope, -infinity, -cut.constant);
  std::variant<Conflict, std::vector<double>> found;
  try {
    found = find_conflict(master, {master.row_count(), 0}, stop);
  } catch (const NumericalTrouble&) {
    return {};
  }
  if (!std::holds_alternative<Conflict>(found)) return {};
  const int own_rows = static_cast<int>(parts.master_rows.size());
  std::vector<bool> is_suspect(parts.blocks.size());
  std::vector<bool> implies(parts.row_count);
  for (const int row : std::get<Conflict>(found).rows) {
    if (row >= parts.master.row_count()) {
      is_suspect[cuts[row - parts.master.row_count()].source] = true;
    } else if (row >= own_rows) {
      implies[parts.implied_by[row - own_rows]] = true;
    }
  }
  std::vector<int> rows = parts.master_rows;
  for (std::size_t k = 0; k < parts.blocks.size(); ++k) {
    const std::vector<int>& own = parts.blocks[k].rows;
    if (is_suspect[k] || std::ranges::any_of(own, [&](int row) { return row != derived && implies[row]; }))
      rows.insert(rows.end(), own.begin(), own.end());
  }
  std::erase(rows, derived);
  std::ranges::sort(rows);
  return rows;
}

std::vector<double> ray_of_a_block(const Decomposition& parts, std::span<const BlockAnswer> answers, const Stop& stop) {
  const auto answer = std::ranges::find(answers, BlockAnswer::Verdict::unbounded, &BlockAnswer::verdict);
  if (answer == answers.end()) return {};
  const Block& block = parts.blocks[answer - answers.begin()];
  Problem cone = *block.recourse;
  cone.row_lower = block.row_lower;
  cone.row_upper = block.row_upper;
  for (std::vector<double>* bounds : {&cone.lower, &cone.upper, &cone.row_lower, &cone.row_upper})
    std::ranges::transform(*bounds, bounds->begin(), recede);
  try {
    Lp lp(cone, stop);
    if (lp.solve_with_presolve() == LpStatus::unbounded) return spread(lp.levels(), block.columns, parts.column_count);
  } catch (const NumericalTrouble&) {
    return {};
  } catch (const Stopped&) {
    return {};
  }
  return {};
}

}  // namespace bmc
