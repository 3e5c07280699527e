#include "runtime/engines/cuts/site.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "runtime/numerics/judgement.hpp"

namespace bmc {

Site::Site(const Anatomy& of, std::span<const double> point) : anatomy(of), level(point.begin(), point.end()) {
  for (int row = 0; row < of.problem.row_count(); ++row) level.push_back(dot(of.problem.rows[row], point));
  for (int variable = 0; variable < of.variable_count(); ++variable) {
    below.push_back({of.lower(variable)});
    above.push_back({of.upper(variable)});
  }
  for (const Anatomy::Link& link : of.links) {
    VariableBound& held = (link.is_upper ? above : below)[link.column];
    const double gain = (link.is_upper ? 1 : -1) * (held.at(level) - link.bound.at(level));
    const bool is_steeper = held.integer >= 0 && std::abs(link.bound.slope) >= std::abs(held.slope);
    if (gain > (is_steeper ? tolerance.caution : -tolerance.caution)) held = link.bound;
  }
}

bool Site::feels_a_fraction(int variable) const {
  const auto has_fraction = [&](int integer) { return integer >= 0 && !passes_for_whole(level[integer]); };
  return anatomy.is_integer[variable] ? has_fraction(variable)
                                      : has_fraction(above[variable].integer) || has_fraction(below[variable].integer);
}

void VariableSum::add_row(const Problem& problem, int row, double multiplier) {
  for (const auto& [column, value] : problem.rows[row]) add(column, multiplier * value);
  add(problem.column_count() + row, -multiplier);
}

void VariableSum::clear() {
  for (const int variable : support_) sums_[variable] = {};
  support_.clear();
}

void CutDraft::add(int variable, double value) {
  const Problem& problem = site_.anatomy.problem;
  if (variable >= problem.column_count()) {
    for (const auto& [column, entry] : problem.rows[variable - problem.column_count()]) add(column, value * entry);
    return;
  }
  terms_.add(variable, value);
  size_ += std::abs(value) * std::max(1.0, std::abs(site_.level[variable]));
}

void CutDraft::add_distance(int variable, const VariableBound& bound, double value) {
  if (value == 0) return;
  add(variable, value);
  if (bound.integer >= 0) add(bound.integer, -value * bound.slope);
  constant_.add(-value * bound.constant);
}

std::optional<Inequality> CutDraft::finish(double at_least) {
  constexpr double widest_cut = 1e5;
  const Problem& problem = site_.anatomy.problem;
  const Sum constant = std::exchange(constant_, {});
  Inequality cut{.lower = at_least - constant.value};
  double largest = 0;
  for (const int column : terms_.support()) largest = std::max(largest, std::abs(terms_[column]));
  for (const int column : terms_.support()) {
    const double value = terms_[column];
    if (value == 0) continue;
    if (std::abs(value) * widest_cut >= largest && !problem.is_fixed(column)) {
      cut.terms.push_back({column, value});
    } else {
      cut.lower -= value * (value > 0 ? problem.upper : problem.lower)[column];
    }
  }
  terms_.clear();
  cut.lower -= tolerance.derived_cut * (std::exchange(size_, 0) + constant.size + std::abs(at_least));
  if (cut.terms.empty() || !std::isfinite(cut.lower)) return std::nullopt;
  std::ranges::sort(cut.terms, {}, &Term::index);
  return cut;
}

}  // namespace bmc
