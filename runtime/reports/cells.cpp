#include "runtime/reports/cells.hpp"

#include <fmt/format.h>
#include <boost/algorithm/string/replace.hpp>

#include <cmath>
#include <map>

#include "grammar/characters.hpp"
#include "runtime/reports/wording.hpp"

namespace bmc {

std::string csv_number(double value) {
  constexpr int digits = 15;
  return std::isfinite(value) ? number(value, digits) : "";
}

std::string latex_number(double value) {
  if (std::isnan(value)) return "--";
  if (std::isinf(value)) return value > 0 ? R"($\infty$)" : R"($-\infty$)";
  const std::string digits = number(value);
  const std::size_t e = digits.find('e');
  if (e == std::string::npos) return "$" + digits + "$";
  return fmt::format(R"(${} \cdot 10^{{{}}}$)", digits.substr(0, e), std::stoi(digits.substr(e + 1)));
}

std::string latex_text(std::string_view text) {
  const std::map<char, std::string> names{{'\\', "backslash"}, {'~', "asciitilde"}, {'^', "asciicircum"},
                                          {'<', "less"},       {'>', "greater"},    {'|', "bar"}};
  std::string escaped;
  for (const char letter : text) {
    if (const auto name = names.find(letter); name != names.end()) {
      escaped += "\\text" + name->second + "{}";
      continue;
    }
    if (std::string_view("{}$&#%_").find(letter) != std::string_view::npos) escaped += '\\';
    if (letter == '-' && escaped.ends_with('-')) escaped += "{}";
    escaped += grammar::is_unprintable(letter) ? ' ' : letter;
  }
  return escaped;
}

std::string csv_text(std::string_view text) {
  const bool is_word = !text.empty() && grammar::is_letter(text.front());
  return fmt::format(R"("{}{}")", is_word ? "" : "'", boost::replace_all_copy(std::string(text), "\"", "\"\""));
}

}  // namespace bmc
