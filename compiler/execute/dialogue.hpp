// The model's side of one solve with cuts of its own: what it tells the solver beforehand, and how it answers each
// call.
#pragma once

#include <functional>
#include <optional>
#include <span>

#include "compiler/evaluate/evaluator.hpp"
#include "compiler/execute/script.hpp"
#include "compiler/expand/user_rows.hpp"
#include "compiler/run.hpp"

namespace bmc::compiler {

class Dialogue {
 public:
  /// Runs a callback's statements, whose cuts go to the dialogue, within some seconds. False if the run is to end.
  using Runner = std::function<bool(const Script&, Dialogue&, double)>;

  /// `evaluator` is for equations.
  Dialogue(const Solve& solve, const Layout& layout, SymbolTable& symbols, Evaluator& evaluator, const Host& host,
           const Runner& runner)
      : solve_(solve),
        layout_(layout),
        symbols_(symbols),
        evaluator_(evaluator),
        host_(host),
        runner_(runner),
        maker_(solve.use, layout) {}

  /// Fills in `request.own`, whose callbacks refer to this dialogue.
  void describe(const LooseRows& claims, SolveRequest& request);
  /// During a callback. Without a list, all the equation's rows.
  void add_cuts(const Equation& equation, std::optional<std::span<const Tuple>> wanted);

 private:
  void keep_columns_of_cuts(SolveRequest& request) const;
  /// The elements that have a value other than the default, by column. Throws a Fault for one that is no number.
  std::vector<Term> given(Attribute attribute);
  CallbackReply call(const Callback& callback, const CallbackPoint& point);

  const Solve& solve_;
  const Layout& layout_;
  SymbolTable& symbols_;
  Evaluator& evaluator_;
  const Host& host_;
  const Runner& runner_;
  UserRowMaker maker_;
  std::vector<UserRow> cuts_;  ///< Of the call under way.
};

}  // namespace bmc::compiler
