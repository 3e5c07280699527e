// The compiler's door: checks a program, then runs its statements.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "compiler/solve_request.hpp"
#include "grammar/parse.hpp"

namespace bmc {

/// What a running program needs from outside. `solve` and `check_option` may throw ModelError.
struct Host {
  std::function<SolveReply(const SolveRequest&)> solve;
  /// Called for each solver option before anything runs, so that a wrong one is reported where it stands.
  std::function<void(const OptionSetting&)> check_option;
  /// Receives the text of each `display`, in whole lines.
  std::function<void(std::string_view)> display;
  /// Asked now and then. Once it is true, the run ends as if the file did, but writes no open file.
  std::function<bool()> is_interrupted;
  /// In bytes. Asked only by statements that grow large.
  std::function<double()> memory_at_hand;
  /// Receives what may be a mistake in the file, but does not stop it.
  std::function<void(const Diagnostic&)> note;
  bool notes_missing_solve = true;
  Bookmark* bookmark = nullptr;  ///< Is kept at the statement at hand.
  /// Receives all symbols once the run has come to its end, or has been interrupted.
  std::function<void(data::Dataset)> keep_symbols;
  bool keeps_results = false;  ///< Those symbols include the records of variables and equations.

  // `run` sets these two for the statements.
  Workspace* workspace = nullptr;
  std::function<void(Span, const std::string& cause, const std::string& remedy)> warn;
};

/// Throws InputError for a fault in the model or its data, and for `abort`.
void run(Program program, const Host& host);

}  // namespace bmc
