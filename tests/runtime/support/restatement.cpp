#include "tests/runtime/support/restatement.hpp"

#include <algorithm>
#include <cmath>

namespace bmc::test {
namespace {

using Place = Placement::Kind;

/// Opens the matrix for changes. The objective's row and column stay the last.
class Editor {
 public:
  explicit Editor(SolveRequest& request) : request_(request), problem_(request.problem) {
    for (int row = 0; row < problem_.row_count(); ++row)
      rows.emplace_back(problem_.rows[row].begin(), problem_.rows[row].end());
  }
  Editor(const Editor&) = delete;
  Editor& operator=(const Editor&) = delete;
  ~Editor() {
    problem_.rows = {};
    for (const std::vector<Term>& row : rows) problem_.rows.add_row(row);
  }

  [[nodiscard]] int columns() const { return problem_.column_count() - 1; }
  [[nodiscard]] int constraints() const { return static_cast<int>(rows.size()) - 1; }
  [[nodiscard]] bool is_master(int column) const { return request_.tags.columns[column].kind == Place::master; }
  [[nodiscard]] bool is_in_master(int row) const {
    return std::ranges::all_of(rows[row], [&](const Term& term) { return is_master(term.index); });
  }

  /// `cost` is what a unit of it loses, whatever the sense.
  int add_column(Place place, double cost, double upper, ColumnKind kind = ColumnKind::continuous) {
    const int column = columns();
    const auto insert = [&](auto& list, auto value) { list.insert(list.begin() + column, value); };
    insert(problem_.cost, 0.0);
    insert(problem_.lower, 0.0);
    insert(problem_.upper, upper);
    insert(problem_.kind, kind);
    insert(request_.levels, 0.0);
    insert(request_.tags.columns, Placement{place});
    ++rows.back().back().index;
    if (cost != 0)
      rows.back().insert(rows.back().end() - 1, {column, problem_.sense == Sense::minimize ? -cost : cost});
    return column;
  }

  void add_row(std::vector<Term> terms, double lower, double upper) {
    rows.insert(rows.end() - 1, std::move(terms));
    problem_.row_lower.insert(problem_.row_lower.end() - 1, lower);
    problem_.row_upper.insert(problem_.row_upper.end() - 1, upper);
  }

  std::vector<std::vector<Term>> rows;

