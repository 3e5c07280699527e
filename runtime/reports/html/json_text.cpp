#include "runtime/reports/html/json_text.hpp"

#include <cmath>

#include "runtime/reports/json.hpp"
#include "runtime/reports/wording.hpp"

namespace bmc::html {

std::string json_value(double value) {
  if (std::isinf(value)) return value > 0 ? R"({"infinite":1})" : R"({"infinite":-1})";
  return std::isnan(value) ? "null" : number(value);
}

std::string json_value(std::string_view text) {
  constexpr std::size_t most_bytes = 2000;
  if (text.size() <= most_bytes) return json_string(text);
  const auto continues_letter = [](char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; };
  std::size_t end = most_bytes;
  while (end > 0 && continues_letter(text[end])) --end;
  return json_string(std::string(text.substr(0, end)) + "…");
}

JsonList& JsonList::add_json(std::string_view json) {
  if (!items_.empty()) items_ += ',';
  items_ += json;
  return *this;
}

JsonObject& JsonObject::add_json(std::string_view key, std::string_view json) {
  if (!members_.empty()) members_ += ',';
  members_ += json_string(key) + ':';
  members_ += json;
  return *this;
}

std::string json_numbers(std::initializer_list<double> values) {
  JsonList list;
  for (const double value : values) list.add(value);
  return list.json();
}

std::string json_texts(std::span<const std::string> texts) {
  JsonList list;
  for (const std::string& text : texts) list.add(text);
  return list.json();
}

}  // namespace bmc::html
