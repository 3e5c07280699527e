#include "runtime/decomposition/reformulations/tighten.hpp"

#include <algorithm>
#include <cmath>

#include "compiler/matrix/extended_names.hpp"
#include "grammar/portable/hash_map.hpp"
#include "runtime/engines/presolve/activity.hpp"
#include "runtime/numerics/feasibility.hpp"
#include "runtime/numerics/sum.hpp"

namespace bmc {
namespace {

/// A bound is copied into every row of its column, so only short ones keep the work linear.
constexpr std::size_t longest_bound = 8;
/// A row whose coefficients differ by more than this factor would do the master more harm than good.
constexpr double widest_range = 1e8;

class SparseSum {
 public:
  explicit SparseSum(int length) : sums_(length) {}

  void add(std::span<const Term> terms, double factor) {
    for (const auto& [index, value] : terms) {
      if (sums_[index].size == 0) support_.push_back(index);
      sums_[index].add(factor * value);
    }
  }
  [[nodiscard]] double operator[](int index) const { return sums_[index].cleaned(); }
  /// The nonzeros in order. The sum starts again from zero.
  std::vector<Term> take() {
    std::ranges::sort(support_);
    std::vector<Term> terms;
    for (const int index : support_) {
      if (const double value = std::exchange(sums_[index], {}).cleaned(); value != 0) terms.push_back({index, value});
    }
    support_.clear();
    return terms;
  }

 private:
  std::vector<Sum> sums_;
  std::vector<int> support_;
};

/// terms'y <= limit.
struct ImpliedRow {
  std::vector<Term> terms;
  double limit = 0;
  int origin = derived;  ///< A row of the whole problem.
  const char* suffix = "";
};

/// Keeps the tightest row for each direction, unless the master or its bounds already say as much.
class ImpliedRows {
 public:
  explicit ImpliedRows(const Problem& master) : master_(master) {
    SparseSum side(master.column_count());
    for (int row = 0; row < master.row_count(); ++row) {
      for (const double sign : {1.0, -1.0}) {
        const double limit = sign > 0 ? master.row_upper[row] : -master.row_lower[row];
        if (std::isinf(limit)) continue;
        side.add(master.rows[row], sign);
        offer({side.take(), limit}, 0);
      }
    }
  }

  /// `size` is that of the terms which were summed into the limit.
  void offer(ImpliedRow row, double size) {
    if (row.terms.empty() || !std::isfinite(row.limit)) return;
    const Activity range = activity(master_, row.terms);
    const double excess = range.greatest.value() - row.limit;
    if (excess <= tolerance.caution * (size + range.greatest.size)) return;
    const double largest = largest_coefficient(row.terms);
    const bool is_noisy = size * tolerance.caution > std::max(largest, std::abs(row.limit));
    if (is_noisy || !(largest < widest_range * smallest_coefficient(row.terms))) return;

    const auto [place, is_new] = places_.try_emplace(direction(row.terms, largest), rows_.size());
    if (is_new) {
      rows_.push_back(std::move(row));
    } else if (ImpliedRow& held = rows_[place->second];
               (row.limit + (tolerance.sameness * size)) / largest < held.limit / largest_coefficient(held.terms)) {
      held = std::move(row);
    }
  }

  std::vector<ImpliedRow> take() {
    std::erase_if(rows_, [](const ImpliedRow& row) { return row.origin == derived; });
    return std::move(rows_);
  }

 private:
  const Problem& master_;
  std::vector<ImpliedRow> rows_;
  HashMap<Direction, std::size_t> places_;
};

/// Derives the rows that one block implies.
class Projection {
 public:
  Projection(const Block& block, SparseSum& master_terms, ImpliedRows& found, const Stop& stop)
      : stop_(stop),
        block_(block),
        recourse_(*block.recourse),
        x_(block.column_count()),
        y_(master_terms),
        found_(found),
        bounds_(2 * static_cast<std::size_t>(block.column_count())) {
    for (int row = 0; row < block.row_count(); ++row) {
      heed_stop(row);
      for (const double sign : {1.0, -1.0}) read_bounds(row, sign);
    }
  }

  void substitute_into_rows() {
    for (int row = 0; row < block_.row_count(); ++row) {
      heed_stop(row);
      for (const double sign : {1.0, -1.0}) {
        if (std::isinf(side(row, sign))) continue;
        add(row, sign);
        project(row, sign > 0 ? ".atmost" : ".atleast");
      }
    }
  }

  /// From each linking row with several block columns, adds rows that cancel those columns, then the columns which
  /// these bring in, and so on. No row is used twice. From one capacity row, this reaches all demands and capacities.
  void aggregate() {
    const SparseMatrix columns = recourse_.rows.transposed(block_.column_count());
    std::vector<bool> is_used(block_.row_count());
    std::vector<bool> is_queued(block_.column_count());
    std::vector<int> queue;
    const auto can_use = [&](int row, double multiplier) {
      return !is_used[row] && recourse_.rows[row].size() > 1 && std::isfinite(side(row, multiplier));
    };
    const auto use = [&](int row, double multiplier) {
      is_used[row] = true;
      add(row, multiplier);
      for (const Term& term : recourse_.rows[row]) {
        if (!is_queued[term.index]) queue.push_back(term.index);
        is_queued[term.index] = true;
      }
    };
    std::size_t next = 0;
    for (int seed = 0; seed < block_.row_count(); ++seed) {
      const double sign = std::isfinite(block_.row_upper[seed]) ? 1 : -1;
      if (!block_.is_linking(seed) || !can_use(seed, sign)) continue;
      use(seed, sign);
      while (next < queue.size()) {
        heed_stop(next);
        const int column = queue[next++];
        for (const auto& [row, value] : columns[column]) {
          const double multiplier = -x_[column] / value;
          if (multiplier != 0 && can_use(row, multiplier)) use(row, multiplier);
        }
      }
      project(seed, ".total");
    }
  }

