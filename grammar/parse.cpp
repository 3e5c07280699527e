#include "grammar/parse.hpp"

#include "grammar/bookmark.hpp"
#include "grammar/source_map.hpp"
#include "grammar/syntax/record.hpp"
#include "grammar/syntax/statement.hpp"
#include "grammar/text/decode.hpp"
#include "grammar/text/directives.hpp"

namespace bmc {
namespace {

void intern_all_attributes(std::vector<ast::Statement>& statements, grammar::LabelTable& labels) {
  for (ast::Statement& statement : statements) {
    auto* declaration = std::get_if<ast::Declaration>(&statement.node);
    if (declaration == nullptr) continue;
    for (ast::Declared& item : declaration->items) {
      if (item.data) grammar::intern_attributes(*item.data, labels);
    }
  }
}

Program parse_bytes(std::string bytes, const std::string& name, const Definitions& definitions, Bookmark* bookmark) {
  auto map = std::make_shared<SourceMap>();
  auto [text, log, is_cut_short] = grammar::run_directives(grammar::decode(name, std::move(bytes)), definitions, *map);
  if (bookmark != nullptr) bookmark->open(map);
  grammar::LabelTable labels;
  grammar::Scanner scanner(text, *map, labels, bookmark);
  std::vector<ast::Statement> statements;
  try {
    statements = grammar::read_statements(scanner);
  } catch (const std::bad_alloc&) {
    labels = {};
    scanner.fail({scanner.cursor(), scanner.cursor()}, "there is not enough memory to read this", "Use less data.");
  }
  intern_all_attributes(statements, labels);
  return {std::move(statements), std::move(labels).spellings(), std::move(map), std::move(log), name, is_cut_short};
}

Program without_errors(Program program) {
  std::vector<Diagnostic> errors;
  for (const ast::Statement& statement : program.statements) {
    if (const auto* text = std::get_if<ast::Unreadable>(&statement.node)) errors.push_back(text->error);
  }
  if (!errors.empty()) throw InputError(std::move(errors));
  return program;
}

}  // namespace

Location locate(const Program& program, Span span) { return program.source->locate(span); }

bool is_on(const Program& program, Switch which, Offset at) { return program.source->dialect_at(at).is_on(which); }

Program parse_file(const std::filesystem::path& file, const Definitions& definitions) {
  return without_errors(parse_despite_errors(file, definitions, nullptr));
}

Program parse_despite_errors(const std::filesystem::path& file, const Definitions& definitions, Bookmark* bookmark) {
  return parse_bytes(grammar::read_bytes(file, {.file = file.string()}), file.string(), definitions, bookmark);
}

Program parse_text(std::string_view text, const std::string& name, const Definitions& definitions) {
  return without_errors(parse_bytes(std::string(text), name, definitions, nullptr));
}

}  // namespace bmc
