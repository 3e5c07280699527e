#include "grammar/tools/command.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "grammar/text/take.hpp"
#include "grammar/wording/split.hpp"

namespace bmc::tools {
namespace {

constexpr std::string_view spaces = " \t\r\n";

/// Quotes may begin anywhere in it, and brackets keep their blanks.
std::string take_piece(std::string_view& rest, std::string_view ends) {
  std::string word;
  for (int depth = 0;
       !rest.empty() && rest.front() != '\n' && (depth > 0 || ends.find(rest.front()) == std::string_view::npos);) {
    const std::size_t closing = rest.front() == '"' || (rest.front() == '\'' && word.empty())
                                    ? rest.find(rest.front(), 1)
                                    : std::string_view::npos;
    if (closing != std::string_view::npos) {
      word += grammar::take(rest, closing + 1).substr(1, closing - 1);
      continue;
    }
    if (rest.front() == '(' && word.empty()) ++depth;
    if (rest.front() == ')' && depth > 0) --depth;
    word += grammar::take(rest, 1);
  }
  return word;
}

std::optional<int> whole_number_in(std::string_view text) {
  int value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc() && end == text.data() + text.size() && value >= 0 && value <= data::sheet_rows
             ? std::optional(value)
             : std::nullopt;
}

}  // namespace

bool Argument::is(std::string_view names) const { return grammar::is_one_of(name, names); }

const std::string& Argument::text() const {
  if (!value) throw DataError(fmt::format("'{}' has no value", name), fmt::format("write {}=VALUE", name));
  return *value;
}

int Argument::count() const {
  if (const std::optional<int> number = whole_number_in(text())) return *number;
  throw DataError(fmt::format("'{}' is not a value of '{}'", text(), name), "give a whole number");
}

bool Argument::flag() const {
  if (!value || grammar::is_one_of(*value, "y yes 1 true")) return true;
  if (grammar::is_one_of(*value, "n no 0 false")) return false;
  throw DataError(fmt::format("'{}' is not a value of '{}'", *value, name), "give y or n");
}

void Argument::refuse(std::string_view tool) const {
  throw DataError(fmt::format("bmc's {} has no option '{}'", tool, name), "check its spelling, or leave it out");
}

std::vector<Argument> split_arguments(std::string_view text) {
  std::vector<Argument> all;
  while (true) {
    grammar::take_while(text, [](char c) { return spaces.find(c) != std::string_view::npos; });
    if (text.empty()) return all;
    Argument& argument = all.emplace_back(Argument{take_piece(text, " \t\r=")});
    grammar::drop_blanks(text);
    if (!text.starts_with('=')) continue;
    grammar::take(text, 1);
    grammar::drop_blanks(text);
    argument.value = take_piece(text, spaces);
  }
}

std::pair<std::string, std::string> Call::input(const std::string& name,
                                                std::initializer_list<std::string_view> endings) const {
  if (name.empty()) throw DataError("the call names no file to read", "give it as the first word after the program");
  for (const std::string_view ending : endings) {
    const std::string whole = with_ending(name, ending);
    if (const auto path = workspace.find(whole)) return {whole, workspace.read(*path)};
  }
  throw MissingInput(fmt::format("cannot find the file '{}'", name), "give its path from the folder of the model");
}

std::string Call::take(std::string_view names, bool may_be_bare) {
  auto found =
      std::ranges::find_if(arguments, [&](const Argument& argument) { return argument.value && argument.is(names); });
  if (found == arguments.end() && may_be_bare && !arguments.empty() && !arguments.front().value)
    found = arguments.begin();
  if (found == arguments.end()) return "";
  std::string text = found->value.value_or(found->name);
  arguments.erase(found);
  return text;
}

std::vector<int> positions_in(const Argument& list, int last) {
  const auto position = [&](std::string_view word) {
    if (grammar::same_word(word, "lastCol")) return last;
    if (const std::optional<int> number = whole_number_in(word); number && *number > 0) return *number;
    if (const std::optional<data::Area> cell = data::read_area(std::string(word) + "1");
        cell && !word.empty() && grammar::is_letter(word.back()))
      return cell->left + 1;
    throw DataError(fmt::format("'{}' is not a value of '{}'", list.text(), list.name),
                    "write it as 2, as 1,3 or as 2..lastCol");
  };
  std::vector<int> all;
  for (const std::string& item : split_at(list.text(), ",() ")) {
    if (item.empty()) continue;
    const std::size_t mark = item.find_first_of(".:");
    const int end = position(item.substr(item.find_last_of(".:") + 1));
    for (int k = position(item.substr(0, mark)); k <= end && std::ssize(all) <= data::sheet_rows; ++k) all.push_back(k);
  }
  return all;
}

}  // namespace bmc::tools
