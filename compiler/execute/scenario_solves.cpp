#include "compiler/execute/scenario_solves.hpp"

#include <algorithm>
#include <map>
#include <vector>

#include "compiler/evaluate/arithmetic.hpp"

namespace bmc::compiler {
namespace {

using Updates = std::vector<std::pair<Key, double>>;

double option_of(const ScenarioPlan& plan, const SymbolTable& symbols, const std::string& name) {
  if (plan.options == nullptr || plan.options->dimension() != 1) return 0;
  const Key key = plan.options->space->find({symbols.labels_of({&name, 1}).front()});
  return key == no_key ? 0 : without_eps(plan.options->table().get(key));
}

Updates records_of(const Table& table) {
  Updates records;
  for (const Key key : table.keys()) records.emplace_back(key, table.get(key));
  return records;
}

/// One of the model's tables, with what the scenarios put in it.
struct ScenarioInput {
  Table* table = nullptr;
  Updates base;
  std::map<Key, Updates> by_scenario;

  ScenarioInput(Table& own, const ScenarioPlan::Link& link, const Symbol& set) : table(&own), base(records_of(own)) {
    for (const auto& [key, value] : records_of(link.data->table())) {
      Tuple tuple = link.data->space->decode(key);
      const Key scenario = set.space->find(tuple);
      std::shift_left(tuple.begin(), tuple.end(), static_cast<std::ptrdiff_t>(set.dimension()));
      if (const Key element = own.space().intern(tuple); element != no_key)
        by_scenario[scenario].emplace_back(element, value);
    }
  }

  void restore() const {
    table->clear();
    for (const auto& [key, value] : base) table->set(key, value);
  }

  /// Of a bound, only the elements that some scenario names, since the rest may be beyond counting.
  void set_to_zero(bool is_parameter) const {
    if (is_parameter) return table->clear();
    for (const auto& [scenario, updates] : by_scenario) {
      for (const auto& [key, value] : updates) table->set(key, 0);
    }
  }
};

void scatter(Symbol& data, Tuple scenario, std::size_t places, const Tuple& element, double value) {
  std::copy_n(element.begin(), data.dimension() - places, scenario.begin() + places);
  if (const Key key = data.space->intern(scenario); key != no_key) data.table().set(key, value);
}

}  // namespace

bool solve_each_scenario(const ScenarioPlan& plan, const SymbolTable& symbols,
                         const std::function<std::optional<bool>()>& solve) {
  const Symbol& set = *plan.set;
  if (option_of(plan, symbols, "SkipBaseCase") == 0 && !solve()) return false;
  const double update_type = option_of(plan, symbols, "UpdateType");
  std::vector<std::pair<ScenarioInput, bool>> inputs;
  for (const ScenarioPlan::Link& link : plan.inputs) {
    for (Table* table : link.tables)
      inputs.emplace_back(ScenarioInput(*table, link, set), link.symbol->kind == Kind::parameter);
  }
  for (const ScenarioPlan::Link& link : plan.outputs) {
    for (const Key key : link.data->table().keys()) {
      const Key scenario = set.space->find(link.data->space->decode(key));
      if (scenario != no_key && set.table().get(scenario) != 0) link.data->table().set(key, 0);
    }
  }
  for (const Key scenario : set.table().keys()) {
    for (auto& [input, is_parameter] : inputs) {
      if (update_type == 0) input.set_to_zero(is_parameter);
      if (update_type == 1) input.restore();
    }
    for (auto& [input, is_parameter] : inputs) {
      for (const auto& [key, value] : input.by_scenario[scenario]) input.table->set(key, value);
    }
    const std::optional<bool> has_solution = solve();
    if (!has_solution) return false;
    const Tuple labels = set.space->decode(scenario);
    for (const ScenarioPlan::Link& link : plan.outputs) {
      if (!*has_solution && link.tables.front() == &link.symbol->table()) continue;
      for (const auto& [key, value] : records_of(*link.tables.front()))
        scatter(*link.data, labels, set.dimension(), link.symbol->space->decode(key), value);
    }
    for (const auto& [label, attribute] : plan.reported)
      scatter(*plan.report, labels, set.dimension(), {label}, attribute->get(0));
  }
  for (const auto& [input, is_parameter] : inputs) input.restore();
  return true;
}

}  // namespace bmc::compiler
