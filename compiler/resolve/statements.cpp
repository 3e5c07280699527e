#include "compiler/resolve/statements.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <new>
#include <utility>

#include "compiler/evaluate/guards.hpp"
#include "compiler/memory_budget.hpp"
#include "compiler/resolve/callbacks.hpp"
#include "compiler/resolve/declarations.hpp"
#include "compiler/resolve/exchange.hpp"
#include "compiler/resolve/loops.hpp"
#include "compiler/resolve/options.hpp"
#include "compiler/resolve/put.hpp"
#include "compiler/resolve/scenario_plan.hpp"
#include "compiler/resolve/scope.hpp"
#include "compiler/resolve/suffixes.hpp"
#include "compiler/resolve/uncertainty.hpp"
#include "grammar/bookmark.hpp"
#include "grammar/characters.hpp"

namespace bmc::compiler {
namespace {

/// Returns the type in lower case.
std::string checked_model_type(const ast::Name& type) {
  const std::vector<std::string> linear{"lp", "mip", "rmip", "benders"};
  const std::vector<std::string> nonlinear{"nlp",    "dnlp", "minlp", "rminlp", "qcp", "miqcp",
                                           "rmiqcp", "mcp",  "mpec",  "rmpec",  "cns", "emp"};
  std::string name = lower_case(type.text);
  if (std::find(linear.begin(), linear.end(), name) != linear.end()) return name;
  const char* remedy = "bmc solves linear models: use lp, mip, rmip or benders";
  if (std::find(nonlinear.begin(), nonlinear.end(), name) != nonlinear.end()) {
    throw Fault(type.span, fmt::format("the model type '{}' is not supported", type.text), remedy);
  }
  throw Fault(type.span, fmt::format("there is no model type '{}'", type.text), suggest(name, linear, remedy));
}

bool sets_a_bound(const Symbol& symbol, const ast::Reference& target) {
  return symbol.kind == Kind::variable && target.suffix && grammar::is_one_of(target.suffix->text, "lo up fx");
}

template <class Node, class... Kinds>
constexpr bool is_any = (std::is_same_v<Node, Kinds> || ...);

template <class Node>
constexpr bool is_declaration = is_any<Node, ast::Declaration, ast::Tag, ast::Alias, ast::EquationDefinition,
                                       ast::ModelDeclaration, ast::FileDeclaration>;

class Resolver {
 public:
  Resolver(SymbolTable& symbols, const Switches& switches, const Host& host, std::vector<Fault>& notes,
           ErrorLog& errors)
      : symbols_(symbols),
        switches_(switches),
        host_(host),
        notes_(notes),
        errors_(errors),
        scope_(symbols, switches, late_checks_),
        exchange_(symbols, {switches, host, notes}, late_checks_) {}

  void add(const ast::Statement& statement) {
    const auto add_node = [&]<class Node>(const Node& node) {
      if (is_declaration<Node> && blocks_ > 0) {
        throw Fault(statement.span, "a declaration or an equation cannot stand inside a loop or an 'if'",
                    "move it before them; an equation takes the current data at each solve");
      }
      add(node, statement.span);
    };
    if (errors_.is_full()) return;
    const std::size_t depth = scope_.depth();
    try {
      std::visit(add_node, statement.node);
    } catch (const std::bad_alloc&) {
      errors_.add(statement, out_of_memory(statement.span));
    } catch (const Fault& fault) {
      errors_.add(statement, fault);
    } catch (const InDoubt&) {
      errors_.pass_over(statement);
    }
    scope_.unwind(depth);
  }

  /// These checks look at the whole file, so after an error they would only find what it left undone.
  Script finish() {
    if (!errors_.empty()) return {};
    // As in GAMS, a nonlinear equation may stand beside the models that are solved.
    if (!has_solve_ && first_nonlinearity_) throw Fault(*first_nonlinearity_);
    for (Symbol& symbol : symbols_.all()) {
      symbols_.settle_dimension(symbol, symbol.kind == Kind::set ? 1 : 0, symbol.span);
      symbol.allocate();
    }
    for (const auto& check : late_checks_) {
      try {
        check();
      } catch (const Fault& fault) {
        errors_.add(fault);
      }
    }
    return std::move(script_);
  }

 private:
  struct Definition {
    std::shared_ptr<const Equation> equation;
    VariableUses uses;
    LateChecks value_checks;  ///< They count only once the equation is solved.
  };

