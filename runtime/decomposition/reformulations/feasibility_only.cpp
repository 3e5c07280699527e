#include "runtime/decomposition/reformulations/feasibility_only.hpp"

#include <fmt/format.h>

#include "compiler/matrix/extended_names.hpp"
#include "runtime/numerics/scaling.hpp"

namespace bmc {
namespace {

/// The blocks side by side, with their costs as the terms of a row that is still open.
struct Joined {
  Block block;
  Problem recourse;
  SparseMatrix technology;
  std::vector<Term> cost;

  void append(const Block& part) {
    const Problem& own = *part.recourse;
    const int first = recourse.column_count();
    for (int j = 0; j < own.column_count(); ++j) {
      recourse.add_column(0, own.lower[j], own.upper[j], own.kind[j]);
      if (part.weight * own.cost[j] != 0) cost.push_back({first + j, part.weight * own.cost[j]});
    }
    for (int i = 0; i < part.row_count(); ++i) {
      for (const auto& [j, value] : own.rows[i]) recourse.rows.add(first + j, value);
      recourse.rows.end_row();
      technology.add_row((*part.technology)[i]);
    }
    const auto extend = [](auto& list, const auto& more) { list.insert(list.end(), more.begin(), more.end()); };
    extend(block.row_lower, part.row_lower);
    extend(block.row_upper, part.row_upper);
    extend(block.rows, part.rows);
    extend(block.columns, part.columns);
  }
};

}  // namespace

void move_costs_into_rows(Decomposition& parts, int cut_groups) {
  const auto names = std::make_shared<ExtendedNames>(parts.master);
  parts.master.names = names;
  const Groups groups(static_cast<int>(parts.blocks.size()), cut_groups);
  std::vector<Block> blocks;
  for (int group = 0; group < groups.count(); ++group) {
    Joined joined;
    for (int k = groups.begin(group); k < groups.end(group); ++k) joined.append(parts.blocks[k]);
    const bool is_alone = groups.end(group) - groups.begin(group) == 1;
    joined.block.name = is_alone ? parts.blocks[groups.begin(group)].name
                                 : fmt::format("{} to {}", groups.begin(group) + 1, groups.end(group));
    if (!joined.cost.empty()) {
      joined.block.cost_row = joined.recourse.row_count();
      joined.recourse.rows.add_row(joined.cost);
      const double unit = unit_of(joined.cost);
      joined.technology.add(parts.master.add_column(unit, -infinity, infinity), -unit);
      joined.technology.end_row();
      joined.block.row_lower.push_back(-infinity);
      joined.block.row_upper.push_back(0);
      joined.block.rows.push_back(derived);
      names->add_column(
          {"eta", groups.count() > 1 ? std::vector{fmt::to_string(group + 1)} : std::vector<std::string>{}});
    }
    joined.block.recourse = std::make_shared<const Problem>(std::move(joined.recourse));
    joined.block.technology = std::make_shared<const SparseMatrix>(std::move(joined.technology));
    blocks.push_back(std::move(joined.block));
  }
  parts.blocks = std::move(blocks);
}

}  // namespace bmc
