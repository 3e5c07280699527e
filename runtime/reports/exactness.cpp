#include "runtime/reports/exactness.hpp"

#include <algorithm>
#include <cmath>

#include "runtime/numerics/judgement.hpp"

namespace bmc {

Exactness exactness_of(const Block& block, const Query& query, const BlockAnswer& answer) {
  if (answer.verdict != BlockAnswer::Verdict::optimal || !block.has_integers()) return Exactness::exact;
  if (query.is_ray) return Exactness::relaxed;
  for (std::size_t j = 0; j < answer.levels.size(); ++j) {
    const bool is_fractional = !passes_for_whole(answer.levels[j]);
    if (is_fractional && block.recourse->kind[j] == ColumnKind::integer) return Exactness::relaxed;
  }
  const double unproved = answer.value - answer.cut.at(query.levels);
  const bool is_open =
      answer.multipliers.empty() && unproved > tolerance.agreement * std::max(1.0, std::abs(answer.value));
  return is_open ? Exactness::rough : Exactness::exact;
}

Exactness exactness_of(const Decomposition& parts, const Query& query, std::span<const BlockAnswer> answers) {
  Exactness least = Exactness::exact;
  for (std::size_t k = 0; k < answers.size(); ++k)
    least = std::min(least, exactness_of(parts.blocks[k], query, answers[k]));
  return least;
}

}  // namespace bmc
