#include "grammar/text/unicode.hpp"

#include <boost/nowide/utf/utf.hpp>
#include <cstdint>
#include <cstring>
#include <iterator>

namespace bmc::grammar {

using Utf8 = boost::nowide::utf::utf_traits<char>;

bool is_ascii(std::string_view text) {
  std::uint64_t all = 0;
  for (; text.size() >= sizeof all; text.remove_prefix(sizeof all)) {
    std::uint64_t word = 0;
    std::memcpy(&word, text.data(), sizeof word);
    all |= word;
  }
  for (const char c : text) all |= static_cast<unsigned char>(c);
  return (all & 0x8080'8080'8080'8080) == 0;
}

int take_character(std::string_view& text) {
  std::string_view::iterator next = text.begin();
  const boost::nowide::utf::code_point character = Utf8::decode(next, text.end());
  const bool is_valid = boost::nowide::utf::is_valid_codepoint(character);
  text.remove_prefix(is_valid ? next - text.begin() : 1);
  return is_valid ? static_cast<int>(character) : -1;
}

std::string case_folded(std::string_view label) {
  std::string folded;
  while (!label.empty()) {
    const int character = take_character(label);
    Utf8::encode(character == U'’' || character == U'‘' ? '\'' : folded_case(character), std::back_inserter(folded));
  }
  return folded;
}

}  // namespace bmc::grammar
