#include "runtime/decomposition/subproblem/path_network.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <tuple>
#include <utility>

#include "grammar/portable/hash_map.hpp"

namespace bmc {
namespace {

std::size_t hash_of_rows(const Block& block) {
  std::size_t hash = hash_of(std::tie(block.row_lower, block.row_upper, block.recourse->lower, block.recourse->upper));
  for (const SparseMatrix* matrix : {&block.recourse->rows, block.technology.get()}) {
    for (int row = 0; row < block.row_count(); ++row) {
      for (const auto& [column, value] : (*matrix)[row]) hash = hash_of(std::tuple(hash, row, column, value));
    }
  }
  return hash;
}

}  // namespace

PathNetwork::PathNetwork(const Block& block, double sign)
    : block_(block), sign_(sign), first_arc_(block.column_count() + 2) {
  for (int row = 0; row < block.row_count(); ++row) {
    const std::span<const Term> terms = block.recourse->rows[row];
    for (const bool is_lower_side : {true, false}) {
      const double side = (is_lower_side ? block.row_lower : block.row_upper)[row];
      if (std::isinf(side)) continue;
      const auto is_head = [&](const Term& term) { return (sign_ * term.value > 0) == is_lower_side; };
      const Term head = is_head(terms.front()) ? terms.front() : terms.back();
      const Term tail = is_head(terms.front()) ? terms.back() : terms.front();
      const Term master = block.is_linking(row) ? (*block.technology)[row].front() : Term{};
      Arc arc{row, head.index, -1, side, master, 0, sign_ / head.value};
      if (terms.size() == 2) std::tie(arc.tail, arc.gain) = std::pair(tail.index, -tail.value / head.value);
      (is_head(head) ? arcs_ : ceilings_).push_back(arc);
    }
  }
  std::ranges::stable_sort(arcs_, {}, &Arc::tail);
  for (const Arc& arc : arcs_) {
    ++first_arc_[arc.tail + 1];
    steps_.push_back({arc.head, arc.master.index, arc.gain, arc.side * arc.inverse, -arc.master.value * arc.inverse});
  }
  std::partial_sum(first_arc_.begin(), first_arc_.end(), first_arc_.begin());
  order_columns();
}

void PathNetwork::order_columns() {
  order_.resize(block_.column_count());
  std::iota(order_.begin(), order_.end(), 0);
  rank_ = order_;
  const std::vector<double> origin(steps_.empty() ? 0 : std::ranges::max(steps_, {}, &Step::master).master + 1);
  const Labels labels = settle({.levels = origin});
  if (!labels.empty()) std::ranges::stable_sort(order_, std::greater{}, [&](int j) { return labels[j].value; });
  for (int rank = 0; const int j : order_) rank_[j] = rank++;
}

bool PathNetwork::fits(const Block& block, double sign) const {
  const auto data = [](const Block& of) {
    return std::tie(of.row_lower, of.row_upper, of.recourse->lower, of.recourse->upper, of.recourse->rows,
                    *of.technology);
  };
  return sign == sign_ && data(block) == data(block_);
}

std::shared_ptr<const PathNetwork::Labels> PathNetwork::labels(const Query& query) {
  const std::scoped_lock lock(mutex_);
  if (!labels_ || query.is_ray != is_ray_ || !std::ranges::equal(query.levels, point_)) {
    Labels labels = settle(query);
    if (!labels.empty() && !are_feasible(labels, query)) labels.clear();
    labels_ = std::make_shared<const Labels>(std::move(labels));
    point_.assign(query.levels.begin(), query.levels.end());
    is_ray_ = query.is_ray;
  }
  return labels_;
}

PathNetwork::Labels PathNetwork::settle(const Query& query) const {
  const Problem& recourse = *block_.recourse;
  const int columns = block_.column_count();
  Labels labels(columns);
  for (int j = 0; j < columns; ++j) labels[j] = {sign_ * query.side((sign_ > 0 ? recourse.lower : recourse.upper)[j])};
  thread_local std::vector<std::pair<double, int>> heap;
  heap.clear();
  const auto is_lower = [](const auto& a, const auto& b) { return a.first < b.first; };
  const double share_of_sides = query.is_ray ? 0 : 1;
  int swept = 0;
  const auto follow = [&](int first, int end, double from) {
    for (int k = first; k < end; ++k) {
      const Step& step = steps_[k];
      const double value =
          (step.gain * from) + (share_of_sides * step.constant) + (step.slope * query.levels[step.master]);
      if (value - (tolerance.solved.rounding * std::abs(value)) <= labels[step.head].value) continue;
      labels[step.head] = {value, k};
      if (rank_[step.head] >= swept) continue;
      heap.emplace_back(value, step.head);
      std::push_heap(heap.begin(), heap.end(), is_lower);
    }
  };
  follow(0, first_arc_[0], 0);
  for (const int j : order_) {
    ++swept;
    if (std::isfinite(labels[j].value)) follow(first_arc_[j], first_arc_[j + 1], labels[j].value);
  }
  // A cycle that keeps raising its labels is left to the simplex method.
  for (int steps = 20 * columns; !heap.empty(); --steps) {
    if (steps == 0) return {};
    std::pop_heap(heap.begin(), heap.end(), is_lower);
    const auto [value, j] = heap.back();
    heap.pop_back();
    if (value == labels[j].value) follow(first_arc_[j], first_arc_[j + 1], value);
  }
  return labels;
}

bool PathNetwork::are_feasible(const Labels& labels, const Query& query) const {
  const Problem& recourse = *block_.recourse;
  for (int j = 0; j < block_.column_count(); ++j) {
    const double ceiling = sign_ * query.side((sign_ > 0 ? recourse.upper : recourse.lower)[j]);
    if (!std::isfinite(labels[j].value) || labels[j].value > ceiling) return false;
  }
  return std::ranges::all_of(ceilings_, [&](const Arc& arc) {
    const double rest = query.side(arc.side) - dot(std::span(&arc.master, arc.master.value != 0 ? 1 : 0), query.levels);
    return labels[arc.head].value <= rest * arc.inverse;
  });
}

std::shared_ptr<PathNetwork> PathNetworks::of(const Block& block, double sign) {
  const std::size_t hash = hash_of_rows(block);
  const std::scoped_lock lock(mutex_);
  for (auto [known, end] = by_hash_.equal_range(hash); known != end; ++known) {
    if (known->second->fits(block, sign)) return known->second;
  }
  return by_hash_.emplace(hash, std::make_shared<PathNetwork>(block, sign))->second;
}

}  // namespace bmc
