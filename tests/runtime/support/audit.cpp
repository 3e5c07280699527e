#include "tests/runtime/support/audit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "runtime/reports/wording.hpp"
#include "tests/runtime/support/grounds.hpp"

namespace bmc::test {
namespace {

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

/// A millionth of the optimum, the default absolute gap, and the rounding of the levels themselves.
double Audit::room(double rounding) const {
  if (truth_.status != Status::optimal) return 0;
  const double share = 1e-6 * std::max(std::min(1.0, truth_.unit), std::abs(truth_.objective));
  if (restated_ == nullptr) return share;
  const std::span<const Term> objective = restated_->rows[restated_->row_count() - 1];
  return share + 2e-9 + (rounding * sum_of(objective.first(objective.size() - 1), truth_.levels).size);
}

void Audit::on_decomposition(const Decomposition& parts, const Settings& settings) {
  const Problem whole = put_together(parts);
  inner_ = solve_by_oracle(whole);
  // Rows that were parallel before their data were rounded meet some 1e16 away, which is no solution to speak of.
  if (inner_ && std::ranges::any_of(inner_->levels, [](double level) { return std::abs(level) > 1e13; }))
    inner_.reset();
  if (!inner_ || inner_->status != Status::optimal) return;
  const Groups groups(static_cast<int>(parts.blocks.size()), settings.cut_groups);
  group_costs_.assign(groups.count(), {});
  int column = parts.master.column_count();
  for (int group = 0; group < groups.count(); ++group) {
    for (int k = groups.begin(group); k < groups.end(group); ++k) {
      for (int j = 0; j < parts.blocks[k].column_count(); ++j, ++column) {
        group_costs_[group].add(whole.cost[column] * inner_->levels[column]);
      }
    }
  }
}

void Audit::on_cut(const Cut& cut) {
  // With rounded data, an infeasible model can have solutions some 1e16 away.
  if (!inner_ || inner_->status != Status::optimal || (restated_ != nullptr && truth_.status == Status::infeasible))
    return;
  Sum height = sum_of(cut.slope, inner_->levels);
  height.add(cut.constant);
  const Sum most = cut.kind == Cut::Kind::optimality ? group_costs_[cut.source] : Sum{};
  expect(height.value <= most.value + (1e-9 * (1 + std::abs(most.value))) + (8 * epsilon * (height.size + most.size)),
         fmt::format("a cut removes the optimum: {} > {}", height.value, most.value));
}

void Audit::on_cycle(const Cycle& cycle) {
  const double best = sense_ == Sense::minimize ? -infinity : infinity;
  const double optimum = truth_.status == Status::optimal     ? truth_.objective
                         : truth_.status == Status::unbounded ? best
                                                              : -best;
  // A ray can seem to end where the digits of the cuts do. The verdict must not follow the table there.
  if (restated_ != nullptr && truth_.status == Status::unbounded &&
      std::abs(sense_ == Sense::minimize ? cycle.lower : cycle.upper) > 1e13)
    return;
  // An incumbent can lean on the rounding of its rows, and at a far origin that can be of any size. Only the final one
  // is refined.
  const double leaning = is_far_ ? infinity : std::max(room(tolerance.reported.rounding), 1e-6 * truth_.unit);
  const auto [below, above] = sense_ == Sense::minimize ? std::pair(room(), leaning) : std::pair(leaning, room());
  expect(!(cycle.lower > optimum + below) && !(cycle.upper < optimum - above),
         fmt::format("cycle {}: {} is not within [{}, {}]", cycle.number, optimum, cycle.lower, cycle.upper));
}

void Audit::on_result(const Problem& written, const Result& result) {
  for (const std::string& remedy : result.remedies) remedies_ += remedy;
  if (restated_ != nullptr && (result.status == Status::numerical_error || result.status == Status::time_limit)) return;
  expect(result.status == truth_.status,
         fmt::format("{} instead of {}: {}", to_string(result.status), to_string(truth_.status), result.reason));
  if (result.status != Status::optimal) expect(!result.reason.empty(), "no reason is given");
  if (sees_whole_ && result.status == truth_.status) faults_ += faults_of_grounds(written, result);
  if (result.status != Status::optimal || truth_.status != Status::optimal) return;
  expect(std::abs(result.objective - truth_.objective) <= room(),
         fmt::format("{} instead of {}", result.objective, truth_.objective));

  if (sees_whole_) check_marginals(written, *result.solution);
}

void Audit::check_marginals(const Problem& written, const Solution& solution) {
  expect(!solution.column_marginals.empty(), "no marginals");
  if (solution.column_marginals.empty()) return;
  const double sign = sense_ == Sense::minimize ? 1 : -1;
  if (restated_ != nullptr) {
    const double gap = duality_gap(written, solution);
    return expect(gap <= 10 * room(), fmt::format("the marginals leave a gap of {}", gap));
  }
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
