// Any bytes must give a syntax tree whose places can be found, or an InputError.
#include <algorithm>
#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include "grammar/characters.hpp"
#include "grammar/parse.hpp"

namespace {

using namespace bmc::grammar;

/// Whether the label that begins here, read in either direction, can count beyond 999.
template <class Iterator>
bool is_long_counter(Iterator at, const Iterator& end) {
  at = std::find_if(at, end, is_label_part);
  return std::count_if(at, std::find_if_not(at, end, is_label_part), is_digit) > 3;
}

/// A long range or an endless `$goto` runs up to its limit, which takes as long as thousands of other inputs. The unit
/// tests cover those limits. With other files, the result would depend on those at hand, and some would be written.
bool is_worth_running(std::string_view bytes) {
  const std::string text = lower_case(bytes);
  for (auto at = text.begin(); (at = std::find(at, text.end(), '*')) != text.end(); ++at) {
    if (is_long_counter(at, text.end()) || is_long_counter(std::reverse_iterator(at), text.rend())) return false;
  }
  const bool may_jump_back = text.find("goto", text.find("label")) != std::string::npos;
  const auto mentions = [&](const char* word) { return text.find(word) != std::string::npos; };
  return !may_jump_back &&
         std::ranges::none_of(std::array{"include", "echo", "call", "gdx", "load", "import"}, mentions);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  const std::string_view text(reinterpret_cast<const char*>(bytes), size);
  if (!is_worth_running(text)) return 0;
  try {
    const bmc::Program program = bmc::parse_text(text, "m.bmod");
    for (const bmc::ast::Statement& statement : program.statements) bmc::locate(program, statement.span);
  } catch (const bmc::InputError&) {
    return 0;
  }
  return 0;
}
