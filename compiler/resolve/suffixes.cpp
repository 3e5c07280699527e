#include "compiler/resolve/suffixes.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/fault.hpp"
#include "compiler/symbols/symbol_table.hpp"
#include "grammar/numbers/extended.hpp"

namespace bmc::compiler {
namespace {

Table& model_attribute(Symbol& model, const ast::Name& suffix) {
  static const std::vector<std::string> known{
      // Set by a solve.
      "modelstat", "solvestat", "objval", "objest", "resusd", "etsolve", "etsolver", "iterusd", "nodusd", "numequ",
      "numvar", "numdvar", "numnz", "etalg", "domusd", "numnlins", "numnlnz", "numredef", "numinfes", "suminfes",
      "maxinfes", "meaninfes", "numnopt", "marginals", "evpi", "vss", "scenarios", "probability", "handle",
      // Chooses the scenario that `.l` shows.
      "scenario",
      // Obeyed by a solve.
      "optcr", "optca", "reslim", "threads", "solveopt",
      // Stored, with no effect.
      "bratio", "cheat", "cutoff", "defpoint", "integer1", "integer2", "integer3", "integer4", "integer5", "real1",
      "real2", "real3", "real4", "real5", "reform", "solslack", "trylinear", "dictfile", "domlim", "holdfixed",
      "iterlim", "limcol", "limrow", "nodlim", "optfile", "prioropt", "savepoint", "scaleopt", "solprint", "solvelink",
      "sysout", "tolinfeas", "tolinfrep", "tolproj", "tryint", "workfactor", "workspace"};
  const std::string name = lower_case(suffix.text);
  if (std::find(known.begin(), known.end(), name) == known.end()) {
    throw Fault(suffix.span, fmt::format("a model has no attribute '{}'", suffix.text),
                suggest(name, known, "use one such as .modelstat, .solvestat, .objval or .optcr"));
  }
  const auto [entry, is_new] = model.named_attributes.try_emplace(name);
  if (is_new) {
    model.allocate();
    entry->second.reset(model.space, na_value);
  }
  return entry->second;
}

Table& file_attribute(Symbol& file, const ast::Name& suffix) {
  const auto found = file.named_attributes.find(lower_case(suffix.text));
  if (found != file.named_attributes.end()) return found->second;
  throw Fault(suffix.span, fmt::format("a file has no attribute '{}'", suffix.text),
              "use one such as .nd, .nw, .lw, .pc or .ap");
}

}  // namespace

std::vector<Table*> tables_named(Symbol& symbol, const ast::Reference& reference) {
  const ast::Name& name = reference.name;
  if (symbol.kind == Kind::set || symbol.kind == Kind::parameter) {
    if (!reference.suffix) return {&symbol.table()};
    throw Fault(reference.suffix->span,
                fmt::format("the {} '{}' has no attribute '{}' here", to_string(symbol.kind), name.text,
                            reference.suffix->text),
                "remove the suffix");
  }
  if (symbol.kind == Kind::acronym || (symbol.kind == Kind::file && !reference.suffix)) {
    throw Fault(name.span, fmt::format("the {} '{}' holds no data", to_string(symbol.kind), name.text),
                "name a parameter here");
  }
  if (!reference.suffix) {
    throw Fault(name.span, fmt::format("the {} '{}' needs a suffix here", to_string(symbol.kind), name.text),
                symbol.kind == Kind::model
                    ? fmt::format("name an attribute, as in {}.modelstat", name.text)
                    : fmt::format("write {0}.l for its level, or {0}.lo, {0}.up or {0}.m", name.text));
  }
  if (symbol.kind == Kind::file) return {&file_attribute(symbol, *reference.suffix)};
  if (symbol.kind == Kind::model) return {&model_attribute(symbol, *reference.suffix)};

  std::vector<Table*> tables;
  for (const Attribute attribute : attributes_named(lower_case(reference.suffix->text))) {
    tables.push_back(&symbol.table(attribute));
  }
  if (!tables.empty()) return tables;
  const std::vector<std::string> known(attribute_suffixes.begin(), attribute_suffixes.end());
  throw Fault(reference.suffix->span,
              fmt::format("{} has no attribute '{}' here", with_article(symbol.kind), reference.suffix->text),
              suggest(reference.suffix->text, known, "use .l, .m, .lo, .up, .fx, .scale, .prior or .stage"));
}

}  // namespace bmc::compiler
