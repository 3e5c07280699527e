#include "grammar/csv/numbers.hpp"

#include <fmt/core.h>

#include "grammar/numbers/extended.hpp"
#include "grammar/portable/read_double.hpp"
#include "grammar/text/take.hpp"

namespace bmc::grammar {
namespace {

constexpr char other_mark(char mark) { return mark == '.' ? ',' : '.'; }

std::string_view unsigned_part(std::string_view cell) {
  if (cell.starts_with('-') || cell.starts_with('+')) cell.remove_prefix(1);
  return trimmed(cell);
}

std::optional<double> word_value(std::string_view word) {
  if (is_one_of(word, "yes true")) return 1;
  if (is_one_of(word, "no false")) return 0;
  return same_word(word, "infinity") ? infinity : special_value(word);
}

/// `digits` has no sign. Groups of thousands must be whole.
std::optional<double> parse(std::string_view digits, char mark) {
  std::string plain(take_while(digits, is_digit));
  const bool may_group = !plain.empty() && plain.size() <= 3 && plain.front() != '0';
  for (const std::string_view gap : {mark == '.' ? "," : ".", " ", "'", "’"}) {
    if (!may_group || !digits.starts_with(gap)) continue;
    while (digits.starts_with(gap)) {
      take(digits, gap.size());
      const std::string_view group = take_while(digits, is_digit);
      if (group.size() != 3) return std::nullopt;
      plain += group;
    }
    break;
  }
  if (digits.starts_with(mark)) {
    plain += '.';
    take(digits, 1);
  } else if (plain.empty() || (!digits.empty() && to_lower(digits.front()) != 'e')) {
    return std::nullopt;
  }
  plain += digits;
  double value = 0;
  const auto [end, error] = read_double(plain.data(), plain.data() + plain.size(), value);
  if (error != std::errc() || end != plain.data() + plain.size()) return std::nullopt;
  return value;
}

bool has_mark(std::string_view cell) {
  return std::any_of(cell.begin(), cell.end(), [](char c) { return c == '.' || c == ','; });
}

}  // namespace

void SheetNumbers::observe(std::string_view cell) {
  if (!has_mark(cell)) return;
  const std::string_view digits = unsigned_part(cell);
  if (mark_ != '\0' && parse(digits, mark_)) return;
  const bool takes_point = parse(digits, '.').has_value();
  if (takes_point == parse(digits, ',').has_value()) return;
  if (mark_ != '\0') {
    in_.fail(cell, fmt::format("'{}' and '{}' have different decimal marks", cell, witness_),
             "Use a point, or a comma, throughout the file.");
  }
  mark_ = takes_point ? '.' : ',';
  witness_ = cell;
}

char SheetNumbers::decimal_mark(std::string_view cell) const {
  if (mark_ != '\0') return mark_;
  // Semicolons part the cells where the comma is the decimal mark.
  const char usual = separator_ == ';' ? ',' : '.';
  const std::string_view digits = unsigned_part(cell);
  if (digits.find(other_mark(usual)) != std::string_view::npos && parse(digits, usual)) {
    in_.fail(cell, fmt::format("the '{}' of '{}' may mark decimals or thousands", other_mark(usual), cell),
             "Save the file without thousands separators, or give this number a fourth decimal.");
  }
  return usual;
}

std::optional<double> sheet_number(std::string_view cell, char mark) {
  const std::string_view digits = unsigned_part(cell);
  const auto value = !digits.empty() && is_letter(digits.front()) ? word_value(digits) : parse(digits, mark);
  return value && cell.starts_with('-') && *value > eps_value ? -*value : value;
}

double SheetNumbers::read(std::string_view cell) const {
  const std::optional<double> value = sheet_number(cell, decimal_mark(cell));
  if (!value) {
    in_.fail(cell, fmt::format("'{}' is not a number", cell),
             "Write a plain number, with no unit, currency or percent sign. An empty cell is zero.");
  }
  return *value;
}

bool looks_like_value(std::string_view cell) {
  const std::string_view body = unsigned_part(cell);
  if (body.empty() || is_digit(body.front()) || body.find_first_of(".,#?") == 0) return true;
  if (!is_letter(body.front())) return is_digit(body.back());  // As `$5`.
  return word_value(body) || is_one_of(body, "n/a n.a. nan null none nil missing");
}

}  // namespace bmc::grammar
