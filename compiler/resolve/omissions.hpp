// What a file may leave out by mistake, and still run.
#pragma once

#include <optional>

#include "compiler/execute/script.hpp"
#include "compiler/fault.hpp"
#include "compiler/symbols/symbol_table.hpp"
#include "grammar/source_map.hpp"

namespace bmc::compiler {

/// One note on the equations that no model takes, or leaves out by name. A list such as `/ cost, %link% /` chooses
/// among them on purpose.
std::optional<Fault> note_on_unlisted(const SymbolTable& symbols, const SourceMap& source);

std::optional<Span> first_solve(const Script& script);

/// Whether the file has a purpose without a solve: it shows, writes or checks something, and declares no equation.
bool only_computes(const Script& script, const SymbolTable& symbols, bool has_log);

}  // namespace bmc::compiler
