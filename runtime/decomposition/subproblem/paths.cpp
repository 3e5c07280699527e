#include "runtime/decomposition/subproblem/paths.hpp"

#include <algorithm>
#include <cmath>

namespace bmc {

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

PathSubproblem::PathSubproblem(const Block& block, PathNetworks& networks, const Settings& settings, const Stop& stop)
    : sign_(std::ranges::min(block.recourse->cost) < 0 ? -1 : 1),
      network_(networks.of(block, sign_)),
      general_(settings, stop) {
  for (int j = 0; j < block.column_count(); ++j) {
    if (block.recourse->cost[j] != 0) costs_.push_back({j, block.recourse->cost[j]});
  }
}

void PathSubproblem::solve(const Block& block, const Query& query, BlockAnswer& answer) {
  if (const auto labels = network_->labels(query); !labels->empty()) {
    answer.levels.resize(labels->size());
    std::ranges::transform(*labels, answer.levels.begin(),
                           [&](const auto& label) { return (sign_ * label.value) + 0.0; });
    answer.value = block.weight * dot(costs_, answer.levels);
    if (make_cut(block, query, *labels, answer)) return;
  }
  general_.solve(block, query, answer);
}

/// The duals flow from the columns with a cost to the roots of the tree of tight rows. This is the cut of cut.hpp,
/// written out for the few rows that they pass.
bool PathSubproblem::make_cut(const Block& block, const Query& query, const PathNetwork::Labels& labels,
                              BlockAnswer& answer) const {
  struct Junction {
    double flow = 0;
    int inflows = 0;  ///< Those still to come.
  };
  thread_local std::vector<Junction> junctions;
  thread_local SlopeSum slope;
  junctions.resize(labels.size());
  slope.resize(query.master->column_count());
  int open = 0;
  for (const Term& cost : costs_) {
    for (int j = cost.index; j >= 0 && junctions[j].inflows++ == 0; ++open)
      j = labels[j].arc < 0 ? -1 : network_->arc(labels[j].arc).tail;
  }
  answer.multipliers.assign(block.row_count(), 0);
  SafeSum constant;
  for (const auto& [column, cost] : costs_) {
    double flow = sign_ * block.weight * cost;
    for (int j = column; j >= 0;) {
      flow = junctions[j].flow += flow;
      if (--junctions[j].inflows > 0) break;
      junctions[j].flow = 0;
      --open;
      if (!is_exact(flow)) constant.add_doubt(tolerance.data.rounding * std::abs(flow * labels[j].value));
      if (labels[j].arc < 0) {
        constant.add(sign_ * flow * (sign_ > 0 ? block.recourse->lower : block.recourse->upper)[j]);
        break;
      }
      const PathNetwork::Arc& arc = network_->arc(labels[j].arc);
      const double multiplier = flow * arc.inverse;
      answer.multipliers[arc.row] += multiplier;
      if (arc.side != 0) constant.add(multiplier * arc.side);
      if (arc.master.value != 0) slope.add(std::span(&arc.master, 1), -multiplier);
      flow *= arc.gain;
      j = arc.tail;
    }
  }
  slope.take(answer.cut.slope, query, constant);
  if (open > 0) junctions.clear();  // The tight rows form a cycle.
  if (open > 0) return false;
  // Numbers so large that their rounding could tell take the long way, which knows what it leaves of each price.
  if (SafeSum::is_telling(constant.doubt())) return derive_optimality_cut(block, query, answer) == Fit::tight;
  return close_optimality_cut(constant, query, answer) == Fit::tight;
}

}  // namespace bmc
