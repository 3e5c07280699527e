#include "runtime/formats/smps/time_file.hpp"

#include <algorithm>
#include <array>

#include "runtime/formats/cards.hpp"

namespace bmc {
namespace {

/// For each row or each column, whether it is in the second stage; none until the file says.
using Placing = std::vector<std::optional<bool>>;

class TimeReader {
 public:
  TimeReader(const TextFile& file, const MatrixModel& core, CardLayout layout)
      : file_(file),
        core_(core),
        cards_(file, layout),
        rows_(core.problem.row_count()),
        columns_(core.problem.column_count()) {}

  Stages read() {
    std::string_view section;
    while (!same_word(section, "ENDATA")) {
      cards_.require_next();
      if (!cards_.is_indented()) {
        section = read_heading();
      } else if (const Words words = uncommented(cards_.fields()); words.empty()) {
        continue;
      } else if (same_word(section, "PERIODS")) {
        read_period(words);
      } else if (same_word(section, "ROWS") || same_word(section, "COLUMNS")) {
        read_member(words, same_word(section, "ROWS"));
      } else {
        cards_.refuse("PERIODS, ROWS or COLUMNS before it");
      }
    }
    if (periods_.size() != 2) file_.refuse(section, "the file does not name two stages", "list both under PERIODS");
    const Stages stages{complete(rows_, core_.names->rows), complete(columns_, core_.names->columns)};
    check_first_stage(stages);
    return stages;
  }

 private:
  [[nodiscard]] Words uncommented(Words words) const {
    return without_comment(words, [&](std::size_t k) { return core_.has_name(words[k]); });
  }

  [[nodiscard]] std::string_view read_heading() const {
    constexpr std::array<std::string_view, 6> headings{"TIME", "NAME", "PERIODS", "ROWS", "COLUMNS", "ENDATA"};
    const std::string_view word = cards_.words().front();
    if (std::ranges::none_of(headings, [&](std::string_view heading) { return same_word(word, heading); })) {
      file_.refuse(word, cited(word) + " is not a section that bmc reads",
                   "it reads PERIODS, ROWS and COLUMNS; a line of data starts with a blank");
    }
    return word;
  }

  void read_period(Words words) {
    if (words.size() != 1 && words.size() != 3) cards_.refuse("a stage's first column, its first row and its name");
    if (periods_.size() == 2) {
      file_.refuse(words.back(), cited(words.back()) + " is a third stage",
                   "bmc solves two-stage programs; merge the later stages into one");
    }
    periods_.push_back(words.back());
    if (words.size() == 1) return;
    const int column = core_.names->columns.require(file_, words[0], "column");
    const int row = words[1] == core_.objective_name ? 0 : core_.names->rows.require(file_, words[1], "row");
    const bool is_second = periods_.size() == 2;
    std::fill(columns_.begin() + (is_second ? column : 0), columns_.end(), is_second);
    std::fill(rows_.begin() + (is_second ? row : 0), rows_.end(), is_second);
  }

  void read_member(Words words, bool is_row) {
    if (words.size() != 2 || std::ranges::find(periods_, words[1]) == periods_.end())
      cards_.refuse("a name, then a stage listed under PERIODS");
    const bool is_second = words[1] != periods_.front();
    if (!is_row) {
      columns_[core_.names->columns.require(file_, words[0], "column")] = is_second;
    } else if (words[0] != core_.objective_name) {
      rows_[core_.names->rows.require(file_, words[0], "row")] = is_second;
    }
  }

  [[nodiscard]] std::vector<bool> complete(const Placing& placing, const NameList& names) const {
    std::vector<bool> is_second;
    for (const std::optional<bool>& stage : placing) {
      if (!stage) {
        file_.refuse(cards_.line(), "the file gives no stage to " + cited(names[static_cast<int>(is_second.size())]),
                     "list every row under ROWS, and every column under COLUMNS");
      }
      is_second.push_back(*stage);
    }
    return is_second;
  }

  void check_first_stage(const Stages& stages) const {
    const Problem& problem = core_.problem;
    const auto second_columns = std::count(stages.is_second_column.begin(), stages.is_second_column.end(), true);
    if (second_columns == 0 || second_columns == problem.column_count()) {
      file_.refuse(periods_.back(), "one of the stages has no column", "check where the second stage begins");
    }
    for (int row = 0; row < problem.row_count(); ++row) {
      const auto late = std::ranges::find_if(problem.rows[row],
                                             [&](const Term& term) { return stages.is_second_column[term.index]; });
      if (stages.is_second_row[row] || late == problem.rows[row].end()) continue;
      file_.refuse(periods_.back(),
                   "first-stage row " + cited(problem.row_name(row)) + " holds the second-stage column " +
                       cited(problem.column_name(late->index)),
                   "order the core's rows and columns by stage, and check where the second stage begins");
    }
  }

  const TextFile& file_;
  const MatrixModel& core_;
  Cards cards_;
  Placing rows_;
  Placing columns_;
  std::vector<std::string_view> periods_;
};

}  // namespace

Stages read_time_file(const TextFile& file, const MatrixModel& core) {
  return read_in_any_layout([&](CardLayout layout) { return TimeReader(file, core, layout).read(); });
}

}  // namespace bmc
