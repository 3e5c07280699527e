#include "runtime/decomposition/techniques/pace.hpp"

#include <algorithm>
#include <cmath>

namespace bmc {

void Pace::record(std::int64_t work, double bound) { marks_.emplace_back(work, std::max(bound, this->bound())); }

double Pace::bound_after(std::int64_t work) const {
  const auto mark = std::ranges::lower_bound(marks_, work, {}, &std::pair<std::int64_t, double>::first);
  return mark == marks_.end() ? bound() : mark->second;
}

bool Pace::has_stalled(double target) const {
  constexpr double most_of_it = 0.7;
  return std::isinf(bound()) || target - bound() > most_of_it * (target - bound_after(work() / 2));
}

double Pace::share_beside(const Pace& leader, double target) const {
  const double least = leader.has_stalled(target) ? 1.0 / 6 : 1.0 / 20;
  const double leaders_gap = target - leader.bound_after(work());
  if (target - bound() <= leaders_gap) return 1;
  constexpr double steepness = 8;
  return std::max(least, std::pow(std::max(0.0, leaders_gap) / (target - bound()), steepness));
}

}  // namespace bmc
