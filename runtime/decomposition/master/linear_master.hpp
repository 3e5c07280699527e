// The master as an LP or MIP: its own columns, then one theta for each group, with the cuts as rows.
#pragma once

#include <span>
#include <vector>

#include "grammar/portable/hash_map.hpp"
#include "runtime/decomposition/master/master.hpp"
#include "runtime/decomposition/settings.hpp"
#include "runtime/engines/search/relaxation.hpp"

namespace bmc {

class LinearMaster : public Master {
 public:
  LinearMaster(const Decomposition& parts, const Settings& settings, const Stop& stop);

  [[nodiscard]] bool is_violated(const Cut& cut, const Proposal& proposal) const override;
  void add(const Cut& cut) override;
  /// As `add`, but the cut waits until it is violated.
  void pool(const Cut& cut);
  /// `row` with further terms in the groups' thetas. It waits until all have a bound.
  void add_row(Inequality row, std::span<const Term> thetas);
  /// A proposal that would only repeat the last one is sought again with more care.
  Proposal solve(Gap gap) override;

  /// As `is_violated`, for a cut that was made at another point.
  [[nodiscard]] bool excludes(const Cut& cut, const Proposal& proposal) const;
  /// The thetas and the cost that the cuts in use give these levels; the cost is infinite if one forbids them.
  [[nodiscard]] Proposal estimate(const std::vector<double>& levels) const;

  /// Without integrality.
  Proposal solve_relaxed();
  [[nodiscard]] bool bounds_every_theta() const { return unbounded_thetas_ == 0; }
  [[nodiscard]] Relaxation& relaxation() { return relaxation_; }
  /// Splits a point of the relaxation into y and theta.
  [[nodiscard]] Proposal proposal_at(std::span<const double> point, Proposal::Kind kind = Proposal::Kind::point) const;

 private:
  struct Theta {
    double unit = 1;  ///< The LP holds theta / unit, which is of about the size of the other columns.
    bool is_bounded = false;
    double floor = -infinity;  ///< The least that its cuts allow, anywhere within the bounds on y.
  };

  static std::vector<Theta> make_thetas(const Decomposition& parts, const Settings& settings);
  [[nodiscard]] Problem with_thetas(const Decomposition& parts) const;
  void take(const Cut& cut, bool is_loaded);
  Proposal solve_once(Gap gap);
  [[nodiscard]] Inequality as_row(const Cut& cut) const;

  const Problem& master_;
  std::vector<Theta> thetas_;
  Relaxation relaxation_;
  std::vector<int> group_of_cut_;  ///< By place in the pool; -1 for a cut of another kind.
  Proposal last_{.kind = Proposal::Kind::none};
  HashMap<std::size_t, int> visits_;  ///< By the hash of the levels.
  Solver solver_;
  std::vector<Inequality> waiting_rows_;
  double leeway_;
  int unbounded_thetas_ = 0;
};

}  // namespace bmc
