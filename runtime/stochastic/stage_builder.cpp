#include "runtime/stochastic/stage_builder.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "compiler/matrix/restriction.hpp"
#include "runtime/numerics/judgement.hpp"

namespace bmc {
namespace {

using Entries = std::map<std::pair<int, int>, double>;

SparseMatrix with_entries(const SparseMatrix& matrix, Entries entries) {
  SparseMatrix changed;
  for (int row = 0; row < matrix.size(); ++row) {
    for (const auto& [column, value] : matrix[row]) {
      if (!entries.contains({row, column})) changed.add(column, value);
    }
    for (; !entries.empty() && entries.begin()->first.first == row; entries.erase(entries.begin())) {
      if (entries.begin()->second != 0) changed.add(entries.begin()->first.second, entries.begin()->second);
    }
    changed.end_row();
  }
  return changed;
}

int place_in(const std::vector<int>& sorted, int index) {
  return static_cast<int>(std::ranges::lower_bound(sorted, index) - sorted.begin());
}

/// For each column, the last stage with a row that can hold it.
std::vector<int> last_readers(const StagedProgram& program, const Problem& core) {
  std::vector<int> last = program.column_stage;
  const auto read = [&](int row, int column) { last[column] = std::max(last[column], program.row_stage[row]); };
  for (int row = 0; row < core.row_count(); ++row) {
    for (const Term& term : core.rows[row]) read(row, term.index);
  }
  for (const Element& element : program.random_elements) {
    if (element.kind == Element::Kind::entry) read(element.row, element.column);
  }
  return last;
}

}  // namespace

std::vector<StageShape> shapes_of(const StagedProgram& program, const Problem& core) {
  std::vector<StageShape> shapes(program.stage_count());
  for (int row = 0; row < core.row_count(); ++row) shapes[program.row_stage[row]].rows.push_back(row);
  const std::vector<int> last = last_readers(program, core);
  for (int column = 0; column < core.column_count(); ++column) {
    const int own = program.column_stage[column];
    shapes[own].columns.push_back(column);
    for (int stage = own + 1; stage <= std::max(last[column], 1); ++stage) shapes[stage].state.push_back(column);
  }
  Problem loose{
      .cost = core.cost, .lower = core.lower, .upper = core.upper, .kind = core.kind, .names = core.names_or_numbers()};
  for (const Element& element : program.random_elements) {
    if (element.kind == Element::Kind::lower) loose.lower[element.column] = -infinity;
    if (element.kind == Element::Kind::upper) loose.upper[element.column] = infinity;
  }
  for (int stage = 0; stage < program.stage_count(); ++stage) {
    StageShape& shape = shapes[stage];
    shape.name = program.stage_names[stage];
    shape.state_columns = restricted(loose, {}, shape.state);
    for (std::size_t k = 0; stage + 1 < program.stage_count() && k < shapes[stage + 1].state.size(); ++k) {
      const int column = shapes[stage + 1].state[k];
      shape.handed_on.push_back(program.column_stage[column] == stage ? place_in(shape.columns, column)
                                                                      : ~place_in(shape.state, column));
    }
  }
  return shapes;
}

StageBuilder::StageBuilder(const StagedProgram& program, const Problem& core, const StageShape& shape, int stage)
    : program_(program), shape_(shape), stage_(stage) {
  Problem recourse{.cost = select<double>(core.cost, shape.columns),
                   .lower = select<double>(core.lower, shape.columns),
                   .upper = select<double>(core.upper, shape.columns),
                   .kind = select<ColumnKind>(core.kind, shape.columns)};
  SparseMatrix technology;
  for (const int row : shape.rows) {
    for (const auto& [column, value] : core.rows[row]) {
      const bool is_own = program.column_stage[column] == stage;
      (is_own ? recourse.rows : technology).add(place_in(is_own ? shape.columns : shape.state, column), value);
    }
    recourse.rows.end_row();
    technology.end_row();
  }
  base_ = {.recourse = std::make_shared<const Problem>(std::move(recourse)),
           .technology = std::make_shared<const SparseMatrix>(std::move(technology)),
           .row_lower = select<double>(core.row_lower, shape.rows),
           .row_upper = select<double>(core.row_upper, shape.rows),
           .rows = shape.rows,
           .columns = shape.columns};
}

Block StageBuilder::build(const Realization& outcome) const {
  Block block = base_;
  block.weight = outcome.probability;
  block.name = outcome.name;
  std::shared_ptr<Problem> own;
  const auto recourse = [&]() -> Problem& { return own ? *own : *(own = std::make_shared<Problem>(*base_.recourse)); };
  Entries in_recourse;
  Entries in_technology;
  for (const auto& [element, value] : outcome.changes) {
    const int i = place_in(shape_.rows, element.row);
    const bool is_own = program_.column_stage[element.column] == stage_;
    const int j = place_in(is_own ? shape_.columns : shape_.state, element.column);
    if (element.kind == Element::Kind::right_side) {
      const double side = program_.right_sides[element.row];
      block.row_lower[i] = value + (base_.row_lower[i] - side);
      block.row_upper[i] = value + (base_.row_upper[i] - side);
    } else if (element.kind == Element::Kind::entry) {
      (is_own ? in_recourse : in_technology)[{i, j}] = value;
    } else if (element.kind == Element::Kind::cost) {
      recourse().cost[j] = program_.core.sense == Sense::minimize ? value : -value;
    } else if (element.kind == Element::Kind::lower) {
      recourse().lower[j] = is_whole(base_.recourse->kind[j]) ? whole_above(value) : value;
    } else {
      recourse().upper[j] = is_whole(base_.recourse->kind[j]) ? whole_below(value) : value;
    }
  }
  for (int j = 0; own && j < block.column_count(); ++j) {
    if (own->lower[j] <= own->upper[j]) continue;
    throw ModelError("a scenario leaves no value within the bounds of " + program_.core.column_name(shape_.columns[j]),
                     "check its random bounds");
  }
  if (!in_recourse.empty()) recourse().rows = with_entries(base_.recourse->rows, std::move(in_recourse));
  if (own) block.recourse = std::move(own);
  if (!in_technology.empty())
    block.technology = std::make_shared<const SparseMatrix>(with_entries(*base_.technology, std::move(in_technology)));
  return block;
}

double StageBuilder::bytes_of(const Block& block) const {
  const double size = block.row_count() + block.column_count();
  double bytes = 800 + (40 * size);
  if (block.recourse != base_.recourse)
    bytes += (16 * static_cast<double>(block.recourse->rows.nonzeros())) + (30 * size);
  if (block.technology != base_.technology)
    bytes += (16 * static_cast<double>(block.technology->nonzeros())) + (8 * size);
  return bytes;
}

}  // namespace bmc
