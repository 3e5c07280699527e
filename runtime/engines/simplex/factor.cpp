#include "runtime/engines/simplex/factor.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "runtime/numerics/wide.hpp"

namespace bmc {
namespace {

/// Wide numbers drop what cancels, and may be of any size.
template <class Real>
constexpr double negligible = std::is_same_v<Real, double> ? working.negligible_entry : 0;
template <class Real>
constexpr double least_pivot = std::is_same_v<Real, double> ? working.least_pivot : 0;
/// A pivot may be this much smaller than its column's largest entry, for the sake of sparsity.
constexpr double pivot_threshold = 0.1;
constexpr int most_updates = 100;
constexpr int open_row = -1;

}  // namespace

/// Peels off column singletons, then row singletons, and eliminates what is left column by column, sparsest first.
/// Its arrays are reused from one factorization to the next.
template <class Real>
class Factor<Real>::Elimination {
 public:
  std::vector<int> run(Factor& factor, const Columns& columns, int rows, std::vector<int>& basic) {
    factor_ = &factor;
    columns_ = &columns;
    owner_.assign(rows, open_row);
    structurals_.clear();
    for (const int variable : basic) {
      if (variable < columns.size()) {
        structurals_.push_back(variable);
      } else {
        owner_[variable - columns.size()] = variable;
      }
    }
    index_kernel(rows);
    peel_column_singletons();
    peel_row_singletons(rows);
    std::vector<int> dropped = eliminate_nucleus(rows);
    for (int row = 0; row < rows; ++row) {
      if (owner_[row] != open_row) continue;
      owner_[row] = columns.size() + row;
      factor.upper_.close(row, 1);
    }
    basic = owner_;
    return dropped;
  }

 private:
  static constexpr int done = -1;

  [[nodiscard]] std::span<const Term> column(int k) const { return (*columns_)[structurals_[k]]; }
  [[nodiscard]] std::span<const int> members(int row) const {
    return {members_.data() + row_start_[row], members_.data() + row_start_[row + 1]};
  }

  /// Lists, for each row that no logical covers, the basic columns in it.
  void index_kernel(int rows) {
    const int size = static_cast<int>(structurals_.size());
    row_count_.assign(rows, 0);
    column_count_.assign(size, 0);
    kernel_.clear();
    for (int k = 0; k < size; ++k) {
      for (const Term& term : column(k)) {
        if (owner_[term.index] != open_row) continue;
        ++row_count_[term.index];
        ++column_count_[k];
        kernel_.emplace_back(term.index, k);
      }
    }
    row_start_.resize(rows + 1);
    int end = 0;
    for (int row = 0; row < rows; ++row) row_start_[row] = end += row_count_[row];
    row_start_[rows] = end;
    members_.resize(end);
    for (const auto& [row, k] : kernel_) members_[--row_start_[row]] = k;
  }

  /// Takes `pivot` in column k, whose entries are final: those in closed rows go to U, the others to L.
  template <class Given>
  void take(int k, Given pivot, std::span<const Given> entries) {
    Steps& lower = factor_->lower_;
    Steps& upper = factor_->upper_;
    const std::size_t lower_size = lower.entries.size();
    const Real inverse = Real(1) / pivot.value;
    for (const auto& [row, value] : entries) {
      if (owner_[row] != open_row) {
        upper.entries.push_back({row, value});
      } else if (row != pivot.index) {
        lower.entries.push_back({row, value * inverse});
      }
    }
    if (lower.entries.size() > lower_size) lower.close(pivot.index, 1);
    upper.close(pivot.index, inverse);
    owner_[pivot.index] = structurals_[k];
    column_count_[k] = done;
  }

  void peel_column_singletons() {
    queue_.clear();
    for (int k = 0; k < static_cast<int>(structurals_.size()); ++k) {
      if (column_count_[k] == 1) queue_.push_back(k);
    }
    for (std::size_t next = 0; next < queue_.size(); ++next) {
      const int k = queue_[next];
      if (column_count_[k] != 1) continue;
      const Term pivot =
          *std::ranges::find_if(column(k), [&](const Term& term) { return owner_[term.index] == open_row; });
      if (magnitude(pivot.value) < least_pivot<Real>) continue;
      take(k, pivot, column(k));
      for (const int other : members(pivot.index)) {
        if (column_count_[other] == done) continue;
        if (--column_count_[other] == 1) queue_.push_back(other);
      }
    }
  }

