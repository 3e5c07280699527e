#include "runtime/formats/smps/time_file.hpp"

#include <algorithm>
#include <array>

#include "runtime/formats/cards.hpp"

namespace bmc {
namespace {

/// For each row or each column, its stage; none until the file says.
using Placing = std::vector<std::optional<int>>;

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
    if (periods_.size() < 2) file_.refuse(section, "the file does not name two stages", "list each under PERIODS");
    return {{periods_.begin(), periods_.end()},
            complete(rows_, core_.names->rows),
            complete(columns_, core_.names->columns)};
  }

  [[nodiscard]] const std::vector<std::string_view>& periods() const { return periods_; }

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
    if (std::ranges::count(periods_, words.back()) > 0)
      file_.refuse(words.back(), "the stage " + cited(words.back()) + " is listed twice", "give each its own name");
    periods_.push_back(words.back());
    if (words.size() == 1) return;
    const int column = core_.names->columns.require(file_, words[0], "column");
    const int row = words[1] == core_.objective_name ? 0 : core_.names->rows.require(file_, words[1], "row");
    const int stage = static_cast<int>(periods_.size()) - 1;
    std::fill(columns_.begin() + (stage > 0 ? column : 0), columns_.end(), stage);
    std::fill(rows_.begin() + (stage > 0 ? row : 0), rows_.end(), stage);
  }

  void read_member(Words words, bool is_row) {
    if (words.size() != 2 || std::ranges::find(periods_, words[1]) == periods_.end())
      cards_.refuse("a name, then a stage listed under PERIODS");
    const int stage = static_cast<int>(std::ranges::find(periods_, words[1]) - periods_.begin());
    if (!is_row) {
      columns_[core_.names->columns.require(file_, words[0], "column")] = stage;
    } else if (words[0] != core_.objective_name) {
      rows_[core_.names->rows.require(file_, words[0], "row")] = stage;
    }
  }

  [[nodiscard]] std::vector<int> complete(const Placing& placing, const NameList& names) const {
    std::vector<int> stages;
    for (const std::optional<int>& stage : placing) {
      if (!stage) {
        file_.refuse(cards_.line(), "the file gives no stage to " + cited(names[static_cast<int>(stages.size())]),
                     "list every row under ROWS, and every column under COLUMNS");
      }
      stages.push_back(*stage);
    }
    return stages;
  }

  const TextFile& file_;
  const MatrixModel& core_;
  Cards cards_;
  Placing rows_;
  Placing columns_;
  std::vector<std::string_view> periods_;
};

void check_order(const TextFile& file, const Problem& problem, const Stages& stages,
                 std::span<const std::string_view> periods) {
  for (int stage = 0; stage < std::ssize(periods); ++stage) {
    if (std::ranges::count(stages.of_column, stage) > 0) continue;
    file.refuse(periods[std::max(stage, 1)], "one of the stages has no column", "check where each stage begins");
  }
  for (int row = 0; row < problem.row_count(); ++row) {
    const auto is_late = [&](const Term& term) { return stages.of_column[term.index] > stages.of_row[row]; };
    const auto late = std::ranges::find_if(problem.rows[row], is_late);
    if (late == problem.rows[row].end()) continue;
    file.refuse(periods[stages.of_column[late->index]],
                "the row " + cited(problem.row_name(row)) + " holds the column " +
                    cited(problem.column_name(late->index)) + " of a later stage",
                "order the core's rows and columns by stage, and check where each stage begins");
  }
}

}  // namespace

Stages read_time_file(const TextFile& file, const MatrixModel& core) {
  std::vector<std::string_view> periods;
  Stages stages = read_in_any_layout([&](CardLayout layout) {
    TimeReader reader(file, core, layout);
    Stages read = reader.read();
    periods = reader.periods();
    return read;
  });
  check_order(file, core.problem, stages, periods);
  return stages;
}

}  // namespace bmc
