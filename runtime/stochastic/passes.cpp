#include "runtime/stochastic/passes.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <ranges>
#include <utility>

#include "runtime/engines/search/recession.hpp"
#include "runtime/numerics/points.hpp"

namespace bmc {
namespace {

using Verdict = BlockAnswer::Verdict;

/// With fewer in a fork, its outcomes are solved before a thread would have woken.
constexpr std::size_t nonzeros_worth_threads = 10'000;

/// Only what suits blocks that gain rows.
Settings settings_for(const ScenarioTree& tree, const Fork& fork, const Settings& given) {
  const bool is_worth_threads =
      tree.forks.size() < 4 * tree.stages.size() &&
      fork.branches.size() * fork.branches.front().recourse->rows.nonzeros() >= nonzeros_worth_threads;
  return {.solver = given.solver,
          .cut_groups = given.risk.is_averse() ? 1 : given.cut_groups,
          .normalization = given.normalization,
          .infeasibility = given.infeasibility,
          .variable_bounds = given.variable_bounds,
          .risk = given.risk,
          .threads = is_worth_threads ? given.threads : 1};
}

}  // namespace

Passes::Passes(const ScenarioTree& tree, const Settings& settings, const Stop& stop, Observer& observer,
               CycleTally::View view)
    : tree_(tree),
      settings_(settings),
      stop_(stop),
      observer_(observer),
      forks_(tree.forks.size()),
      tally_(view, stop.seconds()),
      chance_(settings.seed) {
  const auto names = std::make_shared<ExtendedNames>(tree.names, tree.core_rows, tree.core_columns);
  const auto after = [this](int fork) -> const CostToGo& { return *forks_[fork]; };
  for (int named = tree.core_columns, fork = static_cast<int>(forks_.size()); fork-- > 0;)
    forks_[fork] = std::make_unique<CostToGo>(tree, fork, settings_for(tree, tree.forks[fork], settings), stop, after,
                                              names, named);
  master_.emplace(forks_.front()->parts(), forks_.front()->settings(), stop);
}

Query Passes::query_at(int fork, std::span<const double> state, bool is_ray) const {
  return {&forks_[fork]->parts().master, state, is_ray};
}

Evaluation Passes::look(int fork, const Query& query) {
  const Stopwatch watch;
  try {
    Evaluation evaluation = forks_[fork]->evaluate(query);
    tally_.set_sub_seconds(tally_.sub_seconds() + watch.seconds());
    return evaluation;
  } catch (const NumericalTrouble& trouble) {
    throw NumericalTrouble("stage " + tree_.stages[tree_.forks[fork].stage].name + ", " + trouble.what());
  }
}

int Passes::keep_cuts(int fork, const Query& query, const Evaluation& evaluation) {
  if (evaluation.has_unbounded_block) throw NumericalTrouble("a stage is unbounded, though it gave a cut before");
  CostToGo& function = *forks_[fork];
  const int stage = tree_.forks[fork].stage;
  std::vector<Cut> added;
  for (const Cut& cut : evaluation.cuts) {
    if (!function.add(cut, query)) continue;
    tally_.count_stage_cut(cut.kind, stage, static_cast<int>(tree_.stages.size()));
    added.push_back(cut);
  }
  const StageShape& shape = tree_.stages[stage];
  observer_.on_stage({shape.name, function.parts(), static_cast<int>(shape.columns.size()), function.groups(), query,
                      function.answers(), function.weights(), added});
  if (fork > 0) function.select_cuts();
  return static_cast<int>(added.size());
}

/// An outcome that is unbounded has a ray of its own, which the later stages must make dear.
bool Passes::bound_blocks(int fork) {
  const CostToGo& function = *forks_[fork];
  const StageShape& shape = tree_.stages[tree_.forks[fork].stage];
  const std::vector<double> zero(shape.state.size());
  const Query query = query_at(fork, zero, true);
  Evaluation evaluation = look(fork, query);
  for (; evaluation.has_unbounded_block; evaluation = look(fork, query)) {
    const auto k =
        std::ranges::find(function.answers(), Verdict::unbounded, &BlockAnswer::verdict) - function.answers().begin();
    const int next = tree_.forks[fork].next[k];
    if (next == no_fork) return false;
    const auto ray =
        improving_ray(block_at(function.parts().blocks[k], zero), static_cast<int>(shape.columns.size()), stop_);
    if (!ray) throw NumericalTrouble("a stage is called unbounded, but no direction shows it");
    if (Policy unused; sweep(next, shape.next_state(zero, *ray), true, unused) == 0) return false;
  }
  keep_cuts(fork, query, evaluation);
  return true;
}

bool Passes::bound_thetas() {
  return std::ranges::all_of(std::views::iota(0, static_cast<int>(forks_.size())) | std::views::reverse,
                             [this](int fork) { return bound_blocks(fork); });
}

const Proposal& Passes::propose() {
  const std::vector<CostToGo::KeptCut>& cuts = forks_.front()->cuts();
  while (true) {
    if (!proposal_ || cuts_in_master_ < cuts.size()) {
      for (; cuts_in_master_ < cuts.size(); ++cuts_in_master_) master_->add(cuts[cuts_in_master_].cut);
      proposal_ = master_->solve({.relative = 0, .absolute = 0});
      tally_.count_nodes(proposal_->nodes, bounds_.lower());
      bounds_.raise_lower(proposal_->bound);
    }
    if (Policy unused; proposal_->kind != Proposal::Kind::ray || sweep(0, proposal_->levels, true, unused) == 0)
      return *proposal_;
  }
}

Decision Passes::first_decision() const {
  Decision first;
  first.levels = proposal_->levels;
  first.cost = objective_at(tree_.first, first.levels);
  return first;
}

/// Stage by stage, and each state of a fork once, however many pasts lead to it.
int Passes::sweep(int fork, std::vector<double> state, bool is_ray, Policy& policy) {
  using Visit = std::pair<int, std::vector<double>>;
  std::map<Visit, int> numbers{{{fork, std::move(state)}, 0}};
  std::vector<const Visit*> visits{&numbers.begin()->first};
  std::vector<const Visit*> way_back;
  int new_cuts = 0;
  for (std::size_t next = 0; next < visits.size(); ++next) {
    const auto& [at, levels] = *visits[next];
    const Fork& outcomes = tree_.forks[at];
    const Query query = query_at(at, levels, is_ray);
    const Evaluation evaluation = look(at, query);
    std::vector<Decision>& turn = policy.turns.emplace_back(outcomes.branches.size());
    for (std::size_t k = 0; k < turn.size(); ++k) {
      const BlockAnswer& answer = forks_[at]->answers()[k];
      turn[k].cost = infinity;
      if (answer.verdict != Verdict::optimal) continue;
      turn[k] = Decision(outcomes.branches[k], answer.levels);
      if (outcomes.next[k] == no_fork) continue;
      const auto [entry, is_new] = numbers.try_emplace(
          {outcomes.next[k], tree_.stages[outcomes.stage].next_state(levels, answer.levels)}, visits.size());
      if (is_new) visits.push_back(&entry->first);
      turn[k].next = entry->second;
    }
    if (outcomes.next.front() == no_fork) {
      new_cuts += keep_cuts(at, query, evaluation);
    } else {
      way_back.push_back(visits[next]);
    }
  }
  for (const Visit* visit : std::views::reverse(way_back)) {
    const Query query = query_at(visit->first, visit->second, is_ray);
    new_cuts += keep_cuts(visit->first, query, look(visit->first, query));
  }
  return new_cuts;
}

int Passes::whole_pass() {
  Policy policy{first_decision()};
  const int new_cuts = sweep(0, policy.first.levels, false, policy);
  if (const double cost = policy.worth(settings_.risk); cost < bounds_.upper()) {
    bounds_.lower_upper(cost, policy.first.levels);
    incumbent_ = std::move(policy);
  }
  return new_cuts;
}

std::size_t Passes::draw_outcome(int fork, Draw draw) {
  const std::vector<Block>& branches = tree_.forks[fork].branches;
  const auto weight = [&](std::size_t k) {
    return draw == Draw::evenly ? 1 : draw == Draw::by_risk ? forks_[fork]->weights()[k] : branches[k].weight;
  };
  double left = 0;
  for (std::size_t k = 0; k < branches.size(); ++k) left += weight(k);
  left *= std::ldexp(static_cast<double>(chance_() >> 11U), -53);
  std::size_t k = 0;
  for (; k + 1 < branches.size() && left >= weight(k); ++k) left -= weight(k);
  return k;
}

Passes::Path Passes::draw_path(Draw draw) {
  Path path;
  std::vector<double> state = proposal_->levels;
  for (int fork = 0; fork != no_fork;) {
    const Fork& outcomes = tree_.forks[fork];
    const Evaluation evaluation = look(fork, query_at(fork, state, false));
    path.visits.emplace_back(fork, state);
    if (!std::isfinite(evaluation.recourse)) {
      path.shortfall = infinity;
      break;
    }
    if (const double known = forks_[fork]->estimate(state); exceeds(evaluation.recourse, known))
      path.shortfall += evaluation.recourse - known;
    const std::size_t k = draw_outcome(fork, draw);
    const std::vector<double>& levels = forks_[fork]->answers()[k].levels;
    path.decisions.emplace_back(outcomes.branches[k], levels);
    state = tree_.stages[outcomes.stage].next_state(state, levels);
    fork = outcomes.next[k];
  }
  return path;
}

int Passes::learn_from(const Path& path) {
  int new_cuts = 0;
  for (const auto& [fork, state] : std::views::reverse(path.visits)) {
    const Query query = query_at(fork, state, false);
    new_cuts += keep_cuts(fork, query, look(fork, query));
  }
  return new_cuts;
}

std::vector<CostCurve> Passes::curves() const {
  constexpr int steps = 80;
  std::vector<CostCurve> curves;
  for (std::size_t fork = 0; fork < forks_.size(); ++fork) {
    const int stage = tree_.forks[fork].stage;
    const Problem& state = forks_[fork]->parts().master;
    const auto is_beside = [&](std::size_t other) {
      return other < forks_.size() && tree_.forks[other].stage == stage;
    };
    if (state.column_count() != 1 || is_beside(fork - 1) || is_beside(fork + 1)) continue;
    double low = state.lower[0];
    double high = state.upper[0];
    if (const auto& seen = forks_[fork]->states(); std::isinf(high - low) && !seen.empty()) {
      if (std::isinf(low)) low = std::ranges::min(seen).front();
      if (std::isinf(high)) high = std::ranges::max(seen).front();
    }
    if (!(low < high) || std::isinf(high - low)) continue;
    CostCurve& curve = curves.emplace_back(CostCurve{stage});
    for (int k = 0; k <= steps; ++k) {
      const std::vector level{std::lerp(low, high, static_cast<double>(k) / steps)};
      curve.points.emplace_back(level.front(),
                                forks_[fork]->excludes(level) ? na_value : forks_[fork]->estimate(level));
    }
  }
  return curves;
}

void Passes::check_iteration_limit() const {
  if (tally_.cycles() >= settings_.iteration_limit) throw Stopped(Status::iteration_limit);
}

}  // namespace bmc
