#include "runtime/reports/html/working.hpp"

#include <algorithm>
#include <vector>

#include "runtime/reports/explain/algebra.hpp"
#include "runtime/reports/explain/derivation.hpp"
#include "runtime/reports/html/passages.hpp"

namespace bmc::html {
namespace {

constexpr std::size_t most_worked_bytes = 400'000;
constexpr std::size_t most_worked_blocks = 4;
constexpr int most_listed_rows = 30;

}  // namespace

void Working::set_model(const Problem& written) {
  Passages page;
  explain::write_whole(page, written);
  model_ = page.json();
}

void Working::set_parts(const Decomposition& parts, const Settings& settings, Sense sense) {
  const bool is_first = !notation_;
  notation_.emplace(parts, settings.cut_groups, sense, "θ");
  if (!is_first) return;
  Passages page;
  explain::write_decomposition(page, *notation_);
  parts_ = page.json();
}

bool Working::has_room() const { return bytes_ < most_worked_bytes; }

std::string Working::at(const Query& query, std::span<const BlockAnswer> answers) {
  using Verdict = BlockAnswer::Verdict;
  std::vector<int> shown;
  for (const bool takes_optimal : {false, true}) {
    for (int k = 0; k < std::ssize(answers) && shown.size() < most_worked_blocks; ++k) {
      const Verdict verdict = answers[k].verdict;
      if (verdict != Verdict::skipped && (verdict == Verdict::optimal) == takes_optimal) shown.push_back(k);
    }
  }
  JsonList blocks;
  for (const int k : shown) {
    const Block& block = notation_->parts.blocks[k];
    Passages page;
    page.heading(explain::capitalized(notation_->block(k)) + (query.is_ray ? " along the ray"
                                                              : query.origin == Origin::pareto
                                                                  ? " a step towards the core point, for a Pareto cut"
                                                                  : " at this point"));
    if (!query.is_ray && block.row_count() <= most_listed_rows)
      explain::write_block_at(page, *notation_, block, query.levels);
    explain::write_answer(page, *notation_, k, query, answers[k], -infinity);
    blocks.add_json(page.json());
  }
  std::string text = blocks.json();
  bytes_ += text.size();
  return text;
}

std::string Working::json() const { return JsonObject().add_json("model", model_).add_json("parts", parts_).json(); }

}  // namespace bmc::html
