#include "compiler/expand/rows.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "compiler/evaluate/arithmetic.hpp"
#include "compiler/expand/clauses.hpp"
#include "compiler/expand/forecast.hpp"
#include "compiler/fault.hpp"

namespace bmc::compiler {
namespace {

/// By how much a row without variables may miss, so that rounding in its data is no error.
constexpr double empty_row_tolerance = 1e-9;

/// Numbers columns as they are met, for their final order is known only after the last row.
class ColumnNumbers {
 public:
  int number(Symbol& variable, Key key) {
    if (variables_.size() <= static_cast<std::size_t>(variable.number)) variables_.resize(variable.number + 1);
    auto& seen = variables_[variable.number];
    if (!seen) {
      seen = std::make_unique<Seen>();
      seen->variable = &variable;
      seen->numbers.reset(variable.space, -1);
    }
    const double known = seen->numbers.get(key);
    if (known >= 0) return static_cast<int>(known);
    seen->numbers.set(key, count_);
    return count_++;
  }

  /// Orders the columns by variable and label, and returns the final number of each.
  std::vector<int> arrange(std::vector<Block>& blocks) {
    std::vector<int> final_numbers(count_);
    int next = 0;
    for (auto& seen : variables_) {
      if (!seen) continue;
      Symbol& variable = *seen->variable;
      blocks.push_back({&variable, variable.name, variable.space, next, seen->numbers.keys()});
      for (const Key key : blocks.back().keys) final_numbers[static_cast<int>(seen->numbers.get(key))] = next++;
      seen.reset();
    }
    return final_numbers;
  }

 private:
  struct Seen {
    Symbol* variable = nullptr;
    Table numbers;
  };
  std::vector<std::unique_ptr<Seen>> variables_;  ///< By Symbol::number.
  int count_ = 0;
};

/// The terms of one row, with each column once. While the columns come in rising order, as in a plain sum, none can be
/// a repeat, which saves a cache miss for each term.
class RowTerms {
 public:
  void clear() { terms_.clear(); }

  double& coefficient(int column) {
    if (!is_indexed_ && (terms_.empty() || terms_.back().index < column)) return append(column);
    if (!is_indexed_) {
      for (std::size_t k = 0; k < terms_.size(); ++k) position(terms_[k].index) = static_cast<int>(k);
      is_indexed_ = true;
    }
    int& known = position(column);
    if (known >= 0) return terms_[known].value;
    known = static_cast<int>(terms_.size());
    return append(column);
  }

  /// Drops the terms that came to zero. False if the row had no term at all.
  bool finish() {
    if (is_indexed_) {
      for (const Term& term : terms_) positions_[term.index] = -1;
    }
    is_indexed_ = false;
    const bool had_terms = !terms_.empty();
    std::erase_if(terms_, [](const Term& term) { return term.value == 0; });
    return had_terms;
  }

  [[nodiscard]] const std::vector<Term>& terms() const { return terms_; }

 private:
  double& append(int column) {
    Term& term = terms_.emplace_back();
    term.index = column;
    return term.value;
  }

  int& position(int column) {
    if (positions_.size() <= static_cast<std::size_t>(column)) positions_.resize(column + column / 8 + 1, -1);
    return positions_[column];
  }

  std::vector<Term> terms_;
  std::vector<int> positions_;  ///< In `terms_`, by column; -1 for one that is not in the row.
  bool is_indexed_ = false;
};

/// The rows of an equation without conditions, up to a cap; else 0. Room made for them spares the copies of growth.
std::size_t expected_rows(const Equation& equation) {
  constexpr std::size_t cap = 1U << 21U;
  std::size_t rows = equation.domain.conditions.empty() ? 1 : 0;
  for (const Level& level : equation.domain.levels) rows = std::min(cap, rows * level.set->table().size());
  return rows;
}

void reserve_rows(const ModelUse& use, Problem& problem) {
  constexpr std::size_t typical_row_length = 4;
  std::size_t rows = 0;
  for (const auto& equation : use.equations) rows = std::max(rows, expected_rows(*equation));
  rows += rows / 2;  // For the smaller equations.
  problem.rows.reserve(rows, rows * typical_row_length);
  problem.row_lower.reserve(rows);
  problem.row_upper.reserve(rows);
}

class RowExpander {
 public:
  RowExpander(const SymbolTable& symbols, Evaluator& evaluator, MemoryBudget budget, Problem& problem,
              RandomTerms* random = nullptr, const Symbol* model = nullptr)
      : symbols_(symbols),
        evaluator_(evaluator),
        budget_(budget),
        problem_(problem),
        random_(random),
        limits_(model != nullptr && !model->limits.empty() ? &model->limits : nullptr) {}

