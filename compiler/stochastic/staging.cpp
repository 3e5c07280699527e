#include "compiler/stochastic/staging.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <ranges>
#include <set>

#include "compiler/fault.hpp"
#include "compiler/matrix/extended_names.hpp"
#include "compiler/matrix/restriction.hpp"
#include "compiler/partition/objective.hpp"
#include "compiler/stochastic/formula_outcomes.hpp"

namespace bmc::compiler {
namespace {

using ElementKind = Element::Kind;

/// The certain part of the model, and the way back to it from the core.
struct WrittenModel {
  WrittenModel(Problem given, const Tags& tags) : problem(std::move(given)), reduced(problem, tags) {}
  Problem problem;
  ObjectiveSubstitution reduced;
};

double right_side_of(const Problem& problem, int row) {
  return std::isfinite(problem.row_lower[row]) ? problem.row_lower[row] : problem.row_upper[row];
}

std::vector<int> positions_in(std::span<const int> kept, int size) {
  std::vector<int> positions(size, -1);
  for (int k = 0; k < std::ssize(kept); ++k) positions[kept[k]] = k;
  return positions;
}

class Stager {
 public:
  Stager(const ModelUse& use, const Layout& layout, const SolveRequest& request, RandomTerms random,
         const SymbolTable& symbols)
      : use_(use),
        layout_(layout),
        request_(request),
        written_(request.problem),
        terms_(std::move(random.all)),
        symbols_(symbols),
        values_(random.data, terms_),
        calendar_(random.data.stages, symbols),
        has_stages_(random.data.stages != nullptr) {}

  std::shared_ptr<StagedProgram> build() {
    check_kinds(written_);
    place_values();
    place_columns();
    const auto model = std::make_shared<const WrittenModel>(written_, substitutable());
    take_core(model->reduced);
    for (RandomTerm& term : terms_) take_term(std::move(term), model->reduced);
    for (int stage = 0; stage < program_->stage_count(); ++stage) {
      if (std::ranges::count(program_->column_stage, stage) == 0) unit_column(stage);
    }
    place_rows(model->reduced);
    program_->uncertainty =
        std::make_shared<FormulaOutcomes>(*program_, whole_terms(), values_, value_stage_, symbols_);
    program_->as_written = [model, objective = objective_](std::span<const double> levels, double cost) {
      std::vector<double> all = model->reduced.restore_levels(levels.first(model->reduced.problem().column_count()));
      all[objective] = cost;
      return all;
    };
    program_->price_as_written = [model](const Solution& core, Solution& written) {
      const ObjectiveSubstitution& reduced = model->reduced;
      written.row_marginals =
          reduced.restore_row_marginals(std::span(core.row_marginals).first(reduced.problem().row_count()));
      written.column_marginals = spread(std::span(core.column_marginals).first(reduced.problem().column_count()),
                                        reduced.written_columns(), model->problem.column_count());
    };
    return program_;
  }

 private:
  [[nodiscard]] int stage_of(const Expression& formula) const {
    int stage = 0;
    for (const int k : values_.in(formula)) stage = std::max(stage, value_stage_[k]);
    return stage;
  }

  void place_values() {
    const auto comes_first = [&](const auto& value) {
      return !calendar_.period_of(*value->symbol, value->key) && values_.in(value->formula).empty();
    };
    if (std::ranges::any_of(values_.all(), comes_first)) calendar_.open_preface();
    for (const auto& value : values_.all())
      value_stage_.push_back(std::max(calendar_.stage_of(*value->symbol, value->key), stage_of(value->formula)));
    program_->stage_names = calendar_.names();
    if (program_->stage_count() < 2)
      throw ModelError("the set of the stages is empty", "give it a label for each stage");
  }

  [[nodiscard]] bool is_masters(int column) const {
    return !request_.tags.columns.empty() && request_.tags.columns[column].kind == Placement::Kind::master;
  }

  void place_columns() {
    for (const Block& block : layout_.columns) {
      if (block.symbol == use_.objective) objective_ = block.first;
      for (const Key key : block.keys) {
        const bool is_dated = calendar_.period_of(*block.symbol, key).has_value();
        const bool is_first = is_masters(static_cast<int>(stages_.size())) && !is_dated;
        stages_.push_back(is_first ? 0 : calendar_.stage_of(*block.symbol, key));
        is_dated_.push_back(is_dated);
      }
    }
    stages_[objective_] = program_->stage_count() - 1;
    for (int row = 0; row < written_.row_count(); ++row) {
      if (std::ranges::count(written_.rows[row], objective_, &Term::index) > 0) objective_rows_.insert(row);
    }
    if (has_stages_) postpone_totals();
  }

