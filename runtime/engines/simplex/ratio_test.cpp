#include "runtime/engines/simplex/ratio_test.hpp"

#include <algorithm>

#include "grammar/numbers/extended.hpp"
#include "runtime/numerics/tolerances.hpp"

namespace bmc {

std::optional<Entering> ratio_test(std::vector<Breakpoint>& candidates, double infeasibility, double slack) {
  if (candidates.empty()) return std::nullopt;
  // Few breakpoints are passed, so they are brought into order only as they are needed.
  std::size_t sorted = 0;
  const auto at = [&](std::size_t position) -> const Breakpoint& {
    if (position == sorted) {
      sorted = std::min(candidates.size(), (4 * sorted) + 3);
      const auto first = candidates.begin() + static_cast<std::ptrdiff_t>(position);
      std::partial_sort(first, candidates.begin() + static_cast<std::ptrdiff_t>(sorted), candidates.end(),
                        [](const Breakpoint& a, const Breakpoint& b) { return a.ratio < b.ratio; });
    }
    return candidates[position];
  };

  std::size_t passed = 0;
  double largest_passed = 0;
  for (; passed < candidates.size(); ++passed) {
    const Breakpoint& next = at(passed);
    infeasibility -= next.pivot * next.range;
    if (infeasibility <= slack) break;
    largest_passed = std::max(largest_passed, next.pivot);
  }
  if (passed == candidates.size()) return std::nullopt;

  double reach = infinity;
  for (std::size_t k = passed; k < candidates.size(); ++k) {
    if (candidates[k].ratio < reach) reach = std::min(reach, candidates[k].ratio + (slack / candidates[k].pivot));
  }
  std::size_t best = passed;
  for (std::size_t k = passed + 1; k < candidates.size(); ++k) {
    if (candidates[k].ratio <= reach && candidates[k].pivot > candidates[best].pivot) best = k;
  }
  // A shorter step is better than a tiny pivot.

  while (candidates[best].pivot < working.least_pivot_share * largest_passed) best = --passed;
  return Entering{best, passed};
}

}  // namespace bmc
