#include "runtime/reports/html/passages.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "runtime/numerics/tolerances.hpp"
#include "runtime/reports/wording.hpp"

namespace bmc::html {
namespace {

std::string size_in_digits(double size) {
  constexpr int largest_denominator = 30;
  constexpr double largest_numerator = 9999;
  for (int denominator = 1; denominator <= largest_denominator; ++denominator) {
    const double numerator = std::round(size * denominator);
    if (!(std::abs((size * denominator) - numerator) <= tolerance.unshown * numerator)) continue;
    const bool is_decimal = 10'000 % denominator == 0;
    if (is_decimal || numerator > largest_numerator) break;
    return fmt::format("{}/{}", numerator, denominator);
  }
  const double units = size > 1 && std::isfinite(size) ? std::floor(std::log10(size)) + 1 : 1;
  return number(size, static_cast<int>(std::clamp(units, 7.0, 10.0)));
}

}  // namespace

std::string Passages::number(double value) const { return (value < 0 ? "−" : "") + size_in_digits(std::abs(value)); }

void Passages::write_prose(std::string_view prose, Ink /*ink*/) {
  list_.add_json(JsonObject().add("prose", prose).json());
}

void Passages::write_formula(std::string_view lead, const explain::Pieces& pieces, Ink ink) {
  list_.add_json(JsonObject()
                     .add("lead", lead)
                     .add_json("pieces", json_texts(pieces))
                     .add_flag("isCut", ink == Ink::accent)
                     .json());
}

void Passages::table(const std::vector<Cells>& rows, std::string_view sides) {
  JsonList all;
  for (const Cells& row : rows) all.add_json(json_texts(row));
  list_.add_json(JsonObject().add_json("table", all.json()).add("sides", sides).json());
}

}  // namespace bmc::html
