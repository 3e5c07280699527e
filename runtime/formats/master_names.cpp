#include "runtime/formats/master_names.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string_view>
#include <vector>

namespace bmc {
namespace {

bool matches(std::string_view pattern, std::string_view text) {
  std::size_t star = pattern.find('*');
  if (star == std::string_view::npos) return pattern == text;
  if (!text.starts_with(pattern.substr(0, star))) return false;
  for (std::size_t at = 0; star != std::string_view::npos;) {
    text.remove_prefix(at + star);
    pattern.remove_prefix(star + 1);
    star = pattern.find('*');
    at = text.find(pattern.substr(0, star));
    if (at == std::string_view::npos) return false;
  }
  return text.ends_with(pattern);
}

std::string_view family_of(std::string_view column) { return column.substr(0, column.find_first_of("([")); }

std::string some_families(const NameList& columns) {
  constexpr std::size_t most = 6;
  std::vector<std::string_view> seen;
  std::string list;
  for (int column = 0; column < columns.size() && seen.size() < most; ++column) {
    const std::string_view family = family_of(columns[column]);
    if (std::ranges::count(seen, family) == 0)
      list += fmt::format("{}'{}'", list.empty() ? "" : ", ", seen.emplace_back(family));
  }
  return list;
}

}  // namespace

Tags tags_of_master(std::span<const std::string> names, const NameList& columns) {
  Tags tags{.columns = std::vector<Placement>(columns.size(), {.kind = Placement::Kind::any_sub})};
  for (const std::string& name : names) {
    bool is_found = false;
    for (int column = 0; column < columns.size(); ++column) {
      if (!matches(name, columns[column]) && family_of(columns[column]) != name) continue;
      tags.columns[column].kind = Placement::Kind::master;
      is_found = true;
    }
    if (!is_found)
      throw ModelError(fmt::format("no column fits the master's name '{}'", name),
                       fmt::format("the file's names begin with {}; a * matches any text", some_families(columns)));
  }
  return tags;
}

}  // namespace bmc
