#include "runtime/decomposition/own/user_cuts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "grammar/portable/hash_map.hpp"
#include "runtime/numerics/feasibility.hpp"
#include "runtime/numerics/points.hpp"

namespace bmc {
namespace {

/// Some hundred megabytes of solutions. Beyond that, the oldest are forgotten.
constexpr std::size_t most_remembered_numbers = 20'000'000;

std::size_t hash_of(const OwnCut& cut) {
  std::vector<double> numbers{cut.lower};
  for (const std::vector<Term>* terms : {&cut.terms, &cut.thetas}) {
    for (const auto& [index, value] : *terms) numbers.insert(numbers.end(), {static_cast<double>(index), value});
    numbers.push_back(infinity);
  }
  return bmc::hash_of(numbers);
}

/// Whether a cut rules the point out, whatever the thetas are.
bool forbids(const OwnReply& reply, const CostedPoint& point) {
  return std::ranges::any_of(reply.cuts, [&](const OwnCut& cut) { return cut.thetas.empty() && cut.excludes(point); });
}

void refuse_actual(const OwnReply& reply) {
  if (!reply.actual.empty())
    throw ModelError("`.actual` is set outside a `candidate` callback", "state a true cost only there");
}

}  // namespace

UserCuts::UserCuts(Run& run, LinearMaster& master, UserPart& user)
    : run_(run),
      master_(master),
      user_(user),
      groups_(static_cast<int>(run.parts().blocks.size()), run.settings().cut_groups),
      has_cost_(groups_with_cost(run.parts(), run.settings().cut_groups)) {
  take(user.claims, {}, std::nullopt);
}

CostedPoint UserCuts::as_estimated(const Proposal& proposal) const {
  CostedPoint point{proposal.levels};
  if (std::ssize(proposal.estimates) != groups_.count()) return point;
  point.total = std::reduce(proposal.estimates.begin(), proposal.estimates.end());
  if (proposal.estimates.size() == run_.parts().blocks.size()) point.costs = proposal.estimates;
  return point;
}

CostedPoint UserCuts::as_evaluated(const Proposal& proposal, const Evaluation& evaluation) const {
  CostedPoint point{proposal.levels, {}, evaluation.recourse};
  for (const BlockAnswer& answer : run_.generator().answers())
    point.costs.push_back(answer.verdict == BlockAnswer::Verdict::optimal ? answer.value : infinity);
  return point;
}

void UserCuts::give_to_master(const OwnCut& cut) {
  std::vector<double> weights(groups_.count());
  for (const auto& [block, value] : cut.thetas) {
    const bool is_total = block == all_subproblems;
    for (int group = is_total ? 0 : block; group < (is_total ? groups_.count() : block + 1); ++group)
      weights[group] += has_cost_[group] ? value : 0;
  }
  std::vector<Term> thetas;
  for (int group = 0; group < groups_.count(); ++group) {
    if (weights[group] != 0) thetas.push_back({group, weights[group]});
  }
  if (cut.thetas.empty()) return master_.add(cut.as_cut({0, 1}));
  if (thetas.size() == 1 && thetas.front().value > 0) return master_.add(cut.as_cut(thetas.front()));
  master_.add_row({cut.terms, cut.lower}, thetas);
}

int UserCuts::take(std::vector<OwnCut> cuts, const Proposal& proposal, std::optional<Occasion> occasion) {
  const CostedPoint estimated = as_estimated(proposal);
  const std::size_t first = user_.taken.size();
  int excluding = 0;
  for (OwnCut& cut : cuts) {
    for (const CostedPoint& known : solutions_) {
      if (cut.excludes(known)) throw contradiction(cut, known, run_.parts().master, user_.sense);
    }
    const bool is_new = seen_.insert(hash_of(cut)).second;
    const bool excludes =
        occasion && cut.excludes(estimated) && (is_new || std::isfinite(cut.slack_at(estimated).value));
    excluding += excludes ? 1 : 0;
    if (is_new || excludes) give_to_master(cut);
    if (is_new) user_.taken.emplace_back(std::move(cut), occasion ? run_.tally().cycles() + 1 : 0);
  }
  for (std::size_t k = first; k < user_.taken.size(); ++k)
    run_.count_own_cut({user_.taken[k].first, occasion, proposal.levels, proposal.origin});
  return excluding;
}

int UserCuts::recall(const CostedPoint& point) {
  int count = 0;
  for (const auto& [cut, cycle] : user_.taken) {
    if (!cut.thetas.empty() || !cut.excludes(point)) continue;
    give_to_master(cut);
    ++count;
  }
  return count;
}

void UserCuts::learn(CostedPoint solution) {
  for (const auto& [cut, cycle] : user_.taken) {
    if (cut.excludes(solution)) throw contradiction(cut, solution, run_.parts().master, user_.sense);
  }
  if (solutions_.size() * (solution.levels.size() + solution.costs.size()) > most_remembered_numbers)
    solutions_.pop_front();
  solutions_.push_back(std::move(solution));
}

bool UserCuts::rejects(Run& run, const Proposal& proposal, Evaluation& evaluation) {
  if (is_actual_ || proposal.kind == Proposal::Kind::ray || !run.is_master_solution(proposal.levels)) return false;
  const CostedPoint point = as_estimated(proposal);
  evaluation.other_cuts = recall(point);
  const UserPart::Callback& callback = user_.callback(Occasion::candidate);
  if (evaluation.other_cuts > 0 || !callback) return evaluation.other_cuts > 0;

  OwnReply reply = callback(point, {});
  const bool is_forbidden = forbids(reply, point);
  evaluation.other_cuts = take(std::move(reply.cuts), proposal, Occasion::candidate);
  const bool is_true_to_cost = reply.actual.empty() || offer_actual(proposal, reply.actual);
  if (!is_true_to_cost && !is_forbidden && proposal.origin == Origin::master) {
    throw ModelError(
        fmt::format(
            "the callback says that the point with {} costs more than the master believes, but no cut excludes it",
            point_in_words(run.parts().master, point.levels)),
        "add a cut that holds the variable to its `.actual` there");
  }
  return is_forbidden || !is_true_to_cost;
}

bool UserCuts::offer_actual(const Proposal& proposal, std::span<const Term> actual) {
  const Problem& master = run_.parts().master;
  Proposal stated{.levels = proposal.levels, .origin = Origin::actual};
  for (const auto& [column, level] : actual) stated.levels[column] = level;
  stated.levels = rounded_where_near(master, stated.levels);
  if (const std::optional<std::string> violation = find_violation(master, stated.levels, tolerance.forgiven))
    throw ModelError("with the levels in `.actual`, the candidate is no solution: " + *violation,
                     "set `.actual` of each variable that has to move, and only where the point is feasible");
  for (const auto& [cut, cycle] : user_.taken) {
    if (cut.thetas.empty() && cut.excludes({stated.levels}))
      throw contradiction(cut, {stated.levels}, master, user_.sense);
  }
  is_actual_ = true;
  run_.evaluate(stated);
  is_actual_ = false;
  return !contradicts(objective_at(master, stated.levels), objective_at(master, proposal.levels));
}

bool UserCuts::accepts(Run& run, const Proposal& proposal, Evaluation& evaluation) {
  if (evaluation.has_unbounded_block || !run.is_master_solution(proposal.levels)) return true;
  const std::span<const BlockAnswer> answers = run.generator().answers();
  if (std::ranges::count(answers, BlockAnswer::Verdict::skipped, &BlockAnswer::verdict) > 0) return true;
  CostedPoint point = as_evaluated(proposal, evaluation);
  bool is_forbidden = false;
  if (const UserPart::Callback& callback = user_.callback(Occasion::evaluated)) {
    OwnReply reply = callback(point, run.full_answers());
    refuse_actual(reply);
    is_forbidden = forbids(reply, point);
    evaluation.other_cuts += take(std::move(reply.cuts), proposal, Occasion::evaluated);
  }
  if (!is_forbidden && std::isfinite(evaluation.recourse)) learn(std::move(point));
  return !is_forbidden;
}

void UserCuts::after_evaluation(Run& run, const Proposal& proposal, const Query& query, Evaluation& evaluation) {
  const bool is_alone = run.settings().only_own_cuts;
  if (user_.has_callbacks() && ((query.is_ray && is_alone) || run.shows_no_finite_optimum(proposal, evaluation))) {
    throw ModelError(
        "the objective can improve without end as far as the master knows, and a callback sees only points",
        "give bounds to the variables, above all to those that only cuts hold");
  }
  if (!is_alone) return;
  evaluation.cuts.clear();
  require_progress(proposal, evaluation);
}

/// With no cuts of bmc's own, only the user's can move the master on.
void UserCuts::require_progress(const Proposal& proposal, const Evaluation& evaluation) const {
  if (evaluation.other_cuts > 0 || proposal.origin != Origin::master || proposal.kind == Proposal::Kind::ray ||
      !run_.is_master_solution(proposal.levels))
    return;
  const double estimate = as_estimated(proposal).total;
  const double own_cost = objective_at(run_.parts().master, proposal.levels);
  if (!contradicts(own_cost + evaluation.recourse, own_cost + estimate) && std::isfinite(estimate)) return;
  if (run_.settings().gap.closed(own_cost + estimate, run_.upper())) return;
  const double sign = user_.sense == Sense::minimize ? 1 : -1;
  throw ModelError(
      fmt::format("no cut excludes the point with {}, though {}", point_in_words(run_.parts().master, proposal.levels),
                  std::isinf(evaluation.recourse)
                      ? "a subproblem is infeasible there"
                      : fmt::format("the master puts the recourse at {:.10g}, and it is truly {:.10g}",
                                    (sign * estimate) + 0.0, (sign * evaluation.recourse) + 0.0)),
      "with `cuts none`, an `evaluated` callback must add a cut that is tight there; or let bmc make its own too");
}

bool UserCuts::at_fractional(const NodeView& node) {
  constexpr int most_rounds_at_the_root = 200;
  constexpr int most_rounds_below = 20;
  const UserPart::Callback& callback = user_.callback(Occasion::fractional);
  if (!callback || node.round >= (node.depth == 0 ? most_rounds_at_the_root : most_rounds_below)) return false;
  Proposal proposal = master_.proposal_at(node.point);
  proposal.origin = Origin::node;
  OwnReply reply = callback(as_estimated(proposal), {});
  refuse_actual(reply);
  return take(std::move(reply.cuts), proposal, Occasion::fractional) > 0;
}

}  // namespace bmc
