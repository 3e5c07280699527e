#include "grammar/wording/suggestion.hpp"

#include <algorithm>
#include <numeric>
#include <vector>

#include "grammar/characters.hpp"

namespace bmc {
namespace {

/// Insertions, deletions, replacements and swaps of neighbours that turn `a` into `b`.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> before(b.size() + 1);
  std::vector<std::size_t> previous(b.size() + 1);
  std::vector<std::size_t> current(b.size() + 1);
  std::iota(current.begin(), current.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    before.swap(previous);
    previous.swap(current);
    current[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t replaced = previous[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
      current[j] = std::min({previous[j] + 1, current[j - 1] + 1, replaced});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        current[j] = std::min(current[j], before[j - 2] + 1);
      }
    }
  }
  return current.back();
}

}  // namespace

std::optional<std::string> nearest_word(std::string_view word, std::span<const std::string> candidates) {
  constexpr std::size_t longest = 256;  // Keeps the quadratic distance cheap on any input.
  if (word.size() < 2 || word.size() > longest) return std::nullopt;
  const std::string wanted = grammar::lower_case(word);
  std::size_t limit = 1 + (std::min<std::size_t>(word.size(), 12) / 5);
  std::optional<std::string> nearest;
  for (const std::string& candidate : candidates) {
    if (candidate.size() > word.size() + limit || word.size() > candidate.size() + limit) continue;
    const std::size_t distance = edit_distance(wanted, grammar::lower_case(candidate));
    if (distance < limit || (distance == limit && !nearest)) {
      nearest = candidate;
      limit = distance;
    }
  }
  return nearest;
}

}  // namespace bmc
