// The core's minimisation in the model's own names and sense.
//
// For a maximisation, every cost, value, multiplier and cut changes its sign, which gives the duals GAMS's signs. So do
// each `eta` of `feasibility-only` and the row that holds it, so that `eta` stands for the objective as written.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "runtime/decomposition/cuts/cut.hpp"
#include "runtime/reports/explain/page.hpp"

namespace bmc::explain {

class Notation {
 public:
  Notation(const Decomposition& decomposition, int cut_groups, Sense model_sense, std::string theta = "theta");

  /// `theta`, `theta(2)` or `theta(s=dry)`.
  [[nodiscard]] std::string theta(int group) const;
  /// `the subproblem`, if there is only one; otherwise `block 2`.
  [[nodiscard]] std::string block(int index) const;
  /// The same for a group: also `blocks 1 to 4`.
  [[nodiscard]] std::string blocks_of(int group) const;
  [[nodiscard]] bool is_alone(int group) const { return groups.end(group) - groups.begin(group) == 1; }
  [[nodiscard]] NameOf master_names() const;
  [[nodiscard]] NameOf column_names(const Block& of) const;

  [[nodiscard]] double column_sign(int master_column) const;
  [[nodiscard]] double row_sign(const Block& of, int row) const;
  /// `factor * (constant + terms'y)`.
  [[nodiscard]] Sum over_master(Page& page, double factor, double constant, std::span<const Term> terms) const;
  /// `factor * (side - T y)`, for a row of a block.
  [[nodiscard]] Sum right_side(Page& page, const Block& of, int row, double side, double factor) const;
  /// `theta >= ...` or `0 >= ...`, with `left` in the place of theta.
  void write_cut(Page& page, const std::string& label, const std::string& left, const Cut& cut) const;

  const Decomposition& parts;
  const Sense sense;
  const double sign;
  const Groups groups;
  std::vector<Term> thetas;  ///< A 1 for each group that has a cost.
  bool has_stage_cuts =
      false;  ///< The blocks end in the cuts of a later stage, which change their sign as any cut does.

 private:
  std::string theta_;
};

std::string capitalized(std::string text);

}  // namespace bmc::explain
