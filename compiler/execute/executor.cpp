#include "compiler/execute/executor.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <new>

#include "compiler/evaluate/arithmetic.hpp"
#include "compiler/exchange/file_desk.hpp"
#include "compiler/execute/assign.hpp"
#include "compiler/execute/display.hpp"
#include "compiler/execute/scenario_solves.hpp"
#include "compiler/execute/solve.hpp"
#include "compiler/put/writer.hpp"
#include "grammar/bookmark.hpp"

namespace bmc::compiler {
namespace {

/// What follows a statement. `finish` ends the run as the end of the file does; `stop` writes no open file.
enum class Flow : std::uint8_t { next, jump, finish, stop };

class Executor {
 public:
  Executor(SymbolTable& symbols, const Host& host) : symbols_(symbols), host_(host) {
    settings_.marginals_read = std::any_of(symbols.all().begin(), symbols.all().end(),
                                           [](const Symbol& symbol) { return symbol.reads(Attribute::marginal); });
    symbols.answer = [this](Query query, double argument) { return answer(query, argument); };
  }

  Ending run_to_end(const Script& script) {
    try {
      const Flow flow = run(script);
      if (flow == Flow::stop) return Ending::early;
      evaluator_.check_interrupt();
      writer_.close_all();
      return flow == Flow::finish ? Ending::early : has_solved_ ? Ending::solved : Ending::unsolved;
    } catch (const Interrupted&) {
      return Ending::early;
    }
  }

 private:
  Flow run(const Script& script) {
    for (const Statement& statement : script) {
      try {
        const Offset around = bookmark_.enter(statement.span.begin);
        evaluator_.check_interrupt();
        const Flow flow = std::visit([&](const auto& action) { return run(action, statement.span); }, statement.action);
        if (flow == Flow::stop) return flow;
        bookmark_.leave(around);
        if (flow != Flow::next) return flow;
      } catch (const std::bad_alloc&) {
        throw out_of_memory(statement.span);
      }
    }
    return Flow::next;
  }

  double answer(Query query, double handle) {
    const auto solve = memory_.handles.find(std::isnan(handle) ? 0 : handle);
    const bool is_known = solve != memory_.handles.end();
    if (query == Query::collect && is_known) solve->second();
    if (query == Query::remove && is_known) memory_.handles.erase(solve);
    if (query == Query::error_level) return files_.error_level();
    if (query == Query::status) return is_known ? 2 : 0;
    return query == Query::one || (query == Query::collect && is_known) || (query == Query::remove && !is_known) ? 1
                                                                                                                 : 0;
  }

  // Control flow

  /// One pass of a loop. False if the loop ends, and `after` then says what follows it.
  bool run_pass(const Script& body, Flow& after) {
    evaluator_.check_interrupt();
    after = run(body);
    if (after != Flow::jump) return after == Flow::next;
    const bool is_continue = loops_to_leave_ == 0;
    if (is_continue || --loops_to_leave_ == 0) after = Flow::next;
    return is_continue;
  }

  Flow run(const Loop& loop, Span /*span*/) {
    Flow after = Flow::next;
    evaluator_.for_each(loop.domain, [&] { return run_pass(loop.body, after); });
    return after;
  }

  Flow run(const While& loop, Span /*span*/) {
    Flow after = Flow::next;
    for (std::int64_t passes = 0; static_cast<double>(passes) < pass_limit_; ++passes) {
      const bool is_tested = loop.tests_first || passes > 0;
      if ((is_tested && evaluator_.value(loop.condition) == 0) || !run_pass(loop.body, after)) break;
    }
    return after;
  }

  Flow run(const For& loop, Span /*span*/) {
    const double first = without_eps(evaluator_.value(loop.range[0]));
    const double last = without_eps(evaluator_.value(loop.range[1]));
    const double size = without_eps(evaluator_.value(loop.range[2]));
    if (!std::isfinite(first) || std::isnan(last)) {
      evaluator_.fail(loop.range[std::isfinite(first) ? 1 : 0].span,
                      fmt::format("this loop runs from {} to {}", number_text(first), number_text(last)),
                      "give it numbers as its ends");
    }
    if (!std::isfinite(size) || size <= 0) {
      evaluator_.fail(loop.range[2].span, fmt::format("the step of this loop is {}", number_text(size)),
                      "give a positive step; to count down, write 'downto'");
    }
    Tuple tuple;
    if (!evaluator_.fill(tuple, loop.indices)) return Flow::next;
    return count(loop, loop.counter->space->intern(tuple), first, last, loop.is_downward ? -size : size);
  }

