#include "runtime/frontends/cli/sweep.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "compiler/matrix/problem.hpp"
#include "grammar/characters.hpp"
#include "grammar/wording/split.hpp"

namespace bmc {

SweepAxis parse_sweep(std::string_view text, std::span<const SweepAxis> earlier) {
  constexpr const char* form = "write it like `SIZE=10,20,40`";
  const std::size_t equals = text.find('=');
  if (equals == 0 || equals == std::string_view::npos) throw ModelError("it names no variable", form);
  SweepAxis axis{std::string(text.substr(0, equals)), split_at(text.substr(equals + 1), ",")};
  if (std::ranges::count(axis.values, "") > 0) throw ModelError("a value is empty", form);
  std::size_t runs = axis.values.size();
  for (const SweepAxis& other : earlier) {
    if (grammar::same_word(other.name, axis.name))
      throw ModelError("an earlier sweep has the same name", "list all its values in one");
    runs *= other.values.size();
  }
  constexpr std::size_t most_runs = 100'000;
  if (runs > most_runs) throw ModelError(fmt::format("the grid has over {} runs", most_runs), "give fewer values");
  return axis;
}

std::vector<Definitions> grid_of(std::span<const SweepAxis> axes) {
  std::vector<Definitions> grid(1);
  for (const SweepAxis& axis : axes) {
    for (const Definitions& point : std::exchange(grid, {})) {
      for (const std::string& value : axis.values) grid.emplace_back(point).emplace_back(axis.name, value);
    }
  }
  return grid;
}

std::string label_of(const Definitions& point) {
  std::string label;
  for (const auto& [name, value] : point) label += fmt::format("{}{}={}", label.empty() ? "" : ", ", name, value);
  return label;
}

}  // namespace bmc