 private:
  /// From a row with the term w x: (sign w) x <= limit - sign t'y, once its other block columns are at their bounds.
  struct Bound {
    int row = derived;
    double sign = 0;
    double coefficient = 0;  ///< sign w
    Sum limit;
  };

  void heed_stop(std::size_t step) const {
    constexpr std::size_t steps_between_checks = 256;
    if (step % steps_between_checks == 0) stop_.check();
  }
  [[nodiscard]] double side(int row, double multiplier) const {
    return multiplier > 0 ? block_.row_upper[row] : block_.row_lower[row];
  }
  [[nodiscard]] double own_bound(int column, bool is_upper) const {
    return is_upper ? recourse_.upper[column] : recourse_.lower[column];
  }
  Bound& bound(int column, bool is_upper) { return bounds_[(2 * column) + (is_upper ? 1 : 0)]; }

  /// The best bound is from a linking row with one block column, the next from any linking row.
  [[nodiscard]] int rank(int row) const {
    if (row == derived) return 0;
    if (!block_.is_linking(row)) return 1;
    return recourse_.rows[row].size() > 1 ? 2 : 3;
  }

  void read_bounds(int row, double sign) {
    const std::span<const Term> terms = recourse_.rows[row];
    if (std::isinf(side(row, sign)) || (*block_.technology)[row].size() > longest_bound) return;
    if (terms.size() > 1 && !block_.is_linking(row)) return;
    const Activity range = activity(recourse_, terms);
    const Extreme& others = sign > 0 ? range.least : range.greatest;
    for (const auto& [column, value] : terms) {
      const bool is_upper = sign * value > 0;
      const double rest = others.without(value * own_bound(column, !is_upper));
      Bound next{row, sign, sign * value, {.size = terms.size() > 1 ? others.size : 0}};
      next.limit.add(sign * side(row, sign));
      next.limit.add(-sign * rest);
      const bool beats_own = next.limit.cleaned() < next.coefficient * own_bound(column, is_upper);
      Bound& held = bound(column, is_upper);
      if (std::isfinite(rest) && rank(row) > rank(held.row) && (block_.is_linking(row) || beats_own)) held = next;
    }
  }

  void add(int row, double multiplier) {
    x_.add(recourse_.rows[row], multiplier);
    y_.add((*block_.technology)[row], multiplier);
    limit_.add(multiplier * side(row, multiplier));
  }

  /// Replaces each block column of the sum by its bound, and offers what is left.
  void project(int origin, const char* suffix) {
    for (const auto& [column, value] : x_.take()) {
      const Bound& known = bound(column, value < 0);
      if (known.row == derived || known.row == origin) {
        limit_.add(-value * own_bound(column, value < 0));
        continue;
      }
      const double multiplier = -value / known.coefficient;
      y_.add((*block_.technology)[known.row], multiplier * known.sign);
      limit_.value += multiplier * known.limit.cleaned();
      limit_.size += multiplier * known.limit.size;
    }
    const Sum limit = std::exchange(limit_, {});
    std::vector<Term> terms = y_.take();
    const double side = safe_limit(limit, limit.doubt(), row_unit(terms));
    found_.offer({std::move(terms), side, block_.rows[origin], suffix}, limit.size);
  }

  const Stop& stop_;
  const Block& block_;
  const Problem& recourse_;
  /// The sum under construction: x_'x + y_'y <= limit_.
  SparseSum x_;
  SparseSum& y_;
  Sum limit_;
  ImpliedRows& found_;
  std::vector<Bound> bounds_;
};

}  // namespace

int tighten(Decomposition& parts, const Stop& stop) {
  Problem& master = parts.master;
  ImpliedRows found(master);
  SparseSum master_terms(master.column_count());
  for (const Block& block : parts.blocks) {
    Projection projection(block, master_terms, found, stop);
    projection.substitute_into_rows();
    projection.aggregate();
  }
  // Rows that differed only in their big Ms are now the same, so they are sifted again.
  ImpliedRows clipped(master);
  for (ImpliedRow& row : found.take()) {
    stop.check();
    clip_binary_coefficients(master, row.terms, row.limit);
    clipped.offer(std::move(row), 0);
  }

  const auto names = std::make_shared<ExtendedNames>(master);
  std::vector<ImpliedRow> rows = clipped.take();
  for (ImpliedRow& row : rows) {
    ElementName name = parts.names->row(row.origin);
    name.symbol += row.suffix;
    names->add_row(std::move(name));
    parts.implied_by.push_back(row.origin);
    for (Term& term : row.terms) term.value = -term.value;  // Most are covering rows, which read best with >=.
    master.add_row(row.terms, 0 - row.limit, infinity);
  }
  master.names = names;
  return static_cast<int>(rows.size());
}

}  // namespace bmc