  /// A variable without a stage that only names a cost which runs through the stages is known at the end.
  void postpone_totals() {
    Tags tags = request_.tags;
    tags.columns.resize(written_.column_count());
    std::map<int, std::vector<int>> random_columns;
    for (const auto& [element, formula] : terms_) {
      if (element.kind == ElementKind::entry) random_columns[element.row].push_back(element.column);
      const bool is_cost = element.kind == ElementKind::entry && objective_rows_.contains(element.row);
      if (element.kind != ElementKind::right_side && !is_cost) tags.columns[element.column].is_in_cuts = true;
    }
    const ObjectiveSubstitution naming(written_, tags);
    std::vector<bool> is_total(written_.column_count());
    for (const ObjectiveSubstitution::Step& step : std::views::reverse(naming.steps())) {
      std::vector<int>& columns = random_columns[step.row];
      for (const Term& term : written_.rows[step.row]) columns.push_back(term.index);
      std::set<int> periods;
      for (const int column : columns) {
        if (is_dated_[column]) periods.insert(stages_[column]);
      }
      is_total[step.column] =
          !is_dated_[step.column] &&
          (periods.size() > 1 || std::ranges::any_of(columns, [&](int column) { return is_total[column]; }));
      if (is_total[step.column]) stages_[step.column] = stages_[objective_];
    }
  }

  /// Tags that keep a column unless its row gives its value in every scenario, and by its own stage. The objective's
  /// row may be random all the same.
  [[nodiscard]] Tags substitutable() const {
    Tags tags = request_.tags;
    tags.columns.resize(written_.column_count());
    std::vector<bool> is_random_row(written_.row_count());
    for (const auto& [element, formula] : terms_) {
      if (element.is_of_row()) is_random_row[element.row] = true;
      if (element.kind != ElementKind::right_side) tags.columns[element.column].is_in_cuts = true;
    }
    const bool has_free_objective = std::isinf(written_.lower[objective_]) && std::isinf(written_.upper[objective_]);
    for (int row = 0; row < written_.row_count(); ++row) {
      const std::span<const Term> terms = written_.rows[row];
      if (objective_rows_.contains(row)) {
        if (is_random_row[row] && !has_free_objective) tags.columns[objective_].is_in_cuts = true;
        continue;
      }
      int latest = 0;
      for (const Term& term : terms) latest = std::max(latest, stages_[term.index]);
      for (const Term& term : terms) {
        if (is_random_row[row] || stages_[term.index] < latest) tags.columns[term.index].is_in_cuts = true;
      }
    }
    return tags;
  }

  void take_core(const ObjectiveSubstitution& reduced) {
    Problem& core = program_->core = reduced.problem();
    core.names = names_ = std::make_shared<ExtendedNames>(core);
    program_->column_stage = select<int>(stages_, reduced.written_columns());
    row_at_ = positions_in(reduced.written_rows(), written_.row_count());
    column_at_ = positions_in(reduced.written_columns(), written_.column_count());
  }

  int add_column(ElementName name, int stage, double lower, double upper) {
    names_->add_column(std::move(name));
    program_->column_stage.push_back(stage);
    return program_->core.add_column(0, lower, upper);
  }

  /// Fixed at 1, to carry the objective's constant.
  int unit_column(int stage) {
    const auto [entry, is_new] = copies_.try_emplace({-1, stage});
    if (is_new) entry->second = add_column({"constant", {program_->stage_names[stage]}}, stage, 1, 1);
    return entry->second;
  }

  /// The column itself if it is decided in that stage or later.
  int column_in(int column, int stage) {
    if (program_->column_stage[column] >= stage) return column;
    const auto [entry, is_new] = copies_.try_emplace({column, stage});
    if (!is_new) return entry->second;
    ElementName name = names_->column(column);
    name.symbol += fmt::format(".{}", program_->stage_names[stage]);
    names_->add_row(name);
    entry->second = add_column(std::move(name), stage, -infinity, infinity);
    program_->core.add_row(std::array{Term{column, -1}, Term{entry->second, 1}}, 0, 0);
    return entry->second;
  }

