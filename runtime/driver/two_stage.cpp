#include "runtime/driver/two_stage.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "runtime/driver/core_problem.hpp"

namespace bmc {
namespace {

constexpr double most_listed_scenarios = 5e6;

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
    return {(*core_.*core_name)(places.second[index % places.second.size()]).symbol,
            {scenarios_[index / places.second.size()]}};
  }

  std::shared_ptr<const Names> core_;
  InCore rows_;
  InCore columns_;
  std::vector<std::string> scenarios_;
};

using Entries = std::map<std::pair<int, int>, double>;

SparseMatrix with_entries(const SparseMatrix& matrix, Entries entries) {
  SparseMatrix changed;
  for (int row = 0; row < matrix.size(); ++row) {
    for (const auto& [column, value] : matrix[row]) {
      if (!entries.contains({row, column})) changed.add(column, value);
    }
    for (; !entries.empty() && entries.begin()->first.first == row; entries.erase(entries.begin())) {
      if (entries.begin()->second != 0) changed.add(entries.begin()->first.second, entries.begin()->second);
    }
    changed.end_row();
  }
  return changed;
}

class ScenarioBuilder {
 public:
  ScenarioBuilder(const MatrixModel& model, const Stages& stages, Decomposition core)
      : model_(model),
        stages_(stages),
        core_(std::move(core)),
        sign_(model.problem.sense == Sense::minimize ? 1 : -1),
        row_at_(model.problem.row_count()),
        column_at_(model.problem.column_count()),
        master_cost_(core_.master.cost) {
    const auto number = [](std::vector<int>& position, const std::vector<int>& members) {
      for (int k = 0; k < std::ssize(members); ++k) position[members[k]] = k;
    };
    number(row_at_, core_.blocks.front().rows);
    number(column_at_, core_.blocks.front().columns);
    number(column_at_, core_.master_columns);
  }

  [[nodiscard]] const Decomposition& core() const { return core_; }
  /// With each random first-stage cost at its mean.
  [[nodiscard]] const std::vector<double>& master_cost() const { return master_cost_; }

  Block build(const Realization& scenario) {
    const Block& base = core_.blocks.front();
    Block block = base;
    block.weight = scenario.probability;
    std::shared_ptr<Problem> own;
    const auto recourse = [&]() -> Problem& { return own ? *own : *(own = std::make_shared<Problem>(*base.recourse)); };
    Entries in_recourse;
    Entries in_technology;
    std::map<int, double> first_stage_costs;
    for (const auto& [element, value] : scenario.changes) {
      const int i = row_at_.empty() ? 0 : row_at_[element.row];
      const int j = column_at_[element.column];
      const bool is_second = stages_.is_second_column[element.column];
      if (element.kind == Element::Kind::right_side) {
        const double side = model_.right_sides[element.row];  // A range moves with it.
        block.row_lower[i] = value + (base.row_lower[i] - side);
        block.row_upper[i] = value + (base.row_upper[i] - side);
      } else if (element.kind == Element::Kind::entry) {
        (is_second ? in_recourse : in_technology)[{i, j}] = value;
      } else if (element.kind == Element::Kind::cost) {
        (is_second ? recourse().cost[j] : first_stage_costs[j]) = sign_ * value;
      } else {
        const bool is_integer = is_whole(base.recourse->kind[j]);
        if (element.kind != Element::Kind::upper) recourse().lower[j] = is_integer ? std::ceil(value) : value;
        if (element.kind != Element::Kind::lower) recourse().upper[j] = is_integer ? std::floor(value) : value;
        if (recourse().lower[j] > recourse().upper[j]) {
          throw ModelError(
              "a scenario leaves no value within the bounds of " + model_.problem.column_name(element.column),
              "check its random bounds");
        }
      }
    }
    for (const auto& [j, cost] : first_stage_costs)
      master_cost_[j] += scenario.probability * (cost - core_.master.cost[j]);
    if (!in_recourse.empty()) recourse().rows = with_entries(base.recourse->rows, std::move(in_recourse));
    if (own) block.recourse = std::move(own);
    if (!in_technology.empty())
      block.technology = std::make_shared<const SparseMatrix>(with_entries(*base.technology, std::move(in_technology)));
    return block;
  }

