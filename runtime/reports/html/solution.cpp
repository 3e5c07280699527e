#include "runtime/reports/html/solution.hpp"

#include <algorithm>

#include "runtime/reports/html/json_text.hpp"

namespace bmc::html {
namespace {

constexpr std::size_t most_variables = 100;
constexpr std::size_t most_of_one_variable = 200;
/// Once the listed names take this much room, each further variable shows one level.
constexpr std::size_t most_bytes = 40'000;

struct Variable {
  std::string symbol;
  std::size_t nonzeros = 0;
  JsonList levels;
};

}  // namespace

std::string solution_json(const Problem& written, std::span<const double> levels) {
  const std::shared_ptr<const Names> names = written.names_or_numbers();
  std::vector<Variable> variables;
  std::size_t unlisted = 0;
  std::size_t bytes = 0;
  for (int column = 0; column < written.column_count(); ++column) {
    if (levels[column] == 0) continue;
    const ElementName name = names->column(column);
    if (variables.empty() || variables.back().symbol != name.symbol) {
      if (variables.size() == most_variables) {
        ++unlisted;
        continue;
      }
      variables.push_back({name.symbol});
    }
    Variable& variable = variables.back();
    if (variable.nonzeros++ >= (bytes < most_bytes ? most_of_one_variable : 1)) continue;
    const std::string entry = JsonList().add(to_string(name)).add(levels[column]).json();
    bytes += entry.size();
    variable.levels.add_json(entry);
  }
  JsonList list;
  for (const auto& [symbol, nonzeros, listed] : variables) {
    list.add_json(JsonObject().add("name", symbol).add("count", nonzeros).add_json("levels", listed.json()).json());
  }
  return JsonObject().add_json("variables", list.json()).add("unlisted", unlisted).json();
}

}  // namespace bmc::html
