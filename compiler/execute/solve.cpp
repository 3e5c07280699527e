#include "compiler/execute/solve.hpp"

#include <algorithm>
#include <cmath>

#include "compiler/evaluate/arithmetic.hpp"
#include "compiler/exchange/file_desk.hpp"
#include "compiler/execute/listing.hpp"
#include "compiler/execute/store.hpp"
#include "compiler/expand/columns.hpp"
#include "compiler/expand/rows.hpp"
#include "compiler/fault.hpp"
#include "compiler/stochastic/stage_calendar.hpp"
#include "compiler/stochastic/staging.hpp"

namespace bmc::compiler {
namespace {

/// NA if the program never sets it.
double attribute_of(const Symbol& model, std::string_view name) {
  const auto found = model.named_attributes.find(name);
  return found == model.named_attributes.end() ? na_value : without_eps(found->second.get(0));
}

/// A model's attribute beats the option of the same name, unless it is NA.
std::vector<OptionSetting> options_for(const Symbol& model, std::vector<OptionSetting> options) {
  for (const char* name : {"optcr", "optca", "reslim", "threads"}) {
    if (const double value = attribute_of(model, name); !std::isnan(value))
      options.push_back({name, number_text(value)});
  }
  return options;
}

/// GAMS's codes.
int model_status(const SolveReply& reply, bool is_discrete) {
  constexpr double closed_gap = 1e-6;
  const bool has_gap = std::abs(reply.objective - reply.bound) > closed_gap * std::max(1.0, std::abs(reply.objective));
  if (reply.status == Status::optimal) return is_discrete && has_gap ? 8 : 1;
  if (reply.status == Status::converged) return 1;
  if (reply.status == Status::unbounded) return 3;
  if (reply.status == Status::infeasible) return is_discrete ? 10 : 4;
  if (reply.solution) return is_discrete ? 8 : 7;
  return reply.status == Status::numerical_error ? 13 : 14;
}

int solver_status(Status status) {
  if (status == Status::iteration_limit) return 2;
  if (status == Status::time_limit) return 3;
  if (status == Status::interrupted) return 8;
  return status == Status::numerical_error ? 10 : 1;
}

void store_model_attributes(Symbol& model, const Problem& problem, const SolveReply& reply) {
  const auto set = [&](const char* name, auto value) { store(model, name, static_cast<double>(value)); };
  const auto discrete =
      problem.column_count() - std::count(problem.kind.begin(), problem.kind.end(), ColumnKind::continuous);
  set("modelstat", model_status(reply, discrete > 0 || !problem.sos.empty()));
  set("solvestat", solver_status(reply.status));
  set("objval", reply.objective);
  set("objest", reply.bound);
  set("evpi", reply.evpi);
  set("vss", reply.vss);
  for (const char* name : {"resusd", "etsolve", "etsolver", "etalg"}) set(name, reply.seconds);
  for (const char* name : {"domusd", "numnlins", "numnlnz", "numredef"}) set(name, 0);
  for (const char* name : {"numinfes", "suminfes", "maxinfes", "meaninfes"}) set(name, reply.solution ? 0 : na_value);
  set("numnopt", reply.status == Status::optimal ? 0 : na_value);
  set("marginals", reply.solution && !reply.solution->column_marginals.empty());
  set("iterusd", reply.iterations);
  set("nodusd", reply.nodes);
  set("numequ", problem.row_count());
  set("numvar", problem.column_count());
  set("numdvar", discrete);
  set("numnz", problem.rows.nonzeros());
}

void store_results(Symbol& model, const Layout& layout, const Problem& problem, const SolveReply& reply, bool merge) {
  store_model_attributes(model, problem, reply);
  store(layout.rows, Attribute::lower, problem.row_lower, merge);
  store(layout.rows, Attribute::upper, problem.row_upper, merge);
  if (reply.solution) store(layout, *reply.solution, merge);
  if (const auto& violation = reply.violation) {
    store(model, "suminfes", violation->sum);
    store(model, "maxinfes", violation->largest);
    store(model, "numinfes", violation->count);
    store(model, "meaninfes", violation->sum / std::max(violation->count, 1));
    store(layout.rows, Attribute::marginal, violation->row_marginals, merge);
    store(layout.columns, Attribute::marginal, violation->column_marginals, merge);
  }
}

/// The model's own attribute, or else the option, or else 0.
double setting_of(const Symbol& model, const SolveSettings& settings, std::string_view name) {
  if (const double own = attribute_of(model, name); !std::isnan(own)) return own;
  const auto option = settings.defaults.find(name);
  return option == settings.defaults.end() ? 0 : option->second;
}

void obey_settings(const ModelUse& use, const SolveSettings& settings, const Layout& layout, SolveRequest& request,
                   const Host& host) {
  constexpr double old_integer_bound = 100;
  Problem& problem = request.problem;
  const auto setting = [&](std::string_view name) { return setting_of(*use.model, settings, name); };
  for (const Block& block : layout.columns) {
    if (block.symbol->type != ast::VariableType::integer || !(setting("intvarup") > 0)) continue;
    for (double& upper : std::span(problem.upper).subspan(block.first, block.keys.size()))
      upper = upper == infinity ? old_integer_bound : upper;
  }
  if (settings.nested_seconds) return;
  if (setting("optfile") > 0)
    host.warn(use.model->span, "the solver's option file is not read", "bmc has options of its own: see `bmc --help`");
  if (host.display && setting("limrow") > 0) host.display(list_rows(problem, layout, setting("limrow")));
  if (host.display && setting("limcol") > 0)
    host.display(list_columns(problem, layout, request.levels, setting("limcol")));
}

void save_point(const ModelUse& use, const Layout& layout, SymbolTable& symbols, const Host& host) {
  Unloader point(symbols);
  for (const auto* blocks : {&layout.columns, &layout.rows}) {
    for (const Block& block : *blocks) point.add(*block.symbol, block.name);
  }
  FileDesk(symbols, host).write(use.model->name + "_p.gdx", std::move(point).dataset(), use.span);
}

/// `stages` leaves a model alone unless one of its variables has that index.
bool has_stages(const RandomData& data, const Layout& layout, const SymbolTable& symbols) {
  const StageCalendar calendar(data.stages, symbols);
  return data.stages != nullptr && std::ranges::any_of(layout.columns, [&](const Block& block) {
           return std::ranges::any_of(block.keys,
                                      [&](Key key) { return calendar.period_of(*block.symbol, key).has_value(); });
         });
}

std::shared_ptr<StagedProgram> staged(const ModelUse& use, const Layout& layout, const SolveRequest& request,
                                      RandomTerms random, const SymbolTable& symbols) {
  if (request.own.has_callbacks() || !request.own.claims.empty()) {
    throw ModelError("a model with random data or stages cannot have callbacks or recourse variables",
                     "write the scenarios as an index, with `sub x(s) by s`");
  }
  const std::shared_ptr<StagedProgram> program = stage_model(use, layout, request, std::move(random), symbols);
  program->wants_evpi = use.model->named_attributes.contains("evpi");
  program->wants_vss = use.model->named_attributes.contains("vss");
  return program;
}

}  // namespace

std::optional<bool> run_solve(const Solve& solve, const SolveSettings& settings, SolveMemory& memory,
                              SymbolTable& symbols, Evaluator& evaluator, const Host& host,
                              const Dialogue::Runner& run_callback) {
  const ModelUse& use = solve.use;
  SolveRequest request{
      .model = use.model->name,
      .options = options_for(*use.model, settings.options),
      .using_benders = solve.using_benders,
      .marginals_read = settings.marginals_read,
      .violation_read = std::ranges::any_of(use.model->named_attributes,
                                            [](const auto& attribute) { return attribute.first.ends_with("infes"); }),
      .nested_seconds = settings.nested_seconds};
  const auto layout = std::make_shared<Layout>();
  layout->labels = symbols.labels();
  request.problem.sense = use.sense;
  request.problem.names = layout;
  RandomTerms random{memory.data};
  expand_rows(use, symbols, evaluator, MemoryBudget(host, coefficients), request.problem, *layout, random);
  const bool is_staged = has_stages(memory.data, *layout, symbols);
  const LooseRows claims = take_claims(use, request.problem, *layout);
  describe_columns(use, *layout, request, random);
  obey_settings(use, settings, *layout, request, host);
  Dialogue dialogue(solve, *layout, symbols, evaluator, host, run_callback);
  dialogue.describe(claims, request);

  SolveReply reply;
  try {
    if (is_staged || !random.all.empty()) request.staged = staged(use, *layout, request, std::move(random), symbols);
    reply = host.solve(request);
  } catch (const CutError& error) {
    throw Fault(error.span(), error.what(), error.remedy());
  } catch (const ModelError& error) {
    const Span span = error.row() ? use.equations[block_of(layout->rows, *error.row())]->span : use.span;
    throw Fault(span, error.what(), error.remedy());
  }
  if (reply.stop) return std::nullopt;

  const double own_merging = attribute_of(*use.model, "solveopt");
  const bool merge = std::isnan(own_merging) ? settings.merge : own_merging == 1;
  store_results(*use.model, *layout, request.problem, reply, merge);
  memory.view.keep(*use.model, layout, reply);
  store(*layout, reply.recourse, symbols);
  if (use.model->named_attributes.contains("handle")) {
    store(*use.model, "handle", ++memory.last_handle);
    memory.handles[memory.last_handle] = [model = use.model, layout, problem = request.problem, reply, merge] {
      store_results(*model, *layout, problem, reply, merge);
    };
  }
  if (reply.solution && setting_of(*use.model, settings, "savepoint") > 0) save_point(use, *layout, symbols, host);
  return reply.solution.has_value();
}

}  // namespace bmc::compiler