 private:
  const MatrixModel& model_;
  const Stages& stages_;
  Decomposition core_;
  double sign_;
  std::vector<int> row_at_;
  std::vector<int> column_at_;
  std::vector<double> master_cost_;
};

Decomposition split_core(const MatrixModel& model, const Stages& stages) {
  if (!model.problem.sos.empty() || std::ranges::any_of(model.problem.kind, is_semi)) {
    throw ModelError("an SMPS core may not hold SOS sets or semicontinuous columns", "write them with binaries");
  }
  Partition partition{.block_names = {""}};
  for (const bool is_second : stages.is_second_column)
    partition.column_block.push_back(is_second ? 0 : Partition::master);
  for (const bool is_second : stages.is_second_row) partition.row_block.push_back(is_second ? 0 : Partition::master);
  return decompose(core_problem({model.problem}).problem, partition);
}

/// Each scenario takes its sides and indices, two answers, and whatever matrices it does not share.
void check_room(const Block& first, const Block& core, double count, double memory, bool is_sample) {
  const double size = first.row_count() + first.column_count();
  double bytes = 800 + (40 * size);
  if (first.recourse != core.recourse)
    bytes += (16 * static_cast<double>(first.recourse->rows.nonzeros())) + (30 * size);
  if (first.technology != core.technology)
    bytes += (16 * static_cast<double>(first.technology->nonzeros())) + (8 * size);
  const double most = std::floor(std::min({most_listed_scenarios, 0.8 * memory / bytes, 1e9 / size}));
  if (count <= most) return;
  const std::string how_many =
      std::isinf(count) ? "a continuous distribution" : fmt::format("{:.{}g} scenarios", count, count < 1e15 ? 15 : 2);
  throw ModelError(fmt::format("{} {}; bmc can hold {:.0f} of this size",
                               is_sample ? "the sample has" : "the program has", how_many, most),
                   is_sample ? "take a smaller sample" : "solve a sample of them with `--sample N`");
}

}  // namespace

TwoStage expand_scenarios(const MatrixModel& core, const Stages& stages, const Distribution& distribution,
                          std::optional<Sample> sample, double memory) {
  ScenarioBuilder builder(core, stages, split_core(core, stages));
  const double count = sample ? static_cast<double>(sample->size) : distribution.scenario_count();
  Decomposition parts{.master = builder.core().master};
  parts.row_count = parts.master.row_count();
  parts.column_count = parts.master.column_count();
  const auto number = [](std::vector<int>& indices, int& next) {
    for (int& index : indices) index = next++;
  };
  std::vector<std::string> names;
  for (std::int64_t index = 0; static_cast<double>(index) < count; ++index) {
    Block block = builder.build(sample ? distribution.draw(*sample, index) : distribution.scenario(index));
    if (index == 0) {
      check_room(block, builder.core().blocks.front(), count, memory, sample.has_value());
      parts.blocks.reserve(static_cast<std::size_t>(count));
    }
    block.name = names.emplace_back(sample ? std::to_string(index + 1) : distribution.scenario_name(index));
    number(block.rows, parts.row_count);
    number(block.columns, parts.column_count);
    parts.blocks.push_back(std::move(block));
  }
  parts.master.cost = builder.master_cost();
  parts.master_rows.resize(parts.master.row_count());
  parts.master_columns.resize(parts.master.column_count());
  std::iota(parts.master_rows.begin(), parts.master_rows.end(), 0);
  std::iota(parts.master_columns.begin(), parts.master_columns.end(), 0);
  parts.names = std::make_shared<ScenarioNames>(builder.core(), std::move(names));
  return {core.problem.sense, std::move(parts)};
}

SolveRequest deterministic_equivalent(const TwoStage& program) {
  SolveRequest request{.problem = put_together(program.parts), .using_benders = true};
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
