#include "runtime/engines/search/tree.hpp"

#include <algorithm>
#include <cmath>

#include "runtime/engines/search/divisibility.hpp"
#include "runtime/engines/search/symmetry.hpp"
#include "runtime/numerics/feasibility.hpp"
#include "runtime/numerics/points.hpp"

namespace bmc {
namespace {

constexpr int slack_solves_before_unloading = 3;
/// Of the step between objective values, the part that the LP's tolerances leave to be counted on.
constexpr double step_share = 0.999;
/// A dive goes on while its bound is within this part of the gap.
constexpr double dive_share = 0.5;

bool is_integral(const Problem& problem, std::span<const double> levels) {
  for (int column = 0; column < problem.column_count(); ++column) {
    if (problem.kind[column] == ColumnKind::integer && !passes_for_whole(levels[column])) return false;
  }
  return std::ranges::all_of(problem.sos, [&](const SosSet& set) {
    const auto [first, last] = sos_support(set, levels);
    return last - first < set.type;
  });
}

}  // namespace

/// The bound changes from a node up to the root.
struct Tree::Path {
  Path(std::shared_ptr<Path> above, Branch taken) : parent(std::move(above)), branch(std::move(taken)) {}
  Path(const Path&) = delete;
  Path& operator=(const Path&) = delete;
  ~Path() {  // Unlinks in a loop: a dive can be deeper than the stack.
    while (parent && parent.use_count() == 1) parent = std::exchange(parent->parent, nullptr);
  }
  std::shared_ptr<Path> parent;
  Branch branch;
};

Tree::Tree(Relaxation& relaxation, Gap gap, TreeSkills skills, LazyConstraints* lazy)
    : relaxation_(relaxation),
      gap_(gap),
      skills_(skills),
      lazy_(lazy),
      step_(lazy != nullptr ? 0 : objective_step(relaxation.problem())),
      branching_(relaxation.problem().column_count()),
      root_(std::make_shared<Path>(nullptr, Branch{})) {
  if (skills.propagation) propagation_.emplace(relaxation.problem());
  open_.push({root_});
}

Tree::~Tree() { leave_path(); }

void Tree::leave_path() {
  const Problem& problem = relaxation_.problem();
  for (const int column : changed_columns_)
    relaxation_.lp().set_column_bounds(column, problem.lower[column], problem.upper[column]);
  changed_columns_.clear();
  follows_parent_ = false;
}

void Tree::report_progress() const {
  if (lazy_ != nullptr) main_ != nullptr ? main_->report_progress() : lazy_->progress(bound(), nodes_);
}

void Tree::tell(NodeEvent::Kind kind, const Node& node) {
  if (lazy_ == nullptr || main_ != nullptr || !tells_of_nodes_) return;
  tells_of_nodes_ = kind != NodeEvent::Kind::unseen;
  lazy_->on_node({kind, node.number, node.parent, node.path->branch.changes, node.bound});
}

double Tree::upper() const { return lazy_ != nullptr ? lazy_->incumbent() : best_objective_; }

double Tree::sure_step() const { return (step_share * step_) - (tolerance.caution * std::abs(upper())); }

double Tree::cutoff() const {
  const double best = upper();
  if (std::isinf(best)) return infinity;
  // Stops a hair short of the allowance, so that rounding cannot leave the final gap just open.
  const double margin = std::max(0.999 * gap_.allowance(best), tolerance.resolution * std::abs(best));
  return best - std::max(margin, sure_step());
}

double Tree::bound() const {
  double least = std::min({closed_bound_, lent_bound_, upper()});
  if (current_) least = std::min(least, current_->bound);
  if (!open_.empty()) least = std::min(least, open_.top().bound);
  least = std::min(std::max(least, bound_before_restart_), upper());
  const bool is_within_a_step = step_ > 0 && upper() - least <= sure_step() + (tolerance.resolution * step_);
  return is_within_a_step ? upper() : least;
}

MipResult Tree::result() const {
  MipResult result{Status::optimal, best_, upper(), bound(), nodes_};
  if (std::isinf(result.objective))
    result.status = result.bound == infinity ? Status::infeasible : Status::numerical_error;
  return result;
}

bool Tree::search(std::int64_t node_limit) {
  while (current_ || !open_.empty()) {
    if (nodes_ >= node_limit) return false;
    relaxation_.stop().check();
    if (!current_) {
      current_ = open_.top();
      open_.pop();
    }
    std::optional<Split> split;
    if (current_->bound < cutoff()) {
      ++nodes_;
      tell(NodeEvent::Kind::entered, *current_);
      if (enter(*current_)) {
        split = process(*current_);
      } else {
        current_->bound = infinity;
      }
    }
    const Node node = *std::exchange(current_, std::nullopt);
    tell(split ? NodeEvent::Kind::branched : NodeEvent::Kind::closed, node);
    if (!split) closed_bound_ = std::min(closed_bound_, node.bound);
    follows_parent_ = split && branch(node, std::move(*split));
    report_progress();
    // Helpers read the root's bounds.
    if (root_prices_ && cutoff() < root_cutoff_ && lent_bound_ == infinity) fix_by_root_prices();
    if (!last_relaxed_.empty()) search_neighbourhood();
  }
  return true;
}

bool Tree::enter(const Node& node) {
  if (!follows_parent_) leave_path();
  for (const Path* path = node.path.get(); path != nullptr; path = follows_parent_ ? nullptr : path->parent.get()) {
    for (const BoundChange& change : path->branch.changes) tighten(change);
  }
  if (propagation_) {
    std::vector<BoundChange>& changes = node.path->branch.changes;
    const std::size_t known = changes.size();
    const bool can_hold = propagation_->follow(changes, relaxation_.lp());
    for (const BoundChange& change : std::span(changes).subspan(known)) changed_columns_.push_back(change.column);
    if (!can_hold) return false;
  }
  if (!follows_parent_ && node.start) relaxation_.restore(*node.start);
  relaxation_.unload_slack_cuts(slack_solves_before_unloading);
  return true;
}

void Tree::tighten(const BoundChange& change) {
  Lp& lp = relaxation_.lp();
  lp.set_column_bounds(change.column, std::max(change.lower, lp.lower(change.column)),
                       std::min(change.upper, lp.upper(change.column)));
  changed_columns_.push_back(change.column);
}

std::optional<Split> Tree::process(Node& node) {
  Lp& lp = relaxation_.lp();
  std::vector<double> levels;
  Demand demand = relaxation_.least_demand();
  bool is_sharper = false;
  for (int round = 0;; ++round) {
    const LpStatus status = relaxation_.solve(cutoff(), demand);
    if (status == LpStatus::unbounded) throw NumericalTrouble("a node's LP is unbounded, though the root's is not");
    if (status == LpStatus::infeasible || (node.stratum > 0 && has_indivisible_row(relaxation_))) {
      node.bound = infinity;
      return std::nullopt;
    }
    if (round == 0) branching_.learn(node.path->branch, lp.bound() - node.bound);
    node.bound = std::max(node.bound, lp.bound());
    if (node.bound >= cutoff()) return std::nullopt;

    report_progress();
    // A cut that only the rounded point violates leaves the LP's optimum where it was, apart from noise.
    const bool moved = std::exchange(is_sharper, false) || !std::ranges::equal(levels, lp.levels(), are_same);
    levels.assign(lp.levels().begin(), lp.levels().end());
    const bool integral = is_integral(relaxation_.problem(), levels);
    if (integral && defers_) {
      put_back(node);
      return std::nullopt;
    }
    const bool can_wait = integral && lazy_ != nullptr && lazy_->is_dear() &&
                          (main_ != nullptr || (!open_.empty() && open_.top().bound < node.bound));
    // What rounding takes from a row or a cut would show in the bound or the objective, so it comes last.
    const Allowance allowance =
        demand == Demand::precise && !rounding_moves(levels) ? tolerance.accepted : tolerance.traceless;
    if (moved && (integral ? cut_off_integral(levels, can_wait, allowance) : ask_plugins(levels, node, round))) {
      continue;
    }
    if (node.bound >= cutoff()) return std::nullopt;
    if (can_wait) {
      if (main_ == nullptr) put_back(node);
      return std::nullopt;
    }
    if (integral) {
      if (gap_.settled(node.bound, upper())) return std::nullopt;
      // The point has not settled its node. If it is whole as it stands, the fault may be in its last digits.
      if (rounding_moves(levels)) return split_nearly_integral(relaxation_, levels);
      if (demand == Demand::precise) {  // Where nothing is left to gain, the node's bound stays open.
        return rounded(relaxation_.problem(), levels) == levels ? std::nullopt
                                                                : split_nearly_integral(relaxation_, levels);
      }
      demand = demand == Demand::bound ? Demand::solution : Demand::precise;
      is_sharper = true;
      continue;
    }
    if (skills_.cost_fixing) fix_by_reduced_costs(node);
    if (skills_.neighbourhoods && neighbourhoods_.is_due(nodes_)) last_relaxed_ = levels;
    std::optional<Split> split = branching_.split(relaxation_, levels, lp.bound(), cutoff());
    return split ? split : split_nearly_integral(relaxation_, levels);
  }
}

/// Opens the node again, as it stands. What is left of it here is empty.
void Tree::put_back(Node& node) {
  node.start = std::make_shared<const Relaxation::Snapshot>(relaxation_.snapshot());
  node.path->branch.step = 0;  // Its gain has been learnt.
  node.is_deferred = defers_;
  tell(NodeEvent::Kind::put_back, node);
  defers_ ? deferred_.push_back(node) : open_.push(node);
  node.bound = infinity;
}

bool Tree::cut_off_integral(std::span<const double> levels, bool can_wait, Allowance allowance) {
  const Problem& problem = relaxation_.problem();
  std::vector<double> point = rounded(problem, levels);
  if (violated_row(problem, point, allowance)) return false;
  if (lazy_ != nullptr) return lazy_->cut_off_integral(point, can_wait);
  const double objective = objective_at(problem, point);
  if (objective < best_objective_ && relaxation_.cuts_hold(point, allowance)) {
    best_objective_ = objective;
    best_ = std::move(point);
  }
  return false;
}

bool Tree::rounding_moves(std::span<const double> levels) const {
  const Problem& problem = relaxation_.problem();
  for (int column = 0; column < problem.column_count(); ++column) {
    if (problem.kind[column] == ColumnKind::integer && !are_same(levels[column], std::round(levels[column])))
      return true;
  }
  return false;
}

bool Tree::ask_plugins(std::span<const double> levels, const Node& node, int round) {
  const NodeView view{levels, node.bound, upper(), node.depth, round, nodes_, main_ != nullptr};
  return std::ranges::any_of(plugins_, [&](TreePlugin* plugin) { return plugin->at_fractional(view); });
}

void Tree::fix_by_reduced_costs(Node& node) {
  const bool keeps_prices = node.depth == 0 && skills_.restarts;
  if (std::isinf(cutoff()) && !keeps_prices) return;
  CostFixing prices(relaxation_);
  for (const BoundChange& change : prices.changes(cutoff(), closed_bound_)) {
    node.path->branch.changes.push_back(change);
    tighten(change);
  }
  if (!keeps_prices) return;
  root_prices_ = std::move(prices);
  root_cutoff_ = cutoff();
  free_at_root_ = fixed_since_ = 0;
  const Lp& lp = relaxation_.lp();
  for (int column = 0; column < relaxation_.problem().column_count(); ++column)
    free_at_root_ +=
        relaxation_.problem().kind[column] == ColumnKind::integer && lp.lower(column) < lp.upper(column) ? 1 : 0;
}

/// Every node's path ends at the root, so the open nodes get these bounds too.
void Tree::fix_by_root_prices() {
  root_cutoff_ = cutoff();
  for (const BoundChange& change : root_prices_->changes(root_cutoff_, closed_bound_)) {
    root_->branch.changes.push_back(change);
    ++fixed_since_;
  }
  constexpr double share_worth_a_restart = 0.25;
  constexpr std::int64_t last_restart = 300;  // In nodes. A larger tree has too much to lose.
  if (fixed_since_ > share_worth_a_restart * free_at_root_ && nodes_ <= last_restart && bound() < cutoff()) restart();
}

void Tree::restart() {
  bound_before_restart_ = bound();
  root_prices_.reset();
  leave_path();
  current_.reset();
  open_ = {};
  open_.push({root_});
}

void Tree::search_neighbourhood() {
  const std::vector<double> relaxed = std::exchange(last_relaxed_, {});
  if (bound() >= cutoff()) return;
  const std::vector<BoundChange> box =
      neighbourhoods_.around(relaxation_.problem(), relaxed, lazy_ != nullptr ? lazy_->incumbent_levels() : best_);
  if (box.empty()) return neighbourhoods_.record(nodes_, 0, false);
  leave_path();
  Tree aside(relaxation_, gap_, {.cost_fixing = true}, lazy_);
  aside.main_ = this;
  aside.plugins_ = plugins_;
  aside.branching_ = branching_;
  if (propagation_) aside.propagation_.emplace(*propagation_);
  aside.best_objective_ = best_objective_;
  aside.root_->branch.changes = root_->branch.changes;
  aside.root_->branch.changes.insert(aside.root_->branch.changes.end(), box.begin(), box.end());
  const double before = upper();
  aside.search(neighbourhoods_.node_limit(nodes_));
  if (!aside.best_.empty()) offer(aside.best_);
  neighbourhoods_.record(nodes_, aside.nodes_, upper() < before);
}

/// Sets the twins of a binary to zero along with it. False if it has none.
bool Tree::add_twins(Split& split) const {
  if (split[0].step == 0) return false;
  Branch& down = split[split[0].step < 0 ? 0 : 1];
  const std::vector<int> twins = twins_of(down.changes.front().column, *whole_, relaxation_.lp());
  for (const int twin : twins) down.changes.push_back({twin, -infinity, 0});
  if (!twins.empty()) down.step = 0;  // Its gain is no guide to that of one column.
  return !twins.empty();
}

/// Opens both children. True if the search dives into the first.
bool Tree::branch(const Node& node, Split split) {
  const auto start = std::make_shared<const Relaxation::Snapshot>(relaxation_.snapshot());
  constexpr int patience = 2;
  const bool is_symmetric = whole_ != nullptr && node.asymmetric_levels < patience && add_twins(split);
  const int asymmetric_levels = is_symmetric ? 0 : node.asymmetric_levels + 1;
  const int stratum = node.depth / (relaxation_.problem().column_count() + 8);
  const auto child = [&](Branch& side) {
    auto path = std::make_shared<Path>(node.path, std::move(side));
    return Node{std::move(path),   start,   node.bound, node.depth + 1, ++created_,
                asymmetric_levels, stratum, node.number};
  };
  open_.push(child(split[1]));
  const double least = open_.top().bound;
  if (stratum > node.stratum || node.bound - least > dive_share * (cutoff() - least)) {
    open_.push(child(split[0]));
    return false;
  }
  current_ = child(split[0]);
  return true;
}

}  // namespace bmc
