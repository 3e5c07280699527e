#include "compiler/matrix/restriction.hpp"

#include <algorithm>

namespace bmc {
namespace {

class RestrictedNames : public Names {
 public:
  RestrictedNames(std::shared_ptr<const Names> whole, std::span<const int> rows, std::span<const int> columns)
      : whole_(std::move(whole)), rows_(rows.begin(), rows.end()), columns_(columns.begin(), columns.end()) {}
  [[nodiscard]] ElementName row(int row) const override { return whole_->row(rows_[row]); }
  [[nodiscard]] ElementName column(int column) const override { return whole_->column(columns_[column]); }

 private:
  std::shared_ptr<const Names> whole_;
  std::vector<int> rows_;
  std::vector<int> columns_;
};

}  // namespace

Problem restricted(const Problem& whole, std::span<const int> rows, std::span<const int> columns) {
  Problem part;
  part.sense = whole.sense;
  part.offset = whole.offset;
  part.cost = select<double>(whole.cost, columns);
  part.lower = select<double>(whole.lower, columns);
  part.upper = select<double>(whole.upper, columns);
  part.kind = select<ColumnKind>(whole.kind, columns);
  part.row_lower = select<double>(whole.row_lower, rows);
  part.row_upper = select<double>(whole.row_upper, rows);
  part.names = std::make_shared<RestrictedNames>(whole.names_or_numbers(), rows, columns);

  std::vector<int> position(whole.column_count(), -1);
  for (int k = 0; k < part.column_count(); ++k) position[columns[k]] = k;
  std::size_t nonzeros = 0;
  for (const int row : rows) nonzeros += whole.rows[row].size();
  part.rows.reserve(rows.size(), nonzeros);
  for (const int row : rows) {
    for (const auto& [column, value] : whole.rows[row]) {
      if (position[column] >= 0) part.rows.add(position[column], value);
    }
    part.rows.end_row();
  }
  for (const SosSet& set : whole.sos) {
    SosSet mapped{set.type, select<int>(position, set.columns)};
    if (std::ranges::find(mapped.columns, -1) == mapped.columns.end()) part.sos.push_back(std::move(mapped));
  }
  return part;
}

}  // namespace bmc
