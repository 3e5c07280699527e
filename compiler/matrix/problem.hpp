// A linear or mixed-integer program as matrices:
//
//   min or max  cost'x + offset   subject to   row_lower <= rows x <= row_upper,   lower <= x <= upper.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "compiler/matrix/sparse_matrix.hpp"
#include "grammar/numbers/extended.hpp"

namespace bmc {

enum class Sense : std::uint8_t { minimize, maximize };

/// A binary is an integer between 0 and 1. A semicontinuous or semi-integer column is 0 or within its bounds.
enum class ColumnKind : std::uint8_t { continuous, integer, semicontinuous, semiinteger };
constexpr bool is_whole(ColumnKind kind) { return kind == ColumnKind::integer || kind == ColumnKind::semiinteger; }
constexpr bool is_semi(ColumnKind kind) {
  return kind == ColumnKind::semicontinuous || kind == ColumnKind::semiinteger;
}

/// At most one member (type 1), or two neighbours (type 2), may be nonzero.
struct SosSet {
  int type = 1;
  std::vector<int> columns;
};

/// `ship(p1,m3)` is the symbol `ship` with the labels `p1` and `m3`.
struct ElementName {
  std::string symbol;
  std::vector<std::string> labels;
};
std::string to_string(const ElementName& name);

/// Makes the names of rows and columns when they are asked for.
class Names {
 public:
  virtual ~Names() = default;
  [[nodiscard]] virtual ElementName row(int row) const = 0;
  [[nodiscard]] virtual ElementName column(int column) const = 0;
};

struct Problem {
  Sense sense = Sense::minimize;
  double offset = 0;

  std::vector<double> cost;
  std::vector<double> lower;
  std::vector<double> upper;
  std::vector<ColumnKind> kind;
  std::vector<SosSet> sos;

  SparseMatrix rows;
  std::vector<double> row_lower;
  std::vector<double> row_upper;

  std::shared_ptr<const Names> names;  ///< Without it, rows are r1, r2, ... and columns x1, x2, ...

  [[nodiscard]] int column_count() const { return static_cast<int>(cost.size()); }
  [[nodiscard]] int row_count() const { return rows.size(); }
  [[nodiscard]] bool is_fixed(int column) const { return lower[column] == upper[column]; }
  [[nodiscard]] bool is_binary(int column) const {
    return kind[column] == ColumnKind::integer && lower[column] == 0 && upper[column] == 1;
  }
  [[nodiscard]] std::shared_ptr<const Names> names_or_numbers() const;
  [[nodiscard]] std::string row_name(int row) const;
  [[nodiscard]] std::string column_name(int column) const;

  /// Both return the new index.
  int add_column(double column_cost, double low, double high, ColumnKind column_kind = ColumnKind::continuous);
  int add_row(std::span<const Term> terms, double low, double high);
};

bool has_discrete_part(const Problem& problem);

/// Negates the objective and reverses the sense, which changes no solution.
void flip_sense(Problem& problem);

/// A fault that shows only in the matrices. The caller adds the position: that of `row`, or else of the solve.
class ModelError : public std::runtime_error {
 public:
  ModelError(const std::string& cause, std::string remedy, std::optional<int> row = std::nullopt)
      : std::runtime_error(cause), remedy_(std::move(remedy)), row_(row) {}
  [[nodiscard]] const std::string& remedy() const { return remedy_; }
  [[nodiscard]] std::optional<int> row() const { return row_; }

 private:
  std::string remedy_;
  std::optional<int> row_;
};

}  // namespace bmc
