#include "runtime/stochastic/cost_to_go.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

namespace bmc {
namespace {

double height_of(const Cut& cut, const Query& query) {
  return query.is_ray ? dot(cut.slope, query.levels) : cut.at(query.levels);
}

}  // namespace

CostToGo::CostToGo(const ScenarioTree& tree, int fork, const Settings& settings, const Stop& stop,
                   const std::function<const CostToGo&(int)>& after, const std::shared_ptr<ExtendedNames>& names,
                   int& named)
    : fork_(tree.forks[fork]),
      shape_(tree.stages[fork_.stage]),
      settings_(settings),
      stop_(stop),
      parts_{.master = fork == 0 ? tree.first : shape_.state_columns,
             .blocks = fork_.branches,
             .master_columns = shape_.state,
             .names = names},
      first_theta_(named) {
  std::map<int, Sequel> by_fork;
  for (int k = 0; k < std::ssize(fork_.branches); ++k) by_fork[fork_.next[k]].branches.push_back(k);
  for (auto& [next, sequel] : by_fork) {
    if (next != no_fork) sequel.later = &after(next);
    lay_out(sequels_.emplace_back(std::move(sequel)));
  }
  has_cost_ = groups_with_cost(parts_, settings_.cut_groups);
  for (int group = 0; group < groups(); ++group, ++named) {
    ElementName name{"theta_" + shape_.name};
    if (groups() > 1)
      name.labels = {groups() == std::ssize(fork_.branches) ? fork_.branches[group].name : std::to_string(group + 1)};
    names->add_column(std::move(name));
  }
}

/// Makes its blocks anew, with the thetas and without a cut. An impossible outcome must be feasible, and costs nothing.
void CostToGo::lay_out(Sequel& sequel) {
  const int thetas = sequel.later != nullptr ? sequel.later->groups() : 0;
  std::map<std::pair<const Problem*, bool>, std::shared_ptr<Problem>> recourses;
  std::map<const SparseMatrix*, std::shared_ptr<SparseMatrix>> technologies;
  sequel = {.later = sequel.later,
            .branches = std::move(sequel.branches),
            .selections = sequel.later != nullptr ? sequel.later->selections_ : 0};
  for (const int k : sequel.branches) {
    Block& block = parts_.blocks[k] = fork_.branches[k];
    if (sequel.later == nullptr && block.weight > 0) continue;
    std::shared_ptr<Problem>& recourse = recourses[{block.recourse.get(), block.weight > 0}];
    if (!recourse) {
      recourse = sequel.recourses.emplace_back(std::make_shared<Problem>(*block.recourse));
      for (int group = 0; group < thetas; ++group)
        sequel.later->has_cost_[group] ? recourse->add_column(1, -infinity, infinity) : recourse->add_column(0, 0, 0);
      if (block.weight == 0) std::ranges::fill(recourse->cost, 0);
    }
    std::shared_ptr<SparseMatrix>& technology = technologies[block.technology.get()];
    if (!technology) technology = sequel.technologies.emplace_back(std::make_shared<SparseMatrix>(*block.technology));
    block.recourse = recourse;
    block.technology = technology;
    for (int group = 0; group < thetas; ++group) block.columns.push_back(sequel.later->first_theta_ + group);
  }
}

/// `theta - slope'state >= constant`, where some of that state is only passed through this stage.
void CostToGo::append(const Cut& cut, Sequel& sequel) {
  std::vector<Term> own;
  std::vector<Term> passed;
  for (const auto& [column, slope] : cut.slope) {
    const int place = shape_.handed_on[column];
    place >= 0 ? own.push_back({place, -slope}) : passed.push_back({~place, -slope});
  }
  if (cut.kind == Cut::Kind::optimality) own.push_back({static_cast<int>(shape_.columns.size()) + cut.source, 1});
  for (const auto& recourse : sequel.recourses) recourse->rows.add_row(own);
  for (const auto& technology : sequel.technologies) technology->add_row(passed);
  for (const int k : sequel.branches) {
    Block& block = parts_.blocks[k];
    block.row_lower.push_back(cut.constant);
    block.row_upper.push_back(infinity);
    block.rows.push_back(derived);
    ++block.cut_count;
  }
}

void CostToGo::catch_up() {
  for (Sequel& sequel : sequels_) {
    if (sequel.later == nullptr) continue;
    if (sequel.selections != sequel.later->selections_) {
      generator_.reset();
      lay_out(sequel);
    }
    for (; sequel.known_cuts < sequel.later->cuts_.size(); ++sequel.known_cuts)
      append(sequel.later->cuts_[sequel.known_cuts].cut, sequel);
  }
  if (!generator_) generator_.emplace(parts_, settings_, stop_);
}

Evaluation CostToGo::evaluate(const Query& query) {
  catch_up();
  Evaluation evaluation = generator_->evaluate(query);
  weights_.clear();
  for (const Block& block : parts_.blocks) weights_.push_back(block.weight);
  if (settings_.risk.is_averse() && std::isfinite(evaluation.recourse) && has_cost_.front())
    weigh_by_risk(query, evaluation);
  return evaluation;
}

void CostToGo::weigh_by_risk(const Query& query, Evaluation& evaluation) {
  std::vector<double> costs;
  costs.reserve(weights_.size());
  for (std::size_t k = 0; k < weights_.size(); ++k)
    costs.push_back(weights_[k] > 0 ? answers()[k].value / weights_[k] : 0);
  weights_ = settings_.risk.worst_case(costs, weights_);
  SlopeSum slope(parts_.master.column_count());
  SafeSum constant;
  evaluation.recourse = 0;
  for (std::size_t k = 0; k < weights_.size(); ++k) {
    if (weights_[k] == 0) continue;
    const double factor = weights_[k] / parts_.blocks[k].weight;
    slope.add(answers()[k].cut.slope, factor);
    constant.add(factor * answers()[k].cut.constant);
    evaluation.recourse += weights_[k] * costs[k];
  }
  Cut& cut = evaluation.cuts.front();
  slope.take(cut.slope, query, constant);
  cut.constant = constant.least_cost();
}

double CostToGo::highest(const Cut& like, const Query& query) const {
  double height = -infinity;
  for (const KeptCut& kept : cuts_) {
    const bool is_like =
        like.kind == Cut::Kind::optimality ? kept.cut.source == like.source : kept.cut.slope == like.slope;
    if (kept.cut.kind == like.kind && is_like) height = std::max(height, height_of(kept.cut, query));
  }
  return height;
}

bool CostToGo::add(const Cut& cut, const Query& query) {
  const double size = (query.is_ray ? 0 : std::abs(cut.constant)) + sum_of(cut.slope, query.levels).size;
  const double height = height_of(cut, query);
  const double known = highest(cut, query);
  if (cut.kind == Cut::Kind::optimality ? !exceeds(height, known, size) : height <= known) return false;
  const bool is_permanent = query.is_ray || cut.kind == Cut::Kind::feasibility;
  cuts_.push_back({cut, is_permanent});
  if (!is_permanent && (states_.empty() || !std::ranges::equal(states_.back(), query.levels)))
    states_.emplace_back(query.levels.begin(), query.levels.end());
  return true;
}

double CostToGo::estimate(std::span<const double> state) const {
  std::vector<double> heights(groups());
  for (int group = 0; group < groups(); ++group) heights[group] = has_cost_[group] ? -infinity : 0;
  for (const KeptCut& kept : cuts_) {
    if (kept.cut.kind == Cut::Kind::optimality)
      heights[kept.cut.source] = std::max(heights[kept.cut.source], kept.cut.at(state));
  }
  return std::accumulate(heights.begin(), heights.end(), 0.0);
}

bool CostToGo::excludes(std::span<const double> state) const {
  return std::ranges::any_of(cuts_, [&](const KeptCut& kept) {
    return kept.cut.kind == Cut::Kind::feasibility && exceeds(kept.cut.at(state), 0, std::abs(kept.cut.constant));
  });
}

/// The level-one rule of de Matos, Philpott and Finardi (2015).
void CostToGo::select_cuts() {
  const std::size_t few = std::size_t{20} * groups();
  if (cuts_.size() <= few + (2 * selected_)) return;
  std::vector<bool> is_kept(cuts_.size());
  for (const std::vector<double>& state : states_) {
    std::vector<Term> best(groups(), {-1, -infinity});
    for (int k = 0; k < std::ssize(cuts_); ++k) {
      const Cut& cut = cuts_[k].cut;
      if (cut.kind != Cut::Kind::optimality) continue;
      if (const double height = cut.at(state); height > best[cut.source].value) best[cut.source] = {k, height};
    }
    for (const Term& highest : best) {
      if (highest.index >= 0) is_kept[highest.index] = true;
    }
  }
  std::vector<KeptCut> left;
  for (std::size_t k = 0; k < cuts_.size(); ++k) {
    if (is_kept[k] || cuts_[k].is_permanent) left.push_back(cuts_[k]);
  }
  selected_ = left.size();
  if (4 * left.size() > 3 * cuts_.size()) return;  // Too few go to pay for loading the blocks anew.
  cuts_ = std::move(left);
  ++selections_;
}

}  // namespace bmc
