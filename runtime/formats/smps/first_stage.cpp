#include "runtime/formats/smps/first_stage.hpp"

#include <algorithm>
#include <utility>

namespace bmc {
namespace {

using Kind = Element::Kind;

/// `fixed` stands for both bounds.
std::vector<Element> parts_of(Element element) {
  if (element.kind != Kind::fixed) return {element};
  return {{Kind::lower, 0, element.column}, {Kind::upper, 0, element.column}};
}

SparseMatrix with_rows(const SparseMatrix& matrix, std::map<int, std::map<int, double>> changed) {
  SparseMatrix result;
  for (int row = 0; row < matrix.size(); ++row) {
    std::map<int, double>& terms = changed[row];
    for (const auto& [column, value] : matrix[row]) terms.try_emplace(column, value);
    for (const auto& [column, value] : terms) {
      if (value != 0) result.add(column, value);
    }
    result.end_row();
    changed.erase(row);
  }
  return result;
}

}  // namespace

double core_value(const MatrixModel& core, Element element) {
  const Problem& problem = core.problem;
  if (element.kind == Kind::constant) return -problem.offset;
  if (element.kind == Kind::right_side) return core.right_sides[element.row];
  if (element.kind == Kind::cost) return problem.cost[element.column];
  if (element.kind != Kind::entry) return (element.kind == Kind::upper ? problem.upper : problem.lower)[element.column];
  const auto term = std::ranges::find(problem.rows[element.row], element.column, &Term::index);
  return term == problem.rows[element.row].end() ? 0 : term->value;
}

void change_core(MatrixModel& core, std::span<const Change> changes) {
  Problem& problem = core.problem;
  std::map<int, std::map<int, double>> entries;
  for (const auto& [element, value] : changes) {
    if (element.kind == Kind::constant) problem.offset = 0 - value;
    if (element.kind == Kind::cost) problem.cost[element.column] = value;
    if (element.kind == Kind::lower) problem.lower[element.column] = value;
    if (element.kind == Kind::upper) problem.upper[element.column] = value;
    if (element.kind == Kind::entry) entries[element.row][element.column] = value;
    if (element.kind != Kind::right_side) continue;
    const double side = std::exchange(core.right_sides[element.row], value);  // A range moves with it.
    problem.row_lower[element.row] = value + (problem.row_lower[element.row] - side);
    problem.row_upper[element.row] = value + (problem.row_upper[element.row] - side);
  }
  if (!entries.empty()) problem.rows = with_rows(problem.rows, std::move(entries));
}

bool FirstStage::holds(Element element) const {
  if (element.kind == Kind::cost || element.kind == Kind::constant) return element.kind == Kind::constant;
  if (element.kind == Kind::right_side || element.kind == Kind::entry) return stages_.of_row[element.row] == 0;
  return stages_.of_column[element.column] == 0;
}

void FirstStage::mention(Change change, std::string_view word) {
  if (change.element.kind == Kind::entry && stages_.of_column[change.element.column] > 0 && change.value != 0) {
    file_.refuse(word,
                 "this puts the second-stage column " + cited(core_.names->columns[change.element.column]) +
                     " into the first-stage row " + cited(core_.names->rows[change.element.row]),
                 "check where the time file begins the second stage");
  }
  for (const Element element : parts_of(change.element)) {
    Mention& known = mentions_.try_emplace(element, Mention{change.value, word}).first->second;
    if (change.value != known.value && change.value != core_value(core_, element)) known = {change.value, word};
  }
}

std::vector<Change> FirstStage::take_from(std::vector<Source>& sources) const {
  if (mentions_.empty()) return {};
  Values certain;
  for (Source& source : sources) {
    std::map<Element, std::size_t> times;
    for (Listed& realization : source.realizations) {
      for (const auto& [element, value] : take_from(realization)) {
        if (source.spread != 0 || certain.try_emplace(element, value).first->second != value) refuse_as_random(element);
        ++times[element];
      }
    }
    for (const auto& [element, count] : times) {  // Where a realization is silent, the core's number holds.
      if (count < source.realizations.size() && certain[element] != core_value(core_, element))
        refuse_as_random(element);
    }
    if (!times.empty()) source.law = Source::Law::discrete;
  }
  std::vector<Change> changes;
  for (const auto& [element, value] : certain) {
    if (value != core_value(core_, element)) changes.push_back({element, value});
  }
  return changes;
}

FirstStage::Values FirstStage::take_from(Realization& realization) const {
  Values values;
  for (const auto& [element, value] : realization.changes) {
    if (!holds(element)) continue;
    for (const Element part : parts_of(element)) values[part] = value;
  }
  std::erase_if(realization.changes, [&](const Change& change) { return holds(change.element); });
  return values;
}

void FirstStage::refuse_as_random(Element element) const {
  const std::string_view word = mentions_.at(element).word;
  if (element.kind == Kind::constant)
    file_.refuse(word, "the objective's constant cannot be random", "give every scenario its mean");
  const bool is_of_row = element.kind == Kind::right_side || element.kind == Kind::entry;
  const std::string& name = is_of_row ? core_.names->rows[element.row] : core_.names->columns[element.column];
  file_.refuse(word, cited(name) + " is in the first stage, which cannot be random",
               "give all scenarios the same number, or check where the time file begins the second stage");
}

}  // namespace bmc