  void add(const ast::Declaration& declaration, Span /*span*/) {
    declare(declaration, symbols_, {switches_, host_, notes_}, late_checks_);
  }
  void add(const ast::Unreadable& text, Span /*span*/) { errors_.add(text); }
  template <class Node>
    requires is_any<Node, ast::Load, ast::Unload, ast::LateCall, ast::Forget, ast::FunctionImport>
  void add(const Node& node, Span span) {
    if (errors_.empty() || !is_any<Node, ast::Unload, ast::LateCall>) exchange_.run(node, span);
  }
  void add(const ast::FileAccess& access, Span span) {
    script_.push_back({exchange_.resolve(access, scope_, span), span});
  }
  void add(const ast::FileDeclaration& files, Span /*span*/) { declare(files, symbols_); }
  void add(const ast::Tag& tag, Span /*span*/) { declare(tag, symbols_); }
  void add(const ast::Alias& alias, Span /*span*/) { declare(alias, symbols_); }
  void add(const ast::ModelDeclaration& models, Span /*span*/) { declare(models, symbols_); }

  void add(const ast::EquationDefinition& definition, Span /*span*/) {
    const ast::Name& name = definition.head.name;
    Symbol& symbol = symbols_.get(name, Kind::equation);
    if (definition.head.suffix) {
      throw Fault(definition.head.suffix->span, "an equation is defined without a suffix", "remove the suffix");
    }
    if (definitions_.contains(&symbol)) {
      throw Fault(name.span, fmt::format("the equation '{}' is already defined", name.text),
                  "declare another equation for these rows");
    }
    Equation equation{.symbol = &symbol, .span = name.span, .relation = definition.relation};
    VariableUses uses;
    LateChecks value_checks;
    scope_.note_value_checks_in(value_checks);
    equation.domain = scope_.open(definition.head.arguments, definition.conditions, Control::head);
    equation.indices = scope_.indices_of(symbol, definition.head);
    equation.left = scope_.linear(definition.left, uses);
    equation.right = scope_.linear(definition.right, uses);
    scope_.close();
    scope_.note_value_checks_in(late_checks_);
    plan_conditions(equation.domain);
    if (definition.relation == ast::Relation::logical) uses.nonlinearity.reset();
    symbol.relation = definition.relation;
    if (!first_nonlinearity_) first_nonlinearity_ = uses.nonlinearity;
    symbol.is_defined = true;
    definitions_[&symbol] = {std::make_shared<const Equation>(std::move(equation)), std::move(uses),
                             std::move(value_checks)};
  }

  void add(const ast::Assignment& written, Span span) {
    if (add_system_assignment(written, span)) return;
    Symbol& symbol = symbols_.get(written.target.name);
    symbols_.note_assignment(symbol, written.target.name.span);
    if (symbol.kind == Kind::set && written.target.arguments.empty()) symbols_.settle_dimension(symbol, 1, span);
    Assignment assignment{.symbol = &symbol,
                          .tables = tables_named(symbol, with_implied_level(symbol, written.target)),
                          .is_sparse = written.is_sparse};
    assignment.domain = scope_.open(written.target.arguments, written.conditions, Control::head);
    assignment.indices = scope_.indices_of(symbol, written.target);
    assignment.value =
        sets_a_bound(symbol, written.target) ? scope_.uncertain(written.value) : scope_.constant(written.value);
    scope_.close();
    if (symbol.kind == Kind::set) mark_set_algebra(assignment.value);
    if (assignment.tables.size() == 1 && !assignment.value.has_random) {
      const Expression target{
          .operation = Operation::lookup, .table = assignment.tables[0], .indices = assignment.indices};
      plan_assignment(assignment.domain, target, assignment.value);
    } else {
      plan_conditions(assignment.domain);
    }
    script_.push_back({std::move(assignment), span});
  }

  [[nodiscard]] ast::Reference with_implied_level(const Symbol& symbol, const ast::Reference& target) const {
    const bool is_implied =
        symbol.kind == Kind::variable && !target.suffix && switches_(Switch::dot_l, target.name.span.begin);
    return {target.name, is_implied ? ast::Name{"l", target.name.span} : target.suffix};
  }

  /// An error ends the run, so there is no count of errors to set.
  bool add_system_assignment(const ast::Assignment& written, Span span) {
    const std::string name = lower_case(written.target.name.text);
    if (symbols_.find(name) != nullptr || written.target.suffix || !written.target.arguments.empty()) return false;
    if (name != "execseed") return name == "execerror" || name == "maxexecerror";
    Loop once{{.conditions = scope_.constants(written.conditions)}, {{SetSeed{scope_.constant(written.value)}, span}}};
    script_.push_back({std::move(once), span});
    return true;
  }

