#include "compiler/resolve/scenario_plan.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "compiler/fault.hpp"
#include "compiler/resolve/suffixes.hpp"

namespace bmc::compiler {
namespace {

void add_report(ScenarioPlan& plan, Symbol& model, const SymbolTable& symbols, Span span) {
  const Symbol& report = *plan.report;
  if (report.dimension() != plan.set->dimension() + 1)
    throw Fault(span, fmt::format("the report {} does not fit the scenarios", signature(report)),
                "give it their indices, and one for the attributes");
  for (const Label label : report.domain->back()->members().labels()) {
    const std::string& name = symbols.text(label);
    if (grammar::is_one_of(name,
                           "modelStat solveStat objVal objEst resUsd iterUsd nodUsd numInfes sumInfes numNOpt domUsd"))
      plan.reported.emplace_back(label, tables_named(model, {{model.name, span}, ast::Name{name, span}}).front());
  }
}

void add_link(ScenarioPlan& plan, const std::string& role, ScenarioPlan::Link link, SymbolTable& symbols, Span span) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 6> suffixes{
      {{"param", "l"}, {"lower", "lo"}, {"upper", "up"}, {"fixed", "fx"}, {"level", "l"}, {"marginal", "m"}}};
  const auto* const found = std::ranges::find(suffixes, role, &std::pair<std::string_view, std::string_view>::first);
  const bool is_output = role == "level" || role == "marginal";
  const Kind kind = link.symbol->kind;
  if (found == suffixes.end() ||
      !(role == "param" ? kind == Kind::parameter : kind == Kind::variable || (is_output && kind == Kind::equation))) {
    throw Fault(span, fmt::format("the {} '{}' cannot have the role '{}'", to_string(kind), link.symbol->name, role),
                "a parameter takes 'param', a variable 'lower', 'upper' or 'fixed', and a variable or an equation "
                "gives 'level' or 'marginal'");
  }
  symbols.settle_dimension(*link.symbol, 0, span);
  symbols.settle_dimension(*link.data, plan.set->dimension() + link.symbol->dimension(), span);
  if (link.data->dimension() != plan.set->dimension() + link.symbol->dimension())
    throw Fault(span, fmt::format("{} does not fit {}", signature(*link.data), signature(*link.symbol)),
                "give it the indices of the scenarios, and then those of that symbol");
  for (const Attribute attribute : attributes_named(found->second)) {
    link.tables.push_back(&link.symbol->table(attribute));
    if (is_output) link.symbol->is_read[static_cast<int>(attribute)] = true;
  }
  if (is_output) symbols.note_assignment(*link.data, span);
  (is_output ? plan.outputs : plan.inputs).push_back(std::move(link));
}

}  // namespace

ScenarioPlan resolve_scenarios(const ast::Name& dictionary, Symbol& model, SymbolTable& symbols) {
  const Span span = dictionary.span;
  const Symbol& triples = symbols.get(dictionary, Kind::set);
  ScenarioPlan plan;
  for (const bool seeks_set : {true, false}) {
    for (const Key key : triples.has_data&& triples.dimension() == 3 ? triples.table().keys() : std::vector<Key>()) {
      const Tuple triple = triples.space->decode(key);
      const auto name = [&](int place) { return ast::Name{symbols.text(triple.at(place)), span}; };
      const std::string role = lower_case(name(1).text);
      if (seeks_set != (role == "scenario")) continue;
      if (seeks_set) {
        plan.set = &symbols.get(name(0), Kind::set);
        symbols.settle_dimension(symbols.get(name(0)), 1, span);
      } else if (role != "opt") {
        add_link(plan, role, {&symbols.get(name(0)), {}, &symbols.get(name(2), Kind::parameter)}, symbols, span);
      } else {
        plan.options = &symbols.get(name(0), Kind::parameter);
        if (name(2).text.empty()) continue;
        symbols.note_assignment(*(plan.report = &symbols.get(name(2), Kind::parameter)), span);
        add_report(plan, model, symbols, span);
      }
    }
    if (plan.set == nullptr)
      throw Fault(span, fmt::format("the set '{}' names no scenarios", dictionary.text),
                  "list its triples, with one such as s.scenario.''");
  }
  return plan;
}

}  // namespace bmc::compiler
