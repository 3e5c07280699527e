#include "compiler/run.hpp"

#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "compiler/exchange/unload.hpp"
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

void check_given(const Program& program, const compiler::SymbolTable& symbols, std::vector<compiler::Fault>& notes) {
  for (const std::string& name : program.given) {
    const compiler::Symbol* symbol = symbols.find(name);
    if (symbol == nullptr || !symbol->is_given) {
      throw InputError({{.file = program.file},
                        "data is given for '" + name + "', but the model declares no such set or parameter",
                        compiler::suggest(name, symbol == nullptr ? symbols.names() : std::vector<std::string>(),
                                          "name one as it is declared, and not by an alias")});
    }
    if (symbol->is_assigned)
      notes.emplace_back(symbol->span,
                         "the model assigns to '" + symbol->name + "', which may undo the data that is given for it",
                         "give the data that the assignment reads, or remove it");
  }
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

void run(Program program, const Host& outside) {
  Host host = outside;
  host.workspace = program.workspace.get();
  std::set<std::pair<Offset, std::string>> warnings;
  host.warn = [&](Span span, const std::string& cause, const std::string& remedy) {
    if (host.note && warnings.emplace(span.begin, cause).second) host.note({locate(program, span), cause, remedy});
  };
  try {
    compiler::SymbolTable symbols(std::move(program.labels));
    const compiler::Switches switches = [&](Switch which, Offset at) { return is_on(program, which, at); };
    std::vector<compiler::Fault> notes;
    compiler::ErrorLog errors(symbols);
    const compiler::Script script =
        compiler::resolve(std::move(program.statements), symbols, switches, host, notes, errors);
    if (!errors.empty()) throw InputError(diagnoses(program, errors));
    check_given(program, symbols, notes);
    if (host.keeps_results) compiler::read_everything(symbols);
    if (compiler::first_solve(script)) {
      if (auto note = compiler::note_on_unlisted(symbols, *program.source)) notes.push_back(std::move(*note));
    }
    for (const compiler::Fault& note : notes) {
      if (host.note) host.note(diagnosis(program, note));
    }
    if (host.bookmark != nullptr) host.bookmark->end_reading();
    const compiler::Ending ending = compiler::execute(script, symbols, host);
    if (host.keep_symbols) host.keep_symbols(compiler::unload_everything(symbols, host.keeps_results));
    if (ending != compiler::Ending::unsolved || !host.note || !host.notes_missing_solve) return;
    if (const auto note = note_on_solve(program, script, symbols)) host.note(*note);
  } catch (const compiler::Fault& fault) {
    throw InputError(diagnosis(program, fault));
  }
}

}  // namespace bmc
