#include "runtime/reports/explain/derivation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "runtime/numerics/tolerances.hpp"
#include "runtime/reports/exactness.hpp"
#include "runtime/reports/wording.hpp"

namespace bmc::explain {
namespace {

constexpr std::size_t most_levels = 24;
constexpr std::size_t most_multipliers = 24;

/// A row or a bound with a multiplier that is not zero.
struct Contribution {
  bool is_row = true;
  int index = 0;
  double multiplier = 0;
  double side = 0;
};

/// The rows, then the bounds other than 0 at which a reduced cost holds its column.
std::vector<Contribution> contributions(const Block& block, std::span<const double> multipliers, double weight) {
  const Problem& recourse = *block.recourse;
  std::vector<double> prices(block.column_count());
  std::vector<double> sizes(block.column_count());
  const auto charge = [&](int column, double amount) {
    prices[column] += amount;
    sizes[column] += std::abs(amount);
  };
  for (int j = 0; j < block.column_count(); ++j) charge(j, weight * recourse.cost[j]);

  std::vector<Contribution> all;
  for (const auto& [row, multiplier] : nonzeros(multipliers)) {
    const double side = multiplier > 0 ? block.row_lower[row] : block.row_upper[row];
    if (std::isinf(side)) continue;
    all.push_back({true, row, multiplier, side});
    for (const auto& [j, value] : recourse.rows[row]) charge(j, -multiplier * value);
  }
  for (int j = 0; j < block.column_count(); ++j) {
    const double bound = prices[j] > 0 ? recourse.lower[j] : recourse.upper[j];
    if (std::abs(prices[j]) > tolerance.sameness * sizes[j] && std::isfinite(bound) && bound != 0)
      all.push_back({false, j, prices[j], bound});
  }
  return all;
}

void write_terms(Page& page, const Notation& notation, const Block& block, std::span<const Contribution> all,
                 const char* title) {
  std::vector<Cells> rows{{"row", title, "right side", "term"}};
  const std::size_t shown = page.shown(all.size(), most_multipliers) < all.size() ? most_multipliers / 4 : all.size();
  for (const auto& [is_row, index, multiplier, side] : all.first(shown)) {
    const double own = notation.sign * multiplier;
    if (is_row) {
      const double sign = notation.row_sign(block, index);
      rows.push_back({notation.parts.row_name(block, index), page.number(sign * own),
                      notation.right_side(page, block, index, side, sign).text(),
                      notation.right_side(page, block, index, side, own).text()});
    } else {
      const bool is_fixed = block.recourse->is_fixed(index);
      const char* suffix = is_fixed ? ".fx" : multiplier > 0 ? ".lo" : ".up";
      rows.push_back(
          {notation.column_names(block)(index) + suffix, page.number(own), page.number(side), page.number(own * side)});
    }
  }
  if (shown < all.size()) rows.push_back({"... " + counted(all.size() - shown, "more row")});
  page.table(rows, "lrll");
}

/// Returns the words that lead to the cut.
std::string write_reasoning(Page& page, const Notation& notation, const Block& block, const BlockAnswer& answer) {
  const bool is_feasible = answer.verdict == BlockAnswer::Verdict::optimal;
  if (answer.multipliers.empty() && block.row_count() > 0) {
    if (!block.has_integers()) return "Its duals were not kept. Its cut is";
    return is_feasible ? "With integer variables it has no duals. Its integer L-shaped cut is exact at this point, and "
                         "claims no more than its relaxation at any other:"
                       : "With integer variables it has no ray to prove that. A no-good cut forbids this point:";
  }
  const std::vector<Contribution> all = contributions(block, answer.multipliers, is_feasible ? block.weight : 0);
  if (all.empty()) return "No row or bound has a dual, so the cut is flat:";
  page.say(is_feasible
               ? "Each dual, times the right side of its row, is a term of the cut:"
               : "A dual ray proves it. Each multiplier, times the right side of its row, is a term of the cut:");
  write_terms(page, notation, block, all, is_feasible ? "dual" : "ray");
  return fmt::format("The terms add up to the {} cut", is_feasible ? "optimality" : "feasibility");
}

/// As one would write it by hand: with the variables on the left, and the smallest multiplier scaled to 1.
void write_as_row(Page& page, const Notation& notation, const BlockAnswer& answer) {
  double smallest = infinity;
  for (const Term& term : nonzeros(answer.multipliers)) smallest = std::min(smallest, std::abs(term.value));
  const double scale = smallest > tolerance.caution && smallest < infinity ? 1 / smallest : 1;
  const Cut& cut = answer.cut;
  const double sign = std::copysign(1.0, cut.slope.front().value * notation.column_sign(cut.slope.front().index));
  page.say(page.number(scale) == "1" ? "Rearranged, it reads"
                                     : fmt::format("Times {} and rearranged, it reads", page.number(scale)));
  page.formula("", related(notation.over_master(page, sign * scale, 0, cut.slope), page.relation(-sign),
                           Sum(page).add(-sign * scale * cut.constant)));
}

void write_feasibility_cut(Page& page, const Notation& notation, const Query& query, const Cut& cut) {
  notation.write_cut(page, "", "0", cut);
  if (cut.slope.empty()) {
    page.say("which no point can meet.");
  } else if (query.is_ray) {
    page.say(fmt::format("whose right side {} by {} with each step along the ray.",
                         notation.sign > 0 ? "rises" : "falls", page.number(dot(cut.slope, query.levels))));
  } else {
    page.say(fmt::format("which this point violates: its right side is {} here.",
                         page.number(notation.sign * cut.at(query.levels))));
  }
}

}  // namespace

void write_levels(Page& page, std::span<const double> levels, const NameOf& name_of) {
  std::vector<Term> terms = nonzeros(levels);
  std::erase_if(terms, [](const Term& term) { return std::abs(term.value) < tolerance.sameness; });
  if (terms.empty()) {
    page.formula("", {levels.size() == 1 ? name_of(0) + " = 0" : "every variable at 0"});
    return;
  }
  const std::size_t shown = page.shown(terms.size(), most_levels) < terms.size() ? most_levels / 4 : terms.size();
  Pieces pieces;
  for (const auto& [index, level] : std::span(terms).first(shown))
    pieces.push_back(fmt::format("{} = {},", name_of(index), page.number(level)));
  if (shown < terms.size()) pieces.push_back(fmt::format("... ({} more),", terms.size() - shown));
  if (terms.size() < levels.size()) pieces.emplace_back("the rest 0,");
  pieces.back().pop_back();
  page.formula("", pieces);
}

bool write_answer(Page& page, const Notation& notation, int index, const Query& query, const BlockAnswer& answer,
                  double estimate) {
  const Block& block = notation.parts.blocks[index];
  const std::string name = capitalized(notation.block(index));
  page.gap();
  if (answer.verdict == BlockAnswer::Verdict::unbounded) {
    page.say(name + " is unbounded: it has no duals, and gives no cut.", Ink::warning);
    return false;
  }
  if (answer.verdict == BlockAnswer::Verdict::infeasible) {
    page.say(name + (query.is_ray ? " becomes infeasible along the ray." : " is infeasible."), Ink::warning);
    page.say(write_reasoning(page, notation, block, answer));
    write_feasibility_cut(page, notation, query, answer.cut);
    if (!answer.cut.slope.empty()) write_as_row(page, notation, answer);
    return true;
  }
  if (!block.has_cost()) {
    page.say(name + " is feasible. It has no objective, so it gives no cut.");
    return false;
  }
  const std::string guess =
      std::isinf(estimate) ? "" : fmt::format(" (the cuts said {})", page.number(notation.sign * estimate));
  const bool is_rough = exactness_of(block, query, answer) == Exactness::rough;
  const char* const finding = query.is_ray ? "changes at the rate"
                              : is_rough   ? "has a solution worth"
                                           : "has the optimum";
  page.say(fmt::format("{} {} {}{}{}", name, finding, page.number(notation.sign * answer.value), guess,
                       answer.levels.empty() ? "." : ", with"));
  if (!answer.levels.empty()) write_levels(page, answer.levels, notation.column_names(block));
  page.say(is_rough
               ? fmt::format("A brief search proves only that none beats {}. Its integer L-shaped cut says so at this "
                             "point, and claims no more than its relaxation at any other:",
                             page.number(notation.sign * answer.cut.at(query.levels)))
               : write_reasoning(page, notation, block, answer));
  const int group = notation.groups.group_of(index);
  notation.write_cut(page, "", notation.is_alone(group) ? notation.theta(group) : notation.block(index), answer.cut);
  return true;
}

}  // namespace bmc::explain
