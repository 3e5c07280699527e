#include "runtime/driver/least_violation.hpp"

#include <algorithm>
#include <cmath>

#include "runtime/driver/verdict.hpp"
#include "runtime/numerics/sum.hpp"

namespace bmc {

std::optional<LeastViolation> least_violation(const Problem& written, const Stop& stop) {
  if (has_discrete_part(written)) return std::nullopt;
  const int columns = written.column_count();
  Problem elastic;
  for (int j = 0; j < columns; ++j) elastic.add_column(0, written.lower[j], written.upper[j]);
  for (int i = 0; i < written.row_count(); ++i) {
    if (std::isfinite(written.row_lower[i])) elastic.rows.add(elastic.add_column(1, 0, infinity), 1);
    if (std::isfinite(written.row_upper[i])) elastic.rows.add(elastic.add_column(1, 0, infinity), -1);
    elastic.add_row(written.rows[i], written.row_lower[i], written.row_upper[i]);
  }
  Outcome least = solve_whole(elastic, {}, stop);
  if (least.status != Status::optimal || std::ssize(least.duals) != written.row_count()) return std::nullopt;
  LeastViolation violation{.sum = least.objective};
  for (const double miss : std::span(least.levels).subspan(columns)) {
    violation.largest = std::max(violation.largest, miss);
    violation.count += miss > 0 ? 1 : 0;
  }
  std::vector<Sum> prices(columns);
  for (int i = 0; i < written.row_count(); ++i) {
    for (const auto& [j, value] : written.rows[i]) prices[j].add(-least.duals[i] * value);
    violation.row_marginals.push_back(least.duals[i] + 0.0);
  }
  for (const Sum& price : prices) violation.column_marginals.push_back(price.cleaned());
  return violation;
}

}  // namespace bmc
