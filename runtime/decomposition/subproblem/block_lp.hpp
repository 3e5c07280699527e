// A block as an LP in x alone, kept loaded while y changes.
//
// With slack, it is the feasibility problem: rows may be violated, and the violation is minimised in place of the cost.
#pragma once

#include <cstdint>
#include <vector>

#include "runtime/decomposition/cuts/cut.hpp"
#include "runtime/decomposition/subproblem/lifting.hpp"
#include "runtime/engines/lp.hpp"

namespace bmc {

class BlockLp {
 public:
  enum class Slack : std::uint8_t { none, linking_rows, all_rows };
  struct Form {
    Slack slack = Slack::none;
    bool shared_slack = true;      ///< One slack for all rows (the maximum), or one for each (the sum).
    bool variable_bounds = false;  ///< A row with one x becomes a bound on it, and takes no slack.
  };

  BlockLp(const Block& block, Form form, const Stop& stop);

  /// For a feasibility problem: takes the basis of the same block without slack, where all its prices are zero.
  void start_from(const BlockLp& plain);

  /// The block has gained rows at its end. Only without slack.
  void take_new_rows(const Block& block);

  /// Moves T y to the right-hand sides. False if two bounds on one x cross; `multipliers` then combine those two.
  bool load(const Block& block, const Query& query, std::vector<double>& multipliers);
  /// Until the next `load`, lets each row give way by most of what a block may borrow.
  void lend_rounding(const Block& block, const Query& query);

  /// Widens each row just enough for `levels` to meet it.
  void admit(const Block& block, std::span<const double> levels);
  [[nodiscard]] Lp& lp() { return lp_; }
  [[nodiscard]] const Lp& lp() const { return lp_; }
  /// Reads an optimum: the levels, the value, and a multiplier for each of the block's rows.
  void read(const Block& block, const Query& query, BlockAnswer& answer, const Lifting* lifting = nullptr) const;

  /// After `infeasible`: the multipliers that prove it.
  void read_proof(const Block& block, BlockAnswer& answer) const;

 private:
  struct Row {
    int source = 0;
    bool has_lower = true;
    bool has_upper = true;
  };
  struct Sides {
    double lower = 0;
    double upper = 0;
    double moved = 0;  ///< The size of the terms behind them.
  };
  struct BoundRow {
    int column = 0;
    int source = 0;
    double inverse = 1;  ///< Of its entry in W.
  };

  Problem build(const Block& block);
  bool take_as_bound(const Block& block, int row);
  /// Moves each price onto the row that sets the bound which it leans on.
  void price_bound_rows(std::span<const double> prices, std::vector<double>& multipliers) const;
  bool load_bounds(const Block& block, const Query& query, std::vector<double>& multipliers);
  bool clearly_cross(const Block& block, const Query& query, int column, double level,
                     std::vector<double>& multipliers) const;

  Form form_;
  std::vector<Row> rows_;
  std::vector<BoundRow> bound_rows_;  ///< By column.
  std::vector<int> lower_row_;        ///< The entry of `bound_rows_` that sets each column's bound; -1 for its own.
  std::vector<int> upper_row_;
  std::vector<Sides> sides_;  ///< Of each of the LP's rows, as loaded.
  Lp lp_;
};

}  // namespace bmc
