// Benders cuts, and how each follows from multipliers on a block's rows.
//
// Take any multipliers u, positive on rows held at their lower side and negative on those held at their upper side,
// and let d = w c - W'u be the reduced costs. For every y and every x that is feasible at y,
//
//   w c'x = u'W x + d'x >= u'(side - T y) + d'bound,
//
// where `bound` is the lower bound of each x with d > 0 and the upper bound of each with d < 0. With w the block's
// weight this is an optimality cut, theta >= constant + slope'y. With w = 0 it is a feasibility cut,
// 0 >= constant + slope'y. Every cut is built this way, from the block's own data, so it is valid whatever solver
// found u; only a d that points at a missing bound can spoil it, and that is checked. Where its numbers
// are so large that their rounding could tell, the cut is lowered by as much.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "runtime/decomposition/decomposition.hpp"
#include "runtime/numerics/sum.hpp"

namespace bmc {

struct Cut {
  enum class Kind : std::uint8_t { optimality, feasibility };

  Kind kind = Kind::optimality;
  int source = 0;  ///< The group whose cost an optimality cut bounds; the block behind a feasibility cut.
  double constant = 0;
  std::vector<Term> slope;  ///< Over the master's columns, in their order.

  [[nodiscard]] double at(std::span<const double> point) const { return constant + dot(slope, point); }
};

/// Who asked for the blocks to be solved there.
enum class Origin : std::uint8_t { master, start, node, in_out, level, pareto, rounding, whole, actual, kept };

/// Where the blocks are solved: at a point of the master, or along a ray, where finite sides and bounds count as zero.
struct Query {
  const Problem* master = nullptr;
  std::span<const double> levels;
  bool is_ray = false;
  Origin origin = Origin::master;

  [[nodiscard]] double side(double bound) const { return is_ray && std::abs(bound) != infinity ? 0 : bound; }
};

struct BlockAnswer {
  enum class Verdict : std::uint8_t { optimal, infeasible, unbounded, skipped };

  Verdict verdict = Verdict::optimal;
  double value = 0;  ///< The weighted optimum; for an infeasible block, by how much its cut is violated.
  Cut cut;
  std::vector<double> levels;
  std::vector<double> multipliers;  ///< The u of the cut.
};

/// For feasible `answer.levels`, in a block where nothing costs less. The value is what its cost row leaves unpaid.
void accept_as_feasible(const Block& block, const Query& query, BlockAnswer& answer);

enum class Fit : std::uint8_t {
  invalid,  ///< The multipliers prove nothing.
  loose,    ///< The cut is valid, but falls short of `answer.value`.
  tight,
};

/// Makes the optimality cut of `answer.multipliers`.
Fit derive_optimality_cut(const Block& block, const Query& query, BlockAnswer& answer);

/// Finishes the optimality cut whose slope is in `answer` with this constant.
Fit close_optimality_cut(const SafeSum& constant, const Query& query, BlockAnswer& answer);

enum class Violation : std::uint8_t {
  invalid,  ///< The multipliers prove nothing.
  none,     ///< No more than rounding.
  slight,   ///< So little that the block may well have a solution that passes.
  clear,
};

/// Makes the feasibility cut of `answer.multipliers`, and says how the query violates it.
Violation derive_feasibility_cut(const Block& block, const Query& query, BlockAnswer& answer);

/// Whether these levels of the block's columns meet one of its rows, as an incumbent must.
bool meets_row(const Block& block, int row, const Query& query, std::span<const double> levels,
               Allowance allowance = tolerance.accepted);
bool meets_rows(const Block& block, const Query& query, std::span<const double> levels,
                Allowance allowance = tolerance.accepted);

/// Adds up sparse vectors over the master's columns.
class SlopeSum {
 public:
  explicit SlopeSum(int columns = 0) { resize(columns); }
  void resize(int columns) {
    if (static_cast<std::size_t>(columns) > sums_.size()) sums_.resize(columns);
  }
  void add(std::span<const Term> terms, double factor) {
    for (const auto& [column, value] : terms) {
      Sum& sum = sums_[column];
      if (sum.size == 0) touched_.push_back(column);
      sum.add(factor * value);
    }
  }
  /// Moves the sum into `slope`, without the entries that cancelled, and starts again at zero. Rounding that could tell
  /// is taken off the slope, or else off the constant, and so is the further share `residue` of its terms.
  void take(std::vector<Term>& slope, const Query& query, SafeSum& constant, double residue = 0);

 private:
  std::vector<Sum> sums_;
  std::vector<int> touched_;
};

}  // namespace bmc