  Block expand(const Equation& equation) {
    equation_ = &equation;
    has_forecast_ = false;
    earlier_coefficients_ = coefficients_;
    Symbol& symbol = *equation.symbol;
    Block block{&symbol, symbol.name, symbol.space, problem_.row_count(), {}};
    block.keys.reserve(expected_rows(equation));
    // Lags in the head may visit the rows out of label order, so those are held back and sorted.
    const bool is_shifted = std::any_of(equation.indices.begin(), equation.indices.end(),
                                        [](const Index& index) { return index.lead != nullptr; });
    evaluator_.for_each(equation.domain, [&] {
      if (!evaluator_.fill(row_, equation.indices)) return;
      if (equation.relation == ast::Relation::logical) return add_clauses(block);
      if (!expand_row()) return;
      block.keys.push_back(symbol.space->intern(row_));
      if (is_shifted) {
        held_.push_back({row_, terms_.terms(), lower_, upper_, first_random_, random_count()});
      } else {
        problem_.add_row(terms_.terms(), lower_, upper_);
      }
    });
    if (is_shifted) add_held_rows(block);
    return block;
  }

  Block expand(const Equation& equation, std::span<const Tuple> wanted) {
    equation_ = &equation;
    has_forecast_ = true;  // The whole equation's size says nothing here.
    Symbol& symbol = *equation.symbol;
    Block block{&symbol, symbol.name, symbol.space, problem_.row_count(), {}};
    for (const Tuple& tuple : wanted) {
      row_ = tuple;
      evaluator_.for_each_at(equation.domain, equation.indices, tuple, [&] {
        if (equation.relation == ast::Relation::logical) return add_clauses(block);
        if (!expand_row()) return;
        block.keys.push_back(symbol.space->intern(row_));
        problem_.add_row(terms_.terms(), lower_, upper_);
      });
    }
    return block;
  }

  void number_columns(Layout& layout) {
    terms_ = RowTerms();
    const std::vector<int> numbers = columns_.arrange(layout.columns);
    problem_.rows.renumber_columns(numbers);
    for (std::size_t k = 0; k < random_count(); ++k) {
      Element& element = random_->all[k].element;
      if (element.kind == Element::Kind::entry) element.column = numbers[element.column];
    }
  }

 private:
  struct HeldRow {
    Tuple tuple;
    std::vector<Term> terms;
    double lower = 0;
    double upper = 0;
    std::size_t first_random = 0;
    std::size_t end_random = 0;
  };

  [[nodiscard]] std::size_t random_count() const { return random_ != nullptr ? random_->all.size() : 0; }
  [[nodiscard]] std::string row_name() const { return symbols_.element_name(*equation_->symbol, row_); }

  void add_held_rows(Block& block) {
    std::sort(held_.begin(), held_.end(), [](const HeldRow& a, const HeldRow& b) { return a.tuple < b.tuple; });
    for (std::size_t k = 0; k < held_.size(); ++k) {
      row_ = held_[k].tuple;
      if (k > 0 && row_ == held_[k - 1].tuple) {
        throw Fault(equation_->span, fmt::format("the row {} is defined twice", row_name()),
                    "change the lag or lead so that each element gives another row");
      }
      block.keys[k] = block.space->find(row_);
      for (std::size_t term = held_[k].first_random; term < held_[k].end_random; ++term)
        random_->all[term].element.row = problem_.row_count();
      problem_.add_row(held_[k].terms, held_[k].lower, held_[k].upper);
    }
    held_.clear();
  }

