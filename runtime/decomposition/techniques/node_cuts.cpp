#include "runtime/decomposition/techniques/node_cuts.hpp"

#include <algorithm>
#include <cmath>

namespace bmc {
namespace {

constexpr int shallow_depth = 3;
constexpr int most_rounds_at_root = 20;
constexpr int most_rounds = 3;
// In units of what a master's pivot takes for one entry of its matrix.
constexpr double work_for_a_block_entry = 10;
constexpr double pivots_to_enter_a_node = 4;

}  // namespace

NodeCuts::NodeCuts(const Decomposition& parts, const Lp& master) : master_(master) {
  for (const Block& block : parts.blocks) {
    evaluation_work_ +=
        work_for_a_block_entry * static_cast<double>(block.recourse->rows.nonzeros() + block.technology->nonzeros());
  }
}

bool NodeCuts::are_worthwhile(const Node& node) const {
  if (node.round >= (node.depth == 0 ? most_rounds_at_root : most_rounds)) return false;
  const double pivots =
      static_cast<double>(master_.pivots()) + (pivots_to_enter_a_node * static_cast<double>(node.count));
  const double tree_work = pivots * (master_.row_count() + 10) * static_cast<double>(master_.levels().size());
  if (node.depth > shallow_depth && evaluations_ * evaluation_work_ > tree_work / 2) return false;
  // No cut can lift the node's bound above the true cost of a point in it.
  const double to_prune = std::min(node.incumbent - node.bound, std::abs(node.bound) / 10);
  return node.round == 0 || last_cost_ - node.bound >= to_prune / 2;
}

}  // namespace bmc
