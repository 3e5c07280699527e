#include "compiler/execute/scenario_view.hpp"

#include <fmt/core.h>

#include <cmath>

#include "compiler/evaluate/arithmetic.hpp"
#include "compiler/execute/store.hpp"
#include "compiler/fault.hpp"

namespace bmc::compiler {

void ScenarioView::keep(Symbol& model, std::shared_ptr<const Layout> layout, const SolveReply& reply) {
  solved_.erase(&model);
  const bool has_some = reply.scenarios && reply.solution;
  store(model, "scenarios", has_some ? static_cast<double>(reply.scenarios->count()) : 0);
  store(model, "scenario", 0);
  store(model, "probability", 1);
  if (has_some && model.named_attributes.contains("scenario"))
    solved_[&model] = {std::move(layout), reply.scenarios, reply.solution->column_levels};
}

void ScenarioView::show(Symbol& model, Span span) const {
  const auto found = solved_.find(&model);
  if (found == solved_.end()) {
    throw Fault(span, fmt::format("the model '{}' has no scenarios to show", model.name),
                "solve it first, with random data or stages, and check that it has a solution");
  }
  const auto& [layout, scenarios, means] = found->second;
  const double number = without_eps(model.named_attributes.find("scenario")->second.get(0));
  if (number < 0 || number > static_cast<double>(scenarios->count()) || number != std::floor(number)) {
    throw Fault(span, fmt::format("the model '{}' has no scenario {}", model.name, number_text(number)),
                fmt::format("choose one from 1 to {}, or 0 for the means", scenarios->count()));
  }
  const Scenarios::Scenario scenario = number == 0 ? Scenarios::Scenario{.probability = 1, .levels = means}
                                                   : scenarios->at(static_cast<std::int64_t>(number) - 1);
  store(layout->columns, Attribute::level, scenario.levels, true);
  store(model, "probability", scenario.probability);
}

}  // namespace bmc::compiler
