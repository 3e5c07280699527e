#include "runtime/engines/cuts/flow_path.hpp"

#include <algorithm>
#include <cmath>

namespace bmc {

void FlowPath::restart() {
  for (const Entry& entry : entries_) place_[entry.variable] = -1;
  entries_.clear();
  need_ = 0;
}

FlowPath::Entry FlowPath::enter(int variable) const {
  const double lower = site_.anatomy.lower(variable);
  const double upper = site_.anatomy.upper(variable);
  const VariableBound& link = site_.above[variable];
  if (link.integer >= 0 && link.slope > 0 && link.constant <= lower && site_.anatomy.lower(link.integer) == 0)
    return {variable, lower, 1, 0, 0};
  const bool is_near_top = site_.anatomy.is_integer[variable]
                               ? std::isinf(lower) || site_.level[variable] >= upper
                               : upper - site_.level[variable] < site_.level[variable] - lower;
  return is_near_top ? Entry{variable, upper, -1} : Entry{variable, lower, 1};
}

bool FlowPath::extend(const VariableSum& sum) {
  Sum need;
  for (const int variable : sum.support()) {
    if (sum[variable] == 0) continue;
    if (place_[variable] < 0) {
      place_[variable] = static_cast<int>(entries_.size());
      entries_.push_back(enter(variable));
    }
    need.add(-sum[variable] * entries_[place_[variable]].bound);
  }
  if (!std::isfinite(need.size)) return false;
  const double rise = need.value - need_;
  if (rise <= tolerance.caution * need.size) return true;  // This row adds nothing, but the next may.
  need_ = need.value;
  const auto paired = [&](double old, double next) { return std::min(old + rise, std::max(old, next)); };
  for (Entry& entry : entries_) {
    if (site_.anatomy.lower(entry.variable) == site_.anatomy.upper(entry.variable)) continue;
    const double value = entry.direction * sum[entry.variable];
    entry.value = site_.anatomy.is_integer[entry.variable] ? paired(entry.value, value) : std::max(entry.value, value);
    if (std::isfinite(entry.switched))
      entry.switched = paired(entry.switched, value * site_.above[entry.variable].slope);
  }
  return true;
}

double FlowPath::height(const Entry& entry) const {
  return entry.value == 0 ? 0 : entry.value * entry.direction * (site_.level[entry.variable] - entry.bound);
}

double FlowPath::switched_height(const Entry& entry) const {
  return std::isinf(entry.switched) ? infinity : entry.switched * site_.level[site_.above[entry.variable].integer];
}

double FlowPath::violation() const {
  double met = 0;
  for (const Entry& entry : entries_) met += std::min(height(entry), switched_height(entry));
  return need_ > 0 ? 1 - (met / need_) : 0;
}

std::optional<Inequality> FlowPath::cut() {
  for (const Entry& entry : entries_) {
    if (switched_height(entry) <= height(entry)) {
      draft_.add(site_.above[entry.variable].integer, entry.switched);
    } else {
      draft_.add_distance(entry.variable, {entry.bound}, entry.direction * entry.value);
    }
  }
  return draft_.finish(need_);
}

}  // namespace bmc
