// The grammar's door: a file in, a syntax tree out.
#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "grammar/ast.hpp"
#include "grammar/diagnostic.hpp"
#include "grammar/files/workspace.hpp"
#include "grammar/switches.hpp"

namespace bmc {

class Bookmark;
class SourceMap;

struct Program {
  std::vector<ast::Statement> statements;
  std::vector<std::string> labels;  ///< By LabelId, as first spelled.
  std::shared_ptr<const SourceMap> source;
  std::vector<std::string> log;  ///< The lines that `$log` asks to show.
  std::string file;
  bool is_cut_short = false;  ///< By `$stop` or `$terminate`.
  std::shared_ptr<Workspace> workspace;
  std::vector<std::string> given;  ///< The symbols of `--data`.
};

/// Where the user wrote the text at `span`, through includes and substitutions.
Location locate(const Program& program, Span span);

/// Whether the directive `which` is in force at this offset of the text.
bool is_on(const Program& program, Switch which, Offset at);

/// Compile-time variables set before the file is read, as by `$set NAME VALUE`.
using Definitions = std::vector<std::pair<std::string, std::string>>;

struct Circumstances {
  Definitions definitions;
  std::shared_ptr<const data::Dataset> given;  ///< It replaces the data of the symbols that it names.
  std::shared_ptr<Workspace> workspace = std::make_shared<Workspace>();
};

/// Both throw InputError. `name` stands for the file in messages, and includes are looked up beside it.
Program parse_file(const std::filesystem::path& file, const Definitions& definitions = {});
Program parse_text(std::string_view text, const std::string& name, const Definitions& definitions = {});

/// Leaves the statements with a syntax error in the program, as `Unreadable`, so that the rest can be checked too.
Program parse_despite_errors(const std::filesystem::path& file, const Circumstances& around, Bookmark* bookmark);

}  // namespace bmc
