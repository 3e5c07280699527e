#include "runtime/decomposition/reformulations/implied_links.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "runtime/decomposition/reformulations/flow_bounds.hpp"

namespace bmc {
namespace {

/// The row's side when it is written as `sum a x <= side - T y` with all a and x nonnegative, and the sign that does
/// so.
struct Packing {
  double sign = 1;
  double side = 0;
};

std::optional<Packing> as_packing(const Block& block, int row) {
  const std::span<const Term> terms = block.recourse->rows[row];
  if (terms.empty()) return std::nullopt;
  const double sign = std::copysign(1.0, terms.front().value);
  const double side = sign > 0 ? block.row_upper[row] : -block.row_lower[row];
  const auto packs = [&](const Term& term) { return sign * term.value > 0 && block.recourse->lower[term.index] == 0; };
  if (std::isinf(side) || !std::ranges::all_of(terms, packs)) return std::nullopt;
  return Packing{sign, side};
}

std::vector<double> upper_bounds(const Block& block) {
  const Problem& recourse = *block.recourse;
  std::vector<double> upper = flow_bounds(block);
  for (int j = 0; j < block.column_count(); ++j) upper[j] = std::min(upper[j], recourse.upper[j]);
  for (int row = 0; row < block.row_count(); ++row) {
    const std::optional<Packing> packing = block.is_linking(row) ? std::nullopt : as_packing(block, row);
    if (!packing) continue;
    for (const auto& [j, value] : recourse.rows[row]) upper[j] = std::min(upper[j], packing->side / std::abs(value));
  }
  return upper;
}

std::int64_t add_links(const Problem& master, Block& block) {
  const Problem& recourse = *block.recourse;
  std::vector<int> switched_rows;
  for (int row = 0; row < block.row_count(); ++row) {
    if (switch_of(master, block, row)) switched_rows.push_back(row);
  }
  if (switched_rows.empty()) return 0;
  std::vector<double> upper = upper_bounds(block);
  constexpr double worthwhile = 0.9;
  for (const int row : switched_rows) {
    const auto [j, value] = recourse.rows[row].front();
    if (recourse.rows[row].size() == 1 &&
        std::abs(value) * upper[j] > worthwhile * switch_of(master, block, row)->value)
      upper[j] = -infinity;  // It has its link.
  }
  std::vector<std::pair<int, Term>> links;
  for (const int row : switched_rows) {
    const Term capacity = *switch_of(master, block, row);
    for (const auto& [j, value] : recourse.rows[row]) {
      if (upper[j] <= 0 || std::abs(value) * upper[j] > worthwhile * capacity.value) continue;
      links.emplace_back(j, Term{capacity.index, -std::exchange(upper[j], -infinity)});
    }
  }
  if (links.empty()) return 0;

  Problem stronger = recourse;
  SparseMatrix technology = *block.technology;
  for (const auto& [j, link] : links) {
    stronger.rows.add(j, 1);
    stronger.rows.end_row();
    technology.add_row(std::span(&link, 1));
    block.row_lower.push_back(-infinity);
    block.row_upper.push_back(0);
    block.rows.push_back(derived);
  }
  block.recourse = std::make_shared<const Problem>(std::move(stronger));
  block.technology = std::make_shared<const SparseMatrix>(std::move(technology));
  return std::ssize(links);
}

}  // namespace

std::optional<Term> switch_of(const Problem& master, const Block& block, int row) {
  if ((*block.technology)[row].size() != 1) return std::nullopt;
  const auto [column, value] = (*block.technology)[row].front();
  if (master.kind[column] != ColumnKind::integer || master.lower[column] < 0 || master.upper[column] > 1)
    return std::nullopt;
  const std::optional<Packing> packing = as_packing(block, row);
  if (!packing || packing->side != 0 || packing->sign * value >= 0) return std::nullopt;
  return Term{column, std::abs(value)};
}

std::int64_t add_implied_links(Decomposition& parts) {
  std::int64_t added = 0;
  for (Block& block : parts.blocks) added += add_links(parts.master, block);
  return added;
}

}  // namespace bmc
