#include "runtime/formats/text_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "grammar/numbers/extended.hpp"
#include "grammar/portable/read_double.hpp"
#include "grammar/text/decode.hpp"
#include "grammar/text/take.hpp"
#include "runtime/formats/gzip.hpp"

namespace bmc {

TextFile::TextFile(const std::filesystem::path& file)
    : TextFile(file.string(), grammar::read_bytes(file, {.file = file.string()})) {}

TextFile::TextFile(const std::string& name, std::string bytes) {
  bytes = gunzip(name, std::move(bytes));
  ends_its_line_ = bytes.ends_with('\n');
  file_ = grammar::decode(name, std::move(bytes));
  // In a name, it would reach the terminal and every file that bmc writes.
  const auto* const control = std::ranges::find_if(text(), grammar::is_control);
  if (control != text().end()) refuse({control, 1}, "this is a control character", "remove it");
}

std::string_view TextFile::end() const { return text().substr(text().find_last_not_of(" \t\n") + 1, 0); }

void TextFile::refuse(std::string_view piece, std::string cause, std::string remedy) const {
  throw InputError({locate(file_, piece), std::move(cause), std::move(remedy)});
}

void TextFile::refuse_as_cut_off(std::string cause) const {
  refuse(end(), std::move(cause), "it may be cut off; write or copy it again");
}

double TextFile::number(std::string_view word) const {
  const std::optional<double> value = read_number(word);
  if (!value) refuse(word, cited(word) + " is not a number", "write it as 12, -0.5 or 1.2e3");
  return *value;
}

double TextFile::finite_number(std::string_view word) const {
  const double value = number(word);
  if (std::isinf(value)) refuse(word, cited(word) + " is infinite", "only a bound or a row's side may be 1e20 or more");
  return value;
}

std::optional<double> read_number(std::string_view word) {
  if (word.starts_with('+') && !word.starts_with("+-")) word.remove_prefix(1);
  double value = 0;
  const auto [end, error] = read_double(word.data(), word.data() + word.size(), value);
  if (end != word.data() + word.size() && (*end == 'D' || *end == 'd') &&
      error == std::errc{}) {  // Fortran's exponent.
    std::string plain(word);
    plain[end - word.data()] = 'e';
    return read_number(plain);
  }
  if (error == std::errc::invalid_argument || end != word.data() + word.size() || std::isnan(value))
    return std::nullopt;
  // The largest double, rounded to 15 digits, is some programs' infinity.
  if (error == std::errc::result_out_of_range) value = std::strtod(std::string(word).c_str(), nullptr);
  constexpr double least_infinite = 1e20;
  return std::abs(value) >= least_infinite ? std::copysign(infinity, value) : value;
}

std::optional<int> read_count(std::string_view word) {
  const double value = read_number(word).value_or(-1);
  constexpr double most = 1e9;
  return value >= 0 && value <= most && value == std::floor(value) ? std::optional(static_cast<int>(value))
                                                                   : std::nullopt;
}

std::vector<std::string_view> leading_comments(std::string_view text, char mark) {
  std::vector<std::string_view> comments;
  while (!text.empty()) {
    const std::string_view line = grammar::trimmed(grammar::take_line(text));
    if (line.empty()) continue;
    if (line.front() != mark) break;
    comments.push_back(line);
  }
  return comments;
}

std::string cited(std::string_view word) {
  std::size_t length = std::min<std::size_t>(word.size(), 60);
  while (length < word.size() && grammar::is_continuation(word[length])) ++length;
  return fmt::format("`{}{}`", word.substr(0, length), length < word.size() ? "..." : "");
}

}  // namespace bmc