  void add(const ast::Solve& solve, Span span) {
    has_solve_ = true;
    const std::string type = checked_model_type(solve.type);
    ModelUse use{.model = &symbols_.get(solve.model, Kind::model),
                 .span = span,
                 .objective = &objective_of(solve),
                 .objective_span = solve.objective->span,
                 .sense = solve.maximize ? Sense::maximize : Sense::minimize,
                 .is_relaxed = type == "rmip"};
    CallbackRegister::Callbacks callbacks = callbacks_.for_solve_of(*use.model, span);
    for (const Symbol* equation : use.model->equations) {
      const auto definition = definitions_.find(equation);
      if (definition == definitions_.end()) {
        if (!errors_.empty()) throw InDoubt();
        throw Fault(
            equation->span,
            fmt::format("the equation '{}' is in the model '{}', but is not defined", equation->name, use.model->name),
            fmt::format("define it before the solve: {}.. left =l= right;", signature(*equation)));
      }
      const VariableUses& uses = used(definition->second).uses;
      if (type == "lp") require_continuous(uses.variables, solve.type.span);
      use.equations.push_back(definition->second.equation);
    }
    std::optional<ScenarioPlan> scenarios;
    if (solve.scenarios) scenarios = resolve_scenarios(*solve.scenarios, *use.model, symbols_);
    script_.push_back({Solve{std::move(use), type == "benders", std::move(callbacks), std::move(scenarios)}, span});
  }

  void add(const ast::Callback& written, Span span) {
    if (blocks_ > 0)
      throw Fault(span, "a callback cannot be declared inside a loop, an 'if' or another callback",
                  "move it before them, and test the condition in its body");
    callbacks_.open(written, symbols_);
    callbacks_.close(resolved(written.body));
  }

  void add(const ast::CutRequest& written, Span span) {
    Symbol& symbol = symbols_.get(written.rows.name, Kind::equation);
    if (written.rows.suffix)
      throw Fault(written.rows.suffix->span, "a cut takes an equation without a suffix", "remove the suffix");
    if (!definitions_.contains(&symbol)) {
      if (!errors_.empty()) throw InDoubt();
      throw Fault(written.rows.name.span, fmt::format("the equation '{}' is not defined", symbol.name),
                  fmt::format("define it before the callback: {}.. left =g= right;", signature(symbol)));
    }
    const Definition& definition = used(definitions_[&symbol]);
    callbacks_.note_cut(definition.uses.variables, span);
    symbol.is_listed = true;
    AddCuts cuts{definition.equation, written.rows.arguments.empty(),
                 scope_.open(written.rows.arguments, written.conditions, Control::head)};
    if (!cuts.is_whole) cuts.indices = scope_.indices_of(symbol, written.rows);
    scope_.close();
    plan_conditions(cuts.domain);
    script_.push_back({std::move(cuts), span});
  }

  /// Its rows will be made, so it must be linear, and its data given.
  const Definition& used(Definition& definition) {
    if (definition.uses.nonlinearity) errors_.add(*definition.uses.nonlinearity);
    for (auto& check : std::exchange(definition.value_checks, {})) late_checks_.push_back(std::move(check));
    return definition;
  }

  Symbol& objective_of(const ast::Solve& solve) {
    if (!solve.objective) {
      throw Fault(solve.model.span, "this solve has no objective", "add 'minimizing z' or 'maximizing z'");
    }
    Symbol& objective = symbols_.get(*solve.objective, Kind::variable);
    symbols_.settle_dimension(objective, 0, solve.objective->span);
    if (objective.dimension() == 0) return objective;
    throw Fault(solve.objective->span, fmt::format("the objective {} has indices", signature(objective)),
                "declare a variable without indices, and define it by an equation");
  }

  void require_continuous(const std::vector<const Symbol*>& variables, Span span) {
    late_checks_.emplace_back([variables, span] {
      for (const Symbol* variable : variables) {
        if (!variable->is_discrete()) continue;
        throw Fault(span, fmt::format("an lp cannot have the discrete variable '{}'", variable->name),
                    "solve using mip, or using rmip to relax it");
      }
    });
  }

  Display resolved(const ast::Display& written) {
    Display display{.conditions = scope_.constants(written.conditions)};
    for (const ast::DisplayItem& item : written.items) {
      const auto* reference = std::get_if<ast::Reference>(&item);
      if (reference == nullptr) {
        display.items.emplace_back(std::get<std::string>(item));
        continue;
      }
      if (!reference->arguments.empty()) {
        throw Fault(reference->name.span, "only whole symbols can be displayed", "leave out the indices");
      }
      Symbol& symbol = symbols_.get(reference->name);
      const Table& table = scope_.table_read(symbol, *reference);
      const std::string suffix = reference->suffix ? "." + lower_case(reference->suffix->text) : "";
      const bool is_alias = lower_case(symbol.name) != lower_case(reference->name.text);
      display.items.emplace_back(
          DisplayedSymbol{&symbol, &table, (is_alias ? reference->name.text : symbol.name) + suffix});
    }
    return display;
  }

  void add(const ast::Display& display, Span span) { script_.push_back({resolved(display), span}); }

  void add(const ast::Abort& abort, Span span) {
    Display display = resolved(abort.display);
    display.then = abort.is_error ? Display::Then::fail : Display::Then::stop;
    script_.push_back({std::move(display), span});
  }

