#include "compiler/resolve/put.hpp"

#include <fmt/core.h>

#include "compiler/put/writer.hpp"
#include "grammar/characters.hpp"
#include "grammar/text/constants.hpp"

namespace bmc::compiler {
namespace {

using ItemKind = PutItem::Kind;
using grammar::is_one_of;

Symbol& add_file(const ast::Name& name, SymbolTable& symbols) {
  Symbol& file = symbols.add(Kind::file, name);
  symbols.settle_dimension(file, 0, name.span);
  add_file_attributes(file);
  return file;
}

PutItem system_item(const ast::Name& suffix) {
  const std::string name = lower_case(suffix.text);
  if (name == "page") return {.kind = ItemKind::page_number};
  if (is_one_of(name, "date rdate")) return {.text = grammar::current_date()};
  if (is_one_of(name, "time rtime")) return {.text = grammar::current_time()};
  if (name == "tab") return {.text = "\t"};
  if (is_one_of(name, "version lp mip rmip")) return {.text = "bmc"};
  if (is_one_of(name, "title ifile ofile rfile sfile")) return {};
  throw Fault(suffix.span, fmt::format("system.{} is not supported in 'put'", suffix.text),
              "use system.date, system.time or system.page, or write the text in quotes");
}

std::string suffix_of(const ast::Reference& reference) {
  return reference.suffix ? lower_case(reference.suffix->text) : "";
}

class ItemResolver {
 public:
  ItemResolver(Scope& scope, const SymbolTable& symbols, std::vector<PutItem>& items)
      : scope_(scope), symbols_(symbols), items_(items) {}

  void add(const ast::PutItem& written) {
    using enum ast::PutItem::Kind;
    PutItem item;
    if (written.kind == text) {
      item.text = written.text;
    } else if (written.kind == new_line) {
      item.kind = ItemKind::new_line;
    } else if (written.kind == value) {
      item = value_item(written.value);
    } else {
      item.kind = written.kind == column ? ItemKind::column : ItemKind::row;
      item.value = scope_.constant(written.value);
    }
    item.span = written.span;
    item.conditions = scope_.constants(written.conditions);
    item.alignment = written.alignment;
    if (written.width) item.width = scope_.constant(*written.width);
    if (written.decimals) item.decimals = scope_.constant(*written.decimals);
    items_.push_back(std::move(item));
  }

 private:
  PutItem value_item(const ast::Expression& value) {
    const auto* reference = std::get_if<ast::Reference>(&value.node);
    if (reference == nullptr) return {.kind = ItemKind::number, .value = scope_.constant(value)};
    Symbol* symbol = symbols_.find(reference->name.text);
    const std::string suffix = suffix_of(*reference);
    if (symbol == nullptr) {
      if (reference->suffix && lower_case(reference->name.text) == "system") return system_item(*reference->suffix);
      return {.kind = ItemKind::number, .value = scope_.constant(value)};
    }
    if (is_followed_by_bracket(*reference, *symbol)) {
      ast::Expression bare = value;
      std::get<ast::Reference>(bare.node).arguments.clear();
      items_.push_back(value_item(bare));
      items_.back().span = value.span;
      return value_item(reference->arguments[0]);
    }
    if (symbol->kind == Kind::file && suffix.empty()) return {.kind = ItemKind::file, .symbol = symbol};
    if (symbol->kind == Kind::model && is_one_of(suffix, "tmodstat tsolstat")) {
      ast::Expression code = value;
      std::get<ast::Reference>(code.node).suffix->text = suffix == "tmodstat" ? "modelstat" : "solvestat";
      return {.kind = suffix == "tmodstat" ? ItemKind::model_status : ItemKind::solver_status,
              .value = scope_.constant(code)};
    }
    if (suffix == "ts") return {.text = symbol->text};
    if (suffix == "tn" && reference->arguments.empty()) return {.text = symbol->name};
    const bool is_set = symbol->kind == Kind::set;
    if (is_set && suffix == "tl" && reference->arguments.empty()) {
      return {.kind = ItemKind::label, .indices = scope_.controlled(reference->name)};
    }
    if (suffix == "tn" || (is_set && suffix == "te")) {
      return {.kind = suffix == "tn" ? ItemKind::element_name : ItemKind::element_text,
              .symbol = symbol,
              .indices = reference->arguments.empty() ? scope_.controlled(reference->name)
                                                      : scope_.indices_of(*symbol, *reference)};
    }
    return {.kind = is_set && suffix.empty() ? ItemKind::membership : ItemKind::number,
            .value = scope_.constant(value)};
  }

  /// In `put i.tl (a + b)`, the bracket is an item of its own.
  static bool is_followed_by_bracket(const ast::Reference& reference, const Symbol& symbol) {
    if (reference.arguments.size() != 1) return false;
    const Offset gap = reference.arguments[0].span.begin - reference.suffix.value_or(reference.name).span.end;
    return gap > 1 && (is_one_of(suffix_of(reference), "tl ts val") || (symbol.domain && symbol.dimension() == 0));
  }

  Scope& scope_;
  const SymbolTable& symbols_;
  std::vector<PutItem>& items_;
};

}  // namespace

void declare(const ast::FileDeclaration& files, SymbolTable& symbols) {
  if (symbols.find(current_file_name) == nullptr) add_file({.text = current_file_name}, symbols);
  for (const ast::FileDeclaration::Item& item : files.items) {
    Symbol* known = symbols.find(item.name.text);
    const bool is_repeat = known != nullptr && known->kind == Kind::file && !(known->has_data && item.path);
    Symbol& file = is_repeat ? *known : add_file(item.name, symbols);
    if (file.text.empty()) file.text = item.text;
    if (!file.has_data) file.path = item.path.value_or(file.name + ".put");
    file.has_data = file.has_data || item.path;
  }
}

Put resolve_put(const ast::Put& put, Scope& scope, SymbolTable& symbols) {
  if (put.kind == ast::PutKind::utility) declare(ast::FileDeclaration{}, symbols);
  Put result{.kind = put.kind, .conditions = scope.constants(put.conditions)};
  ItemResolver resolver(scope, symbols, result.items);
  for (const ast::PutItem& item : put.items) resolver.add(item);
  return result;
}

}  // namespace bmc::compiler
