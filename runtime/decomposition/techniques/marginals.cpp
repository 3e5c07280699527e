#include "runtime/decomposition/techniques/marginals.hpp"

#include <algorithm>
#include <cmath>

#include "runtime/engines/polish.hpp"
#include "runtime/engines/search/relaxation.hpp"
#include "runtime/numerics/points.hpp"

namespace bmc {
namespace {

/// Some hundreds of megabytes. Beyond that, the oldest cuts are forgotten.
constexpr std::size_t most_terms = 20'000'000;

/// False if a row that a reformulation added has one.
bool append_multipliers(const Block& block, std::span<const double> multipliers, std::vector<Term>& terms) {
  for (int row = 0; row < std::ssize(multipliers); ++row) {
    if (multipliers[row] == 0) continue;
    if (row >= block.row_count() || block.rows[row] == derived) return false;
    terms.push_back({block.rows[row], multipliers[row]});
  }
  return true;
}

/// Those of the block as it was written, with its own integers fixed too.
bool append_own_duals(const Run& run, const Block& block, const BlockAnswer& answer, std::vector<Term>& terms) {
  Problem problem = block_at(block, run.incumbent());
  for (double& cost : problem.cost) cost *= block.weight;
  for (int row = 0; row < block.row_count(); ++row) {
    if (block.rows[row] != derived) continue;
    problem.row_lower[row] = -infinity;
    problem.row_upper[row] = infinity;
  }
  const std::optional<LpSolution> fixed = solve_with_discrete_fixed(problem, answer.levels, run.stop());
  return fixed && append_multipliers(block, fixed->duals, terms);
}

/// The master's own rows, with its integers fixed, and a theta for each group.
Problem fixed_master(const Run& run) {
  Problem master = own_master(run.parts());
  fix_discrete_part(master, run.incumbent());
  for (const bool has_cost : groups_with_cost(run.parts(), run.settings().cut_groups))
    master.add_column(1, has_cost ? -infinity : 0, infinity);
  return master;
}

Inequality as_row(const Cut& cut, int first_theta) {
  Inequality row{.lower = cut.constant};
  for (const auto& [column, slope] : cut.slope) row.terms.push_back({column, -slope});
  if (cut.kind == Cut::Kind::optimality) row.terms.push_back({first_theta + cut.source, 1});
  return row;
}

}  // namespace

std::vector<double> duals_of_blocks(Run& run, std::span<const BlockAnswer> answers) {
  const Decomposition& parts = run.parts();
  std::vector<double> duals(parts.row_count);
  std::vector<Term> terms;
  for (std::size_t k = 0; k < parts.blocks.size(); ++k) {
    const Block& block = parts.blocks[k];
    terms.clear();
    if (block.has_integers() || !append_multipliers(block, answers[k].multipliers, terms)) {
      terms.clear();
      if (!append_own_duals(run, block, answers[k], terms)) return {};
    }
    for (const auto& [row, multiplier] : terms) duals[row] = multiplier;
  }
  return duals;
}

bool CutLedger::is_needed(const Decomposition& parts, const Settings& settings) {
  return settings.marginals && !settings.feasibility_only && !parts.has_integer_blocks() &&
         std::ranges::count(parts.master.kind, ColumnKind::continuous) > 0;
}

void CutLedger::after_evaluation(Run& run, const Proposal& /*proposal*/, const Query& /*query*/,
                                 Evaluation& evaluation) {
  record(run, evaluation);
  for (; terms_ > most_terms; entries_.pop_front())
    terms_ -= entries_.front().multipliers.size() + entries_.front().cut.slope.size();
}

void CutLedger::record(Run& run, const Evaluation& evaluation) {
  const std::vector<Block>& blocks = run.parts().blocks;
  const Groups groups(static_cast<int>(blocks.size()), run.settings().cut_groups);
  for (const Cut& cut : evaluation.cuts) {
    const bool is_sum = cut.kind == Cut::Kind::optimality;
    Entry entry{cut};
    bool is_own = true;
    for (int k = is_sum ? groups.begin(cut.source) : cut.source; k < (is_sum ? groups.end(cut.source) : cut.source + 1);
         ++k)
      is_own = is_own && append_multipliers(blocks[k], run.generator().answers()[k].multipliers, entry.multipliers);
    if (!is_own) continue;
    entry.multipliers.shrink_to_fit();
    terms_ += entry.multipliers.size() + cut.slope.size();
    entries_.push_back(std::move(entry));
  }
}

std::vector<double> CutLedger::duals(Run& run) {
  const Decomposition& parts = run.parts();
  const int columns = parts.master.column_count();
  Relaxation master(fixed_master(run), run.stop());
  // The latest cuts go into the LP at once, and the rest when they are violated.
  const int recent = static_cast<int>(entries_.size()) - (2 * master.problem().column_count());
  double best = run.upper();
  for (std::int64_t rounds = 10 + (run.tally().cycles() / 5);; --rounds) {
    for (int k = master.cut_count(); k < std::ssize(entries_); ++k)
      k < recent ? master.pool_cut(as_row(entries_[k].cut, columns)) : master.add_cut(as_row(entries_[k].cut, columns));
    if (master.solve(infinity, Demand::solution) != LpStatus::optimal) return {};
    if (rounds == 0 || !exceeds(best, master.lp().bound())) break;
    const std::span<const double> point = master.lp().levels().first(columns);
    const Evaluation evaluation = run.generator().evaluate({&parts.master, point});
    best = std::min(best, objective_at(parts.master, point) + evaluation.recourse);
    record(run, evaluation);
    if (!exceeds(best, master.lp().bound())) break;
  }
  if (!run.settings().gap.settled(master.lp().bound(), best)) return {};
  std::vector<double> duals(parts.row_count);
  for (int row = 0; row < master.problem().row_count(); ++row) duals[parts.master_rows[row]] = master.lp().dual(row);
  std::vector<Sum> sums(parts.row_count);
  for (const auto& [cut, weight] : master.cut_duals()) {
    for (const auto& [row, multiplier] : entries_[cut].multipliers) sums[row].add(weight * multiplier);
  }
  for (int row = 0; row < parts.row_count; ++row) {
    // Penalties that cancel leave too few digits.
    const double finest = sums[row].is_noise() ? 1 : std::abs(sums[row].value);
    if (epsilon * sums[row].size > tolerance.sameness * finest) return {};
    duals[row] += sums[row].cleaned();
  }
  return duals;
}

}  // namespace bmc
