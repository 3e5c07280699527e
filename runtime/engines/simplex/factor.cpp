#include "runtime/engines/simplex/factor.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "runtime/engines/simplex/elimination.hpp"

namespace bmc {
namespace {

void renumber_labels(std::vector<int>& positions, std::vector<int>& labels, std::span<const int> numbers) {
  std::size_t kept = 0;
  for (std::size_t k = 0; k < positions.size(); ++k) {
    labels[positions[k]] = numbers[k];
    if (numbers[k] >= 0) positions[kept++] = positions[k];
  }
  positions.resize(kept);
}

}  // namespace

template <class Real>
struct Factor<Real>::Scratch {
  typename MarkedVector<Real>::Room room;
  Nonzeros<Real> row;    ///< The leaving variable's, of inverse(U).
  Nonzeros<Real> spike;  ///< inverse(L) times the entering column.
  Nonzeros<Real> result;
};

template <class Real>
typename Factor<Real>::Scratch& Factor<Real>::scratch() {
  thread_local Scratch arrays;
  return arrays;
}

template <class Real>
std::vector<int> Factor<Real>::factorize(const Columns& columns, int rows, std::vector<int>& basic) {
  thread_local Elimination<Real> elimination;
  std::vector<int> dropped = elimination.choose_pivots(columns, rows, basic);
  elimination.write(lower_, upper_);
  row_position_ = slot_position_ = elimination.positions();
  struck_.clear();
  age_ = {};
  constexpr std::size_t passes = 20;  // What a factorization costs for each entry.
  fresh_work_ = elimination.work() + (passes * (lower_.rows.entries.size() + upper_.rows.entries.size() + rows));
  return dropped;
}

template <class Real>
MarkedVector<Real> Factor<Real>::load(std::span<const Term> terms, std::span<const int> positions) const {
  MarkedVector<Real> v(scratch().room, lower_.size());
  for (const auto& [index, value] : terms) v[positions[index]] += value;
  if (v.will_mark(2 * terms.size())) {
    for (const Term& term : terms) v.mark(positions[term.index]);
  }
  return v;
}

template <class Real>
void Factor<Real>::solve_densely(std::span<Real> v, std::span<const int> positions, const auto& first,
                                 const auto& second) const {
  Scratch& work = scratch();
  MarkedVector<Real> dense(work.room, lower_.size());
  dense.will_mark(lower_.size());
  for (std::size_t k = 0; k < v.size(); ++k) dense[positions[k]] = std::exchange(v[k], 0);
  age_.work += first.solve(dense);
  age_.work += second.solve_transposed(dense, work.result, 0);
  for (const auto& [k, value] : work.result.terms()) v[k] = value;
}

template <class Real>
void Factor<Real>::solve(std::span<Real> v) const {
  solve_densely(v, row_position_, lower_, upper_);
}

template <class Real>
void Factor<Real>::solve_transposed(std::span<Real> v) const {
  solve_densely(v, slot_position_, upper_, lower_);
}

template <class Real>
void Factor<Real>::solve(std::span<const Term> terms, Nonzeros<Real>& result) const {
  MarkedVector<Real> v = load(terms, row_position_);
  age_.work += lower_.solve(v);
  age_.work += upper_.solve_transposed(v, result, 0);
}

template <class Real>
void Factor<Real>::solve_leaving(int slot, Nonzeros<Real>& result) const {
  MarkedVector<Real> v = load(std::array{Term{slot, 1}}, slot_position_);
  age_.work += upper_.solve(v);
  v.list(scratch().row);
  age_.work += lower_.solve_transposed(v, result, thresholds<Real>.negligible_result);
}

template <class Real>
void Factor<Real>::solve_entering(const Columns& columns, int variable, Nonzeros<Real>& result) const {
  const Term unit{variable - columns.size(), 1};
  MarkedVector<Real> v = load(unit.index < 0 ? columns[variable] : std::span(&unit, 1), row_position_);
  age_.work += lower_.solve(v);
  v.list(scratch().spike);
  age_.work += upper_.solve_transposed(v, result, thresholds<Real>.negligible_result);
}

/// The leaving row of inverse(U), times U, is a unit row. So that combination of rows has only the pivot left in it.
template <class Real>
void Factor<Real>::update(int slot, Real pivot) {
  const Scratch& work = scratch();
  const int old = std::exchange(slot_position_[slot], upper_.size());
  const Real inverse = std::exchange(upper_.inverse[old], 0);
  struck_.push_back({old, inverse});

  const Real scale = Real(-1) / inverse;
  lower_.rows.entries.make_room(work.row.size());
  for (const auto& [k, value] : work.row.terms()) lower_.rows.entries.add(k, value * scale);
  lower_.close_row(-1);

  upper_.rows.entries.make_room(work.spike.size());
  for (const auto& [k, value] : work.spike.terms()) upper_.rows.entries.add_if(upper_.inverse[k] != 0, k, value);
  upper_.close_row(slot);
  upper_.inverse.push_back(inverse / pivot);
  ++age_.changes;
}

template <class Real>
void Factor<Real>::add_row(std::span<const Term> terms) {
  MarkedVector<Real> v = load(terms, slot_position_);
  age_.work += upper_.solve(v);
  Nonzeros<Real>& row = scratch().result;
  v.list(row);
  v.erase();
  lower_.rows.entries.make_room(row.size());
  for (const auto& [k, value] : row.terms()) lower_.rows.entries.add(k, value);
  const int number = row_count();
  row_position_.push_back(lower_.size());
  slot_position_.push_back(lower_.size());
  lower_.close_row(number);
  upper_.close_row(number);
  upper_.inverse.push_back(1);
  ++age_.changes;
}

/// A row that goes stays in the factors, without a label. Its logical takes up whatever stands in it.
template <class Real>
void Factor<Real>::renumber(std::span<const int> rows, std::span<const int> slots) {
  const int before = row_count();
  renumber_labels(row_position_, lower_.label, rows);
  renumber_labels(slot_position_, upper_.label, slots);
  age_.changes += before - row_count();
  constexpr int worn_by_share = 4;  // A quarter of the rows are enough.
  age_.work += worn_by_share * fresh_work_ * (before - row_count()) / before;
}

template <class Real>
void Factor<Real>::go_back() {
  for (; age_.changes > remembered_.changes; --age_.changes) {
    const auto [position, inverse] = struck_.back();
    struck_.pop_back();
    slot_position_[upper_.label.back()] = position;
    upper_.inverse[position] = inverse;
    upper_.inverse.pop_back();
    upper_.pop_row();
    lower_.pop_row();
  }
  age_ = remembered_;
}

template <class Real>
bool Factor<Real>::is_worn(int new_rows) const {
  constexpr int most_new_rows = 12;
  const int most_changes = std::clamp(row_count() / 4, 100, 1000);
  return age_.changes >= most_changes || age_.work > fresh_work_ || new_rows > most_new_rows;
}

template class Factor<double>;
template class Factor<Wide>;

}  // namespace bmc
