// Branch and cut over a Relaxation, with lazy constraints.
//
// CBC stores an incumbent before it asks for lazy cuts, and accepts a binary at 1e-8 as zero. This search accepts only
// a point that holds with its integers rounded exactly, and at the cost that the lazy constraints give it.
#pragma once

#include <cstdint>
#include <limits>
#include <memory>
#include <queue>
#include <span>
#include <tuple>
#include <vector>

#include "runtime/engines/engine.hpp"
#include "runtime/engines/search/branching.hpp"
#include "runtime/engines/search/cost_fixing.hpp"
#include "runtime/engines/search/neighbourhoods.hpp"
#include "runtime/engines/search/propagation.hpp"
#include "runtime/engines/search/relaxation.hpp"
#include "runtime/engines/search/tree_plugin.hpp"
#include "runtime/numerics/judgement.hpp"

namespace bmc {

/// The part of a model that is not in the relaxation. Each call may add cuts to it.
class LazyConstraints {
 public:
  virtual ~LazyConstraints() = default;
  /// Judges a point that meets the relaxation's own rows and integrality. True if a cut that it violates was added.
  /// With `can_wait` the judgement may be partial: the point comes again if its node ever has the least bound.
  virtual bool cut_off_integral(std::span<const double> point, bool can_wait) = 0;
  /// Whether a full judgement costs so much that it should wait for as long as it can.
  [[nodiscard]] virtual bool is_dear() const = 0;
  /// The true cost of the best point so far,
  [[nodiscard]] virtual double incumbent() const = 0;
  /// and the levels of its first columns, the integer ones among them.
  [[nodiscard]] virtual std::span<const double> incumbent_levels() const = 0;
  /// Told after each LP and each node.
  virtual void progress(double bound, std::int64_t nodes) = 0;
  virtual void on_node(const NodeEvent& event) = 0;
};

/// What a tree does beyond plain branch and bound.
struct TreeSkills {
  bool cost_fixing = false;
  bool propagation = false;
  bool neighbourhoods = false;
  /// Once the root's reduced costs have fixed many columns, the search begins anew with what it has learnt.
  bool restarts = false;
};

class Tree {
 public:
  /// The relaxation must be bounded. Its bounds are put back when the tree goes.
  Tree(Relaxation& relaxation, Gap gap, TreeSkills skills = {.cost_fixing = true}, LazyConstraints* lazy = nullptr);
  Tree(const Tree&) = delete;
  Tree& operator=(const Tree&) = delete;
  ~Tree();

  /// With the whole problem in view, which must outlive the tree, it propagates branches and uses symmetry.
  void see_whole(const Problem& problem) {
    whole_ = &problem;
    propagation_.emplace(problem);
  }
  /// Takes a point found elsewhere as the incumbent, if it holds and is better.
  void offer(std::span<const double> levels) { cut_off_integral(levels, false, tolerance.accepted); }
  /// Plugins have their say in this order, and must outlive the search.
  void plug_in(TreePlugin& plugin) { plugins_.push_back(&plugin); }
  /// Searches until the gap is closed (true) or this many nodes are done in all. Throws Stopped and NumericalTrouble.
  bool search(std::int64_t node_limit = std::numeric_limits<std::int64_t>::max());

  /// As things stand, also after a stop. With lazy constraints, they hold the point and `levels` is empty.
  [[nodiscard]] MipResult result() const;
  [[nodiscard]] double upper() const;
  [[nodiscard]] double bound() const;
  /// Only a point that costs less is worth finding.
  [[nodiscard]] double cutoff() const;

 private:
  friend class Crew;
  struct Path;
  struct Node {
    std::shared_ptr<Path> path;
    std::shared_ptr<const Relaxation::Snapshot> start;
    double bound = -infinity;
    int depth = 0;
    std::int64_t number = 0;
    int asymmetric_levels = 0;  ///< How many branches in a row have found no twin.
    int stratum = 0;            ///< Depth, in units of more than any dive over binaries can reach.

    std::int64_t parent = 0;
    bool is_deferred = false;  ///< A helper has left it to the main tree.

    /// The best bound first. Among equals the newest, unless it is lost in an endless dive over general integers.
    bool operator<(const Node& other) const {
      return std::tie(other.bound, other.stratum, number) < std::tie(bound, stratum, other.number);
    }
  };

  [[nodiscard]] double sure_step() const;
  /// False if propagation shows that the node is empty.
  bool enter(const Node& node);
  void tighten(const BoundChange& change);
  std::optional<Split> process(Node& node);
  bool cut_off_integral(std::span<const double> levels, bool can_wait, Allowance allowance);
  void put_back(Node& node);
  void fix_by_reduced_costs(Node& node);
  void fix_by_root_prices();
  void restart();
  bool ask_plugins(std::span<const double> levels, const Node& node, int round);
  void search_neighbourhood();
  /// The next node is entered from the problem's own bounds.
  void leave_path();
  void report_progress() const;
  void tell(NodeEvent::Kind kind, const Node& node);
  [[nodiscard]] bool rounding_moves(std::span<const double> levels) const;
  bool add_twins(Split& split) const;
  bool branch(const Node& node, Split split);

  Relaxation& relaxation_;
  Gap gap_;
  TreeSkills skills_;
  LazyConstraints* lazy_;
  double step_;  ///< Between objective values; 0 if any can occur.
  const Problem* whole_ = nullptr;
  std::optional<Propagation> propagation_;
  Branching branching_;
  std::priority_queue<Node> open_;
  std::optional<Node> current_;
  std::vector<int> changed_columns_;
  std::vector<double> best_;
  double best_objective_ = infinity;
  std::vector<TreePlugin*> plugins_;
  const Tree* main_ = nullptr;  ///< For the tree of a neighbourhood.
  Neighbourhoods neighbourhoods_;
  std::vector<double> last_relaxed_;  ///< Where the next neighbourhood lies; empty unless one is due.
  std::shared_ptr<Path> root_;
  std::optional<CostFixing> root_prices_;
  double root_cutoff_ = infinity;  ///< At which they were last applied.
  int free_at_root_ = 0;           ///< Integer columns, when the root was solved,
  int fixed_since_ = 0;            ///< and how many of them its prices have fixed.
  double bound_before_restart_ = -infinity;
  double lent_bound_ = infinity;  ///< The least of the nodes that helpers hold.
  bool defers_ = false;           ///< It is a helper, and cannot judge an integral point.
  std::vector<Node> deferred_;
  double closed_bound_ = infinity;  ///< The least bound of any part that was set aside.
  bool follows_parent_ = false;
  bool tells_of_nodes_ = true;
  std::int64_t nodes_ = 0;
  std::int64_t created_ = 0;
};

}  // namespace bmc
