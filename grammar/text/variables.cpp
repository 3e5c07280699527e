#include "grammar/text/variables.hpp"

#include <charconv>

#include "grammar/limits.hpp"
#include "grammar/text/constants.hpp"

namespace bmc::grammar {
namespace {

void check_growth(const Line& result, const Line& line, std::string_view at) {
  if (result.text().size() > line.text().size() + max_value_bytes) {
    line.fail(at, "substitution adds more than 1 MiB to this line", "Put long text in a file, and $include it.");
  }
}

}  // namespace

void Variables::enter_file(std::string name, std::vector<std::string> arguments) {
  files_.push_back({std::move(name), std::move(arguments)});
}

Variables::Table& Variables::table(Reach reach) {
  if (reach == Reach::global) return global_;
  return reach == Reach::local ? files_.back().local : files_.back().scoped;
}

void Variables::shift() {
  std::vector<std::string>& arguments = files_.back().arguments;
  if (arguments.size() > 1) arguments.erase(arguments.begin() + 1);
}

void Variables::name_arguments(std::string_view names) {
  const std::vector<std::string>& arguments = files_.back().arguments;
  for (std::size_t k = 1; !trimmed(names).empty(); ++k) {
    const std::string_view name = take_argument(names);
    if (name.empty() || !is_letter(name.front())) continue;
    const std::size_t end = std::min(trimmed(names).empty() ? arguments.size() : k + 1, arguments.size());
    std::string value;
    for (std::size_t n = k; n < end; ++n) value.append(n > k ? " " : "").append(arguments[n]);
    set(Reach::local, name, value);
  }
}

const std::string* Variables::find(std::string_view name, std::optional<Reach> reach) const {
  const std::string key = lower_case(name);
  const std::string* value = nullptr;
  const auto look_in = [&](const Table& table, Reach its_reach) {
    if (value != nullptr || reach.value_or(its_reach) != its_reach) return;
    if (const auto found = table.find(key); found != table.end()) value = &found->second;
  };
  look_in(files_.back().local, Reach::local);
  for (std::size_t k = files_.size(); k-- > 0;) look_in(files_[k].scoped, Reach::scoped);
  look_in(global_, Reach::global);
  return value;
}

std::optional<std::string> Variables::value_of(std::string_view name, const Line& line) const {
  if (const std::string* value = find(name)) return *value;
  if (lower_case(name).starts_with("gams.user")) {
    if (const std::string* value = find(name.substr(name.find('.') + 1))) return *value;
  }
  if (same_word(name, "system.incName")) return files_.back().name;
  if (same_word(name, "system.incParent")) return files_[files_.size() - (files_.size() > 1 ? 2 : 1)].name;
  if (is_one_of(name, "system.incLine system.line")) return std::to_string(line.locate(name).line);
  return constant(name, files_.front().name);
}

Line Variables::with_arguments(const Line& line) const {
  const std::vector<std::string>& arguments = files_.back().arguments;
  Line result = Line::like(line);
  for (std::string_view rest = line.text(); !rest.empty();) {
    result.append(line, take(rest, rest.find('%')));
    if (rest.empty()) break;
    std::string_view after = rest.substr(1);
    const std::string_view digits = take_while(after, is_digit);
    if (digits.empty()) {
      // The closing sign of `%name%1` begins no argument.
      const std::string_view name = take_while(after, is_name_part);
      result.append(line, take(rest, after.starts_with('%') && find(name) != nullptr ? name.size() + 2 : 1));
      continue;
    }
    std::size_t number = arguments.size();
    std::from_chars(digits.data(), digits.data() + digits.size(), number);
    result.append(line, take(rest, 1 + digits.size()), number < arguments.size() ? arguments[number] : "");
    check_growth(result, line, digits);
  }
  return result;
}

Line Variables::substitute(Line line) const {
  if (line.text().find('%') == std::string_view::npos) return line;
  if (!files_.back().arguments.empty()) line = with_arguments(line);
  Line result = Line::like(line);
  for (std::string_view rest = line.text(); !rest.empty();) {
    result.append(line, take(rest, rest.find('%')));
    const std::size_t close = rest.find('%', 1);
    const auto value = close == std::string_view::npos ? std::nullopt : value_of(rest.substr(1, close - 1), line);
    if (value) {
      const std::string_view written = take(rest, close + 1);
      result.append(line, written, *value);
      check_growth(result, line, written);
    } else {
      result.append(line, take(rest, close));
    }
  }
  return result;
}

}  // namespace bmc::grammar