  /// Multiplies, since adding would gather rounding errors. If the body changes the counter, the count goes on from
  /// there.
  Flow count(const For& loop, Key key, double origin, double last, double step) {
    constexpr double overshoot = 1e-9;  // In steps: 3 * 0.1 is a little above 0.3.
    Flow after = Flow::next;
    Table& counter = loop.counter->table();
    double steps = 0;
    for (std::int64_t passes = 0; static_cast<double>(passes) < pass_limit_; ++passes, ++steps) {
      const double value = origin + steps * step;
      if (!std::isfinite(value) || (value - last) / step > overshoot) break;
      counter.set(key, value);
      if (!run_pass(loop.body, after)) break;
      if (counter.get(key) == value) continue;
      origin = without_eps(counter.get(key));
      steps = 0;
    }
    return after;
  }

  Flow run(const If& choice, Span /*span*/) {
    std::size_t branch = 0;
    while (branch < choice.conditions.size() && evaluator_.value(choice.conditions[branch]) == 0) ++branch;
    return branch < choice.branches.size() ? run(choice.branches[branch]) : Flow::next;
  }

  Flow run(const Jump& jump, Span /*span*/) {
    if (!evaluator_.all_hold(jump.conditions)) return Flow::next;
    loops_to_leave_ = jump.loops_to_leave;
    return Flow::jump;
  }

  // Work

  Flow run(const Assignment& assignment, Span span) {
    assignment.value.has_random ? memory_.data.bind(assignment, evaluator_) : assigner_.assign(assignment, span);
    const auto& attributes = assignment.symbol->named_attributes;
    if (const auto chosen = attributes.find("scenario");
        chosen != attributes.end() && &chosen->second == assignment.tables[0])
      memory_.view.show(*assignment.symbol, span);
    if (assignment.symbol->kind == Kind::file) writer_.note_change(*assignment.symbol);
    return Flow::next;
  }

  Flow run(const DefineRandom& random, Span span) {
    memory_.data.define(random, evaluator_, symbols_, span);
    return Flow::next;
  }

  Flow run(const SetStages& stages, Span /*span*/) {
    memory_.data.stages = stages.set;
    return Flow::next;
  }

  /// An equation's indices are its own, whatever loops the solve stands in.
  Flow run(const Solve& solve, Span /*span*/) {
    has_solved_ = true;
    Evaluator of_equations(symbols_, random_, host_.is_interrupted);
    Flow after = Flow::next;
    const Dialogue::Runner runner = [&](const Script& body, Dialogue& dialogue, double seconds) {
      after = run_callback(body, dialogue, seconds);
      return after == Flow::next;
    };
    const auto once = [&] { return run_solve(solve, settings_, memory_, symbols_, of_equations, host_, runner); };
    const bool goes_on = solve.scenarios ? solve_each_scenario(*solve.scenarios, symbols_, once) : once().has_value();
    return goes_on ? after : Flow::stop;
  }

  /// The options of the decomposition are meant for the solve around it, and those that it sets end with it.
  Flow run_callback(const Script& body, Dialogue& dialogue, double seconds) {
    const Evaluator::Detour detour(evaluator_);
    SolveSettings outer = settings_;
    std::erase_if(settings_.options, [](const OptionSetting& option) { return option.name.starts_with("benders."); });
    settings_.nested_seconds = seconds;
    Dialogue* const around = std::exchange(dialogue_, &dialogue);
    Flow flow = Flow::stop;
    try {
      flow = run(body);
    } catch (const Interrupted&) {
      flow = Flow::stop;  // The solve still has a solution to report.
    }
    dialogue_ = around;
    settings_ = std::move(outer);
    return flow;
  }

  Flow run(const AddCuts& cuts, Span /*span*/) {
    std::vector<Tuple> wanted;
    evaluator_.for_each(cuts.domain, [&] {
      if (Tuple tuple{}; evaluator_.fill(tuple, cuts.indices)) wanted.push_back(tuple);
    });
    if (!wanted.empty())
      dialogue_->add_cuts(*cuts.equation, cuts.is_whole ? std::nullopt : std::optional<std::span<const Tuple>>(wanted));
    return Flow::next;
  }

