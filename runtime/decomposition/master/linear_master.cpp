#include "runtime/decomposition/master/linear_master.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "grammar/portable/hash_map.hpp"
#include "runtime/engines/mip.hpp"
#include "runtime/engines/search/recession.hpp"
#include "runtime/numerics/points.hpp"
#include "runtime/numerics/scaling.hpp"

namespace bmc {
namespace {

/// The least (`sign` = -1) or greatest (+1) value of the cut's right side within the bounds on y, rounded outwards.
double extreme_value(const Cut& cut, const Problem& master, double sign) {
  SafeSum inward;
  inward.add(-sign * cut.constant);
  for (const auto& [column, slope] : cut.slope) {
    inward.add(-sign * slope * (sign * slope > 0 ? master.upper[column] : master.lower[column]));
  }
  return (-sign * (cut.kind == Cut::Kind::optimality ? inward.least_cost() : inward.least())) + 0.0;
}

/// A cut says nothing where its right side is below `floor`. If flipping one binary takes it there from anywhere, a
/// smaller slope does the same, and no integer point sees a difference. Slopes stay up to `leeway` times that size.
Cut clipped(Cut cut, const Problem& master, double floor, double leeway) {
  const double needed = leeway * (extreme_value(cut, master, +1) - floor);
  if (!std::isfinite(needed) || needed <= 0) return cut;
  SafeSum constant;
  constant.add(cut.constant);
  for (auto& [column, slope] : cut.slope) {
    if (!master.is_binary(column) || std::abs(slope) <= needed) continue;
    if (slope > 0) {
      constant.add(slope);
      constant.add(-needed);
      cut.constant = cut.kind == Cut::Kind::optimality ? constant.least_cost() : constant.least();
    }
    slope = std::copysign(needed, slope);
  }
  return cut;
}

}  // namespace

LinearMaster::LinearMaster(const Decomposition& parts, const Settings& settings, const Stop& stop)
    : master_(parts.master),
      thetas_(make_thetas(parts, settings)),
      relaxation_(with_thetas(parts), stop),
      // By default only a big M is clipped, so that the relaxed master is the one on paper.
      solver_(settings.solver),
      leeway_(settings.strengthen ? 1 : 1e3) {
  unbounded_thetas_ = static_cast<int>(std::ranges::count(thetas_, false, &Theta::is_bounded));
  for (const int row : parts.lazy_rows) {
    for (const double sign : {1.0, -1.0}) {
      Inequality side{.lower = sign * (sign > 0 ? master_.row_lower : master_.row_upper)[row]};
      for (const auto& [column, value] : master_.rows[row]) side.terms.push_back({column, sign * value});
      if (std::isfinite(side.lower)) relaxation_.pool_cut(std::move(side), Relaxation::Need::permanent);
    }
  }
}

std::vector<LinearMaster::Theta> LinearMaster::make_thetas(const Decomposition& parts, const Settings& settings) {
  const Groups groups(static_cast<int>(parts.blocks.size()), settings.cut_groups);
  std::vector<Theta> thetas(groups.count());
  for (int group = 0; group < groups.count(); ++group) {
    double unit = 0;
    for (int k = groups.begin(group); k < groups.end(group); ++k) {
      const Block& block = parts.blocks[k];
      if (block.has_cost()) unit += block.weight * cost_unit(block.recourse->cost);
    }
    thetas[group] = unit > 0 ? Theta{nearest_power_of_two(unit)} : Theta{.unit = 0, .is_bounded = true, .floor = 0};
  }
  return thetas;
}

Problem LinearMaster::with_thetas(const Decomposition& parts) const {
  Problem master = parts.master;
  if (!parts.lazy_rows.empty()) {
    master.rows = {};
    master.row_lower = master.row_upper = {};
    for (int row = 0; row < master_.row_count(); ++row) {
      if (!std::ranges::binary_search(parts.lazy_rows, row))
        master.add_row(master_.rows[row], master_.row_lower[row], master_.row_upper[row]);
    }
  }
  for (const Theta& theta : thetas_) master.add_column(theta.unit, 0, 0);
  return master;
}

Inequality LinearMaster::as_row(const Cut& cut) const {
  Inequality row{.lower = cut.constant};
  row.terms.reserve(cut.slope.size() + 1);
  for (const auto& [column, slope] : cut.slope) row.terms.push_back({column, -slope});
  if (cut.kind == Cut::Kind::optimality)
    row.terms.push_back({master_.column_count() + cut.source, thetas_[cut.source].unit});
  return row;
}

bool LinearMaster::is_violated(const Cut& cut, const Proposal& proposal) const {
  if (cut.kind == Cut::Kind::feasibility) return true;  // The block has checked.
  if (proposal.estimates.empty() || std::isinf(proposal.estimates[cut.source])) return true;
  Sum height = sum_of(cut.slope, proposal.levels);
  if (proposal.kind != Proposal::Kind::ray) height.add(cut.constant);
  return exceeds(height.value, proposal.estimates[cut.source], height.size);
}

void LinearMaster::add(const Cut& cut) { take(cut, true); }

void LinearMaster::pool(const Cut& cut) { take(cut, false); }

void LinearMaster::add_row(Inequality row, std::span<const Term> thetas) {
  for (const auto& [group, value] : thetas)
    row.terms.push_back({master_.column_count() + group, value * thetas_[group].unit});
  unbounded_thetas_ == 0 ? relaxation_.add_cut(std::move(row)) : waiting_rows_.push_back(std::move(row));
}

void LinearMaster::take(const Cut& cut, bool is_loaded) {
  const auto enter = [&](Inequality row) {
    is_loaded ? relaxation_.add_cut(std::move(row)) : relaxation_.pool_cut(std::move(row));
  };
  if (cut.kind == Cut::Kind::feasibility) {
    enter(as_row(clipped(cut, master_, 0, leeway_)));
    return;
  }
  Theta& theta = thetas_[cut.source];
  if (!std::exchange(theta.is_bounded, true)) --unbounded_thetas_;
  if (!cut.slope.empty()) {
    group_of_cut_.resize(relaxation_.cut_count(), -1);
    group_of_cut_.push_back(cut.source);
    enter(as_row(clipped(cut, master_, theta.floor, leeway_)));
  }
  theta.floor = std::max(theta.floor, extreme_value(cut, master_, -1));
  relaxation_.set_column_bounds(master_.column_count() + cut.source, theta.floor / theta.unit, infinity);
  if (unbounded_thetas_ > 0) return;
  for (Inequality& row : std::exchange(waiting_rows_, {})) relaxation_.add_cut(std::move(row));
}

bool LinearMaster::excludes(const Cut& cut, const Proposal& proposal) const {
  return cut.kind == Cut::Kind::optimality ? is_violated(cut, proposal) : violates(proposal.levels, as_row(cut));
}

Proposal LinearMaster::estimate(const std::vector<double>& levels) const {
  Proposal proposal{.levels = levels, .bound = objective_at(master_, levels)};
  for (const Theta& theta : thetas_) proposal.estimates.push_back(theta.floor);
  std::vector<double> point = levels;
  point.resize(levels.size() + thetas_.size());
  for (const int index : relaxation_.cuts_in_use()) {
    const Inequality& row = relaxation_.cut(index);
    const int group = index < std::ssize(group_of_cut_) ? group_of_cut_[index] : -1;
    if (group >= 0) {
      proposal.estimates[group] = std::max(proposal.estimates[group], row.lower - dot(row.terms, point));
    } else if (std::ranges::all_of(row.terms, [&](const Term& term) { return term.index < master_.column_count(); }) &&
               violates(point, row)) {
      proposal.bound = infinity;
    }
  }
  if (std::isfinite(proposal.bound))
    proposal.bound = std::accumulate(proposal.estimates.begin(), proposal.estimates.end(), proposal.bound);
  return proposal;
}

Proposal LinearMaster::proposal_at(std::span<const double> point, Proposal::Kind kind) const {
  Proposal proposal{.kind = kind};
  proposal.levels.assign(point.begin(), point.begin() + master_.column_count());
  for (int column = 0; kind == Proposal::Kind::point && column < master_.column_count(); ++column) {
    double& level = proposal.levels[column];
    if (master_.kind[column] == ColumnKind::integer && are_same(level, std::round(level))) level = std::round(level);
    level = std::clamp(level, master_.lower[column], master_.upper[column]) + 0.0;
  }
  for (std::size_t group = 0; group < thetas_.size(); ++group) {
    const Theta& theta = thetas_[group];
    proposal.estimates.push_back(theta.is_bounded ? theta.unit * point[master_.column_count() + group] : -infinity);
  }
  return proposal;
}

Proposal LinearMaster::solve_relaxed() {
  const LpStatus status = relaxation_.solve();
  if (status == LpStatus::infeasible) return {.kind = Proposal::Kind::none, .bound = infinity};
  if (status == LpStatus::unbounded) {
    const auto ray = improving_ray(relaxation_.problem_with_cuts(), master_.column_count(), relaxation_.stop());
    if (!ray) throw NumericalTrouble("the master is called unbounded, but no direction shows it");
    return proposal_at(*ray, Proposal::Kind::ray);
  }
  Proposal proposal = proposal_at(relaxation_.lp().levels());
  if (unbounded_thetas_ == 0) proposal.bound = relaxation_.lp().bound();
  return proposal;
}

Proposal LinearMaster::solve(Gap gap) {
  constexpr int most_visits = 8;
  Proposal proposal = solve_once(gap);
  const auto visits = [&]() -> int& { return visits_[hash_of(proposal.levels)]; };
  while (gap.relative == 0 && proposal.kind != Proposal::Kind::none &&
         (proposal.repeats(last_) || visits() >= most_visits) && relaxation_.sharpen()) {
    const std::int64_t nodes = proposal.nodes;
    proposal = solve_once(gap);
    proposal.nodes += nodes;
  }
  proposal.is_stale = ++visits() > 2 * most_visits;
  return last_ = proposal;
}

Proposal LinearMaster::solve_once(Gap gap) {
  Proposal relaxed = solve_relaxed();
  if (relaxed.kind != Proposal::Kind::point || !has_discrete_part(master_)) return relaxed;
  const MipResult result = resolve_mip(relaxation_, gap, solver_);
  if (result.status == Status::infeasible) return {.kind = Proposal::Kind::none, .bound = infinity};
  if (result.status == Status::time_limit || result.status == Status::interrupted) throw Stopped(result.status);
  if (result.status != Status::optimal) throw NumericalTrouble("the master could not be solved");
  Proposal proposal = proposal_at(result.levels);
  if (unbounded_thetas_ == 0) proposal.bound = result.bound;
  proposal.nodes = result.nodes;
  return proposal;
}

}  // namespace bmc