  /// Its rows share its name.
  void add_clauses(Block& block) {
    for (const Clause& clause :
         clauses_of(*equation_, evaluator_, [this](const Expression& variable) { return column_of(variable); })) {
      if (clause.empty())
        throw Fault(equation_->span, fmt::format("the row {} is false, whatever its variables are", row_name()),
                    "correct its data, or leave out the row with a $ condition");
      block.keys.push_back(equation_->symbol->space->intern(row_));
      problem_.add_row(clause, 1 - static_cast<double>(std::ranges::count(clause, -1, &Term::value)), infinity);
      budget_.require(static_cast<double>(coefficients_ += clause.size()), equation_->span);
    }
  }

  /// False if a lag, or the model's limit on the variable, leaves the element out.
  bool find_element(const Expression& variable, Tuple& tuple) {
    if (!evaluator_.fill(tuple, variable.indices)) return false;
    if (limits_ == nullptr || !limits_->contains(variable.symbol)) return true;
    const Symbol& set = *limits_->at(variable.symbol);
    const Key key = set.space->find(tuple);
    return key != no_key && set.table().get(key) != 0;
  }

  int column_of(const Expression& variable) {
    Tuple tuple;
    return find_element(variable, tuple) ? columns_.number(*variable.symbol, variable.symbol->space->intern(tuple))
                                         : -1;
  }

  /// False for a row without variables, which is left out.
  bool expand_row() {
    terms_.clear();
    constant_ = 0;
    first_random_ = random_count();
    collect_side(equation_->left, 1);
    collect_side(equation_->right, -1);
    const bool has_variables = terms_.finish() || random_count() > first_random_;
    coefficients_ += terms_.terms().size();

    using enum ast::Relation;
    const ast::Relation relation = equation_->relation;
    const double bound = without_eps(negate(constant_));
    lower_ = relation == equal || relation == greater_equal ? bound : -infinity;
    upper_ = relation == equal || relation == less_equal ? bound : infinity;
    if (std::isnan(bound) || lower_ == infinity || upper_ == -infinity) {
      throw Fault(equation_->span, fmt::format("the right-hand side of {} is {}", row_name(), number_text(bound)),
                  "give its data finite values, or leave out the row with a $ condition");
    }
    if (!has_variables && (lower_ > empty_row_tolerance || upper_ < -empty_row_tolerance)) {
      const char* sign = relation == equal ? "=" : relation == less_equal ? "<=" : ">=";
      throw Fault(equation_->span,
                  fmt::format("the row {} has no variables and is false: 0 {} {}", row_name(), sign, bound),
                  "correct its data, or leave out the row with a $ condition");
    }
    return has_variables;
  }

  void collect_side(const Expression& side, double sign) {
    if (!side.has_random) return collect(side, sign);
    if (random_ == nullptr) throw Fault(side.span, "a cut cannot hold a random value", "write it with certain data");
    RandomCollector(*random_, evaluator_,
                    {[this](const Expression& part, double scale) { collect(part, scale); },
                     [this](const Expression& variable) { return column_of(variable); }})
        .collect(problem_.row_count(), side, {.number = sign});
  }

