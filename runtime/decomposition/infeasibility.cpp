#include "runtime/decomposition/infeasibility.hpp"

#include <fmt/format.h>

#include <map>
#include <numeric>
#include <set>

#include "runtime/engines/search/conflict.hpp"

namespace bmc {
namespace {

constexpr std::size_t most_names = 12;
constexpr std::size_t most_blocks = 4;

template <class Rows, class NameOf>
std::string list_rows(const Rows& rows, const NameOf& name_of) {
  std::vector<std::string> names;
  for (const int row : rows) {
    if (names.size() < most_names) names.push_back(name_of(row));
  }
  const std::size_t more = rows.size() - names.size();
  return fmt::format("{}{}", fmt::join(names, ", "), more > 0 ? fmt::format(" and {} more", more) : "");
}

std::optional<std::string> empty_range(const Problem& problem) {
  for (int column = 0; column < problem.column_count(); ++column) {
    if (problem.lower[column] > problem.upper[column]) {
      return fmt::format("No value of {} lies within its bounds.", problem.column_name(column));
    }
  }
  return std::nullopt;
}

std::string sentence(const Conflict& conflict, const std::string& rows) {
  if (rows.empty()) return "The relaxation has solutions, but none with whole values for the integer variables.";
  return fmt::format("These rows cannot hold within the variables' bounds{}: {}.",
                     conflict.needs_integrality ? " and integrality" : "", rows);
}

}  // namespace

std::string explain_infeasibility(const Problem& problem, const Stop& stop) {
  if (const auto range = empty_range(problem)) return *range;
  const Conflict conflict = find_conflict(problem, stop);
  return sentence(conflict, list_rows(conflict.rows, [&](int row) { return problem.row_name(row); }));
}

std::string explain_infeasibility(const Decomposition& parts, std::span<const Cut> cuts, const Stop& stop) {
  if (const auto range = empty_range(parts.master)) return *range;
  Problem master = parts.master;
  for (const Cut& cut : cuts) master.add_row(cut.slope, -infinity, -cut.constant);
  Conflict conflict = find_conflict(master, stop);
  if (conflict.rows.empty()) {
    conflict.rows.resize(master.row_count());
    std::iota(conflict.rows.begin(), conflict.rows.end(), 0);
  }

  std::vector<int> master_rows;
  std::map<int, std::set<int>> block_rows;
  for (const int row : conflict.rows) {
    if (row < parts.master.row_count()) {
      master_rows.push_back(row);
    } else {
      const Cut& cut = cuts[row - parts.master.row_count()];
      block_rows[cut.source].insert(cut.rows.begin(), cut.rows.end());
    }
  }
  std::vector<std::string> places;
  if (!master_rows.empty()) {
    places.push_back(list_rows(master_rows, [&](int row) { return parts.master.row_name(row); }) + " in the master");
  }
  std::size_t listed = 0;
  for (const auto& [k, rows] : block_rows) {
    if (listed++ >= most_blocks) continue;
    const Block& block = parts.blocks[k];
    places.push_back(list_rows(rows, [&](int row) { return parts.row_name(block, row); }) + " in " +
                     parts.block_name(k));
  }
  if (listed > most_blocks) places.push_back(fmt::format("rows in {} more blocks", listed - most_blocks));
  return sentence(conflict, fmt::format("{}", fmt::join(places, "; ")));
}

}  // namespace bmc
