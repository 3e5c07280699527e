#include "runtime/decomposition/reformulations/flow_bounds.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "runtime/numerics/sum.hpp"

namespace bmc {
namespace {

class NetworkFinder {
 public:
  explicit NetworkFinder(const Block& block)
      : block_(block),
        recourse_(*block.recourse),
        columns_(recourse_.rows.transposed(block.column_count())),
        is_node_(block.row_count()),
        factor_(block.row_count()),
        is_seen_(block.column_count()) {
    for (int row = 0; row < block.row_count(); ++row)
      is_node_[row] =
          std::ranges::any_of(recourse_.rows[row], [&](const Term& term) { return minds_a_fall(row, term.value); });
  }

  std::vector<double> bounds() {
    std::vector<double> upper(block_.column_count(), infinity);
    for (int row = 0; row < block_.row_count(); ++row) {
      if (!is_node_[row] || factor_[row] != 0) continue;
      const double supply = explore(row);
      for (const int arc : arcs_) upper[arc] = supply;
    }
    return upper;
  }

 private:
  [[nodiscard]] bool minds_a_fall(int row, double entry) const {
    return std::isfinite((entry > 0 ? block_.row_lower : block_.row_upper)[row]);
  }

  /// Lists the arcs of the row's network. Returns its supply, which is infinite if it breaks a rule.
  double explore(int first) {
    nodes_ = {first};
    arcs_.clear();
    factor_[first] = 1 / recourse_.rows[first].front().value;
    bool is_sound = true;
    std::array<Sum, 2> totals;                           // Supply and demand.
    for (std::size_t next = 0; next < nodes_.size();) {  // It grows on the way.
      const int row = nodes_[next++];
      const double lower = block_.row_lower[row];
      const double upper = block_.row_upper[row];
      is_sound = is_sound && !block_.is_linking(row) && (lower == upper || std::isinf(lower) || std::isinf(upper));
      const double side = factor_[row] * (std::isfinite(lower) ? lower : upper);
      totals[side > 0 ? 0 : 1].add(std::abs(side));
      for (const auto& [column, value] : recourse_.rows[row]) {
        is_sound = is_sound && std::abs(value) == std::abs(recourse_.rows[row].front().value);
        if (!is_seen_[column]) is_sound = follow(column, row, factor_[row] * value > 0) && is_sound;
      }
    }
    const Sum& most = totals[totals[0].value > totals[1].value ? 0 : 1];
    return is_sound ? most.value + (static_cast<double>(nodes_.size()) * most.doubt()) : infinity;
  }

  /// Turns the node at the other end so that the arc has the opposite sign there. False if it is no arc.
  bool follow(int column, int from, bool leaves) {
    is_seen_[column] = true;
    arcs_.push_back(column);
    bool is_arc =
        recourse_.cost[column] >= 0 && recourse_.lower[column] == 0 && recourse_.kind[column] == ColumnKind::continuous;
    int ends = 1;
    for (const auto& [row, value] : columns_[column]) {
      if (row == from || !is_node_[row]) continue;
      ++ends;
      if (factor_[row] == 0) {
        factor_[row] = (leaves ? -1 : 1) / value;
        nodes_.push_back(row);
      }
      is_arc = is_arc && (factor_[row] * value > 0) != leaves;
    }
    return is_arc && ends <= 2;
  }

  const Block& block_;
  const Problem& recourse_;
  SparseMatrix columns_;
  std::vector<bool> is_node_;   ///< Any row that minds if one of its columns falls.
  std::vector<double> factor_;  ///< Makes a node's entries +1 and -1; zero until it is reached.
  std::vector<bool> is_seen_;
  std::vector<int> nodes_;
  std::vector<int> arcs_;
};

}  // namespace

std::vector<double> flow_bounds(const Block& block) { return NetworkFinder(block).bounds(); }

}  // namespace bmc
