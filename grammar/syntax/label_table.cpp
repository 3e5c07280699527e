#include "grammar/syntax/label_table.hpp"

#include "grammar/characters.hpp"
#include "grammar/text/typography.hpp"
#include "grammar/text/unicode.hpp"

namespace bmc::grammar {
namespace {

/// No label has a NUL, so no two labels pack alike.
std::uint64_t packed(std::string_view label) {
  std::uint64_t bytes = 0;
  for (const char c : label) bytes = (bytes << 8) | static_cast<unsigned char>(to_lower(c));
  return bytes;
}

constexpr std::size_t longest_packed = sizeof(std::uint64_t);
constexpr std::uint64_t beyond_ascii = 0x8080'8080'8080'8080;

void fold(std::string_view label, std::string& folded) {
  if (!is_ascii(label)) {
    folded = case_folded(plain_signs(label));  // A model's text is plain already, but not a data file's.
    return;
  }
  folded = label;
  for (char& c : folded) c = to_lower(c);
}

}  // namespace

ast::LabelId LabelTable::intern(std::string_view label) {
  const auto look_up = [&](auto& ids, const auto& key) {
    const auto [entry, is_new] = ids.try_emplace(key, static_cast<ast::LabelId>(spellings_.size()));
    if (is_new) spellings_.emplace_back(label);
    return entry->second;
  };
  if (label.size() <= longest_packed) {
    if (const std::uint64_t key = packed(label); (key & beyond_ascii) == 0) return look_up(short_ids_, key);
  }
  fold(label, lowered_);
  return lowered_.size() <= longest_packed ? look_up(short_ids_, packed(lowered_)) : look_up(long_ids_, lowered_);
}

void LabelTable::reserve(std::size_t count, std::string_view sample) {
  if (count <= spellings_.size()) return;
  spellings_.reserve(spellings_.size() + count);
  if (sample.size() <= longest_packed) {
    short_ids_.reserve(short_ids_.size() + count);
  } else {
    long_ids_.reserve(long_ids_.size() + count);
  }
}

ast::LabelId LabelTable::find(std::string_view label) const {
  std::string folded;
  fold(label, folded);
  const auto look_up = [](const auto& ids, const auto& key) {
    const auto found = ids.find(key);
    return found == ids.end() ? -1 : found->second;
  };
  return folded.size() <= longest_packed ? look_up(short_ids_, packed(folded)) : look_up(long_ids_, folded);
}

}  // namespace bmc::grammar