  void add(const ast::Options& options, Span /*span*/) {
    for (const ast::Options::Setting& setting : options.settings) {
      if (auto statement = resolve_option(setting, symbols_, host_)) script_.push_back(std::move(*statement));
    }
  }

  void add(const ast::RandomParameter& random, Span span) {
    script_.push_back({resolve_random(random, scope_, symbols_), span});
  }
  void add(const ast::Stages& stages, Span span) { script_.push_back({resolve_stages(stages, symbols_), span}); }
  void add(const ast::Put& put, Span span) { script_.push_back({resolve_put(put, scope_, symbols_), span}); }

  // Control flow

  Script resolved(const ast::Block& block) {
    Script outer = std::exchange(script_, {});
    ++blocks_;
    for (const ast::Statement& statement : block) add(statement);
    --blocks_;
    return std::exchange(script_, std::move(outer));
  }

  Script loop_body(const ast::Block& block) {
    ++loops_;
    Script body = resolved(block);
    --loops_;
    return body;
  }

  void add(const ast::Loop& written, Span span) {
    Loop loop{scope_.open(written.domain.indices, written.domain.conditions, Control::reduction),
              loop_body(written.body)};
    scope_.close();
    if (!errors_.empty()) return;
    std::vector<const Symbol*> walked;
    walked.reserve(loop.domain.levels.size() + written.domain.indices.size());
    for (const Level& level : loop.domain.levels) walked.push_back(level.set);
    for (const ast::Expression& index : written.domain.indices) {
      const auto* set = std::get_if<ast::Reference>(&index.node);
      if (set != nullptr && set->arguments.empty()) walked.push_back(&symbols_.get(set->name));
    }
    plan_loop(loop, walked);
    script_.push_back({std::move(loop), span});
  }

  void add(const ast::While& written, Span span) {
    While loop{.condition = scope_.constant(written.condition), .body = loop_body(written.body)};
    script_.push_back({std::move(loop), span});
  }

  void add(const ast::Repeat& written, Span span) {
    While loop{
        .condition = {.operation = Operation::logical_not}, .tests_first = false, .body = loop_body(written.body)};
    loop.condition.operands.push_back(scope_.constant(written.until));
    script_.push_back({std::move(loop), span});
  }

  void add(const ast::For& written, Span span) {
    Symbol& counter = symbols_.get(written.counter.name, Kind::parameter);
    tables_named(counter, written.counter);
    symbols_.note_assignment(counter, written.counter.name.span);
    For loop{&counter, scope_.indices_of(counter, written.counter), scope_.constants(written.range),
             written.is_downward, loop_body(written.body)};
    script_.push_back({std::move(loop), span});
  }

  void add(const ast::If& written, Span span) {
    If choice{scope_.constants(written.conditions)};
    choice.branches.reserve(written.branches.size());
    for (const ast::Block& branch : written.branches) choice.branches.push_back(resolved(branch));
    script_.push_back({std::move(choice), span});
  }

  void add(const ast::Jump& jump, Span span) {
    if (loops_ == 0) {
      throw Fault(span, fmt::format("this '{}' is outside any loop", jump.is_break ? "break" : "continue"),
                  "to end the run, write abort.noError");
    }
    if (jump.loops < 1 || jump.loops > loops_ || jump.loops != std::floor(jump.loops)) {
      throw Fault(span, fmt::format("this 'break' cannot leave {} loops", jump.loops),
                  fmt::format("give a whole number from 1 to {}", loops_));
    }
    script_.push_back(
        {Jump{scope_.constants(jump.conditions), jump.is_break ? static_cast<int>(jump.loops) : 0}, span});
  }

  SymbolTable& symbols_;
  const Switches& switches_;
  const Host& host_;
  std::vector<Fault>& notes_;
  ErrorLog& errors_;
  LateChecks late_checks_;
  Scope scope_;
  ExchangeResolver exchange_;
  Script script_;
  std::map<const Symbol*, Definition> definitions_;
  CallbackRegister callbacks_;
  std::optional<Fault> first_nonlinearity_;
  bool has_solve_ = false;
  int blocks_ = 0;  ///< Around the statement at hand.
  int loops_ = 0;
};

}  // namespace

Script resolve(std::vector<ast::Statement> statements, SymbolTable& symbols, const Switches& switches, const Host& host,
               std::vector<Fault>& notes, ErrorLog& errors) {
  Resolver resolver(symbols, switches, host, notes, errors);
  for (ast::Statement& statement : statements) {
    if (host.bookmark != nullptr) host.bookmark->enter(statement.span.begin);
    resolver.add(statement);
    statement = {};
    if (host.bookmark != nullptr) host.bookmark->leave(Bookmark::nowhere);
  }
  return resolver.finish();
}

}  // namespace bmc::compiler
