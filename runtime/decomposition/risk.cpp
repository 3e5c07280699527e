#include "runtime/decomposition/risk.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

#include "grammar/numbers/extended.hpp"

namespace bmc {

std::vector<double> Risk::worst_case(std::span<const double> costs, std::span<const double> probabilities) const {
  std::vector<double> worst(probabilities.begin(), probabilities.end());
  if (!is_averse()) return worst;
  std::vector<int> order(costs.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater{}, [&](int k) { return costs[k]; });
  double left = tail * std::accumulate(worst.begin(), worst.end(), 0.0);
  for (const int k : order) {
    const double in_tail = std::min(left, worst[k]);
    left -= in_tail;
    worst[k] = ((1 - weight) * worst[k]) + (weight * in_tail / tail);
  }
  return worst;
}

double Risk::worth(std::span<const double> costs, std::span<const double> probabilities) const {
  if (std::ranges::count(costs, infinity) > 0) return infinity;
  const std::vector<double> worst = worst_case(costs, probabilities);
  double sum = 0;
  for (std::size_t k = 0; k < costs.size(); ++k) sum += worst[k] > 0 ? worst[k] * costs[k] : 0;
  return sum;
}

}  // namespace bmc