 private:
  SolveRequest& request_;
  Problem& problem_;
};

double power_of_ten(Dice& dice, int least, int most) { return std::pow(10.0, dice.between(least, most)); }

void add_operation(Dice& dice, Editor& model, const std::vector<int>& plants, int quota, double size) {
  std::vector<Term> served;
  std::vector<Term> emitted;
  for (const int plant : plants) {
    const int make =
        model.add_column(Place::any_sub, dice.between(1, 99) * dice.one_of({0.001, 0.01, 0.01, 1.0}), infinity);
    model.add_row({{plant, -size * dice.between(1, 20)}, {make, 1}}, -infinity, 0);
    served.push_back({make, dice.one_of({1.0, 1.0, 0.9375})});
    emitted.push_back({make, dice.between(1, 9) * 0.000137});
  }
  if (dice.chance(85))
    served.push_back({model.add_column(Place::any_sub, dice.one_of({0.38, 1e3, 1e4, 1e6, 1e9}), infinity), 1});
  const double demand = size * dice.between(1, 30);
  model.add_row(served, demand, dice.one_of({demand, infinity}));
  emitted.push_back({quota, -1});
  if (quota >= 0) model.add_row(emitted, -infinity, 0);
}

}  // namespace

SolveRequest plant_model(Dice& dice, Shape shape) {
  SolveRequest request{.model = "plants", .tags = {.columns = {{}}}, .levels = {0}};
  request.problem.add_column(1, -infinity, infinity);
  request.problem.add_row(std::vector<Term>{{0, 1}}, 0, 0);
  {
    Editor model(request);
    const double size = power_of_ten(dice, 1, 8);
    const double capital = power_of_ten(dice, 5, 8);
    std::vector<int> plants(dice.between(1, 4));
    for (int& plant : plants) {
      const int form = shape.binary_master ? 0 : dice.one_of({0, 0, 1, 2});
      plant = model.add_column(Place::master, capital * dice.between(10, 99) / 10,
                               form == 0 ? 1 : dice.one_of({5.0, infinity}),
                               form == 2 ? ColumnKind::continuous : ColumnKind::integer);
    }
    const int quota = !shape.binary_master && dice.chance(40)
                          ? model.add_column(Place::master, dice.between(0, 50), size * dice.between(1, 9) / 1024)
                          : -1;
    for (int periods = dice.between(1, 3); periods > 0; --periods) add_operation(dice, model, plants, quota, size);
  }
  return request;
}

void add_penalties(Dice& dice, Draw& draw) {
  Editor model(draw.request);
  const Problem& problem = draw.request.problem;
  const double penalty = dice.one_of({1e5, 1e6, 1e7, 1e8, 1e9, 1e9});
  const int share = dice.one_of({40, 100});
  for (int row = 0; row < model.constraints(); ++row) {
    if (!dice.chance(share) || model.is_in_master(row)) continue;
    for (const double sign : {1.0, -1.0}) {
      if (std::isinf((sign > 0 ? problem.row_lower : problem.row_upper)[row])) continue;
      model.rows[row].push_back({model.add_column(Place::any_sub, penalty, infinity), sign});
    }
  }
  draw.changes += " penalties";
}

void add_big_ms(Dice& dice, Draw& draw) {
  Editor model(draw.request);
  Problem& problem = draw.request.problem;
  const double big = power_of_ten(dice, 5, 9);
  for (int switches = dice.between(1, 2); switches > 0; --switches) {
    const int y = model.add_column(Place::master, dice.between(-9, 9), 1, ColumnKind::integer);
    for (int row = 0; row < model.constraints(); ++row) {  // The row holds only if y is 0, or only if it is 1.
      const bool has_upper = std::isfinite(problem.row_upper[row]);
      if (has_upper == std::isfinite(problem.row_lower[row]) || !dice.chance(30)) continue;
      const double outward = has_upper ? big : -big;
      const bool is_complement = dice.chance(50);
      model.rows[row].push_back({y, is_complement ? outward : -outward});
      if (is_complement) (has_upper ? problem.row_upper : problem.row_lower)[row] += outward;
    }
    const int x = dice.between(0, y - 1);
    if (problem.lower[x] != 0 || model.is_master(x)) continue;
    const bool is_complement = dice.chance(50);
    model.add_row({{x, 1}, {y, is_complement ? big : -big}}, -infinity, is_complement ? big : 0);
  }
  draw.changes += " big-M";
}

void raise_fixed_costs(Dice& dice, Draw& draw) {
  Editor model(draw.request);
  const double factor = power_of_ten(dice, 5, 10);
  for (auto& [column, value] : model.rows.back()) {
    if (model.is_master(column) && dice.chance(70)) value *= factor;
  }
  draw.changes += " fixed-costs";
}

void add_dear_column(Dice& dice, Draw& draw) {
  Editor model(draw.request);
  const bool is_master = dice.chance(50);
  const int column =
      model.add_column(is_master ? Place::master : Place::any_sub, power_of_ten(dice, 7, 12), is_master ? 1 : infinity,
                       is_master ? ColumnKind::integer : ColumnKind::continuous);
  const int row = dice.between(0, model.constraints() - 1);
  if (dice.chance(50) && !model.is_in_master(row)) model.rows[row].push_back({column, dice.one_of({1.0, -1.0})});
  draw.changes += " dear-column";
}

void move_origins(Dice& dice, Draw& draw, Truth& truth) {
  Problem& problem = draw.request.problem;
  const double far = dice.one_of({1e6, 1e8, 1.7e9});
  const bool keeps_objective = dice.chance(70);
  const int objective_row = problem.row_count() - 1;
  const SparseMatrix columns = problem.rows.transposed(problem.column_count());
  for (int column = 0; column + 1 < problem.column_count(); ++column) {
    // Larger products, and those of a decimal, would be rounded, and the model would no longer be the same.
    const auto stays_exact = [](const Term& term) {
      return std::abs(term.value) <= 1e4 && std::fmod(term.value, 0.25) == 0;
    };
    const bool is_whole_number = problem.kind[column] == ColumnKind::integer;
    if (problem.is_binary(column) || !dice.chance(is_whole_number ? 30 : 60) ||
        !std::ranges::all_of(columns[column], stays_exact))
      continue;
    for (double* value : {&problem.lower[column], &problem.upper[column], &draw.request.levels[column]}) *value += far;
    if (!truth.levels.empty()) truth.levels[column] += far;
    for (const auto& [row, value] : columns[column]) {
      if (row == objective_row && !keeps_objective) {
        truth.objective -= value * far;
        continue;
      }
      problem.row_lower[row] += value * far;
      problem.row_upper[row] += value * far;
    }
  }
  draw.is_far = true;
  draw.changes += " far-origin";
}

void change_units(Dice& dice, Draw& draw, Truth& truth) {
  Editor model(draw.request);
  Problem& problem = draw.request.problem;
  // At a far origin, the rounding of a decimal factor would move the optimum.
  const auto factor = [&](int share) {
    return !dice.chance(share) ? 1 : draw.is_far ? std::ldexp(1, dice.between(-17, 20)) : power_of_ten(dice, -5, 6);
  };
  const int column_share = dice.one_of({0, 40, 100});
  const int row_share = dice.one_of({0, 40, 100});
  std::vector<double> units(problem.column_count(), 1);
  for (int column = 0; column < model.columns(); ++column) {
    if (problem.kind[column] == ColumnKind::continuous) units[column] = factor(column_share);
    for (double* value : {&problem.lower[column], &problem.upper[column], &draw.request.levels[column]})
      *value /= units[column];
    if (!truth.levels.empty()) truth.levels[column] /= units[column];
  }
  for (int row = 0; row <= model.constraints(); ++row) {
    const double unit = factor(row == model.constraints() ? 50 : row_share);
    for (auto& [column, value] : model.rows[row]) value *= column == model.columns() ? 1 : unit * units[column];
    problem.row_lower[row] *= unit;
    problem.row_upper[row] *= unit;
    truth.unit = unit;
  }
  truth.objective *= truth.unit;
  draw.changes += " units";
}

void add_safeguards(Dice& dice, Draw& draw, const Truth& truth) {
  Problem& problem = draw.request.problem;
  const double large = dice.one_of({1e9, 1e12, 1e15, 1e20, 1e30});
  const auto guard = [&](double& lower, double& upper, double level) {
    if (std::abs(level) > large / 100 || !dice.chance(60)) return;
    lower = std::isinf(lower) ? -large : lower;
    upper = std::isinf(upper) ? large : upper;
  };
  for (int j = 0; j + 1 < problem.column_count(); ++j) guard(problem.lower[j], problem.upper[j], truth.levels[j]);
  for (int i = 0; i + 1 < problem.row_count(); ++i)
    guard(problem.row_lower[i], problem.row_upper[i], dot(problem.rows[i], truth.levels));
  draw.changes += " safeguards";
}

}  // namespace bmc::test
