#include "runtime/engines/simplex/dense_inverse.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace bmc {
namespace {

constexpr int most_updates = 100;

int padded(int length) { return (length + DenseLines::chunk - 1) / DenseLines::chunk * DenseLines::chunk; }

void list_nonzeros(std::span<const double> vector, Nonzeros<double>& result) {
  result.clear(vector.size());
  Term* next = result.terms().data();
  for (int index = 0; const double value : vector) {
    *next = {index++, value};
    next += std::abs(value) > working.negligible_result ? 1 : 0;
  }
  result.truncate(next - result.terms().data());
}

}  // namespace

struct DenseInverse::Scratch {
  std::vector<double> column;  ///< The entering one, solved.
  int entering_row = none;     ///< If it is a logical's.
  std::vector<double> vector;
  std::vector<double> products;
  Nonzeros<double> multiples;
  Nonzeros<double> terms;
  DenseInverse remembered;
};

DenseInverse::Scratch& DenseInverse::scratch() {
  thread_local Scratch arrays;
  return arrays;
}

bool DenseInverse::suits(int rows, int columns, std::size_t nonzeros) {
  constexpr int fewest_rows = 12;  // With fewer, L U is as fast, and keeps the numbers as they are on paper.
  constexpr double most_entries = 250'000;
  constexpr double dense_entries_for_a_sparse_one = 24;
  const double entries_in_a_column = 1 + (static_cast<double>(nonzeros) / std::max(columns, 1));
  return rows >= fewest_rows && 1.0 * rows * std::min(rows, columns) <= most_entries &&
         rows <= dense_entries_for_a_sparse_one * entries_in_a_column;
}

bool DenseInverse::is_worn(int new_rows) const { return changes_ >= most_updates || new_rows > row_count(); }

DenseLines DenseInverse::lines() const { return {values_.data(), stride_, padded(row_count())}; }

/// Gauss and Jordan's method: from the basis of logicals, each column takes the place of the one with the largest
/// pivot.
std::vector<int> DenseInverse::factorize(const Columns& columns, int rows, std::vector<int>& basic) {
  stride_ = padded(rows);
  values_.clear();
  tight_rows_.clear();
  homes_.resize(rows);
  logicals_.resize(rows);
  std::vector<int> structurals;
  std::vector<int> open(rows);
  for (int row = 0; row < rows; ++row) homes_[row] = {.slot = logicals_[row] = open[row] = row};
  for (const int variable : basic) {
    if (variable < columns.size()) {
      structurals.push_back(variable);
    } else {
      open[variable - columns.size()] = none;
    }
  }
  std::erase(open, none);
  std::ranges::sort(structurals, {}, [&](int column) { return std::pair(columns[column].size(), column); });
  values_.reserve(stride_ * (structurals.size() + 1));
  basic.resize(rows);
  std::iota(basic.begin(), basic.end(), columns.size());

  std::vector<int> dropped;
  Scratch& work = scratch();
  work.entering_row = none;
  for (const int column : structurals) {
    multiply(columns[column], work.column);
    const auto best = std::ranges::max_element(open, {}, [&](int slot) { return std::abs(work.column[slot]); });
    if (best == open.end() || std::abs(work.column[*best]) < working.least_pivot) {
      dropped.push_back(column);
      continue;
    }
    basic[*best] = column;
    update(*best, work.column[*best]);
    open.erase(best);
  }
  changes_ = 0;
  return dropped;
}

void DenseInverse::multiply(std::span<const Term> terms, std::vector<double>& product) const {
  Nonzeros<double>& multiples = scratch().multiples;
  multiples.clear(terms.size());
  for (const auto& [row, value] : terms) multiples.add_if(homes_[row].line != none, homes_[row].line, value);
  // The last entry takes the terms that have no slot, which spares a branch.
  product.resize(padded(row_count()) + 1);
  combine_lines(lines(), multiples.terms(), product.data());
  if (multiples.size() == terms.size()) return;
  const auto spare = static_cast<unsigned>(product.size() - 1);
  for (const auto& [row, value] : terms) product[std::min(static_cast<unsigned>(homes_[row].slot), spare)] += value;
  product.back() = 0;
}

void DenseInverse::solve(std::span<double> v) const {
  Scratch& work = scratch();
  work.terms.clear(v.size());
  for (int row = 0; row < row_count(); ++row) work.terms.add_if(v[row] != 0, row, v[row]);
  multiply(work.terms.terms(), work.vector);
  std::copy_n(work.vector.begin(), v.size(), v.begin());
}

void DenseInverse::solve_transposed(std::span<double> v) const {
  Scratch& work = scratch();
  work.vector.assign(v.begin(), v.end());
  work.vector.resize(padded(row_count()));
  work.products.resize(tight_rows_.size());
  multiply_lines(lines(), work.vector.data(), work.products);
  for (int row = 0; row < row_count(); ++row) {
    const auto [line, slot] = homes_[row];
    const double value = line != none ? work.products[line] : work.vector[slot];
    v[row] = std::abs(value) > working.negligible_entry ? value : 0;
  }
}

