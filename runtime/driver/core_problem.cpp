#include "runtime/driver/core_problem.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "compiler/matrix/extended_names.hpp"
#include "runtime/numerics/forgiveness.hpp"
#include "runtime/numerics/judgement.hpp"

namespace bmc {
namespace {

void add_switch(Problem& problem, ExtendedNames& names, int column, std::vector<double>& levels) {
  const double lower = problem.lower[column];
  const double upper = problem.upper[column];
  if (lower <= 0 && upper >= 0) return;
  problem.lower[column] = std::min(lower, 0.0);
  problem.upper[column] = std::max(upper, 0.0);

  const ElementName name = names.column(column);
  const auto named = [&](const char* suffix) { return ElementName{name.symbol + suffix, name.labels}; };
  const int on = problem.add_column(0, 0, 1, ColumnKind::integer);
  names.add_column(named(".on"));
  levels.push_back(levels[column] != 0 ? 1 : 0);
  for (const bool is_lower : {true, false}) {
    const double bound = is_lower ? lower : upper;
    names.add_row(named(is_lower ? ".lo" : ".up"));
    if (std::isfinite(bound)) {
      const std::array terms{Term{column, 1}, Term{on, -bound}};
      problem.add_row(std::span(terms).first(bound == 0 ? 1 : 2), is_lower ? 0 : -infinity, is_lower ? infinity : 0);
    } else {
      const int off = problem.add_column(0, 0, 1, ColumnKind::integer);
      names.add_column(named(".off"));
      levels.push_back(1 - levels[on]);
      problem.add_row(std::array{Term{on, 1}, Term{off, 1}}, 1, 1);
      problem.sos.push_back({1, {off, column}});
    }
  }
}

}  // namespace

Core core_problem(Core given) {
  auto& [problem, levels, parts] = given;
  levels.resize(problem.column_count());
  if (problem.sense == Sense::maximize) flip_sense(problem);
  const auto names = std::make_shared<ExtendedNames>(problem);
  problem.names = names;
  for (int column = 0, count = problem.column_count(); column < count; ++column) {
    const ColumnKind kind = problem.kind[column];
    problem.kind[column] = is_whole(kind) ? ColumnKind::integer : ColumnKind::continuous;
    if (is_whole(kind)) {
      problem.lower[column] = whole_above(problem.lower[column]);
      problem.upper[column] = whole_below(problem.upper[column]);
    }
    if (is_semi(kind)) add_switch(problem, *names, column, levels);
  }
  forgive_whole_rows(problem);
  if (parts) {
    parts->column_block.resize(problem.column_count(), Partition::master);
    parts->row_block.resize(problem.row_count(), Partition::master);
  }
  return given;
}

}  // namespace bmc
