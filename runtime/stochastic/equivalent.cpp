#include "runtime/stochastic/equivalent.hpp"

#include <array>
#include <tuple>

#include "runtime/numerics/points.hpp"
#include "runtime/numerics/sum.hpp"

namespace bmc {

/// The core's name, with the outcomes that lead to the node as a last label.
class Equivalent::NodeNames : public Names {
 public:
  /// A negative index is `~` one of the risk's symbols.
  enum Symbol : std::uint8_t { worth, threshold, excess };
  struct Entry {
    int index = 0;
    int past = 0;
  };

  explicit NodeNames(std::shared_ptr<const Names> core) : core_(std::move(core)) {}

  void enter(const std::string& past) { pasts_.push_back(past); }
  void add_row(int index) { rows_.push_back({index, static_cast<int>(pasts_.size()) - 1}); }
  void add_column(int index) { columns_.push_back({index, static_cast<int>(pasts_.size()) - 1}); }

  [[nodiscard]] ElementName row(int row) const override { return name(rows_[row], &Names::row); }
  [[nodiscard]] ElementName column(int column) const override { return name(columns_[column], &Names::column); }

  [[nodiscard]] int core_row(int row) const { return rows_[row].index; }
  [[nodiscard]] int core_column(int column) const { return columns_[column].index; }

 private:
  ElementName name(Entry entry, ElementName (Names::*core_name)(int) const) const {
    constexpr std::array symbols{"risk.worth", "risk.threshold", "risk.excess"};
    ElementName whole = entry.index >= 0 ? (*core_.*core_name)(entry.index) : ElementName{symbols.at(~entry.index)};
    if (!pasts_[entry.past].empty()) whole.labels.push_back(pasts_[entry.past]);
    return whole;
  }

