#include "runtime/decomposition/subproblem/lifting.hpp"

#include <algorithm>
#include <cmath>

#include "runtime/decomposition/reformulations/implied_links.hpp"

namespace bmc {

Lifting::Lifting(const Problem& master, const Block& block) {
  const SparseMatrix& rows = block.recourse->rows;
  std::vector<Term> link(block.column_count(), {-1, 0});
  for (int row = 0; row < block.row_count(); ++row) {
    const std::optional<Term> size = rows[row].size() == 1 ? switch_of(master, block, row) : std::nullopt;
    if (size) link[rows[row].front().index] = {size->index, size->value / std::abs(rows[row].front().value)};
  }
  for (int row = 0; row < block.row_count(); ++row) {
    const std::optional<Term> size = rows[row].size() > 1 ? switch_of(master, block, row) : std::nullopt;
    if (!size ||
        !std::ranges::all_of(rows[row], [&](const Term& term) { return link[term.index].index == size->index; }))
      continue;
    Capacity& capacity = capacities_.emplace_back(Capacity{row, *size});
    for (const Term& term : rows[row]) capacity.bound.push_back(link[term.index].value);
  }
}

void Lifting::apply(const Block& block, const Query& query, std::vector<double>& multipliers,
                    std::span<double> prices) const {
  struct Item {
    double gain;  // For a unit of capacity.
    double size;
  };
  thread_local std::vector<Item> items;
  for (const Capacity& capacity : capacities_) {
    if (query.levels[capacity.size.index] != 0 || block.row_lower[capacity.row] == block.row_upper[capacity.row])
      continue;
    const std::span<const Term> terms = block.recourse->rows[capacity.row];
    const double old = multipliers[capacity.row];
    items.clear();
    double wanted = 0;
    for (std::size_t k = 0; k < terms.size(); ++k) {
      const auto [column, entry] = terms[k];
      const double price = prices[column] + (old * entry);
      if (price >= 0) continue;
      items.push_back({-price / std::abs(entry), std::abs(entry) * capacity.bound[k]});
      wanted += items.back().size;
    }
    double critical = 0;
    if (wanted > capacity.size.value) {
      std::ranges::sort(items, std::greater{}, &Item::gain);
      double room = capacity.size.value;
      for (auto item = items.begin(); item != items.end() && room >= 0; ++item) {
        room -= item->size;
        critical = item->gain;
      }
    }
    const double multiplier = multipliers[capacity.row] = -std::copysign(critical, terms.front().value);
    if (multiplier == old) continue;
    for (const auto& [column, entry] : terms) prices[column] -= (multiplier - old) * entry;
  }
}

}  // namespace bmc
