#include "runtime/reports/explain/page.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <utility>

namespace bmc::explain {
namespace {

constexpr std::size_t most_terms = 24;

/// An MPS file may call a column `12` or `a - b`, which a formula must not show as a number or a sum.
std::string as_factor(const std::string& name) {
  const bool misleads = name.find_first_of("0123456789.+-") == 0 || name.find_first_of(" *") < name.find('(');
  return misleads ? '[' + name + ']' : name;
}

}  // namespace

std::size_t Page::shown(std::size_t count, std::size_t most) {
  if (detail_ == Detail::all || count <= most) return count;
  ++omissions_;
  return most;
}

void Page::offer_more() {
  if (std::exchange(omissions_offered_, omissions_) == omissions_) return;
  gap();
  say("This is shortened. `--explain=all` shows every row, term, block and cycle.", Ink::faint);
}

void Sum::append(double sign, const std::string& size) {
  const std::string mark = fmt::format("{}{}",
                                       sign < 0          ? page_.signs.minus
                                       : pieces_.empty() ? ""
                                                         : "+",
                                       pieces_.empty() ? "" : " ");
  pieces_.push_back(mark + size);
}

Sum& Sum::add(double constant) {
  if (constant != 0) append(constant, page_.number(std::abs(constant)));
  return *this;
}

Sum& Sum::add(std::span<const Term> terms, double factor, const NameOf& name_of) {
  // What cannot be shown whole is of no use to a hand calculation, so a short sample will do.
  const std::size_t shown = page_.shown(terms.size(), most_terms) < terms.size() ? most_terms / 4 : terms.size();
  for (const auto& [index, value] : terms.first(shown)) {
    const std::string size = page_.number(std::abs(factor * value));
    append(factor * value, (size == "1" ? "" : size + page_.signs.times) + as_factor(name_of(index)));
  }
  if (shown < terms.size()) append(+1, fmt::format("... ({} more terms)", terms.size() - shown));
  return *this;
}

std::string Sum::text() const { return fmt::to_string(fmt::join(pieces(), " ")); }

Pieces related(const Sum& left, std::string_view relation, const Sum& right) {
  Pieces pieces = left.pieces();
  Pieces rest = right.pieces();
  rest.front() = fmt::format("{} {}", relation, rest.front());
  pieces.insert(pieces.end(), rest.begin(), rest.end());
  return pieces;
}

std::vector<Term> nonzeros(std::span<const double> values) {
  std::vector<Term> terms;
  for (int index = 0; index < std::ssize(values); ++index) {
    if (values[index] != 0) terms.push_back({index, values[index]});
  }
  return terms;
}

}  // namespace bmc::explain
