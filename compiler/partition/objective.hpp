// Substitutes out the objective variable, and the variables that only name a part of the cost.
//
// A free column z with cost c that stands in one row alone, a z + r'x = b, is (b - r'x) / a. Dropping both moves
// -(c/a) r onto the costs of x and (c/a) b onto the offset. The row's marginal is then c/a.
#pragma once

#include <span>
#include <vector>

#include "compiler/matrix/problem.hpp"
#include "compiler/tags.hpp"

namespace bmc {

class ObjectiveSubstitution {
 public:
  /// Keeps a reference to `written`.
  ObjectiveSubstitution(const Problem& written, const Tags& tags);

  /// Substitutes nothing.
  static ObjectiveSubstitution none(const Problem& written);

  /// The model without the substituted rows and columns, and its tags.
  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] const Tags& tags() const { return tags_; }

  [[nodiscard]] int written_row(int row) const { return kept_rows_[row]; }
  [[nodiscard]] std::span<const int> written_rows() const { return kept_rows_; }
  [[nodiscard]] std::span<const int> written_columns() const { return kept_columns_; }
  /// From one value for each written column to one for each column that is left.
  [[nodiscard]] std::vector<double> reduce(std::span<const double> levels) const;
  /// From the model that is left to the model as written.
  [[nodiscard]] std::vector<double> restore_levels(std::span<const double> levels) const;
  [[nodiscard]] std::vector<double> restore_row_marginals(std::span<const double> marginals) const;

  struct Step {
    int row = 0;
    int column = 0;
    double coefficient = 0;
    double right_side = 0;
    double marginal = 0;
  };
  /// In the order of substitution, by written row and column.
  [[nodiscard]] const std::vector<Step>& steps() const { return steps_; }

 private:
  ObjectiveSubstitution() = default;
  void keep_the_rest(const Tags& tags, const std::vector<double>& cost);
  void substitute(const Tags& tags, std::vector<double>& cost);

  const Problem* written_ = nullptr;
  Problem problem_;
  Tags tags_;
  std::vector<Step> steps_;
  std::vector<int> kept_rows_;
  std::vector<int> kept_columns_;
};

}  // namespace bmc
