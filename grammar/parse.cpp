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

Program parse_bytes(std::string bytes, const std::string& name, const Circumstances& around, Bookmark* bookmark) {
  auto map = std::make_shared<SourceMap>();
  around.workspace->model_folder = std::filesystem::path(name).parent_path();
  auto [text, log, is_cut_short, directives] =
      grammar::run_directives(grammar::decode(name, std::move(bytes)), around, *map);
  if (bookmark != nullptr) bookmark->open(map);
  grammar::LabelTable labels;
  grammar::Scanner scanner(text, *map, labels, bookmark);
  scanner.context().directives = std::move(directives);
  scanner.context().given = around.given;
  std::vector<ast::Statement> statements;
  try {
    statements = grammar::read_statements(scanner);
  } catch (const std::bad_alloc&) {
    labels = {};
    scanner.fail({scanner.cursor(), scanner.cursor()}, "there is not enough memory to read this", "Use less data.");
  }
  intern_all_attributes(statements, labels);
  Program program{
      std::move(statements), std::move(labels).spellings(), std::move(map), std::move(log), name, is_cut_short,
      around.workspace};
  for (std::size_t k = 0; around.given && k < around.given->entries.size(); ++k) {
    if (around.given->entries[k].kind <= data::Entry::Kind::parameter)
      program.given.push_back(around.given->entries[k].name);
  }
  return program;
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
  return without_errors(parse_despite_errors(file, {definitions}, nullptr));
}

Program parse_despite_errors(const std::filesystem::path& file, const Circumstances& around, Bookmark* bookmark) {
  return parse_bytes(grammar::read_bytes(file, {.file = file.string()}), file.string(), around, bookmark);
}

Program parse_text(std::string_view text, const std::string& name, const Definitions& definitions) {
  return without_errors(parse_bytes(std::string(text), name, {definitions}, nullptr));
}

}  // namespace bmc
