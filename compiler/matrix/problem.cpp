#include "compiler/matrix/problem.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace bmc {
namespace {

class Numbers : public Names {
 public:
  [[nodiscard]] ElementName row(int row) const override { return {fmt::format("r{}", row + 1), {}}; }
  [[nodiscard]] ElementName column(int column) const override { return {fmt::format("x{}", column + 1), {}}; }
};

}  // namespace

std::string to_string(const ElementName& name) {
  return name.labels.empty() ? name.symbol : fmt::format("{}({})", name.symbol, fmt::join(name.labels, ","));
}

std::shared_ptr<const Names> Problem::names_or_numbers() const { return names ? names : std::make_shared<Numbers>(); }

std::string Problem::row_name(int row) const { return to_string(names_or_numbers()->row(row)); }

std::string Problem::column_name(int column) const { return to_string(names_or_numbers()->column(column)); }

int Problem::add_column(double column_cost, double low, double high, ColumnKind column_kind) {
  cost.push_back(column_cost);
  lower.push_back(low);
  upper.push_back(high);
  kind.push_back(column_kind);
  return column_count() - 1;
}

int Problem::add_row(std::span<const Term> terms, double low, double high) {
  rows.add_row(terms);
  row_lower.push_back(low);
  row_upper.push_back(high);
  return row_count() - 1;
}

bool has_discrete_part(const Problem& problem) {
  return !problem.sos.empty() ||
         std::ranges::any_of(problem.kind, [](ColumnKind kind) { return kind != ColumnKind::continuous; });
}

void flip_sense(Problem& problem) {
  problem.sense = problem.sense == Sense::minimize ? Sense::maximize : Sense::minimize;
  problem.offset = 0 - problem.offset;
  for (double& cost : problem.cost) cost = 0 - cost;
}

}  // namespace bmc
