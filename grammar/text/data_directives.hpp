// The directives that reach other files: `$gdxIn`, `$load`, `$unload`, `$import`, `$call`, `$echo` and their kin.
// Those that change a symbol become statements, for the compiler to run in their turn.
#pragma once

#include <functional>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "grammar/ast.hpp"
#include "grammar/files/workspace.hpp"
#include "grammar/text/outline.hpp"

namespace bmc::grammar {

class DataDirectives {
 public:
  /// `mark` gives a part of a line a place in the parser's text.
  DataDirectives(Workspace& workspace, Outline& outline, const Dialect& dialect,
                 std::function<Span(const Line&, std::string_view)> mark)
      : workspace_(workspace), outline_(outline), dialect_(dialect), mark_(std::move(mark)) {}

  /// False if `name` is none of them. `rest` is all that follows it on `line`.
  bool run(const Line& line, std::string_view name, std::string_view rest);
  /// `target` is `> FILE` or `>> FILE`, a part of `line`.
  void echo(const Line& line, std::string_view target, std::string text);

  [[nodiscard]] int error_level() const { return error_level_; }
  std::vector<ast::Statement> statements;
  std::vector<std::string> log;

 private:
  bool dispatch(const Line& line, std::string_view name, std::string_view rest);
  std::shared_ptr<const data::Dataset> open(const Line& line, std::string_view file);
  std::vector<ast::Transfer> transfers(const Line& line, std::string_view rest);
  std::vector<ast::Transfer> all_of(const data::Dataset& data, const Line& line, std::string_view name);
  void load(const Line& line, std::string_view name, ast::Load load);
  void import(const Line& line, std::string_view name, std::string_view rest);
  void call(const Line& line, std::string_view name, std::string_view rest);
  void echo_line(const Line& line, std::string_view name, std::string_view rest);

  Workspace& workspace_;
  Outline& outline_;
  const Dialect& dialect_;
  std::function<Span(const Line&, std::string_view)> mark_;
  std::shared_ptr<const data::Dataset> input_;
  std::string output_;
  std::set<std::string> unwritten_;  ///< The stems of the files that `$unload` will write.
  int error_level_ = 0;
  std::size_t echoed_ = 0;
};

}  // namespace bmc::grammar
