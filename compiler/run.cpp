#include "compiler/run.hpp"

#include <optional>
#include <utility>
#include <vector>

#include "compiler/execute/executor.hpp"
#include "compiler/fault.hpp"
#include "compiler/resolve/omissions.hpp"
#include "compiler/resolve/statements.hpp"
#include "grammar/bookmark.hpp"

namespace bmc {
namespace {

Diagnostic diagnosis(const Program& program, const compiler::Fault& fault) {
  return {locate(program, fault.span()), fault.what(), fault.remedy()};
}

std::vector<Diagnostic> diagnoses(const Program& program, const compiler::ErrorLog& log) {
  std::vector<Diagnostic> all;
  for (const compiler::ErrorLog::Error& error : log.errors()) {
    const auto* fault = std::get_if<compiler::Fault>(&error);
    all.push_back(fault != nullptr ? diagnosis(program, *fault) : std::get<Diagnostic>(error));
  }
  return all;
}

/// For a run that came to the end of the file without a solve.
std::optional<Diagnostic> note_on_solve(const Program& program, const compiler::Script& script,
                                        const compiler::SymbolTable& symbols) {
  if (const auto solve = compiler::first_solve(script)) {
    return diagnosis(
        program, {*solve, "no solve statement was reached", "look at the conditions and the loops around this one"});
  }
  if (program.is_cut_short || compiler::only_computes(script, symbols, !program.log.empty())) return std::nullopt;
  return Diagnostic{
      {.file = program.file}, "the file has no solve statement", "add one, such as: solve m minimizing z using mip;"};
}

}  // namespace

void run(Program program, const Host& host) {
  try {
    compiler::SymbolTable symbols(std::move(program.labels));
    const compiler::Switches switches = [&](Switch which, Offset at) { return is_on(program, which, at); };
    std::vector<compiler::Fault> notes;
    compiler::ErrorLog errors(symbols);
    const compiler::Script script =
        compiler::resolve(std::move(program.statements), symbols, switches, host, notes, errors);
    if (!errors.empty()) throw InputError(diagnoses(program, errors));
    if (compiler::first_solve(script)) {
      if (auto note = compiler::note_on_unlisted(symbols, *program.source)) notes.push_back(std::move(*note));
    }
    for (const compiler::Fault& note : notes) {
      if (host.note) host.note(diagnosis(program, note));
    }
    if (host.bookmark != nullptr) host.bookmark->end_reading();
    const compiler::Ending ending = compiler::execute(script, symbols, host);
    if (ending != compiler::Ending::unsolved || !host.note || !host.notes_missing_solve) return;
    if (const auto note = note_on_solve(program, script, symbols)) host.note(*note);
  } catch (const compiler::Fault& fault) {
    throw InputError(diagnosis(program, fault));
  }
}

}  // namespace bmc
