// The LP relaxation of a Problem, with a pool of cuts of which only the useful ones are loaded.
#pragma once

#include <cstdint>
#include <deque>
#include <limits>
#include <span>
#include <vector>

#include "compiler/matrix/problem.hpp"
#include "runtime/engines/lp.hpp"

namespace bmc {

/// Whether a point misses the row by more than an LP's solution may.
bool violates(std::span<const double> point, const Inequality& row);

class Relaxation {
 public:
  Relaxation(Problem problem, const Stop& stop, Lp::Columns columns = Lp::Columns::as_given);

  /// Without the cuts.
  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] Problem problem_with_cuts() const;
  [[nodiscard]] Lp& lp() { return lp_; }
  [[nodiscard]] const Lp& lp() const { return lp_; }
  [[nodiscard]] const Stop& stop() const { return stop_; }

  /// A twin for another thread, which `catch_up_with` then keeps in step: the same bounds, and the same cuts in the
  /// same order.
  [[nodiscard]] Relaxation without_cuts(const Stop& stop) const;
  void catch_up_with(const Relaxation& other);

  /// Changes the problem itself, unlike the bounds that a search sets on `lp()`.
  void set_column_bounds(int column, double lower, double upper);

  enum class Need : std::uint8_t {
    optional,   ///< Every solution meets it anyway.
    essential,  ///< A solution must meet it, but its source would make it again.
    permanent,  ///< A row of the model, which never retires.
  };
  /// The cut must hold for the whole problem. It is loaded at the next solve.
  void add_cut(Inequality cut, Need need = Need::essential);
  /// As `add_cut`, but it waits in the pool until it is violated.
  void pool_cut(Inequality cut, Need need = Need::essential);
  /// After an optimum: the cuts whose duals are not zero.
  [[nodiscard]] std::vector<Term> cut_duals() const;
  [[nodiscard]] int cut_count() const { return static_cast<int>(pool_.size()); }
  [[nodiscard]] const Inequality& cut(int index) const { return pool_[index].row; }
  /// From now on, a cut that this many solves have not needed is no longer checked, unless it is a row of the model.
  void retire_cuts_after(int solves) { retirement_age_ = solves; }
  /// All but the retired.
  [[nodiscard]] std::span<const int> cuts_in_use() const { return in_use_; }

  /// All but the optional ones.
  [[nodiscard]] bool cuts_hold(std::span<const double> point, Allowance allowance) const;

  /// Solves, and loads violated cuts from the pool, until there are none or the bound reaches `cutoff`.
  LpStatus solve(double cutoff = infinity, Demand demand = Demand::bound);
  /// From the last time that `solve` had to load cuts and go on.
  [[nodiscard]] double latest_bound() const { return latest_bound_; }
  /// Raises the demand of every solve from now on by a step. False if it was at its highest.
  bool sharpen();
  [[nodiscard]] Demand least_demand() const { return least_demand_; }
  /// Unloads the cuts that have been slack in this many solves running. They stay in the pool.
  void unload_slack_cuts(int solves);

  /// A basis with the cuts that are tight in it.
  struct Snapshot {
    Basis basis;  ///< Its rows are those of the problem.
    std::vector<int> tight_cuts;
  };
  [[nodiscard]] Snapshot snapshot() const;
  void restore(const Snapshot& snapshot);

 private:
  struct PooledCut {
    Inequality row;
    Need need = Need::optional;
    bool loaded = false;
    bool retired = false;
    int slack_solves = 0;
    int idle_solves = 0;  ///< Since it was unloaded.
  };

  void load(std::span<const int> cuts);
  void unload(const std::vector<bool>& by_position);
  bool load_violated_cuts(Demand demand);
  void keep_the_deepest(std::vector<int>& cuts) const;
  bool load_all_cuts();

  Problem problem_;
  Stop stop_;
  Lp::Columns columns_;
  Lp lp_;
  std::deque<PooledCut> pool_;
  std::vector<int> loaded_;  ///< The cut in each LP row after the problem's own.
  std::vector<int> pending_;
  std::vector<int> in_use_;
  double latest_bound_ = -infinity;
  Demand least_demand_ = Demand::bound;
  int retirement_age_ = std::numeric_limits<int>::max();
};

}  // namespace bmc
