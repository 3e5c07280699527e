#include "runtime/decomposition/techniques/core_point.hpp"

#include <algorithm>
#include <cmath>

namespace bmc {

CorePoint::CorePoint(const Decomposition& parts) {
  const Problem& master = parts.master;
  std::vector<bool> rise_hurts(master.column_count());
  std::vector<bool> fall_hurts(master.column_count());
  const SparseMatrix* seen = nullptr;
  for (const Block& block : parts.blocks) {
    if (block.technology.get() == seen) continue;
    seen = block.technology.get();
    for (int row = 0; row < block.row_count(); ++row) {
      for (const auto& [column, value] : (*seen)[row]) {
        if (std::isfinite(block.row_upper[row])) (value > 0 ? rise_hurts : fall_hurts)[column] = true;
        if (std::isfinite(block.row_lower[row])) (value > 0 ? fall_hurts : rise_hurts)[column] = true;
      }
    }
  }
  for (int column = 0; column < master.column_count(); ++column) {
    double level = (master.lower[column] + master.upper[column]) / 2;
    if (rise_hurts[column] != fall_hurts[column])
      level = rise_hurts[column] ? master.lower[column] : master.upper[column];
    constexpr double widest = 1e3;  // A wider box is a safeguard, and says nothing of where the solutions are.
    core_.push_back(master.upper[column] - master.lower[column] <= widest ? level : undf_value);
  }
  for (const auto& [column, level] : parts.core)
    core_[column] = std::clamp(level, master.lower[column], master.upper[column]);
}

std::vector<double> CorePoint::pulled(std::span<const double> point, double share) const {
  std::vector<double> between(point.begin(), point.end());
  for (std::size_t j = 0; j < core_.size(); ++j) {
    if (!std::isnan(core_[j])) between[j] += share * (core_[j] - point[j]);
  }
  return between;
}

void CorePoint::move_towards(std::span<const double> point, double share) { core_ = pulled(point, 1 - share); }

}  // namespace bmc
