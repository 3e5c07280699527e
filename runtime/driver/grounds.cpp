#include "runtime/driver/grounds.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>
#include <cmath>
#include <map>

#include "grammar/wording/counted.hpp"

namespace bmc {
namespace {

constexpr std::size_t most_unfolded = 3;
constexpr std::size_t most_families = 12;

/// Names from a matrix file have no labels, so a run of digits stands in for one.
std::string family_of(const ElementName& name) {
  if (!name.labels.empty()) return name.symbol;
  std::string family;
  for (const char letter : name.symbol) {
    const bool is_digit = std::isdigit(static_cast<unsigned char>(letter)) != 0;
    if (!is_digit || !family.ends_with('*')) family += is_digit ? '*' : letter;
  }
  return family;
}

/// `budget, limit(*) (5 rows), x.lo(*,t1) (20 bounds)`: the rarest first, with `*` for the labels that vary.
std::string folded(const std::vector<ElementName>& names, std::string_view noun) {
  std::map<std::string, std::size_t> places;
  std::vector<std::vector<const ElementName*>> families;
  for (const ElementName& name : names) {
    const auto [place, is_new] = places.try_emplace(family_of(name), families.size());
    if (is_new) families.emplace_back();
    families[place->second].push_back(&name);
  }
  std::ranges::stable_sort(families, {}, &std::vector<const ElementName*>::size);
  std::vector<std::string> parts;
  std::size_t left = names.size();
  for (const auto& family : std::span(families).first(std::min(families.size(), most_families))) {
    left -= family.size();
    ElementName pattern{family_of(*family.front()), family.front()->labels};
    for (const ElementName* member : family) {
      if (family.size() <= most_unfolded) parts.push_back(to_string(*member));
      for (std::size_t k = 0; k < std::min(pattern.labels.size(), member->labels.size()); ++k) {
        if (member->labels[k] != pattern.labels[k]) pattern.labels[k] = "*";
      }
    }
    if (family.size() > most_unfolded)
      parts.push_back(fmt::format("{} ({})", to_string(pattern), counted(std::ssize(family), noun)));
  }
  return fmt::format("{}{}", fmt::join(parts, ", "), left > 0 ? fmt::format(" and {} more", left) : "");
}

std::vector<std::string> spelled_out(const std::vector<ElementName>& names) {
  std::vector<std::string> texts(names.size());
  std::ranges::transform(names, texts.begin(), [](const ElementName& name) { return to_string(name); });
  return texts;
}

ElementName bound_name(const Names& names, Conflict::Bound bound) {
  ElementName name = names.column(bound.column);
  name.symbol += bound.is_upper ? ".up" : ".lo";
  return name;
}

/// With their values, if they are few.
std::string list_bounds(const Problem& problem, const Conflict& conflict, const std::vector<ElementName>& names) {
  if (names.size() > most_unfolded) return folded(names, "bound");
  std::vector<std::string> parts;
  for (std::size_t k = 0; k < names.size(); ++k) {
    const auto [column, is_upper] = conflict.bounds[k];
    parts.push_back(
        fmt::format("{} = {:.12g}", to_string(names[k]), (is_upper ? problem.upper : problem.lower)[column] + 0.0));
  }
  return fmt::format("{}", fmt::join(parts, ", "));
}

}  // namespace

void explain_conflict(const Problem& problem, const Conflict& conflict, Grounds& grounds) {
  const std::shared_ptr<const Names> names = problem.names_or_numbers();
  std::vector<ElementName> rows;
  std::vector<ElementName> bounds;
  rows.reserve(conflict.rows.size());
  bounds.reserve(conflict.bounds.size());
  for (const int row : conflict.rows) rows.push_back(names->row(row));
  for (const Conflict::Bound bound : conflict.bounds) bounds.push_back(bound_name(*names, bound));
  grounds.conflict = {spelled_out(rows), spelled_out(bounds), conflict.is_minimal};

  if (rows.empty() && bounds.size() == 2 && conflict.bounds[0].column == conflict.bounds[1].column) {
    const int column = conflict.bounds[0].column;
    grounds.reason = fmt::format("No {}value of {} lies within its bounds, {} and {}.",
                                 is_whole(problem.kind[column]) ? "whole " : "", problem.column_name(column),
                                 to_string(bounds[0]), to_string(bounds[1]));
    return;
  }
  std::vector<std::string> parts;
  if (!rows.empty()) parts.push_back(fmt::format("the row{} {}", rows.size() > 1 ? "s" : "", folded(rows, "row")));
  if (!bounds.empty())
    parts.push_back(
        fmt::format("the bound{} {}", bounds.size() > 1 ? "s" : "", list_bounds(problem, conflict, bounds)));
  grounds.reason =
      fmt::format("These cannot all hold{}: {}.",
                  conflict.needs_integrality ? " with the discrete variables as declared" : "", fmt::join(parts, "; "));
  if (!conflict.is_minimal) grounds.reason += " The search was cut short, so this conflict may not be minimal.";
}

void explain_ray(const Problem& problem, std::span<const double> ray, Grounds& grounds) {
  const std::shared_ptr<const Names> names = problem.names_or_numbers();
  double longest = 0;
  for (const double step : ray) longest = std::max(longest, std::abs(step));
  std::array<std::vector<ElementName>, 2> moving;  // Those that fall, and those that rise.
  for (int column = 0; column < std::ssize(ray); ++column) {
    if (ray[column] == 0) continue;
    grounds.ray.emplace_back(problem.column_name(column), ray[column] / longest);
    moving[ray[column] > 0 ? 1 : 0].push_back(names->column(column));
  }
  std::vector<std::string> moves;
  std::vector<std::string> missing;
  for (const bool rises : {false, true}) {
    const std::vector<ElementName>& columns = moving[rises ? 1 : 0];
    if (columns.empty()) continue;
    const std::string list = folded(columns, "variable");
    moves.push_back(fmt::format("{} {}{}", list, rises ? "rise" : "fall", columns.size() > 1 ? "" : "s"));
    missing.push_back(
        fmt::format("{} {} no {} bound", list, columns.size() > 1 ? "have" : "has", rises ? "upper" : "lower"));
  }
  grounds.reason = fmt::format("The objective improves without end as {}; {}. Add a bound or a row that stops this.",
                               fmt::join(moves, ", "), fmt::join(missing, ", and "));
}

}  // namespace bmc