  Flow run(const Display& display, Span span) {
    if (!evaluator_.all_hold(display.conditions)) return Flow::next;
    std::string text;
    std::string reason;
    for (const auto& item : display.items) {
      if (const auto* shown = std::get_if<DisplayedSymbol>(&item)) {
        const auto own = formats_.find(shown->symbol);
        text += display_text(*shown, symbols_, own == formats_.end() ? formats_[nullptr] : own->second);
      } else if (display.then == Display::Then::fail && reason.empty()) {
        reason = ": " + std::get<std::string>(item);
      } else {
        text += fmt::format("---- {}\n", std::get<std::string>(item));
      }
    }
    if (!text.empty() && host_.display) host_.display(text);
    if (display.then == Display::Then::fail) {
      evaluator_.fail(span, "aborted" + reason,
                      "the model's own check stopped the run; look at the data that it tests");
    }
    return display.then == Display::Then::stop ? Flow::finish : Flow::next;
  }

  Flow run(const Put& put, Span span) {
    if (!evaluator_.all_hold(put.conditions)) return Flow::next;
    if (put.kind != ast::PutKind::utility) {
      writer_.write(put, span);
    } else {
      for (const auto& [command, text] : writer_.commands_of(put, span)) files_.run_utility(command, text, span);
    }
    return Flow::next;
  }

  Flow run(const AccessFile& access, Span span) {
    if (!evaluator_.all_hold(access.conditions)) return Flow::next;
    if (access.handle == nullptr) {
      files_.run(access.written, span);
    } else if (answer(Query::collect, access.handle->get(0)) == 0) {
      evaluator_.fail(span, "the model's .handle names no solve", "set it to one that a solve has left there");
    }
    return Flow::next;
  }

  // Options

  Flow run(const OptionSetting& option, Span /*span*/) {
    std::erase_if(settings_.options, [&](const OptionSetting& earlier) { return earlier.name == option.name; });
    settings_.options.push_back(option);
    return Flow::next;
  }

  Flow run(const SetFormat& option, Span /*span*/) {
    formats_[option.symbol] = option.format;
    return Flow::next;
  }

  Flow run(const SetDefault& option, Span /*span*/) {
    settings_.defaults[option.name] = option.value;
    return Flow::next;
  }

  Flow run(const SetMerging& option, Span /*span*/) {
    settings_.merge = option.merge;
    return Flow::next;
  }

  Flow run(const SetSeed& option, Span span) {
    const double seed = evaluator_.value(option.seed);
    if (!std::isfinite(seed)) evaluator_.fail(span, "the seed is " + number_text(seed), "give a whole number");
    random_ = Random(static_cast<int>(std::fmod(std::abs(seed), Random::modulus)));
    return Flow::next;
  }

  Flow run(const SetPassLimit& option, Span /*span*/) {
    pass_limit_ = option.passes;
    return Flow::next;
  }

  static Flow run(const Clear& option, Span /*span*/) {
    for (Table& table : option.symbol->tables) table.clear();
    return Flow::next;
  }

  static Flow run(const Aggregate& option, Span span) {
    aggregate(option, span);
    return Flow::next;
  }

  SymbolTable& symbols_;
  const Host& host_;
  Bookmark unwatched_;
  Bookmark& bookmark_ = host_.bookmark != nullptr ? *host_.bookmark : unwatched_;
  Random random_;
  Evaluator evaluator_{symbols_, random_, host_.is_interrupted};
  Assigner assigner_{evaluator_, host_};
  PutWriter writer_{symbols_, evaluator_, host_};
  SolveSettings settings_;
  SolveMemory memory_;
  FileDesk files_{symbols_, host_};
  std::map<const Symbol*, DisplayFormat> formats_;  ///< That of all other symbols is under null.
  double pass_limit_ = infinity;
  int loops_to_leave_ = 0;  ///< By the jump under way.
  bool has_solved_ = false;
  Dialogue* dialogue_ = nullptr;  ///< Of the callback under way.
};

}  // namespace

Ending execute(const Script& script, SymbolTable& symbols, const Host& host) {
  return Executor(symbols, host).run_to_end(script);
}

}  // namespace bmc::compiler
