#include "runtime/reports/explain/notation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "grammar/characters.hpp"

namespace bmc::explain {

Notation::Notation(const Decomposition& decomposition, int cut_groups, Sense model_sense, std::string theta)
    : parts(decomposition),
      sense(model_sense),
      sign(sense == Sense::minimize ? 1 : -1),
      groups(static_cast<int>(parts.blocks.size()), cut_groups),
      theta_(std::move(theta)) {
  const std::vector<bool> has_cost = groups_with_cost(parts, cut_groups);
  for (int group = 0; group < groups.count(); ++group) {
    if (has_cost[group]) thetas.push_back({group, 1});
  }
  // The model may have a theta of its own; in an MPS or LP file, also a theta' or a theta(1).
  std::set<std::string> taken;
  for (int column = 0; column < parts.column_count; ++column) {
    const std::string symbol = parts.names->column(column).symbol;
    if (symbol.starts_with(theta_)) taken.insert(symbol.substr(0, symbol.find('(')));
  }
  while (taken.contains(theta_)) theta_ += '\'';
}

std::string Notation::theta(int group) const {
  if (groups.count() == 1) return theta_;
  const std::string& name = parts.blocks[groups.begin(group)].name;
  const bool are_all_alone = groups.count() == std::ssize(parts.blocks);
  return fmt::format("{}({})", theta_, are_all_alone && !name.empty() ? name : fmt::to_string(group + 1));
}

std::string Notation::block(int index) const {
  return parts.blocks.size() == 1 ? "the subproblem" : parts.block_name(index);
}

std::string Notation::blocks_of(int group) const {
  if (is_alone(group)) return block(groups.begin(group));
  return groups.count() == 1 ? "all blocks"
                             : fmt::format("blocks {} to {}", groups.begin(group) + 1, groups.end(group));
}

NameOf Notation::master_names() const {
  return [this](int column) { return parts.master.column_name(column); };
}

NameOf Notation::column_names(const Block& of) const {
  return [this, &of](int column) { return to_string(parts.names->column(of.columns[column])); };
}

double Notation::column_sign(int master_column) const {
  return master_column < std::ssize(parts.master_columns) ? 1 : sign;
}

double Notation::row_sign(const Block& of, int row) const {
  if (has_stage_cuts && row >= of.row_count() - of.cut_count) return sign;
  return of.is_linking(row) ? column_sign((*of.technology)[row].front().index) : 1;
}

Sum Notation::over_master(Page& page, double factor, double constant, std::span<const Term> terms) const {
  std::vector<Term> own(terms.begin(), terms.end());
  for (Term& term : own) term.value *= column_sign(term.index);
  return Sum(page).add(factor * constant).add(own, factor, master_names());
}

Sum Notation::right_side(Page& page, const Block& of, int row, double side, double factor) const {
  return over_master(page, -factor, -side, (*of.technology)[row]);
}

void Notation::write_cut(Page& page, const std::string& label, const std::string& left, const Cut& cut) const {
  page.formula(fmt::format("{}{} {} ", label, cut.kind == Cut::Kind::optimality ? left : "0", page.relation(sign)),
               over_master(page, sign, cut.constant, cut.slope).pieces(), Ink::accent);
}

std::string capitalized(std::string text) { return text.replace(0, 1, grammar::upper_case(text.substr(0, 1))); }

}  // namespace bmc::explain