  /// Adds `scale` times a linear expression to the left of the row.
  void collect(const Expression& expression, double scale) {
    if (!expression.has_variables) {
      constant_ = add(constant_, multiply(scale, evaluator_.value(expression)));
      return;
    }
    const std::vector<Expression>& operands = expression.operands;
    switch (expression.operation) {
      case Operation::variable:
        return add_term(expression, scale);
      case Operation::negation:
        return collect(operands[0], negate(scale));
      case Operation::conditional:
        if (evaluator_.all_hold(std::span(operands).subspan(1))) collect(operands[0], scale);
        return;
      case Operation::if_then:
        return collect(operands[evaluator_.value(operands[0]) != 0 ? 1 : 2], scale);
      case Operation::sum:
        for (std::size_t k = 0; k < operands.size(); ++k) {
          const bool subtracts = k > 0 && expression.operators[k - 1] == ast::Operator::subtract;
          collect(operands[k], subtracts ? negate(scale) : scale);
        }
        return;
      case Operation::product:
        return collect_product(expression, scale);
      case Operation::reduction:
        return evaluator_.for_each(*expression.domain, [&] { collect(operands[0], scale); });
      default:
        throw std::logic_error("a nonlinear expression was expanded");
    }
  }

  void collect_product(const Expression& product, double scale) {
    std::size_t linear = 0;
    double coefficient = 1;
    for (std::size_t k = 0; k < product.operands.size(); ++k) {
      if (product.operands[k].has_variables) {
        linear = k;
      } else {
        coefficient = evaluator_.apply_factor(coefficient, product, k);
      }
    }
    if (coefficient != 0) collect(product.operands[linear], multiply(scale, coefficient));
  }

  void check_size() {
    const std::size_t made = coefficients_ + terms_.terms().size();
    if (!std::exchange(has_forecast_, true)) {
      Random random;
      Evaluator scout = evaluator_.scout(equation_->domain, random);
      budget_.require_forecast(
          static_cast<double>(earlier_coefficients_), [&] { return sample_coefficients(*equation_, scout); },
          equation_->span);
    }
    budget_.require(static_cast<double>(made), equation_->span);
  }

  void add_term(const Expression& reference, double coefficient) {
    if (++terms_met_ % MemoryBudget::stride == 0) check_size();
    Tuple tuple;
    if (!find_element(reference, tuple)) return;
    Symbol& variable = *reference.symbol;
    double& total = terms_.coefficient(columns_.number(variable, variable.space->intern(tuple)));
    total += without_eps(coefficient);
    if (!std::isfinite(total)) {
      throw Fault(reference.span,
                  fmt::format("the coefficient of {} in {} is {}", symbols_.element_name(variable, tuple), row_name(),
                              number_text(std::isfinite(coefficient) ? total : coefficient)),
                  "give its data finite values, or leave out the term with a $ condition");
    }
  }

  const SymbolTable& symbols_;
  Evaluator& evaluator_;
  MemoryBudget budget_;
  Problem& problem_;
  RandomTerms* random_;
  const std::map<const Symbol*, const Symbol*>* limits_;
  ColumnNumbers columns_;
  std::vector<HeldRow> held_;
  std::size_t terms_met_ = 0;
  std::size_t coefficients_ = 0;          ///< In finished rows.
  std::size_t earlier_coefficients_ = 0;  ///< In the equations before this one.
  bool has_forecast_ = false;             ///< For this equation.

  // The row under construction.
  const Equation* equation_ = nullptr;
  Tuple row_{};
  RowTerms terms_;
  std::size_t first_random_ = 0;
  double constant_ = 0;
  double lower_ = 0;
  double upper_ = 0;
};

}  // namespace

void expand_rows(const ModelUse& use, const SymbolTable& symbols, Evaluator& evaluator, MemoryBudget budget,
                 Problem& problem, Layout& layout, RandomTerms& random) {
  reserve_rows(use, problem);
  RowExpander expander(symbols, evaluator, budget, problem, &random, use.model);
  for (const auto& equation : use.equations) layout.rows.push_back(expander.expand(*equation));
  expander.number_columns(layout);
}

void expand_some_rows(const Equation& equation, std::optional<std::span<const Tuple>> wanted,
                      const SymbolTable& symbols, Evaluator& evaluator, MemoryBudget budget, Problem& problem,
                      Layout& layout) {
  RowExpander expander(symbols, evaluator, budget, problem);
  layout.rows.push_back(wanted ? expander.expand(equation, *wanted) : expander.expand(equation));
  expander.number_columns(layout);
}

}  // namespace bmc::compiler
