#include "runtime/decomposition/modes/single_tree.hpp"

#include <cmath>
#include <utility>

#include "runtime/engines/search/crew.hpp"
#include "runtime/engines/search/tree.hpp"
#include "runtime/numerics/points.hpp"

namespace bmc {
namespace {

/// The lower bound moves at most nodes; it earns a row of the table when it has closed this share of the gap.
constexpr double newsworthy_share = 0.1;
constexpr int solves_before_retirement = 200;

class BendersCuts : public LazyConstraints {
 public:
  BendersCuts(Run& run, LinearMaster& master) : run_(run), master_(master) {}

  bool cut_off_integral(std::span<const double> point, bool can_wait) override {
    Proposal proposal = master_.proposal_at(point);
    proposal.can_wait = can_wait;
    const Evaluation evaluation = run_.evaluate(proposal);
    if (evaluation.has_unbounded_block) throw NumericalTrouble("a block is unbounded, though it gave a cut before");
    return run_.add_violated_cuts(master_, proposal, evaluation) > 0;
  }

  [[nodiscard]] bool is_dear() const override { return is_dear_; }

  [[nodiscard]] double incumbent() const override { return run_.upper(); }
  [[nodiscard]] std::span<const double> incumbent_levels() const override { return run_.incumbent(); }

  void progress(double bound, std::int64_t nodes) override {
    run_.count_nodes(nodes - std::exchange(nodes_, nodes));
    run_.raise_lower(bound);
    if (!is_newsworthy()) return;
    run_.check_iteration_limit();
    run_.end_cycle();
    if (!run_.converged()) run_.check_iteration_limit();
  }

  void on_node(const NodeEvent& event) override { run_.observer().on_node(event); }

 private:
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
  std::int64_t nodes_ = 0;
};

}  // namespace

Ending single_tree(Run& run, LinearMaster& master, std::span<TreePlugin* const> plugins) {
  master.relaxation().retire_cuts_after(solves_before_retirement);
  BendersCuts cuts(run, master);
  const Settings& settings = run.settings();
  Tree tree(master.relaxation(), settings.gap,
            {settings.cost_fixing, settings.propagation, settings.heuristics, settings.restarts}, &cuts);
  for (TreePlugin* plugin : plugins) tree.plug_in(*plugin);
  for (Crew crew(tree, tree_threads(settings)); !crew.advance();) continue;
  if (run.lower() == infinity) return Ending::master_infeasible;
  return run.converged() ? Ending::converged : run.end_stalled();
}

}  // namespace bmc
