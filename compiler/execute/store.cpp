#include "compiler/execute/store.hpp"

#include <algorithm>
#include <cmath>

namespace bmc::compiler {

void store(const std::vector<Block>& blocks, Attribute attribute, const std::vector<double>& values, bool merge) {
  for (const Block& block : blocks) {
    // A variable's level is also the start of the next solve; the rest matters only if some statement reads it.
    const bool is_start = attribute == Attribute::level && block.symbol->kind == Kind::variable;
    if (!is_start && !block.symbol->reads(attribute)) continue;
    Table& table = block.symbol->table(attribute);
    if (!merge) table.clear();
    for (std::size_t k = 0; k < block.keys.size(); ++k) {
      const double value = values.empty() ? 0 : values[block.first + k];
      if (!std::isnan(value)) table.set(block.keys[k], value);
    }
  }
}

void store(const Layout& layout, const Solution& solution, bool merge) {
  store(layout.columns, Attribute::level, solution.column_levels, merge);
  store(layout.columns, Attribute::marginal, solution.column_marginals, merge);
  store(layout.rows, Attribute::level, solution.row_levels, merge);
  store(layout.rows, Attribute::marginal, solution.row_marginals, merge);
}

void store(const Layout& layout, const RecourseLevels& recourse, SymbolTable& symbols) {
  if (std::isnan(recourse.total)) return;
  for (Symbol& symbol : symbols.all()) {
    if (!symbol.is_recourse) continue;
    if (symbol.dimension() == 0) symbol.table().set(0, recourse.total);
    for (const auto& [labels, subproblem] : layout.subproblems) {
      if (labels.size() != symbol.dimension() || std::isnan(recourse.each[subproblem])) continue;
      Tuple tuple{};
      std::ranges::copy(labels, tuple.begin());
      if (const Key key = symbol.space->intern(tuple); key != no_key)
        symbol.table().set(key, recourse.each[subproblem]);
    }
  }
}

void store(Symbol& model, std::string_view attribute, double value) {
  const auto found = model.named_attributes.find(attribute);
  if (found != model.named_attributes.end()) found->second.set(0, value);
}

}  // namespace bmc::compiler