  void peel_row_singletons(int rows) {
    queue_.clear();
    for (int row = 0; row < rows; ++row) {
      if (row_count_[row] == 1 && owner_[row] == open_row) queue_.push_back(row);
    }
    for (std::size_t next = 0; next < queue_.size(); ++next) {
      const int row = queue_[next];
      if (row_count_[row] != 1) continue;
      const int k = *std::ranges::find_if(members(row), [&](int member) { return column_count_[member] != done; });
      const Term pivot = *std::ranges::find(column(k), row, &Term::index);
      if (magnitude(pivot.value) < least_pivot<Real>) continue;
      take(k, pivot, column(k));
      for (const Term& term : column(k)) {
        if (owner_[term.index] != open_row) continue;
        if (--row_count_[term.index] == 1) queue_.push_back(term.index);
      }
    }
  }

  std::vector<int> eliminate_nucleus(int rows) {
    queue_.clear();
    for (int k = 0; k < static_cast<int>(structurals_.size()); ++k) {
      if (column_count_[k] != done) queue_.push_back(k);
    }
    std::ranges::sort(queue_,
                      [&](int a, int b) { return std::pair(column_count_[a], a) < std::pair(column_count_[b], b); });
    nucleus_rows_.clear();
    for (int row = 0; row < rows && !queue_.empty(); ++row) {
      if (owner_[row] == open_row) nucleus_rows_.push_back(row);
    }
    work_.resize(rows);
    const Steps& lower = factor_->lower_;
    const std::size_t first_step = lower.pivots.size();  // No earlier one touches a column of the nucleus.
    std::vector<int> dropped;
    for (const int k : queue_) {
      entries_.clear();
      for (const Term& term : column(k)) {
        if (owner_[term.index] == open_row) --row_count_[term.index];
        work_[term.index] = term.value;
      }
      for (std::size_t step = first_step; step < lower.pivots.size(); ++step) lower.scatter(step, work_.data());
      for (const int row : nucleus_rows_) collect(row);
      for (const Term& term : column(k)) collect(term.index);
      if (const Entry* pivot = choose_pivot()) {
        take<Entry>(k, *pivot, entries_);
      } else {
        dropped.push_back(structurals_[k]);
      }
    }
    return dropped;
  }

  void collect(int row) {
    if (magnitude(work_[row]) > negligible<Real>) entries_.push_back({row, work_[row]});
    work_[row] = 0;
  }

  /// In the sparsest open row, among the entries that are large enough.
  [[nodiscard]] const Entry* choose_pivot() const {
    double largest = 0;
    for (const auto& [row, value] : entries_) {
      if (owner_[row] == open_row) largest = std::max(largest, magnitude(value));
    }
    const double least = std::max(least_pivot<Real>, pivot_threshold * largest);
    const auto rank = [&](const Entry& term) { return std::pair(row_count_[term.index], -magnitude(term.value)); };
    const Entry* best = nullptr;
    for (const Entry& term : entries_) {
      if (owner_[term.index] != open_row || magnitude(term.value) < least) continue;
      if (best == nullptr || rank(term) < rank(*best)) best = &term;
    }
    return best;
  }

