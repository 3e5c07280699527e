// A model that was read as a matrix, with plain names.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/matrix/problem.hpp"
#include "grammar/portable/hash_map.hpp"
#include "runtime/formats/text_file.hpp"

namespace bmc {

class NameList {
 public:
  [[nodiscard]] int size() const { return static_cast<int>(names_.size()); }
  [[nodiscard]] const std::string& operator[](int index) const { return names_[index]; }
  [[nodiscard]] std::optional<int> find(std::string_view name) const;
  /// Returns its index. Of two with one name, `find` gives the first.
  int add(std::string_view name);
  /// `name` is a view into `file`; `kind` is `row` or `column`. Throws InputError if there is none.
  [[nodiscard]] int require(const TextFile& file, std::string_view name, std::string_view kind) const;

 private:
  std::vector<std::string> names_;
  HashMap<std::string, int> index_;
};

struct PlainNames : Names {
  [[nodiscard]] ElementName row(int row) const override { return {rows[row], {}}; }
  [[nodiscard]] ElementName column(int column) const override { return {columns[column], {}}; }

  NameList rows;
  NameList columns;
};

/// SOS sets as files give them: members in any order, each with a weight.
class WeightedSets {
 public:
  [[nodiscard]] bool empty() const { return sets_.empty(); }
  /// `type` is `S1` or `S2`, in either case.
  void begin_set(std::string_view type);
  /// Adds a column to the last set; without a weight, it follows the member before it. Throws InputError.
  void add(const TextFile& file, const NameList& columns, std::string_view name, std::optional<double> weight);
  /// By weight, and without the empty sets.
  [[nodiscard]] std::vector<SosSet> ordered() &&;

 private:
  struct Set {
    int type = 1;
    std::vector<std::pair<double, int>> members;  ///< Each a weight and a column.
  };
  std::vector<Set> sets_;
  std::vector<std::size_t> last_set_;  ///< By column, counting from 1.
};

/// A file may say in either order that a column is whole and that it may be zero.
constexpr ColumnKind column_kind(bool whole, bool semi) {
  if (semi) return whole ? ColumnKind::semiinteger : ColumnKind::semicontinuous;
  return whole ? ColumnKind::integer : ColumnKind::continuous;
}

struct MatrixModel {
  std::string name;
  Problem problem;
  std::shared_ptr<PlainNames> names = std::make_shared<PlainNames>();  ///< The problem's own.
  std::vector<std::string> notes;  ///< On what the file left in doubt, a sentence or two each.

  // What an SMPS file refers to in its core.
  std::string objective_name;
  std::string right_side_name;
  std::vector<double> right_sides;
  bool is_turned_back = false;  ///< The file has a maximisation with its costs negated, and says so.

  [[nodiscard]] bool has_name(std::string_view word) const {
    return word == objective_name || word == right_side_name || names->rows.find(word) || names->columns.find(word);
  }
};

}  // namespace bmc
