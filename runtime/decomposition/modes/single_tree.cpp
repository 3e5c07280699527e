#include "runtime/decomposition/modes/single_tree.hpp"

#include <cmath>
#include <utility>

#include "runtime/decomposition/loop/unbounded_master.hpp"
#include "runtime/decomposition/techniques/node_cuts.hpp"
#include "runtime/decomposition/techniques/rounding.hpp"
#include "runtime/engines/search/tree.hpp"
#include "runtime/numerics/points.hpp"

namespace bmc {
namespace {

/// The lower bound moves at most nodes; it earns a row of the table when it has closed this share of the gap.
constexpr double newsworthy_share = 0.1;
/// A search that outlasts any hand calculation also cuts at fractional points, without which its bound can crawl.
constexpr std::int64_t nodes_by_the_book = 200;
constexpr int solves_before_retirement = 200;

class BendersCuts : public LazyConstraints {
 public:
  BendersCuts(Run& run, LinearMaster& master) : run_(run), master_(master) {}

  bool cut_off_integral(std::span<const double> point, bool can_wait) override {
    return cut_off(point, Origin::master, can_wait);
  }

  [[nodiscard]] bool is_dear() const override { return is_dear_; }

  bool cut_off_fractional(std::span<const double> point, double bound, int depth, int round) override {
    const Settings& settings = run_.settings();
    if (settings.heuristics && round == 0 && Rounding::is_due(depth, nodes_)) rounding_.try_near(point);
    const bool is_allowed = settings.node_cuts == NodeCutting::on ||
                            (settings.node_cuts == NodeCutting::late && nodes_ > nodes_by_the_book);
    return is_allowed && node_cuts_.are_worthwhile({bound, run_.upper(), depth, round, nodes_}) &&
           cut_off(point, Origin::node, true);
  }

  [[nodiscard]] double incumbent() const override { return run_.upper(); }

  void progress(double bound, std::int64_t nodes) override {
    run_.count_nodes(nodes - std::exchange(nodes_, nodes));
    run_.raise_lower(bound);
    if (!is_newsworthy()) return;
    run_.check_iteration_limit();
    run_.end_cycle();
    if (!run_.converged()) run_.check_iteration_limit();
  }

 private:
  bool cut_off(std::span<const double> point, Origin origin, bool can_wait) {
    Proposal proposal = master_.proposal_at(point);
    proposal.origin = origin;
    proposal.can_wait = can_wait;
    const Evaluation evaluation = run_.evaluate(proposal);
    node_cuts_.record(objective_at(run_.parts().master, proposal.levels) + evaluation.recourse);
    if (evaluation.has_unbounded_block) throw NumericalTrouble("a block is unbounded, though it gave a cut before");
    return run_.add_violated_cuts(master_, proposal, evaluation) > 0;
  }

  [[nodiscard]] bool is_newsworthy() const {
    const auto [lower, upper] = run_.tally().reported_bounds();
    if (run_.upper() < upper) return true;
    if (run_.lower() <= lower || run_.converged()) return false;
    const double gap = std::isinf(upper) ? newsworthy_share * std::abs(run_.lower()) : upper - lower;
    return std::isinf(lower) || run_.lower() - lower >= newsworthy_share * gap;
  }

  Run& run_;
  LinearMaster& master_;
  bool is_dear_ = run_.parts().has_integer_blocks();
  Rounding rounding_{run_, master_};
  NodeCuts node_cuts_{run_.parts(), master_.relaxation().lp()};
  std::int64_t nodes_ = 0;
};

}  // namespace

Ending single_tree(Run& run, LinearMaster& master, const std::optional<Proposal>& start) {
  if (const std::optional<Ending> ending = bound_master(run, master, start)) return *ending;

  master.relaxation().retire_cuts_after(solves_before_retirement);
  BendersCuts cuts(run, master);
  Tree tree(master.relaxation(), run.settings().gap, &cuts);
  tree.set_cost_fixing(run.settings().cost_fixing);
  tree.search();
  if (run.lower() == infinity) return Ending::master_infeasible;
  return run.converged() ? Ending::converged : run.end_stalled();
}

}  // namespace bmc
