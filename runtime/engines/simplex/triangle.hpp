// A lower triangular matrix T that takes further rows. It holds L, or the transpose of U.
//
// A solve skips the zeros of its result only if it can go through the matrix both ways. So the rows that it begins with
// are also kept by column, and the entries of later ones are chained by column.
#pragma once

#include <utility>
#include <vector>

#include "runtime/engines/simplex/marked_vector.hpp"

namespace bmc {

template <class Real, bool has_diagonal>
class Triangle {
 public:
  /// Without the diagonal. A factorization fills one of the two, and then calls `seal`.
  Lines<Real> rows;
  Lines<Real> columns;
  /// Of the diagonal, which is otherwise 1. A zero strikes the row and the column out.
  std::vector<Real> inverse;
  /// What each position is called in a result; negative to leave it out.
  std::vector<int> label;

  [[nodiscard]] int size() const { return rows.size(); }

  void seal() {
    if (rows.size() > columns.size()) {
      columns.assign_transposed(rows);
    } else {
      rows.assign_transposed(columns);
    }
    first_row_ = rows.first_with_entries();
    first_column_ = has_diagonal ? 0 : columns.first_with_entries();
    last_link_.assign(size(), none);
    links_.clear();
  }

  /// The entries that were added to `rows` make a new row.
  void close_row(int name) {
    rows.close();
    label.push_back(name);
  }

  void pop_row() {
    if (std::ssize(last_link_) == size()) {
      for (const auto& term : rows[size() - 1]) last_link_[term.index] = links_[last_link_[term.index]].next;
      links_.resize(links_.size() - rows[size() - 1].size());
      last_link_.pop_back();
    }
    rows.pop();
    label.pop_back();
  }

  /// v := inverse(T) v. Returns the work that the later rows took.
  std::size_t solve(MarkedVector<Real>& vector) const {
    MarkedVector<Real> v = vector;
    const int sealed = columns.size();
    const auto column = columns.view();
    int k = first_column_;
    for (; v.is_marked() && (k = v.next_mark(k)) < sealed; ++k) {
      if (settle(v[k], k)) v.subtract(v[k], column[k]);
    }
    for (; k < sealed; ++k) {
      if (v[k] != 0 && settle(v[k], k)) subtract_terms(v.data(), v[k], column[k]);
    }
    vector = v;
    if (sealed == size()) return 0;
    return v.is_marked() ? follow_links(v) : gather_later_rows(v);
  }

  /// Lists the entries of inverse(T') v that exceed `least`, and leaves v zero. Returns the work as `solve` does.
  std::size_t solve_transposed(MarkedVector<Real> v, Nonzeros<Real>& result, double least) const {
    const int sealed = columns.size();
    const auto row = rows.view();
    std::size_t work = 0;
    result.clear(size());
    TermOf<Real>* next = result.terms().data();
    const auto list = [&, name = label.data()](int k, Real x) {
      *next = {name[k], x};
      next += static_cast<int>(magnitude(x) > least) & static_cast<int>(name[k] >= 0);
    };
    int k = size();
    while (v.is_marked() && (k = v.take_last_mark(k)) >= 0) {
      Real x = std::exchange(v[k], 0);
      if (!settle(x, k)) continue;
      list(k, x);
      v.subtract(x, row[k]);
      work += k >= sealed ? row[k].size() + work_for_a_row : 0;
    }
    for (const int first = first_row_; k > first;) {
      if (v[--k] == 0) continue;
      Real x = std::exchange(v[k], 0);
      if (!settle(x, k)) continue;
      list(k, x);
      subtract_terms(v.data(), x, row[k]);
      work += k >= sealed ? row[k].size() + work_for_a_row : 0;
    }
    while (--k >= 0) list(k, divided(std::exchange(v[k], 0), k));
    result.truncate(next - result.terms().data());
    return work;
  }

 private:
  static constexpr int none = -1;
  static constexpr std::size_t work_for_a_row = 4;
  struct Link {
    int row = 0;
    int next = none;
    Real value = 0;
  };

  [[nodiscard]] Real divided(Real value, int k) const { return has_diagonal ? value * inverse[k] : value; }
  /// Divides by the diagonal. False if nothing is left.
  bool settle(Real& value, int k) const {
    value = divided(value, k);
    if (magnitude(value) > thresholds<Real>.negligible_entry) return true;
    value = 0;
    return false;
  }

  /// Only a sparse solve needs the chains, so they are brought up to date here.
  void link_later_rows() const {
    for (int row = static_cast<int>(last_link_.size()); row < size(); ++row) {
      for (const auto& [k, value] : rows[row]) {
        links_.push_back({row, last_link_[k], value});
        last_link_[k] = static_cast<int>(links_.size()) - 1;
      }
      last_link_.push_back(none);
    }
  }

  [[nodiscard]] std::size_t follow_links(const MarkedVector<Real> v) const {
    link_later_rows();
    const int sealed = columns.size();
    std::size_t links = 0;
    for (int k = v.next_mark(0), end = size(); k < end; k = v.next_mark(k + 1)) {
      if (k >= sealed) settle(v[k], k);
      const Real x = v[k];
      for (int next = x != 0 ? last_link_[k] : none; next != none; next = links_[next].next, ++links) {
        v[links_[next].row] -= x * links_[next].value;
        v.mark(links_[next].row);
      }
    }
    return work_for_a_row * links;
  }

  [[nodiscard]] std::size_t gather_later_rows(const MarkedVector<Real> v) const {
    const auto row = rows.view();
    for (int k = columns.size(), end = size(); k < end; ++k) v[k] = divided(v[k] - v.dot(row[k]), k);
    return rows.entries.size() - rows.start[columns.size()] + (work_for_a_row * (size() - columns.size()));
  }

  int first_row_ = 0;     ///< Those before it have no entries.
  int first_column_ = 0;  ///< Those before it change nothing.
  mutable std::vector<Link> links_;
  mutable std::vector<int> last_link_;  ///< By column.
};

template <class Real>
using LowerFactor = Triangle<Real, false>;
template <class Real>
using UpperFactor = Triangle<Real, true>;

}  // namespace bmc
