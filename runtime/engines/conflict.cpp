#include "runtime/engines/conflict.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "compiler/matrix/restriction.hpp"
#include "runtime/engines/mip.hpp"
#include "runtime/engines/search/own_search.hpp"
#include "runtime/numerics/sum.hpp"

namespace bmc {
namespace {

/// For each test of the filter, in its first pass and its second.
constexpr std::int64_t first_pivots = 1000;
constexpr std::int64_t second_pivots = 8000;

/// Members are numbered: the rows, then each column's lower and upper bound.
class Filter {
 public:
  Filter(const Problem& problem, Written written, const Stop& stop)
      : problem_(problem),
        written_(written),
        stop_(stop),
        is_in_(problem.row_count() + (2 * problem.column_count()), true) {
    for (int column = 0; column < problem.column_count(); ++column) {
      is_in_[bound(column, false)] = std::isfinite(problem.lower[column]);
      is_in_[bound(column, true)] = std::isfinite(problem.upper[column]);
    }
  }

  /// True if the bounds of one column cross.
  bool keep_crossed_bounds() {
    for (int column = 0; column < written_.columns; ++column) {
      if (problem_.lower[column] <= problem_.upper[column]) continue;
      is_in_.assign(is_in_.size(), false);
      is_in_[bound(column, false)] = is_in_[bound(column, true)] = true;
      return true;
    }
    return false;
  }

  /// Keeps the members with a multiplier in the LP's proof.
  void keep_proof(const Lp& lp) {
    std::vector<Sum> weights(problem_.column_count());
    for (int row = 0; row < problem_.row_count(); ++row) {
      is_in_[row] = lp.dual(row) != 0 || row >= written_.rows;
      for (const auto& [column, value] : problem_.rows[row]) weights[column].add(lp.dual(row) * value);
    }
    for (int column = 0; column < written_.columns; ++column) {
      const auto [weight, size] = weights[column];
      const bool counts = std::abs(weight) > tolerance.noise.rounding * size;
      is_in_[bound(column, false)] = is_in_[bound(column, false)] && counts && weight < 0;
      is_in_[bound(column, true)] = is_in_[bound(column, true)] && counts && weight > 0;
    }
  }

  /// True if every member that is left was shown to be needed.
  bool sift() {
    for (int member = 0; member < std::ssize(is_in_); ++member) {
      const bool is_written =
          member < written_.rows || (member >= problem_.row_count() && member < bound(written_.columns, false));
      if (is_in_[member] && is_written) doubtful_.push_back(member);
    }
    for (const std::int64_t pivots : {first_pivots, second_pivots}) {
      const std::vector<int> members = std::exchange(doubtful_, {});
      const auto bounds = std::ranges::lower_bound(members, problem_.row_count());
      sift({members.begin(), bounds}, pivots);
      sift({bounds, members.end()}, pivots);
    }
    return doubtful_.empty();
  }

  [[nodiscard]] bool relaxation_holds() const {
    return Lp(rest(), stop_).solve_with_presolve() != LpStatus::infeasible;
  }

  [[nodiscard]] Conflict conflict() const {
    Conflict found;
    for (int row = 0; row < written_.rows; ++row) {
      if (is_in_[row]) found.rows.push_back(row);
    }
    for (int column = 0; column < written_.columns; ++column) {
      for (const bool is_upper : {false, true}) {
        if (is_in_[bound(column, is_upper)]) found.bounds.push_back({column, is_upper});
      }
    }
    return found;
  }

 private:
  [[nodiscard]] int bound(int column, bool is_upper) const {
    return problem_.row_count() + (2 * column) + (is_upper ? 1 : 0);
  }

  /// The members that are in, over the columns that their rows mention.
  [[nodiscard]] Problem rest() const {
    std::vector<int> rows;
    std::vector<bool> is_used(problem_.column_count());
    for (int row = 0; row < problem_.row_count(); ++row) {
      if (!is_in_[row]) continue;
      rows.push_back(row);
      for (const Term& term : problem_.rows[row]) is_used[term.index] = true;
    }
    for (const SosSet& set : problem_.sos) {
      for (const int column : set.columns) is_used[column] = true;
    }
    std::vector<int> columns(problem_.column_count());
    std::iota(columns.begin(), columns.end(), 0);
    std::erase_if(columns, [&](int column) { return !is_used[column]; });
    Problem part = restricted(problem_, rows, columns);
    for (int k = 0; k < part.column_count(); ++k) {
      if (!is_in_[bound(columns[k], false)]) part.lower[k] = -infinity;
      if (!is_in_[bound(columns[k], true)]) part.upper[k] = infinity;
    }
    return part;
  }

  /// `optimal` if the rest can hold, `infeasible`, or anything else if that stays open.
  [[nodiscard]] Status test(std::int64_t pivots) const {
    const Problem part = rest();
    OwnSearch search(part, {}, stop_);
    search.advance(pivots);
    return search.has_answer() ? search.result().status : Status::iteration_limit;
  }

  void sift(std::span<const int> members, std::int64_t pivots) {
    if (members.empty()) return;
    stop_.check();
    for (const int member : members) is_in_[member] = false;
    const Status status = test(pivots);
    if (status == Status::infeasible) return;
    for (const int member : members) is_in_[member] = true;
    if (members.size() > 1) {
      sift(members.first(members.size() / 2), pivots);
      sift(members.subspan(members.size() / 2), pivots);
    } else if (status != Status::optimal) {
      doubtful_.push_back(members.front());
    }
  }

  const Problem& problem_;
  Written written_;
  const Stop& stop_;
  std::vector<bool> is_in_;
  std::vector<int> doubtful_;
};

}  // namespace

std::variant<Conflict, std::vector<double>> find_conflict(Problem problem, Written written, const Stop& stop) {
  std::ranges::fill(problem.cost, 0);
  problem.offset = 0;
  Filter filter(problem, written, stop);
  if (filter.keep_crossed_bounds()) return filter.conflict();
  bool is_minimal = false;
  bool needs_integrality = false;
  try {
    Lp lp(problem, stop);
    if (lp.solve_with_presolve() == LpStatus::infeasible && lp.solve(Demand::precise) == LpStatus::infeasible) {
      filter.keep_proof(lp);
    } else {
      MipResult result = solve_mip(problem, {.effort = Effort::plain}, stop);
      if (result.status == Status::optimal) return std::move(result.levels);
      if (result.status == Status::numerical_error) throw NumericalTrouble("nothing proves the model infeasible");
      needs_integrality = true;
    }
    is_minimal = !has_discrete_part(problem) || filter.sift();
    needs_integrality = has_discrete_part(problem) && filter.relaxation_holds();
  } catch (const Stopped&) {
    is_minimal = false;  // The verdict stands; only its explanation is coarser.
  }
  Conflict conflict = filter.conflict();
  conflict.needs_integrality = needs_integrality;
  conflict.is_minimal = is_minimal;
  return conflict;
}

}  // namespace bmc
