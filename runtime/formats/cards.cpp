#include "runtime/formats/cards.hpp"

#include <array>

#include "grammar/text/take.hpp"

namespace bmc {

using grammar::is_blank;

bool Cards::next() {
  words_.clear();
  while (words_.empty() && !rest_.empty()) {
    line_ = grammar::take_line(rest_);
    if (line_.empty() || comment_marks_.find(line_.front()) != std::string_view::npos) continue;
    std::string_view left = line_;
    for (grammar::drop_blanks(left); !left.empty(); grammar::drop_blanks(left))
      words_.push_back(grammar::take_while(left, [](char letter) { return !is_blank(letter); }));
  }
  return !words_.empty();
}

void Cards::require_next() {
  if (!next()) file_.refuse_as_cut_off("the file ends before ENDATA");
}

Words Cards::fields() {
  if (layout_ != CardLayout::free) words_ = layout_ == CardLayout::fixed ? fixed_fields() : padded_fields();
  return words_;
}

std::vector<std::string_view> Cards::fixed_fields() const {
  // The columns from 73 on are for the card's number in its deck.
  constexpr std::array<std::size_t, 7> starts{0, 4, 14, 24, 39, 49, 72};
  std::vector<std::string_view> fields;
  for (std::size_t k = 0; k + 1 < starts.size() && starts[k] < line_.size(); ++k) {
    const std::size_t end = starts[k + 1];
    const std::string_view field = grammar::trimmed(line_.substr(starts[k], end - starts[k]));
    const bool opens_comment = (k == 2 || k == 4) && (field.starts_with('$') || field.starts_with("* "));
    if (opens_comment) break;
    if (end < line_.size() && !is_blank(line_[end - 1]) && !is_blank(line_[end])) refuse("the columns of fixed MPS");
    if (!field.empty()) fields.push_back(field);
  }
  return fields;
}

std::vector<std::string_view> Cards::padded_fields() const {
  std::vector<std::string_view> fields;
  for (const std::string_view word : words_) {
    // A code such as `UP`, in the second and third columns, is only one blank from the next field.
    const bool follows_code = word.data() <= line_.data() + 4;
    if (!fields.empty() && !follows_code && word.data() == fields.back().data() + fields.back().size() + 1) {
      fields.back() = {fields.back().data(), fields.back().size() + 1 + word.size()};
    } else {
      fields.push_back(word);
    }
  }
  return fields;
}

void Cards::refuse(const std::string& expected_form) const {
  file_.refuse(words_.empty() ? line_ : words_.front(), "this line is not of the form that its section takes",
               "expected " + expected_form);
}

}  // namespace bmc
