#include "tests/runtime/support/audit.hpp"

#include <fmt/format.h>

#include <cmath>

#include "runtime/reports/wording.hpp"

namespace bmc::test {
namespace {

double room(double value) { return 1e-6 * std::max(1.0, std::abs(value)); }

/// A nonzero marginal must press against a bound that the level is on.
bool is_complementary(double level, double lower, double upper, double pressure, double scale) {
  if (std::abs(pressure) * scale <= 1e-5) return true;
  const double bound = pressure > 0 ? lower : upper;
  return std::abs(level - bound) <= 1e-5 * std::max(scale, std::abs(level));
}

}  // namespace

void Audit::expect(bool holds, const std::string& otherwise) {
  if (!holds) faults_ += otherwise + '\n';
}

void Audit::on_decomposition(const Decomposition& parts, const Settings& settings) {
  const Problem whole = put_together(parts);
  inner_ = solve_by_oracle(whole);
  if (!inner_ || inner_->status != Status::optimal) return;
  const Groups groups(static_cast<int>(parts.blocks.size()), settings.cut_groups);
  group_costs_.assign(groups.count(), 0);
  int column = parts.master.column_count();
  for (int group = 0; group < groups.count(); ++group) {
    for (int k = groups.begin(group); k < groups.end(group); ++k) {
      for (int j = 0; j < parts.blocks[k].column_count(); ++j, ++column) {
        group_costs_[group] += whole.cost[column] * inner_->levels[column];
      }
    }
  }
}

void Audit::on_cut(const Cut& cut) {
  if (!inner_ || inner_->status != Status::optimal) return;
  double size = std::abs(cut.constant);
  for (const Term& term : cut.slope) size = std::max(size, std::abs(term.value));
  const double most = cut.kind == Cut::Kind::optimality ? group_costs_[cut.source] : 0;
  expect(cut.at(inner_->levels) <= most + (1e-7 * size) + 1e-9,
         fmt::format("a cut removes the optimum: {} > {}", cut.at(inner_->levels), most));
}

void Audit::on_cycle(const Cycle& cycle) {
  const double best = sense_ == Sense::minimize ? -infinity : infinity;
  const double optimum = truth_.status == Status::optimal     ? truth_.objective
                         : truth_.status == Status::unbounded ? best
                                                              : -best;
  const double slack = truth_.status == Status::optimal ? room(optimum) : 0;
  expect(cycle.lower <= optimum + slack && optimum - slack <= cycle.upper,
         fmt::format("cycle {}: {} is not within [{}, {}]", cycle.number, optimum, cycle.lower, cycle.upper));
}

void Audit::on_result(const Problem& written, const Result& result) {
  expect(result.status == truth_.status,
         fmt::format("{} instead of {}: {}", to_string(result.status), to_string(truth_.status), result.reason));
  if (result.status == Status::infeasible) expect(!result.reason.empty(), "no reason is given");
  if (result.status != Status::optimal || truth_.status != Status::optimal) return;
  expect(std::abs(result.objective - truth_.objective) <= room(truth_.objective),
         fmt::format("{} instead of {}", result.objective, truth_.objective));

  const Solution& solution = *result.solution;
  expect(!solution.column_marginals.empty(), "no marginals");
  if (solution.column_marginals.empty()) return;
  const double sign = sense_ == Sense::minimize ? 1 : -1;
  for (int j = 0; j < written.column_count(); ++j) {
    expect(written.kind[j] == ColumnKind::integer ||
               is_complementary(solution.column_levels[j], written.lower[j], written.upper[j],
                                sign * solution.column_marginals[j], 1),
           fmt::format("column {} has the marginal {}", j, solution.column_marginals[j]));
  }
  for (int i = 0; i < written.row_count(); ++i) {
    expect(is_complementary(solution.row_levels[i], written.row_lower[i], written.row_upper[i],
                            sign * solution.row_marginals[i], std::abs(written.rows[i].back().value)),
           fmt::format("row {} has the marginal {}", i, solution.row_marginals[i]));
  }
}

}  // namespace bmc::test