  void take_term(RandomTerm term, const ObjectiveSubstitution& reduced) {
    auto& [element, formula] = term;
    const int seen = stage_of(formula);
    if (element.kind == ElementKind::entry) program_->uneven_rows.push_back(element.row);
    if (element.kind != ElementKind::right_side) element.column = column_at_[element.column];
    if (!element.is_of_row()) {
      if (seen > program_->column_stage[element.column]) {
        throw Fault(formula.span,
                    fmt::format("this bound of {} is not yet known when that is decided",
                                program_->core.column_name(element.column)),
                    "bound a variable of the stage in which it is seen");
      }
    } else if (row_at_[element.row] >= 0) {
      if (std::isinf(right_side_of(written_, element.row))) return;
      element.row = row_at_[element.row];
    } else {
      const double marginal =
          std::ranges::find(reduced.steps(), element.row, &ObjectiveSubstitution::Step::row)->marginal;
      const bool is_constant = element.kind == ElementKind::right_side;
      formula = times(std::move(formula), {.number = is_constant ? marginal : -marginal});
      element = {ElementKind::cost, 0, is_constant ? unit_column(seen) : column_in(element.column, seen)};
    }
    const auto [entry, is_new] = parts_.try_emplace(element);
    is_new ? void(entry->second = std::move(formula)) : add_to(entry->second, std::move(formula));
  }

  /// A row belongs to the latest stage that it mentions.
  void place_rows(const ObjectiveSubstitution& reduced) {
    const Problem& core = program_->core;
    std::vector<int>& stages = program_->row_stage;
    for (int row = 0; row < core.row_count(); ++row) {
      int& stage = stages.emplace_back(0);
      for (const Term& term : core.rows[row]) stage = std::max(stage, program_->column_stage[term.index]);
      program_->right_sides.push_back(right_side_of(core, row));
    }
    for (const auto& [element, formula] : parts_) {
      if (element.kind == ElementKind::entry)
        stages[element.row] = std::max(stages[element.row], program_->column_stage[element.column]);
    }
    const std::vector<int> of_variables = stages;
    for (const auto& [element, formula] : parts_) {
      if (!element.is_of_row()) continue;
      if (of_variables[element.row] == 0) {
        throw Fault(formula.span,
                    fmt::format("the row {} has a random value, but only variables that are decided before it is known",
                                written_.row_name(reduced.written_row(element.row))),
                    has_stages_
                        ? "give the row a variable with a stage index, or use the worst case as plain data"
                        : "give the row a variable that is not the master's, or use the worst case as plain data");
      }
      stages[element.row] = std::max(stages[element.row], stage_of(formula));
    }
  }

  /// Each with its certain part added.
  std::vector<RandomTerm> whole_terms() {
    const Problem& core = program_->core;
    std::vector<RandomTerm> terms;
    for (auto& [element, formula] : parts_) {
      double certain = element.kind == ElementKind::cost         ? core.cost[element.column]
                       : element.kind == ElementKind::right_side ? program_->right_sides[element.row]
                                                                 : 0;
      if (element.kind == ElementKind::entry) {
        const auto term = std::ranges::find(core.rows[element.row], element.column, &Term::index);
        if (term != core.rows[element.row].end()) certain = term->value;
      }
      if (certain != 0) add_to(formula, {.number = certain});
      program_->random_elements.push_back(element);
      terms.push_back({element, std::move(formula)});
    }
    return terms;
  }

  const ModelUse& use_;
  const Layout& layout_;
  const SolveRequest& request_;
  const Problem& written_;
  std::vector<RandomTerm> terms_;
  const SymbolTable& symbols_;
  RandomValues values_;
  StageCalendar calendar_;
  bool has_stages_;
  std::vector<int> value_stage_;
  int objective_ = 0;
  std::set<int> objective_rows_;

  // By the rows and columns as written.
  std::vector<int> stages_;
  std::vector<bool> is_dated_;
  std::vector<int> row_at_;
  std::vector<int> column_at_;

  std::shared_ptr<StagedProgram> program_ = std::make_shared<StagedProgram>();
  std::shared_ptr<ExtendedNames> names_;
  std::map<std::pair<int, int>, int> copies_;  ///< By column and stage.
  std::map<Element, Expression> parts_;
};

}  // namespace

std::shared_ptr<StagedProgram> stage_model(const ModelUse& use, const Layout& layout, const SolveRequest& request,
                                           RandomTerms random, const SymbolTable& symbols) {
  return Stager(use, layout, request, std::move(random), symbols).build();
}

}  // namespace bmc::compiler
