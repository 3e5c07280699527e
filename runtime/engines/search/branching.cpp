#include "runtime/engines/search/branching.hpp"

#include <algorithm>
#include <cmath>

#include "runtime/numerics/judgement.hpp"
#include "runtime/numerics/points.hpp"

namespace bmc {
namespace {

constexpr int down = 0;
constexpr int up = 1;

constexpr int reliable_count = 2;  ///< Observations after which a pseudo-cost replaces probing.
constexpr int most_probed = 12;
constexpr int patience = 4;  ///< Probes without a better candidate.
constexpr int probe_pivots = 20;

double score(const std::array<double, 2>& gains, double objective) {
  const double least = tolerance.solved.share * std::max(std::abs(objective), tolerance.finest_objective);
  return std::max(gains[down], least) * std::max(gains[up], least);
}

Split split_column(int column, double last_below, double level, bool up_first) {
  Split split{Branch{{{column, -infinity, last_below}}, last_below - level},
              Branch{{{column, last_below + 1, infinity}}, last_below + 1 - level}};
  if (up_first) std::swap(split[0], split[1]);
  return split;
}

std::optional<Split> split_sos(const Problem& problem, std::span<const double> levels) {
  for (const SosSet& set : problem.sos) {
    const auto [first, last] = sos_support(set, levels);
    if (last - first < set.type) continue;
    // One side keeps the members up to `middle`, the other those after it, and for type 2 `middle` as well.
    const int middle = (first + last) / 2;
    Split split;
    for (int k = 0; k < static_cast<int>(set.columns.size()); ++k) {
      if (k > middle) split[0].changes.push_back({set.columns[k], 0, 0});
      if (k <= middle + 1 - set.type) split[1].changes.push_back({set.columns[k], 0, 0});
    }
    if (std::abs(levels[set.columns[last]]) > std::abs(levels[set.columns[first]])) std::swap(split[0], split[1]);
    return split;
  }
  return std::nullopt;
}

}  // namespace

std::optional<Split> Branching::split(Relaxation& relaxation, std::span<const double> levels, double objective,
                                      double cutoff) {
  const Problem& problem = relaxation.problem();
  Lp& lp = relaxation.lp();
  std::vector<std::pair<double, int>> candidates;
  for (int column = 0; column < problem.column_count(); ++column) {
    const double level = levels[column];
    if (problem.kind[column] == ColumnKind::integer && !passes_for_whole(level) && level > lp.lower(column) &&
        level < lp.upper(column)) {
      candidates.emplace_back(-score(estimate(column, level), objective), column);
    }
  }
  if (candidates.empty()) return split_sos(problem, levels);
  std::ranges::sort(candidates);

  int best = candidates.front().second;
  double best_score = -1;
  int probed = 0;
  int since_best = 0;
  for (const auto& [estimated, column] : candidates) {
    double value = -estimated;
    const bool is_reliable = std::min(history_[column][down].count, history_[column][up].count) >= reliable_count;
    if (!is_reliable && candidates.size() > 1) {
      if (probed++ >= most_probed || since_best++ >= patience) continue;

      value = score(probe(lp, column, levels[column], objective, cutoff), objective);
    }
    if (value > best_score) {
      best = column;
      best_score = value;
      since_best = 0;
    }
  }
  const double level = levels[best];
  constexpr double lean_up = 0.3;  // Setting a column decides more than clearing it.
  return split_column(best, std::floor(level), level, level - std::floor(level) > lean_up);
}

void Branching::learn(const Branch& branch, double gain) {
  if (std::abs(branch.step) <= tolerance.integrality) return;
  record(branch.changes.front().column, branch.step > 0 ? up : down, gain / std::abs(branch.step));
}

void Branching::record(int column, int side, double unit_gain) {
  for (PseudoCost* cost : {&history_[column][side], &overall_[side]}) {
    cost->sum += std::max(unit_gain, 0.0);
    ++cost->count;
  }
}

Branching::Gains Branching::estimate(int column, double level) const {
  const auto unit_gain = [&](int side) {
    const PseudoCost& cost = history_[column][side].count > 0 ? history_[column][side] : overall_[side];
    return cost.count > 0 ? cost.sum / cost.count : 1;
  };
  return {unit_gain(down) * (level - std::floor(level)), unit_gain(up) * (std::ceil(level) - level)};
}

Branching::Gains Branching::probe(Lp& lp, int column, double level, double objective, double cutoff) {
  Gains gains{};
  for (const int side : {down, up}) {
    const double target = side == down ? std::floor(level) : std::ceil(level);
    const double gain = side == down ? lp.probe(column, lp.lower(column), target, probe_pivots)
                                     : lp.probe(column, target, lp.upper(column), probe_pivots);
    gains[side] = std::min(gain, std::isinf(cutoff) ? 1 + std::abs(objective) : cutoff - objective);
    if (std::isfinite(gain)) record(column, side, gain / std::abs(target - level));
  }
  return gains;
}

std::optional<Split> split_nearly_integral(const Relaxation& relaxation, std::span<const double> levels) {
  const Problem& problem = relaxation.problem();
  const Lp& lp = relaxation.lp();
  std::optional<int> chosen;
  for (int column = 0; column < problem.column_count(); ++column) {
    if (problem.kind[column] != ColumnKind::integer || lp.lower(column) == lp.upper(column)) continue;
    if (!chosen || distance_from_whole(levels[column]) > distance_from_whole(levels[*chosen])) chosen = column;
  }
  if (!chosen) return std::nullopt;
  const double whole = std::clamp(std::round(levels[*chosen]), lp.lower(*chosen), lp.upper(*chosen));
  const bool is_top = whole == lp.upper(*chosen);
  Split split = split_column(*chosen, is_top ? whole - 1 : whole, whole, is_top);
  for (Branch& branch : split) branch.step = 0;
  return split;
}

}  // namespace bmc
