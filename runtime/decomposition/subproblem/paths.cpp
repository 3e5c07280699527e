#include "runtime/decomposition/subproblem/paths.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>
#include <utility>

namespace bmc {

struct PathSubproblem::Label {
  double value = 0;
  int arc = -1;  ///< The one that set it.
  int children = 0;
  double flow = 0;
};

bool PathSubproblem::suits(const Block& block) {
  const Problem& recourse = *block.recourse;
  if (std::ranges::min(recourse.cost) < 0 && std::ranges::max(recourse.cost) > 0) return false;
  int arcs = 0;
  for (int row = 0; row < block.row_count(); ++row) {
    const std::span<const Term> terms = recourse.rows[row];
    if (terms.empty() || terms.size() > 2 || (terms.size() == 2 && terms[0].value * terms[1].value > 0)) return false;
    if ((*block.technology)[row].size() > 1) return false;
    arcs += terms.size() == 2 ? 1 : 0;
  }
  return arcs > 0;
}

PathSubproblem::PathSubproblem(const Block& block, const Settings& settings, const Stop& stop)
    : sign_(std::ranges::min(block.recourse->cost) < 0 ? -1 : 1),
      first_arc_(block.column_count() + 2),
      general_(settings, stop) {
  for (int row = 0; row < block.row_count(); ++row) {
    const std::span<const Term> terms = block.recourse->rows[row];
    for (const bool is_lower_side : {true, false}) {
      if (std::isinf((is_lower_side ? block.row_lower : block.row_upper)[row])) continue;
      const auto is_head = [&](const Term& term) { return (sign_ * term.value > 0) == is_lower_side; };
      const Term head = is_head(terms.front()) ? terms.front() : terms.back();
      const Term tail = is_head(terms.front()) ? terms.back() : terms.front();
      Arc arc{row, head.index, -1, is_lower_side, 0, sign_ / head.value};
      if (terms.size() == 2) std::tie(arc.tail, arc.gain) = std::pair(tail.index, -tail.value / head.value);
      (is_head(head) ? arcs_ : ceilings_).push_back(arc);
    }
  }
  std::ranges::stable_sort(arcs_, {}, &Arc::tail);
  for (const Arc& arc : arcs_) ++first_arc_[arc.tail + 1];
  std::partial_sum(first_arc_.begin(), first_arc_.end(), first_arc_.begin());
}

double PathSubproblem::offset(const Arc& arc, const Block& block, const Query& query) {
  const double side = query.side((arc.is_lower_side ? block.row_lower : block.row_upper)[arc.row]);
  return (side - dot((*block.technology)[arc.row], query.levels)) * arc.inverse;
}

void PathSubproblem::pack(const Block& block) {
  steps_.clear();
  for (const Arc& arc : arcs_) {
    const Term master = block.is_linking(arc.row) ? (*block.technology)[arc.row].front() : Term{};
    const double side = (arc.is_lower_side ? block.row_lower : block.row_upper)[arc.row];
    steps_.push_back({arc.head, master.index, arc.gain, side * arc.inverse, -master.value * arc.inverse});
  }
  packed_ = &block;
}

void PathSubproblem::solve(const Block& block, const Query& query, BlockAnswer& answer) {
  thread_local std::vector<Label> labels;
  if (packed_ != &block) pack(block);
  if (settle(block, query, labels)) {
    send_back_duals(block, labels, answer);
    if (derive_optimality_cut(block, query, answer) == Fit::tight) return;
  }
  general_.solve(block, query, answer);
}

bool PathSubproblem::settle(const Block& block, const Query& query, std::vector<Label>& labels) const {
  const Problem& recourse = *block.recourse;
  const int columns = block.column_count();
  labels.resize(columns);
  for (int j = 0; j < columns; ++j) labels[j] = {sign_ * query.side((sign_ > 0 ? recourse.lower : recourse.upper)[j])};
  thread_local std::vector<std::pair<double, int>> heap;
  heap.clear();
  const auto is_lower = [](const auto& a, const auto& b) { return a.first < b.first; };
  const double share_of_sides = query.is_ray ? 0 : 1;
  const auto follow = [&](int first, int end, double from) {
    for (int k = first; k < end; ++k) {
      const Step& step = steps_[k];
      const double value =
          (step.gain * from) + (share_of_sides * step.constant) + (step.slope * query.levels[step.master]);
      if (value - (tolerance.solved.rounding * std::abs(value)) <= labels[step.head].value) continue;
      labels[step.head] = {value, k};
      heap.emplace_back(value, step.head);
      std::push_heap(heap.begin(), heap.end(), is_lower);
    }
  };
  follow(0, first_arc_[0], 0);
  for (int j = 0; j < columns; ++j) {
    if (labels[j].arc < 0 && std::isfinite(labels[j].value)) follow(first_arc_[j], first_arc_[j + 1], labels[j].value);
  }
  // A cycle that keeps raising its labels is left to the simplex method.
  for (int steps = 20 * columns; !heap.empty(); --steps) {
    if (steps == 0) return false;
    std::pop_heap(heap.begin(), heap.end(), is_lower);
    const auto [value, j] = heap.back();
    heap.pop_back();
    if (value == labels[j].value) follow(first_arc_[j], first_arc_[j + 1], value);
  }
  for (int j = 0; j < columns; ++j) {
    const double ceiling = sign_ * query.side((sign_ > 0 ? recourse.upper : recourse.lower)[j]);
    if (!std::isfinite(labels[j].value) || labels[j].value > ceiling) return false;
  }
  return std::ranges::all_of(ceilings_,
                             [&](const Arc& arc) { return labels[arc.head].value <= offset(arc, block, query); });
}

/// From the leaves of the tree of tight rows to its roots.
void PathSubproblem::send_back_duals(const Block& block, std::vector<Label>& labels, BlockAnswer& answer) const {
  const int columns = block.column_count();
  answer.levels.resize(columns);
  answer.multipliers.assign(block.row_count(), 0);
  answer.value = 0;
  for (int j = 0; j < columns; ++j) {
    Label& label = labels[j];
    answer.levels[j] = (sign_ * label.value) + 0.0;
    label.flow = sign_ * block.weight * block.recourse->cost[j];
    answer.value += label.flow * label.value;
    if (label.arc >= 0 && arcs_[label.arc].tail >= 0) ++labels[arcs_[label.arc].tail].children;
  }
  for (int leaf = 0; leaf < columns; ++leaf) {
    for (int j = leaf; j >= 0 && labels[j].children == 0 && labels[j].arc >= 0;) {
      const Arc& arc = arcs_[std::exchange(labels[j].arc, -1)];
      answer.multipliers[arc.row] += labels[j].flow * arc.inverse;
      if (arc.tail >= 0) {
        labels[arc.tail].flow += arc.gain * labels[j].flow;
        --labels[arc.tail].children;
      }
      j = arc.tail;
    }
  }
}

}  // namespace bmc
