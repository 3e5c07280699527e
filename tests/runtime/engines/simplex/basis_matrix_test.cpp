// Both forms of a basis are held to B x = b, through every kind of change.
#include <numeric>

#include "runtime/engines/simplex/dense_inverse.hpp"
#include "runtime/engines/simplex/factor.hpp"
#include "runtime/engines/simplex/shortlist.hpp"
#include "tests/catch.hpp"
#include "tests/runtime/support/random_model.hpp"

namespace bmc::test {
namespace {

class Walk {
 public:
  Walk(BasisMatrix<double>& matrix, int seed) : matrix_(matrix), dice_(seed) {
    while (rows_.size() < columns_.size() / 2) basic_.push_back(columns_.size() + append_row());
    matrix_.factorize(columns_, rows_.size(), basic_);
  }

  void exchange() {
    const int entering = dice_.between(0, columns_.size() + rows_.size() - 1);
    Nonzeros<double> column;
    matrix_.solve_entering(columns_, entering, column);
    if (column.size() == 0 || std::ranges::count(basic_, entering) > 0) return;
    const auto [slot, pivot] = std::ranges::max(column.terms(), {}, [](Term term) { return std::abs(term.value); });
    Nonzeros<double> row;
    matrix_.solve_leaving(slot, row);
    matrix_.update(slot, pivot);
    basic_[slot] = entering;
  }

  void add_row() {
    const int row = append_row();
    std::vector<Term> by_slot;
    for (const auto& [column, value] : rows_[row]) {
      if (const auto slot = std::ranges::find(basic_, column) - basic_.begin(); slot < row)
        by_slot.push_back({static_cast<int>(slot), value});
    }
    matrix_.add_row(by_slot);
    basic_.push_back(columns_.size() + row);
  }

  void remove_row() {
    const auto logical = std::ranges::find_if(basic_, [&](int variable) { return variable >= columns_.size(); });
    if (logical == basic_.end()) return;
    const int gone = *logical;
    const std::vector<int> rows = numbers_without(gone - columns_.size());
    matrix_.renumber(rows, numbers_without(static_cast<int>(logical - basic_.begin())));
    basic_.erase(logical);
    for (int& variable : basic_) variable -= variable > gone ? 1 : 0;
    columns_.renumber_rows(rows);
    SparseMatrix kept;
    for (int row = 0; row < rows_.size(); ++row) {
      if (rows[row] >= 0) kept.add_row(rows_[row]);
    }
    rows_ = kept;
  }

  void exchange_and_go_back() {
    const std::vector<int> before = basic_;
    matrix_.remember();
    for (int count = 0; count < 5; ++count) exchange();
    matrix_.go_back();
    basic_ = before;
  }

  void factorize() { CHECK(matrix_.factorize(columns_, rows_.size(), basic_).empty()); }

  /// The largest error in solving for a basic column, which must give a unit vector, and in the transposed solve.
  double error() {
    const int slot = dice_.between(0, rows_.size() - 1);
    Nonzeros<double> solved;
    matrix_.solve_entering(columns_, basic_[slot], solved);
    std::vector<double> errors(rows_.size());
    errors[slot] = -1;
    for (const auto& [index, value] : solved.terms()) errors[index] += value;

    std::vector<double> duals(rows_.size());
    duals[slot] = 1;
    matrix_.solve_transposed(duals);
    for (int k = 0; const int variable : basic_) {
      const bool is_logical = variable >= columns_.size();
      errors.push_back((is_logical ? duals[variable - columns_.size()] : dot(columns_[variable], duals)) -
                       (k++ == slot ? 1 : 0));
    }
    matrix_.solve_leaving(slot, solved);
    for (const auto& [row, value] : solved.terms()) duals[row] -= value;
    errors.insert(errors.end(), duals.begin(), duals.end());
    return std::accumulate(errors.begin(), errors.end(), 0.0,
                           [](double most, double e) { return std::max(most, std::abs(e)); });
  }

 private:
  int append_row() {
    for (int column = 0; column < columns_.size(); ++column) {
      if (dice_.between(1, columns_.size()) <= entries_) rows_.add(column, dice_.one_of({-2.0, -1.0, 0.7, 1.0, 3.0}));
    }
    rows_.end_row();
    columns_.add_row(rows_.size() - 1, rows_[rows_.size() - 1]);
    return rows_.size() - 1;
  }

  [[nodiscard]] std::vector<int> numbers_without(int gone) const {
    std::vector<int> numbers(rows_.size());
    for (int k = 0; k < rows_.size(); ++k) numbers[k] = k == gone ? -1 : k - (k > gone ? 1 : 0);
    return numbers;
  }

  BasisMatrix<double>& matrix_;
  Dice dice_;
  int entries_ = dice_.one_of({3, 6, 25});
  SparseMatrix rows_;
  Columns columns_{rows_, dice_.one_of({40, 300})};
  std::vector<int> basic_;
};

TEST_CASE("a basis solves rightly as variables and rows come and go") {
  for (int seed = 0; seed < 24; ++seed) {
    Factor<double> sparse;
    DenseInverse dense;
    Walk walk(seed % 2 == 0 ? static_cast<BasisMatrix<double>&>(sparse) : dense, seed);
    double error = 0;
    for (int step = 1; step <= 500; ++step) {
      walk.exchange();
      if (step % 7 == 0) walk.add_row();
      if (step % 11 == 0) walk.remove_row();
      if (step % 13 == 0) walk.exchange_and_go_back();
      if (step % 60 == 0) walk.factorize();
      error = std::max(error, walk.error());
    }
    CAPTURE(seed);
    CHECK(error < 1e-7);
  }
}

TEST_CASE("the shortlist always holds the worst miss") {
  Dice dice(1);
  std::vector<BasicValue> values(2000);
  for (BasicValue& value : values) value.level = dice.between(0, 500);
  Shortlist shortlist;
  for (int slot = shortlist.choose(values); slot >= 0; slot = shortlist.choose(values)) {
    REQUIRE(values[slot].level == std::ranges::max(values, {}, &BasicValue::level).level);
    const std::vector<Term> changes{{slot, 0}, {dice.between(0, 1999), 0}};
    values[changes[1].index].level *= 1.25;
    values[slot].level = 0;
    shortlist.add(changes, values.size());
  }
  CHECK(std::ranges::max(values, {}, &BasicValue::level).level == 0);
}

}  // namespace
}  // namespace bmc::test
