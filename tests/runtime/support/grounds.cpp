#include "tests/runtime/support/grounds.hpp"

#include <algorithm>
#include <cmath>

#include "runtime/numerics/sum.hpp"
#include "tests/runtime/support/oracle.hpp"

namespace bmc::test {
namespace {

/// Of `r3`, `x3` or `x3.up`.
int index_of(const std::string& name) { return std::stoi(name.substr(1)) - 1; }

std::optional<Truth> solve_only(const Problem& written, const std::vector<std::string>& members) {
  Problem part{.cost = std::vector<double>(written.column_count()),
               .lower = std::vector(written.column_count(), -infinity),
               .upper = std::vector(written.column_count(), infinity),
               .kind = written.kind};
  for (const std::string& name : members) {
    const int k = index_of(name);
    if (name.starts_with('r')) part.add_row(written.rows[k], written.row_lower[k], written.row_upper[k]);
    if (name.ends_with(".lo")) part.lower[k] = written.lower[k];
    if (name.ends_with(".up")) part.upper[k] = written.upper[k];
  }
  return solve_by_oracle(part);
}

/// As good as infinite: only the rounding of the data lets rows that were parallel meet there.
bool is_far_out(const Truth& point) {
  return std::ranges::any_of(point.levels, [](double level) { return std::abs(level) > 1e9; });
}

std::string faults_of_conflict(const Problem& written, const Grounds::NamedConflict& conflict) {
  std::vector<std::string> members = conflict.rows;
  members.insert(members.end(), conflict.bounds.begin(), conflict.bounds.end());
  const std::optional<Truth> all = solve_only(written, members);
  if (all && all->status != Status::infeasible && !is_far_out(*all)) return "the conflict can hold\n";
  const bool are_exact = std::ranges::all_of(conflict.rows,
                                             [&](const std::string& name) {
                                               const int row = index_of(name);
                                               return is_exact(written.row_lower[row]) &&
                                                      is_exact(written.row_upper[row]) &&
                                                      std::ranges::all_of(written.rows[row], is_exact, &Term::value);
                                             }) &&
                         std::ranges::all_of(written.lower, is_exact) && std::ranges::all_of(written.upper, is_exact);
  for (std::size_t k = 0; are_exact && conflict.is_minimal && k < members.size(); ++k) {
    std::vector<std::string> rest = members;
    rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(k));
    const std::optional<Truth> truth = solve_only(written, rest);
    if (truth && truth->status == Status::infeasible) return "the conflict does not need " + members[k] + "\n";
  }
  return "";
}

std::string faults_of_ray(const Problem& written, const Result& result) {
  std::vector<double> ray(written.column_count());
  for (const auto& [name, step] : result.ray) {
    const int column = index_of(name);
    ray[column] = step;
    if (std::isfinite((step > 0 ? written.upper : written.lower)[column])) return "a bound stops " + name + "\n";
  }
  const int objective = written.row_count() - 1;
  for (int row = 0; row < objective; ++row) {
    const auto [change, size] = sum_of(written.rows[row], ray);
    if (std::abs(change) > 1e-11 * size && std::isfinite((change > 0 ? written.row_upper : written.row_lower)[row]))
      return "a row stops the ray\n";
  }
  const double fall = dot(written.rows[objective], ray);
  return (written.sense == Sense::minimize ? fall : -fall) > 0 ? "" : "the ray does not improve\n";
}

}  // namespace

std::string faults_of_grounds(const Problem& written, const Result& result) {
  if (result.status == Status::unbounded) return faults_of_ray(written, result);
  if (result.status != Status::infeasible) return "";
  return result.conflict ? faults_of_conflict(written, *result.conflict) : "no conflict is given\n";
}

double duality_gap(const Problem& written, const Solution& solution) {
  const double sign = written.sense == Sense::minimize ? 1 : -1;
  double gap = 0;
  const auto add = [&](double marginal, Sum level, double lower, double upper) {
    if (marginal == 0) return;
    const double distance = std::abs(level.value - (sign * marginal > 0 ? lower : upper));
    gap += std::abs(marginal) * std::max(0.0, distance - (64 * epsilon * level.size));
  };
  std::vector<double> sizes(written.column_count());
  for (int i = 0; i < written.row_count(); ++i) {
    add(solution.row_marginals[i], sum_of(written.rows[i], solution.column_levels), written.row_lower[i],
        written.row_upper[i]);
    for (const auto& [j, value] : written.rows[i]) sizes[j] += std::abs(value * solution.row_marginals[i]);
  }
  for (int j = 0; j < written.column_count(); ++j) {
    const double level = solution.column_levels[j];
    if (written.kind[j] == ColumnKind::continuous && std::abs(solution.column_marginals[j]) > 1e-9 * sizes[j])
      add(solution.column_marginals[j], {level, std::abs(level)}, written.lower[j], written.upper[j]);
  }
  return gap;
}

}  // namespace bmc::test
