#include "runtime/engines/cuts/anatomy.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "runtime/engines/presolve/activity.hpp"
#include "runtime/numerics/sum.hpp"

namespace bmc {
namespace {

/// A larger bound would give a cut nothing but large numbers.
constexpr double largest_useful_bound = 1e7;

/// `sign * row <= limit`, with the least that its terms can add up to.
class Side {
 public:
  Side(const Problem& problem, int row, double sign)
      : problem_(problem), sign_(sign), limit_(sign > 0 ? problem.row_upper[row] : -problem.row_lower[row]) {
    if (!exists()) return;
    const Activity range = activity(problem, problem.rows[row]);
    end_ = sign > 0 ? range.least : range.greatest;
  }

  [[nodiscard]] bool exists() const { return std::isfinite(limit_); }
  [[nodiscard]] bool bounds_above(Term term) const { return sign_ * term.value > 0; }

  /// On the term's column, rounded outwards, if the other terms are `extra` above their least.
  [[nodiscard]] double bound_on(Term term, double extra = 0) const {
    const double own = term.value * (bounds_above(term) ? problem_.lower : problem_.upper)[term.index];
    const Sum room{limit_ - (sign_ * end_.without(own)) - extra, end_.size + std::abs(limit_) + extra};
    return (room.value + room.doubt()) / (sign_ * term.value);
  }

 private:
  const Problem& problem_;
  double sign_;
  double limit_;
  Extreme end_;
};

void imply_bounds(Problem& problem) {
  std::vector<std::pair<double*, double>> changes;
  for (int row = 0; row < problem.row_count(); ++row) {
    for (const double sign : {1.0, -1.0}) {
      const Side side(problem, row, sign);
      if (!side.exists()) continue;
      for (const Term& term : problem.rows[row]) {
        if (problem.kind[term.index] == ColumnKind::integer) continue;
        const double bound = side.bound_on(term);
        double& held = (side.bounds_above(term) ? problem.upper : problem.lower)[term.index];
        const double gain = side.bounds_above(term) ? held - bound : bound - held;
        if (std::abs(bound) < largest_useful_bound && gain > tolerance.caution * (1 + std::abs(bound)))
          changes.emplace_back(&held, bound);
      }
      for (const auto& [held, bound] : changes) *held = bound;
      changes.clear();
    }
  }
}

/// For a row whose one integer column is `y`: the line through each other column's bounds at the two ends of y.
void read_links(const Problem& problem, int row, Term y, std::vector<Anatomy::Link>& links) {
  for (const double sign : {1.0, -1.0}) {
    const Side side(problem, row, sign);
    if (!side.exists()) continue;
    for (const Term& term : problem.rows[row]) {
      if (term.index == y.index) continue;
      const bool is_upper = side.bounds_above(term);
      if (problem.is_binary(y.index)) {
        const double own = (is_upper ? problem.upper : problem.lower)[term.index];
        const auto tighter = [&](double bound) { return is_upper ? std::min(own, bound) : std::max(own, bound); };
        const double off = tighter(side.bound_on(term, std::max(0.0, -sign * y.value)));
        const double on = tighter(side.bound_on(term, std::max(0.0, sign * y.value)));
        if (std::abs(off) + std::abs(on) < largest_useful_bound && std::abs(on - off) > tolerance.caution)
          links.push_back({term.index, is_upper, {off, y.index, on - off}, row});
      } else if (problem.rows[row].size() == 2 && (sign > 0 ? problem.row_upper : problem.row_lower)[row] == 0) {
        links.push_back(
            {term.index, is_upper, {0, y.index, -y.value / term.value}, row});  // With a side, it is for rounding.
      }
    }
  }
}

bool is_whole_number(double value) { return value == std::round(value); }

}  // namespace

Anatomy::Anatomy(Problem given)
    : problem(std::move(given)),
      columns(problem.rows.transposed(problem.column_count())),
      is_link(problem.row_count()) {
  imply_bounds(problem);
  imply_bounds(problem);
  for (const ColumnKind kind : problem.kind) is_integer.push_back(kind == ColumnKind::integer);
  const auto has_integer = [&](const Term& term) { return problem.kind[term.index] == ColumnKind::integer; };
  for (int row = 0; row < problem.row_count(); ++row) {
    const std::span<const Term> terms = problem.rows[row];
    const auto integers = std::ranges::count_if(terms, has_integer);
    is_integer.push_back(integers == std::ssize(terms) && std::ranges::all_of(terms, is_whole_number, &Term::value) &&
                         is_whole_number(problem.row_lower[row]) && is_whole_number(problem.row_upper[row]));
    if (integers != 1) continue;
    const std::size_t known = links.size();
    read_links(problem, row, *std::ranges::find_if(terms, has_integer), links);
    is_link[row] = terms.size() == 2 && links.size() > known;
  }
}

}  // namespace bmc
