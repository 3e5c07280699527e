// The directives that move data while the file is read, and the statements that will while it runs.
#pragma once

#include <map>
#include <string>

#include "compiler/exchange/file_desk.hpp"
#include "compiler/execute/script.hpp"
#include "compiler/resolve/data.hpp"
#include "compiler/resolve/late_checks.hpp"
#include "compiler/resolve/scope.hpp"

namespace bmc::compiler {

class ExchangeResolver {
 public:
  ExchangeResolver(SymbolTable& symbols, const DataRules& rules, LateChecks& late_checks)
      : symbols_(symbols), rules_(rules), late_checks_(late_checks), desk_(symbols, rules.host) {}

  void run(const ast::Load& load, Span span);
  void run(const ast::Unload& unload, Span span);
  void run(const ast::LateCall& call, Span span) { desk_.call(call.command, false, span); }
  void run(const ast::Forget& forget, Span span);
  void run(const ast::FunctionImport& functions, Span span);
  AccessFile resolve(const ast::FileAccess& access, Scope& scope, Span span);

 private:
  void declare_as_in(const ast::Load& load, const ast::Transfer& item);

  SymbolTable& symbols_;
  DataRules rules_;
  LateChecks& late_checks_;
  FileDesk desk_;
  std::map<std::string, Unloader> unloaded_;
};

}  // namespace bmc::compiler
