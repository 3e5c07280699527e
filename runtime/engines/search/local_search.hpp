// Looks for better solutions without any LP, by weighted tabu search on the violation of the rows. The objective is one
// more row, which asks for less than the best so far (Luteberget and Sartor, 2023; Davies, Didier and Perron, 2024).
//
// A move takes an integer column one step. If that breaks an equation, a second column steps to mend it, so that an
// assignment can change. Continuous columns stay where they start.
//
// It serves where the bound is tight from the start, and the tree wanders among nodes that all look alike.
#pragma once

#include <cstdint>
#include <optional>
#include <random>
#include <vector>

#include "compiler/matrix/problem.hpp"

namespace bmc {

class LocalSearch {
 public:
  /// Whether nearly all columns are integer, and no SOS set ties them.
  static bool suits(const Problem& problem);
  explicit LocalSearch(const Problem& problem);

  struct Aim {
    double below = infinity;    ///< What a solution must cost less than.
    double enough = -infinity;  ///< No solution that costs less is worth seeking.
    std::int64_t work = 0;      ///< Matrix entries to look at.
  };
  /// The best solution that it finds from `start`, which is rounded and within the bounds. The same calls give the
  /// same results.
  std::optional<std::vector<double>> improve(std::vector<double> start, Aim aim);

 private:
  struct Step {
    int column = -1;
    double size = 0;
  };
  struct Move {
    Step first;
    Step second;
    double change = infinity;  ///< In the weighted violation.
  };
  struct Row {
    double lower = 0;
    double upper = 0;
    double unit = 1;  ///< Its mean entry among the integer columns.
    double activity = 0;
    double weight = 1;

    [[nodiscard]] double miss_at(double level) const;
  };

  [[nodiscard]] bool may_take(Step step) const;
  double change_of(Step step);
  void shift(Step step);
  Move with_mending(Step first);
  Move best_move_in(int row);
  void make(const Move& move);

  const Problem& problem_;
  SparseMatrix entries_;  ///< By row, the objective last, of the integer columns that are not fixed.
  SparseMatrix columns_;
  std::vector<Row> rows_;
  double least_gain_ = 0;
  std::vector<double> levels_;
  std::vector<std::int64_t> tabu_until_;
  std::int64_t moves_ = 0;
  std::int64_t work_ = 0;
  std::minstd_rand random_;
};

}  // namespace bmc
