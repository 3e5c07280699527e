// The statements that reach data files and programs, and the labels that data files bring.
#pragma once

#include <optional>

#include "grammar/syntax/scanner.hpp"

namespace bmc::grammar {

/// `execute`, `execute_load`, `execute_unload` and their kin.
std::optional<ast::FileAccess> read_file_access(Scanner& in);
std::optional<ast::FunctionImport> read_function_import(Scanner& in);

/// The labels of its items become the model's, here in the order of the text.
void intern_labels(Scanner& in, ast::Load& load);
/// What `--data` has for this symbol.
std::optional<ast::Load> given_for(Scanner& in, const ast::Name& name);

}  // namespace bmc::grammar
