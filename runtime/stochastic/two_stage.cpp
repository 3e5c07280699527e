#include "runtime/stochastic/two_stage.hpp"

#include <map>

#include "compiler/matrix/extended_names.hpp"
#include "runtime/numerics/points.hpp"

namespace bmc {
namespace {

/// The first stage, then each scenario's second stage in turn.
class ScenarioNames : public Names {
 public:
  ScenarioNames(const Decomposition& core, std::vector<std::string> scenarios)
      : core_(core.names),
        rows_{core.master_rows, core.blocks.front().rows},
        columns_{core.master_columns, core.blocks.front().columns},
        scenarios_(std::move(scenarios)) {}

  [[nodiscard]] ElementName row(int row) const override { return name(rows_, row, &Names::row); }
  [[nodiscard]] ElementName column(int column) const override { return name(columns_, column, &Names::column); }

 private:
  struct InCore {
    std::vector<int> first;
    std::vector<int> second;
  };
  ElementName name(const InCore& places, std::size_t index, ElementName (Names::*core_name)(int) const) const {
    if (index < places.first.size()) return (*core_.*core_name)(places.first[index]);
    index -= places.first.size();
    ElementName whole = (*core_.*core_name)(places.second[index % places.second.size()]);
    whole.labels.push_back(scenarios_[index / places.second.size()]);
    return whole;
  }

  std::shared_ptr<const Names> core_;
  InCore rows_;
  InCore columns_;
  std::vector<std::string> scenarios_;
};

/// Its rows and columns are still numbered as the core's.
void add_risk(Decomposition& parts, const Risk& risk, const ScenarioTree& tree) {
  const auto names = std::make_shared<ExtendedNames>(tree.names, tree.core_rows, tree.core_columns);
  names->add_column({"risk.threshold"});
  names->add_column({"risk.excess"});
  names->add_row({"risk.excess"});
  parts.names = names;
  double total = 0;
  for (const Block& block : parts.blocks) total += block.weight;
  const auto master_names = std::make_shared<ExtendedNames>(parts.master);
  master_names->add_column({"risk.threshold"});
  parts.master.names = master_names;
  const int threshold = parts.master.add_column(risk.weight * total, -infinity, infinity);
  parts.master_columns.push_back(tree.core_columns);

  std::map<const Problem*, std::shared_ptr<Problem>> recourses;
  std::map<const SparseMatrix*, std::shared_ptr<SparseMatrix>> technologies;
  for (Block& block : parts.blocks) {
    std::shared_ptr<Problem>& recourse = recourses[block.recourse.get()];
    if (!recourse) {
      recourse = std::make_shared<Problem>(*block.recourse);
      for (int j = 0; j < block.column_count(); ++j) {
        if (recourse->cost[j] != 0) recourse->rows.add(j, -recourse->cost[j]);
        recourse->cost[j] *= 1 - risk.weight;
      }
      recourse->rows.add(recourse->add_column(risk.weight / risk.tail, 0, infinity), 1);
      recourse->rows.end_row();
    }
    std::shared_ptr<SparseMatrix>& technology = technologies[block.technology.get()];
    if (!technology) {
      technology = std::make_shared<SparseMatrix>(*block.technology);
      technology->add(threshold, 1);
      technology->end_row();
    }
    block.recourse = recourse;
    block.technology = technology;
    block.row_lower.push_back(0);
    block.row_upper.push_back(infinity);
    block.rows.push_back(tree.core_rows);
    block.columns.push_back(tree.core_columns + 1);
  }
}

}  // namespace

TwoStage two_stage(const ScenarioTree& tree, Sense sense, const Risk& risk) {
  Decomposition parts{.master = tree.first,
                      .blocks = tree.forks.front().branches,
                      .master_rows = tree.stages.front().rows,
                      .master_columns = tree.stages.front().columns,
                      .names = tree.names};
  if (risk.is_averse()) add_risk(parts, risk, tree);
  std::vector<std::string> scenarios;
  scenarios.reserve(parts.blocks.size());
  for (const Block& block : parts.blocks) scenarios.push_back(block.name);
  parts.names = std::make_shared<ScenarioNames>(parts, std::move(scenarios));
  const auto number = [](std::vector<int>& indices, int& next) {
    for (int& index : indices) index = next++;
  };
  number(parts.master_rows, parts.row_count);
  number(parts.master_columns, parts.column_count);
  for (Block& block : parts.blocks) {
    number(block.rows, parts.row_count);
    number(block.columns, parts.column_count);
  }
  return {sense, std::move(parts)};
}

Policy two_stage_policy(const ScenarioTree& tree, const Risk& risk, std::span<const double> levels) {
  const int added = risk.is_averse() ? 1 : 0;
  Policy policy{.turns = {{}}};
  policy.first.levels.assign(levels.begin(), levels.begin() + tree.first.column_count());
  policy.first.cost = objective_at(tree.first, policy.first.levels);
  levels = levels.subspan(tree.first.column_count() + added);
  policy.turns.front().reserve(tree.forks.front().branches.size());
  for (const Block& block : tree.forks.front().branches) {
    policy.turns.front().emplace_back(block, levels);
    levels = levels.subspan(block.column_count() + added);
  }
  return policy;
}

SolveRequest deterministic_equivalent(const std::string& name, const TwoStage& program) {
  SolveRequest request{.model = name, .problem = put_together(program.parts), .using_benders = true};
  request.problem.names = program.parts.names;
  if (program.sense == Sense::maximize) flip_sense(request.problem);
  request.levels.resize(request.problem.column_count());
  request.tags.columns.assign(program.parts.master.column_count(), {Placement::Kind::master});
  for (const Block& block : program.parts.blocks) {
    const int subproblem = static_cast<int>(request.tags.subproblems.size());
    request.tags.columns.insert(request.tags.columns.end(), block.column_count(),
                                {Placement::Kind::named_sub, subproblem});
    request.tags.subproblems.push_back(block.name);
  }
  return request;
}

}  // namespace bmc
