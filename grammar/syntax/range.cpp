#include "grammar/syntax/range.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <cstdlib>

#include "grammar/limits.hpp"
#include "grammar/text/take.hpp"

namespace bmc::grammar {
namespace {

/// Labels that share a prefix and a suffix, with a counter between them.
struct LabelRange {
  std::string_view prefix;
  std::string_view suffix;
  std::int64_t from = 0;
  std::int64_t to = 0;
  std::size_t digits = 0;  ///< The least number of digits; 0 if the counter is a letter.
};

std::string_view leading_digits(std::string_view text) {
  return text.substr(0, std::find_if_not(text.begin(), text.end(), is_digit) - text.begin());
}

/// `at` is where the two labels first differ.
std::optional<LabelRange> numbered_range(std::string_view first, std::string_view last, std::size_t at) {
  while (at > 0 && is_digit(first[at - 1])) --at;
  const std::string_view from = leading_digits(first.substr(at));
  const std::string_view to = leading_digits(last.substr(at));
  LabelRange range{first.substr(0, at), first.substr(at + from.size()), 0, 0, std::min(from.size(), to.size())};
  const auto read = [&](std::string_view digits, std::int64_t& value) {
    if (digits.empty()) return false;
    const bool is_padded_alike = digits.size() == range.digits || digits.front() != '0';
    return is_padded_alike && std::from_chars(begin_of(digits), end_of(digits), value).ec == std::errc();
  };
  if (!same_word(range.suffix, last.substr(at + to.size()))) return std::nullopt;
  return read(from, range.from) && read(to, range.to) ? std::optional(range) : std::nullopt;
}

std::optional<LabelRange> lettered_range(std::string_view first, std::string_view last, std::size_t at) {
  if (first.size() != last.size() || !is_letter(first[at]) || !is_letter(last[at])) return std::nullopt;
  if (!same_word(first.substr(at + 1), last.substr(at + 1))) return std::nullopt;
  const int distance = to_lower(last[at]) - to_lower(first[at]);
  return LabelRange{first.substr(0, at), first.substr(at + 1), first[at], first[at] + distance};
}

void spell(const LabelRange& range, std::int64_t counter, std::string& label) {
  label = range.prefix;
  if (range.digits == 0) {
    label += static_cast<char>(counter);
  } else {
    const fmt::format_int number(counter);
    label.append(range.digits - std::min(range.digits, number.size()), '0').append(number.data(), number.size());
  }
  label += range.suffix;
}

/// The two labels must differ.
std::optional<LabelRange> range_between(std::string_view first, std::string_view last) {
  std::size_t at = 0;
  while (at < first.size() && at < last.size() && to_lower(first[at]) == to_lower(last[at])) ++at;
  const std::optional<LabelRange> range = numbered_range(first, last, at);
  return range ? range : lettered_range(first, last, at);
}

std::size_t length_of(const LabelRange& range) { return static_cast<std::size_t>(std::abs(range.to - range.from)) + 1; }

/// What a range counts against the limit on all. A long label counts as several.
std::size_t weight_of(const LabelRange& range, std::string_view first, std::string_view last) {
  if (length_of(range) > max_range_length) return max_range_labels + 1;
  return length_of(range) * (1 + (std::max(first.size(), last.size()) / 64));
}

constexpr std::string_view white_space = " \t\n\f";

std::string_view label_at_end(std::string_view text) {
  text = text.substr(0, text.find_last_not_of(white_space) + 1);
  if (text.size() > 1 && is_quote(text.back())) {
    const std::string_view inner = text.substr(0, text.size() - 1);
    return without_trailing_blanks(inner.substr(inner.rfind(text.back()) + 1));
  }
  std::size_t begin = text.size();
  while (begin > 0 && is_label_part(text[begin - 1])) --begin;
  return text.substr(begin);
}

std::string_view label_at_start(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(white_space), text.size()));
  if (!text.empty() && is_quote(text.front())) {
    return without_trailing_blanks(text.substr(1, text.find(text.front(), 1) - 1));
  }
  return text.substr(0, std::find_if_not(text.begin(), text.end(), is_label_part) - text.begin());
}

}  // namespace

bool may_exceed_range_limits(std::string_view text, std::size_t spelled_out) {
  for (std::size_t star = text.find('*'); star != std::string_view::npos; star = text.find('*', star + 1)) {
    const std::string_view first = label_at_end(text.substr(0, star));
    const std::string_view last = label_at_start(text.substr(star + 1));
    if (same_word(first, last)) continue;
    if (const auto range = range_between(first, last)) spelled_out += weight_of(*range, first, last);
    if (spelled_out > max_range_labels) return true;
  }
  return false;
}

std::vector<ast::LabelId> spell_out_range(Scanner& in, std::string_view first, std::string_view last,
                                          std::string_view written) {
  if (same_word(first, last)) return {in.labels().intern(first)};
  const std::optional<LabelRange> range = range_between(first, last);
  if (!range) {
    in.fail(written, fmt::format("there is no range from '{}' to '{}'", first, last),
            "The two labels must differ in one number or one letter, as in p1*p20 or a*d.");
  }
  const std::size_t length = length_of(*range);
  in.labels().spelled_out += weight_of(*range, first, last);
  if (length > max_range_length) {
    in.fail(written, fmt::format("this range has {} labels, and the limit is {}", length, max_range_length),
            "Use a shorter range.");
  }
  if (in.labels().spelled_out > max_range_labels) {
    in.fail(written, fmt::format("the ranges so far have more than {} labels", max_range_labels),
            "Use shorter ranges, and write #i for the elements of a set i.");
  }
  if (in.labels().only_counts_ranges) return {in.labels().intern(first)};
  const std::int64_t step = range->to < range->from ? -1 : 1;
  std::vector<ast::LabelId> labels(length);
  in.labels().reserve(length, step > 0 ? last : first);
  std::string label;
  for (std::size_t k = 0; k < length; ++k) {
    spell(*range, range->from + (step * static_cast<std::int64_t>(k)), label);
    labels[k] = in.labels().intern(label);
  }
  return labels;
}

}  // namespace bmc::grammar
