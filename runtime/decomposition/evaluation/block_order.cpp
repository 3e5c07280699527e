#include "runtime/decomposition/evaluation/block_order.hpp"

#include <algorithm>
#include <numeric>
#include <string>
#include <utility>

namespace bmc {

void order_for_groups(Decomposition& parts, int cut_groups) {
  const int count = static_cast<int>(parts.blocks.size());
  if (cut_groups == 1 || cut_groups >= count) return;
  std::vector<std::vector<int>> columns(count);
  std::vector<int> last_seen_in(parts.master.column_count(), -1);
  for (int k = 0; k < count; ++k) {
    const SparseMatrix& technology = *parts.blocks[k].technology;
    for (int row = 0; row < technology.size(); ++row) {
      for (const Term& term : technology[row]) {
        if (std::exchange(last_seen_in[term.index], k) != k) columns[k].push_back(term.index);
      }
    }
    std::ranges::sort(columns[k]);
  }
  std::vector<int> order(count);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, [&](int a, int b) { return columns[a] < columns[b]; });
  if (std::ranges::is_sorted(order)) return;
  std::vector<Block> sorted;
  sorted.reserve(count);
  for (const int k : order) {
    Block& block = sorted.emplace_back(std::move(parts.blocks[k]));
    if (block.name.empty()) block.name = std::to_string(k + 1);
  }
  parts.blocks = std::move(sorted);
}

}  // namespace bmc