void DenseInverse::solve(std::span<const Term> terms, Nonzeros<double>& result) const {
  std::vector<double>& product = scratch().vector;
  multiply(terms, product);
  list_nonzeros(std::span(product).first(row_count()), result);
}

void DenseInverse::solve_leaving(int slot, Nonzeros<double>& result) const {
  result.clear(tight_rows_.size() + 1);
  for (std::size_t at = slot; const int row : tight_rows_) {
    result.add_if(std::abs(values_[at]) > working.negligible_result, row, values_[at]);
    at += stride_;
  }
  result.add_if(logicals_[slot] != none, logicals_[slot], 1);
}

void DenseInverse::solve_entering(const Columns& columns, int variable, Nonzeros<double>& result) const {
  Scratch& work = scratch();
  work.entering_row = std::max(variable - columns.size(), none);
  const Term unit{work.entering_row, 1};
  multiply(work.entering_row == none ? columns[variable] : std::span(&unit, 1), work.column);
  list_nonzeros(std::span(work.column).first(row_count()), result);
}

void DenseInverse::update(int slot, double pivot) {
  Scratch& work = scratch();
  if (work.entering_row != none) drop_line(work.entering_row, slot);
  if (const int row = std::exchange(logicals_[slot], work.entering_row); row != none) store_line(row);
  const DenseLines matrix = lines();
  work.multiples.clear(tight_rows_.size());
  const double inverse = 1 / pivot;
  for (int line = 0; line < std::ssize(tight_rows_); ++line) {
    const double entry = std::exchange(matrix[line][slot], 0);
    work.multiples.add_if(std::abs(entry) > working.negligible_entry, line, entry * inverse);
  }
  work.column[slot] = -1;
  subtract_from_lines(matrix, work.multiples.terms(), work.column.data());
  ++changes_;
}

void DenseInverse::store_line(int row) {
  values_.resize(values_.size() + stride_);
  values_[values_.size() - stride_ + homes_[row].slot] = 1;
  homes_[row] = {.line = static_cast<int>(tight_rows_.size())};
  tight_rows_.push_back(row);
}

void DenseInverse::drop_line(int row, int slot) {
  const int line = homes_[row].line;
  if (row != tight_rows_.back()) std::copy_n(lines()[tight_rows_.size() - 1], stride_, lines()[line]);
  homes_[tight_rows_[line] = tight_rows_.back()].line = line;
  homes_[row] = {.slot = slot};
  tight_rows_.pop_back();
  values_.resize(values_.size() - stride_);
}

void DenseInverse::add_row(std::span<const Term> terms) {
  Scratch& work = scratch();
  const int row = row_count();
  work.vector.assign(padded(row), 0);
  for (const auto& [slot, value] : terms) work.vector[slot] = -value;
  work.products.resize(tight_rows_.size());
  multiply_lines(lines(), work.vector.data(), work.products);
  if (std::cmp_equal(row, stride_)) {
    const std::size_t stride = padded(row + (row / 4) + 1);
    std::vector<double> wider(stride * tight_rows_.size());
    for (std::size_t line = 0; line < tight_rows_.size(); ++line)
      std::copy_n(lines()[line], row, &wider[line * stride]);
    values_ = std::move(wider);
    stride_ = stride;
  }
  for (std::size_t line = 0; line < tight_rows_.size(); ++line) values_[(line * stride_) + row] = work.products[line];
  homes_.push_back({.slot = row});
  logicals_.push_back(row);
}

void DenseInverse::renumber(std::span<const int> rows, std::span<const int> slots) {
  const int before = row_count();
  const auto first = static_cast<int>(std::ranges::find(slots, none) - slots.begin());
  Nonzeros<double>& moved = scratch().terms;
  moved.clear(before);
  for (int slot = first; slot < before; ++slot) moved.add_if(slots[slot] != none, slot, 0);
  for (std::size_t line = 0; line < tight_rows_.size(); ++line) {
    double* const values = lines()[line];
    double* next = values + first;
    for (const Term& slot : moved.terms()) *next++ = values[slot.index];
    std::fill(next, values + before, 0);
  }
  const int after = first + static_cast<int>(moved.size());
  for (int slot = 0; slot < before; ++slot) {
    if (slots[slot] != none) logicals_[slots[slot]] = logicals_[slot] == none ? none : rows[logicals_[slot]];
  }
  logicals_.resize(after);
  homes_.resize(after);
  for (int slot = 0; slot < after; ++slot) {
    if (logicals_[slot] != none) homes_[logicals_[slot]] = {.slot = slot};
  }
  for (int line = 0; int& row : tight_rows_) homes_[row = rows[row]] = {.line = line++};
}

void DenseInverse::remember() { scratch().remembered = *this; }

void DenseInverse::go_back() { std::swap(*this, scratch().remembered); }

}  // namespace bmc