  Factor* factor_ = nullptr;
  const Columns* columns_ = nullptr;
  std::vector<int> owner_;  ///< The variable that pivots on each row.
  std::vector<int> structurals_;
  std::vector<std::pair<int, int>> kernel_;
  std::vector<int> row_start_;
  std::vector<int> members_;
  std::vector<int> row_count_;
  std::vector<int> column_count_;
  std::vector<int> queue_;
  std::vector<int> nucleus_rows_;
  std::vector<Real> work_;
  std::vector<Entry> entries_;
};

template <class Real>
inline void Factor<Real>::Steps::scatter(std::size_t k, Real* v) const {
  const Pivot& pivot = pivots[k];
  if (v[pivot.row] == 0) return;
  const Real multiple = v[pivot.row] * pivot.inverse;
  if (magnitude(multiple) <= negligible<Real>) {
    v[pivot.row] = 0;
    return;
  }
  v[pivot.row] = multiple;
  for (const auto& [row, value] : (*this)[k]) v[row] -= multiple * value;
}

template <class Real>
inline void Factor<Real>::Steps::gather(std::size_t k, Real* v) const {
  // Two sums, so that each addition need not wait for the one before.
  const std::span<const Entry> terms = (*this)[k];
  Real even = v[pivots[k].row];
  Real odd = 0;
  std::size_t next = 0;
  for (; next + 1 < terms.size(); next += 2) {
    even -= terms[next].value * v[terms[next].index];
    odd -= terms[next + 1].value * v[terms[next + 1].index];
  }
  if (next < terms.size()) even -= terms[next].value * v[terms[next].index];
  v[pivots[k].row] = (even + odd) * pivots[k].inverse;
}

template <class Real>
std::vector<int> Factor<Real>::factorize(const Columns& columns, int rows, std::vector<int>& basic) {
  thread_local Elimination elimination;
  lower_.clear();
  upper_.clear();
  updates_.clear();
  std::vector<int> dropped = elimination.run(*this, columns, rows, basic);
  transpose_upper(rows);
  update_work_ = 0;
  constexpr std::size_t passes = 40;  // What a factorization, and the values that follow it, cost for each entry.
  fresh_work_ = passes * (lower_.entries.size() + upper_.entries.size() + rows);
  return dropped;
}

template <class Real>
void Factor<Real>::transpose_upper(int rows) {
  thread_local std::vector<int> next;
  thread_local std::vector<char> has_pivot;
  next.assign(rows, 0);
  has_pivot.assign(rows, 0);
  for (const Entry& term : upper_.entries) ++next[term.index];
  for (const Pivot& pivot : upper_.pivots) has_pivot[pivot.row] = 1;
  upper_by_rows_.pivots.clear();
  int end = 0;
  const auto open = [&](int row, Real inverse) {
    end += std::exchange(next[row], end);
    upper_by_rows_.pivots.push_back({row, end, inverse});
  };
  for (int row = 0; row < rows; ++row) {
    if (has_pivot[row] == 0 && next[row] > 0) open(row, 1);
  }
  for (const Pivot& pivot : upper_.pivots) open(pivot.row, pivot.inverse);
  upper_by_rows_.entries.resize(end);
  for (std::size_t k = 0; k < upper_.pivots.size(); ++k) {
    for (const auto& [row, value] : upper_[k]) upper_by_rows_.entries[next[row]++] = {upper_.pivots[k].row, value};
  }
}

template <class Real>
void Factor<Real>::solve(std::span<Real> v) const {
  for (std::size_t k = 0; k < lower_.pivots.size(); ++k) lower_.scatter(k, v.data());
  for (std::size_t k = upper_.pivots.size(); k-- > 0;) upper_.scatter(k, v.data());
  for (std::size_t k = 0; k < updates_.pivots.size(); ++k) updates_.scatter(k, v.data());
}

template <class Real>
void Factor<Real>::solve_transposed(std::span<Real> v) const {
  for (std::size_t k = updates_.pivots.size(); k-- > 0;) updates_.gather(k, v.data());
  for (std::size_t k = 0; k < upper_by_rows_.pivots.size(); ++k) upper_by_rows_.scatter(k, v.data());
  for (std::size_t k = lower_.pivots.size(); k-- > 0;) lower_.gather(k, v.data());
}

template <class Real>
void Factor<Real>::update(int row, std::span<const Entry> column) {
  Real pivot = 1;
  for (const Entry& term : column) {
    if (term.index == row) {
      pivot = term.value;
    } else {
      updates_.entries.push_back(term);
    }
  }
  updates_.close(row, 1 / pivot);
  update_work_ += 2 * (updates_.entries.size() + (4 * updates_.pivots.size()));
}

template <class Real>
void Factor<Real>::undo_updates(int count) {
  while (updates() > count) {
    update_work_ -= 2 * (updates_.entries.size() + (4 * updates_.pivots.size()));
    updates_.pivots.pop_back();
    updates_.entries.resize(updates_.pivots.empty() ? 0 : updates_.pivots.back().end);
  }
}

template <class Real>
bool Factor<Real>::is_worn() const {
  return updates() >= most_updates || update_work_ > fresh_work_;
}

template class Factor<double>;
template class Factor<Wide>;

}  // namespace bmc
