// The page's data is JSON, put together as text.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace bmc::html {

/// Ten digits. An infinity is `{"infinite":1}` or `{"infinite":-1}`, and a missing value is `null`.
std::string json_value(double value);
/// A very long text is cut off, and ends in an ellipsis.
std::string json_value(std::string_view text);

class JsonList {
 public:
  JsonList& add_json(std::string_view json);
  JsonList& add(const auto& value) { return add_json(json_value(value)); }
  [[nodiscard]] std::string json() const { return '[' + items_ + ']'; }

 private:
  std::string items_;
};

class JsonObject {
 public:
  JsonObject& add_json(std::string_view key, std::string_view json);
  JsonObject& add(std::string_view key, const auto& value) { return add_json(key, json_value(value)); }
  JsonObject& add_flag(std::string_view key, bool is_set) { return add_json(key, is_set ? "true" : "false"); }
  [[nodiscard]] std::string json() const { return '{' + members_ + '}'; }

 private:
  std::string members_;
};

std::string json_numbers(std::initializer_list<double> values);
std::string json_texts(std::span<const std::string> texts);

}  // namespace bmc::html
