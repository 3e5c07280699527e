#include "grammar/text/condition.hpp"

#include <fmt/core.h>

#include "grammar/text/formula.hpp"

namespace bmc::grammar {
namespace {

/// Quoted, or up to the first blank that is outside brackets and beside no operator.
std::string_view take_formula(std::string_view& rest) {
  drop_blanks(rest);
  if (quoted_size(rest, 0) > 0) return take_argument(rest);
  constexpr std::string_view signs = "<>=+-*/^";
  std::size_t end = 0;
  for (int depth = 0; end < rest.size(); ++end) {
    depth += (rest[end] == '(' ? 1 : 0) - (rest[end] == ')' ? 1 : 0);
    if (depth > 0 || !is_blank(rest[end])) continue;
    const std::size_t next = rest.find_first_not_of(" \t", end);
    if (next == std::string_view::npos) break;
    if (signs.find(rest[end - 1]) == std::string_view::npos && signs.find(rest[next]) > 2) break;
    end = next - 1;
  }
  return take(rest, end);
}

std::optional<bool> take_symbol_test(const Line& line, std::string_view test, std::string_view& rest,
                                     const Facts& facts) {
  if (same_word(test, "defined")) return facts.outline.is_defined(line, take_argument(rest));
  if (same_word(test, "macType")) return facts.macros.contains(take_argument(rest));
  if (same_word(test, "dimension")) {
    const std::string_view dimension = take_argument(rest);
    const Outline::Symbol* symbol = facts.outline.find(line, take_argument(rest));
    return symbol != nullptr && symbol->dimension && std::to_string(*symbol->dimension) == dimension;
  }
  if (!is_one_of(test, "declared setType parType varType equType modType filType acrType")) return std::nullopt;
  const Outline::Symbol* symbol = facts.outline.find(line, take_argument(rest));
  return symbol != nullptr && (same_word(test, "declared") || same_word(test.substr(0, 3), symbol->type));
}

bool take_test(const Line& line, bool ignores_case, std::string_view& rest, const Facts& facts) {
  const std::string_view test = take_argument(rest, "==");
  drop_blanks(rest);
  if (rest.starts_with("==")) {
    take(rest, 2);
    const std::string_view other = take_argument(rest);
    return ignores_case ? same_word(test, other) : test == other;
  }
  const auto is_set = [&](std::optional<Reach> reach) {
    return facts.variables.find(take_argument(rest), reach) != nullptr;
  };
  if (same_word(test, "set")) return is_set(std::nullopt);
  if (same_word(test, "setLocal")) return is_set(Reach::local);
  if (same_word(test, "setGlobal")) return is_set(Reach::global);
  if (is_one_of(test, "exist dExist")) {
    const auto path = facts.includes.find(take_argument(rest), facts.file);
    std::error_code error;
    return path && std::filesystem::is_directory(*path, error) == same_word(test, "dExist");
  }
  if (same_word(test, "errorFree")) return true;  // The first error ends the run.
  if (same_word(test, "warnings")) return false;
  if (same_word(test, "errorLevel"))
    return evaluate(line, take_argument(rest), facts.outline) <= facts.outline.error_level;
  if (const auto result = take_symbol_test(line, test, rest, facts)) return *result;
  line.fail(test, fmt::format("the test '{}' is not supported", test),
            "Use set, exist, declared or a==b. To compare numbers, use $ifE.");
}

}  // namespace

bool take_condition(const Line& line, std::string_view directive, std::string_view& rest, const Facts& facts) {
  std::string_view ahead = rest;
  const bool is_negated = same_word(take_word(ahead), "not") && !ahead.empty() && is_blank(ahead.front());
  if (is_negated) rest = ahead;
  const char form = to_lower(directive.back());
  ahead = rest;
  const bool names_test = is_one_of(take_word(ahead), "set setLocal setGlobal exist declared defined") &&
                          !ahead.empty() && is_blank(ahead.front()) && is_name_part(*trimmed(ahead).data());
  if (form == 'e' && !names_test) return (evaluate(line, take_formula(rest), facts.outline) != 0) != is_negated;
  return take_test(line, form == 'i', rest, facts) != is_negated;
}

}  // namespace bmc::grammar
