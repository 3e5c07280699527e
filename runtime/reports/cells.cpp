#include "runtime/reports/cells.hpp"

#include <absl/strings/ascii.h>
#include <absl/strings/str_replace.h>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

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
  std::string printable(text);
  std::ranges::replace_if(printable, [](char letter) { return absl::ascii_iscntrl(letter); }, ' ');
  return absl::StrReplaceAll(printable, {{"\\", R"(\textbackslash{})"},
                                         {"~", R"(\textasciitilde{})"},
                                         {"^", R"(\textasciicircum{})"},
                                         {"<", R"(\textless{})"},
                                         {">", R"(\textgreater{})"},
                                         {"|", R"(\textbar{})"},
                                         {"{", R"(\{)"},
                                         {"}", R"(\})"},
                                         {"$", R"(\$)"},
                                         {"&", R"(\&)"},
                                         {"#", R"(\#)"},
                                         {"%", R"(\%)"},
                                         {"_", R"(\_)"},
                                         {"--", "-{}-"}});
}

std::string csv_text(std::string_view text) {
  const bool is_word = !text.empty() && absl::ascii_isalpha(text.front());
  return fmt::format(R"("{}{}")", is_word ? "" : "'", absl::StrReplaceAll(std::string(text), {{"\"", "\"\""}}));
}

}  // namespace bmc
