#include "runtime/engines/precise/wide_basis.hpp"

#include <cmath>
#include <utility>

namespace bmc {
namespace {

/// A row is at its upper side when its logical is at its lower bound.
BasisStatus mirrored(BasisStatus status) {
  if (status == BasisStatus::at_lower) return BasisStatus::at_upper;
  return status == BasisStatus::at_upper ? BasisStatus::at_lower : status;
}

}  // namespace

WideBasis::WideBasis(const LpView& lp, const Basis* start) : lp_(lp) {
  places_ = start != nullptr ? start->columns : std::vector(lp.column_count(), BasisStatus::at_lower);
  for (int row = 0; row < lp.row_count(); ++row)
    places_.push_back(start != nullptr ? mirrored(start->rows[row]) : BasisStatus::basic);
  for (int variable = 0; variable < size(); ++variable) {
    if (places_[variable] == BasisStatus::basic) {
      basic_.push_back(variable);
    } else {
      rest(variable, places_[variable] == BasisStatus::at_upper);
    }
  }
  factorize();
}

Basis WideBasis::basis() const {
  const auto logicals = places_.begin() + lp_.column_count();
  Basis basis{{places_.begin(), logicals}, {logicals, places_.end()}};
  for (BasisStatus& status : basis.rows) status = mirrored(status);
  return basis;
}

void WideBasis::rest(int variable, bool is_up) {
  const bool has_lower = std::isfinite(lp_.lower[variable]);
  if (std::isfinite(lp_.upper[variable]) && (is_up || !has_lower)) {
    places_[variable] = BasisStatus::at_upper;
  } else {
    places_[variable] = has_lower ? BasisStatus::at_lower : BasisStatus::between;
  }
}

void WideBasis::factorize() {
  for (const int dropped : factor_.factorize(lp_.columns, lp_.row_count(), basic_)) rest(dropped, false);
  for (const int variable : basic_) places_[variable] = BasisStatus::basic;
}

void WideBasis::exchange(int position, bool leaves_up, int entering, const Vector& column) {
  rest(std::exchange(basic_[position], entering), leaves_up);
  places_[entering] = BasisStatus::basic;
  // Each update can cost digits, and there are few pivots to save on.
  constexpr int most_updates = 8;
  if (factor_.changes() >= most_updates || lp_.row_count() <= most_updates * most_updates) return factorize();
  Nonzeros<Wide> solved;
  factor_.solve_leaving(position, solved);
  factor_.solve_entering(lp_.columns, entering, solved);
  factor_.update(position, column[position]);
}

void WideBasis::add_column(Vector& sums, int variable, Wide factor) const {
  if (variable >= lp_.column_count()) {
    sums[variable - lp_.column_count()] += factor;
    return;
  }
  for (const auto& [row, value] : lp_.columns[variable]) sums[row] += factor * value;
}

WideBasis::Vector WideBasis::levels(std::span<const double> give) const {
  Vector levels(size());
  Vector sides(lp_.row_count());
  for (int variable = 0; variable < size(); ++variable) {
    if (places_[variable] == BasisStatus::at_lower) levels[variable] = Wide(lp_.lower[variable]) - give[variable];
    if (places_[variable] == BasisStatus::at_upper) levels[variable] = Wide(lp_.upper[variable]) + give[variable];
    if (levels[variable] != 0) add_column(sides, variable, -levels[variable]);
  }
  factor_.solve(sides);
  for (int position = 0; position < lp_.row_count(); ++position) levels[basic_[position]] = sides[position];
  return levels;
}

WideBasis::Vector WideBasis::duals(const Vector& costs) const {
  Vector duals(lp_.row_count());
  for (int position = 0; position < lp_.row_count(); ++position) duals[position] = costs[basic_[position]];
  factor_.solve_transposed(duals);
  return duals;
}

WideBasis::Vector WideBasis::prices(Vector costs, const Vector& duals) const {
  for (int row = 0; row < lp_.row_count(); ++row) {
    if (duals[row] == 0) continue;
    costs[lp_.column_count() + row] -= duals[row];
    for (const auto& [column, value] : lp_.rows[row]) costs[column] -= duals[row] * value;
  }
  return costs;
}

WideBasis::Vector WideBasis::inverse_row(int position) const {
  Vector row(lp_.row_count());
  row[position] = 1;
  factor_.solve_transposed(row);
  return row;
}

WideBasis::Vector WideBasis::column(int variable) const {
  Vector column(lp_.row_count());
  add_column(column, variable, 1);
  factor_.solve(column);
  return column;
}

double WideBasis::uncertainty(const Vector& multipliers, int variable, const Vector& column) const {
  const auto size_of = [&](int member) {
    if (member >= lp_.column_count()) return magnitude(multipliers[member - lp_.column_count()]);
    double size = 0;
    for (const auto& [row, value] : lp_.columns[member]) size += magnitude(multipliers[row]) * std::abs(value);
    return size;
  };
  double size = size_of(variable);
  for (int position = 0; position < lp_.row_count(); ++position) {
    if (column[position] != 0) size += magnitude(column[position]) * size_of(basic_[position]);
  }
  return tolerance.data.rounding * size;
}

}  // namespace bmc
