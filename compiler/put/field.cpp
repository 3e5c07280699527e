#include "compiler/put/field.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "compiler/evaluate/arithmetic.hpp"
#include "grammar/characters.hpp"
#include "grammar/portable/read_double.hpp"

namespace bmc::compiler {
namespace {

std::string fixed(double value, int decimals) {
  std::string text = fmt::format("{:.{}f}", value, decimals);
  if (text.starts_with('-') && text.find_first_of("123456789") == std::string::npos) text.erase(0, 1);
  return text;
}

/// `1e+09` becomes `1E+9`.
std::string with_short_exponent(std::string_view number) {
  std::string text = grammar::upper_case(number);
  if (const std::size_t mark = text.find('E'); mark != std::string::npos && text[mark + 2] == '0')
    text.erase(mark + 2, 1);
  return text;
}

/// The first of `write(most)` down to `write(least)` that fits the width.
template <class Write>
std::optional<std::string> first_to_fit(int most, int least, std::size_t width, Write write) {
  for (int digits = most; digits >= least; --digits) {
    if (std::string text = write(digits); width == 0 || text.size() <= width) return text;
  }
  return std::nullopt;
}

constexpr int most_digits = 15;

std::optional<std::string> in_notation(double value, const NumberFormat& format) {
  const auto as_fixed = [&](int decimals) { return fixed(value, decimals); };
  const auto as_scientific = [&](int decimals) { return fmt::format("{:.{}E}", value, decimals); };
  const auto as_significant = [&](int digits) {
    return with_short_exponent(digits > most_digits ? number_text(value) : fmt::format("{:.{}G}", value, digits));
  };
  if (format.notation == Notation::exact) return first_to_fit(most_digits + 1, 1, format.width, as_significant);
  if (format.notation == Notation::filled) {
    return format.width == 0 ? as_significant(most_digits) : first_to_fit(most_digits, 0, format.width, as_fixed);
  }
  if (format.notation == Notation::scientific) return first_to_fit(format.decimals, 0, format.width, as_scientific);
  if (std::abs(value) < format.zero_below) value = 0;
  const bool is_tiny = value != 0 && std::abs(value) < 0.5 * std::pow(10.0, -format.decimals);
  if (is_tiny && format.notation == Notation::fixed_unless_tiny) {
    return first_to_fit(format.decimals, 0, format.width, as_scientific);
  }
  return first_to_fit(format.decimals, 0, format.width, as_fixed);
}

}  // namespace

std::string number_field(double value, const NumberFormat& format) {
  if (!std::isfinite(value) || is_eps(value)) return number_text(value);
  if (auto text = in_notation(value, format)) return std::move(*text);
  const auto with_exponent = [&](int decimals) { return with_short_exponent(fmt::format("{:.{}E}", value, decimals)); };
  return first_to_fit(most_digits, 1, format.width, with_exponent).value_or(std::string(format.width, '*'));
}

bool is_formula(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
  const std::size_t operand = text.find_first_not_of("=+-@");
  if (operand == 0 || operand == std::string_view::npos) return false;
  if (operand > 1 || text[0] == '=' || text[0] == '@' || grammar::is_letter(text[1])) return true;
  double number = 0;
  return read_double(text.data() + 1, text.data() + text.size(), number).ptr != text.data() + text.size();
}

std::u32string characters_of(std::string_view text) {
  std::u32string characters;
  for (const char byte : text) {
    if (characters.empty() || !grammar::is_continuation(byte)) characters += U'\0';
    characters.back() = characters.back() << 8U | static_cast<unsigned char>(byte);
  }
  return characters;
}

std::string text_of(std::u32string_view characters) {
  std::string text;
  for (const char32_t packed : characters) {
    for (const unsigned shift : {24U, 16U, 8U, 0U}) {
      if (packed >> shift != 0) text += static_cast<char>(packed >> shift);
    }
  }
  return text;
}

std::u32string aligned(std::string_view text, std::size_t width, ast::Alignment alignment) {
  std::u32string field = characters_of(text);
  if (width == 0) return field;
  if (field.size() < width && alignment != ast::Alignment::left) {
    field.insert(0, (width - field.size()) / (alignment == ast::Alignment::center ? 2 : 1), U' ');
  }
  field.resize(width, U' ');
  return field;
}

}  // namespace bmc::compiler
