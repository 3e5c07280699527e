// The second stage: comments are dropped, `$` directives run, and `%name%` and macros are replaced.
#pragma once

#include <string>
#include <vector>

#include "grammar/parse.hpp"
#include "grammar/source_map.hpp"

namespace bmc::grammar {

struct Preprocessed {
  std::string text;              ///< For the parser.
  std::vector<std::string> log;  ///< From `$log`.
  bool is_cut_short = false;
  std::vector<ast::Statement> statements;  ///< Of the directives that change symbols.
};

/// `map` takes the files and the origin of every byte. Throws InputError.
Preprocessed run_directives(SourceFile file, const Circumstances& around, SourceMap& map);

}  // namespace bmc::grammar