  std::shared_ptr<const Names> core_;
  std::vector<std::string> pasts_{""};
  std::vector<Entry> rows_;
  std::vector<Entry> columns_;
};

int append_block(Problem& whole, const Block& block, double weight, std::span<const int> state) {
  const Problem& recourse = *block.recourse;
  const int first = whole.column_count();
  for (int j = 0; j < block.column_count(); ++j)
    whole.add_column(weight * recourse.cost[j], recourse.lower[j], recourse.upper[j], recourse.kind[j]);
  for (int i = 0; i < block.row_count(); ++i) {
    for (const auto& [j, value] : (*block.technology)[i]) whole.rows.add(state[j], value);
    for (const auto& [j, value] : recourse.rows[i]) whole.rows.add(first + j, value);
    whole.add_row({}, block.row_lower[i], block.row_upper[i]);
  }
  return first;
}

std::vector<int> next_columns(const StageShape& shape, std::span<const int> state, int first) {
  std::vector<int> columns;
  columns.reserve(shape.handed_on.size());
  for (const int place : shape.handed_on) columns.push_back(place >= 0 ? first + place : state[~place]);
  return columns;
}

Equivalent::Equivalent(const ScenarioTree& tree, const Risk& risk)
    : problem(tree.first), tree_(tree), risk_(risk), names_(std::make_shared<NodeNames>(tree.names)) {
  problem.names = names_;
  for (const int row : tree.stages.front().rows) names_->add_row(row);
  for (const int column : tree.stages.front().columns) names_->add_column(column);
  const int worth = add_turn(0, next_columns(tree.stages.front(), {}, 0), 1, "").second;
  if (risk.is_averse()) problem.cost[worth] = 1;
}

std::pair<int, int> Equivalent::add_turn(int fork, std::span<const int> state, double probability,
                                         const std::string& past) {
  const Fork& outcomes = tree_.forks[fork];
  const int number = static_cast<int>(turns_.size());
  turns_.emplace_back();
  std::vector<Node> turn;
  std::vector<int> later_worths(outcomes.branches.size(), -1);
  for (std::size_t k = 0; k < outcomes.branches.size(); ++k) {
    const Block& block = outcomes.branches[k];
    const std::string here = outcomes.branches.size() == 1 ? past : past + (past.empty() ? "" : ".") + block.name;
    const double reach = probability * block.weight;
    Node& node = turn.emplace_back(Node{&block, append_block(problem, block, risk_.is_averse() ? 0 : reach, state)});
    names_->enter(here);
    for (const int row : block.rows) names_->add_row(row);
    for (const int column : block.columns) names_->add_column(column);
    if (outcomes.next[k] == no_fork) continue;
    std::tie(node.next, later_worths[k]) =
        add_turn(outcomes.next[k], next_columns(tree_.stages[outcomes.stage], state, node.first_column), reach, here);
  }
  const int worth =
      risk_.is_averse() ? add_worth(turn, later_worths, past + "@" + tree_.stages[outcomes.stage].name) : -1;
  turns_[number] = std::move(turn);
  return {number, worth};
}

int Equivalent::add_worth(const std::vector<Node>& turn, std::span<const int> later_worths, const std::string& past) {
  const auto add_column = [&](NodeNames::Symbol symbol, double lower) {
    names_->add_column(~symbol);
    return problem.add_column(0, lower, infinity);
  };
  names_->enter(past);
  const int worth = add_column(NodeNames::worth, -infinity);
  const int threshold = add_column(NodeNames::threshold, -infinity);
  std::vector<Term> sum{{worth, -1}};
  double total = 0;
  for (std::size_t k = 0; k < turn.size(); ++k) {
    const Block& block = *turn[k].block;
    if (block.weight == 0) continue;
    total += block.weight;
    names_->enter(past + "." + block.name);
    const int excess = add_column(NodeNames::excess, 0);
    std::vector<Term> cost;
    for (int j = 0; j < block.column_count(); ++j) {
      if (block.recourse->cost[j] != 0) cost.push_back({turn[k].first_column + j, block.recourse->cost[j]});
    }
    if (later_worths[k] >= 0) cost.push_back({later_worths[k], 1});
    for (const auto& [column, value] : cost) {
      if (risk_.weight < 1) sum.push_back({column, (1 - risk_.weight) * block.weight * value});
    }
    sum.push_back({excess, risk_.weight * block.weight / risk_.tail});
    cost.insert(cost.end(), {{threshold, -1}, {excess, -1}});
    names_->add_row(~NodeNames::excess);
    problem.add_row(cost, -infinity, 0);
  }
  if (total > 0) sum.push_back({threshold, risk_.weight * total});
  names_->enter(past);
  names_->add_row(~NodeNames::worth);
  problem.add_row(sum, 0, 0);
  return worth;
}

Solution Equivalent::core_marginals(std::span<const double> duals) const {
  std::vector<Sum> rows(tree_.core_rows);
  std::vector<Sum> columns(tree_.core_columns);
  const auto charge = [&](int column, double amount) {
    if (names_->core_column(column) >= 0) columns[names_->core_column(column)].add(amount);
  };
  for (int column = 0; column < problem.column_count(); ++column) charge(column, problem.cost[column]);
  for (int row = 0; row < problem.row_count(); ++row) {
    if (names_->core_row(row) >= 0) rows[names_->core_row(row)].add(duals[row]);
    for (const auto& [column, value] : problem.rows[row]) charge(column, -duals[row] * value);
  }
  Solution prices;
  for (const Sum& sum : rows) prices.row_marginals.push_back(sum.cleaned());
  for (const Sum& sum : columns) prices.column_marginals.push_back(sum.cleaned());
  return prices;
}

Policy Equivalent::policy_at(std::span<const double> levels) const {
  Policy policy;
  policy.first.levels.assign(levels.begin(), levels.begin() + tree_.first.column_count());
  policy.first.cost = objective_at(tree_.first, policy.first.levels);
  for (const std::vector<Node>& turn : turns_) {
    std::vector<Decision>& decisions = policy.turns.emplace_back();
    for (const Node& node : turn)
      decisions.emplace_back(*node.block, levels.subspan(node.first_column)).next = node.next;
  }
  return policy;
}

}  // namespace bmc
