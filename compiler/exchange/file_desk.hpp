// Runs `execute`, `execute_load`, `execute_unload`, and the commands of `put_utility`.
#pragma once

#include <functional>
#include <string>

#include "compiler/exchange/unload.hpp"
#include "compiler/run.hpp"

namespace bmc::compiler {

/// Turns a DataError into a Fault at `span`.
void at_place(Span span, const std::function<void()>& action);

/// All of these throw a Fault.
class FileDesk {
 public:
  FileDesk(SymbolTable& symbols, const Host& host) : symbols_(symbols), host_(host) {}

  /// Its conditions have been tested.
  void run(const ast::FileAccess& access, Span span);
  void run_utility(const std::string& command, const std::string& text, Span span);
  void call(const std::string& command, bool is_checked, Span span);
  void write(const std::string& file, const data::Dataset& data, Span span) const;
  [[nodiscard]] int error_level() const { return error_level_; }

 private:
  void load(const ast::FileAccess& access, const std::string& file, Span span);

  SymbolTable& symbols_;
  const Host& host_;
  std::string input_;  ///< These two from `put_utility`, for statements that name no file.
  std::string output_;
  int error_level_ = 0;
};

}  // namespace bmc::compiler
