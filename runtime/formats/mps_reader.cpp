#include "runtime/formats/mps_reader.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <utility>

#include "grammar/portable/hash_map.hpp"
#include "runtime/formats/cards.hpp"

namespace bmc {
namespace {

enum class Section : std::uint8_t {
  none,
  name,
  sense,
  objective_name,
  rows,
  columns,
  sides,
  ranges,
  bounds,
  sos,
  end,
  nonlinear,
};

Section section_named(std::string_view word) {
  constexpr auto headings = std::to_array<std::pair<std::string_view, Section>>({
      {"NAME", Section::name},
      {"OBJSENSE", Section::sense},
      {"OBJSENS", Section::sense},
      {"OBJNAME", Section::objective_name},
      {"ROWS", Section::rows},
      {"LAZYCONS", Section::rows},
      {"USERCUTS", Section::rows},
      {"COLUMNS", Section::columns},
      {"RHS", Section::sides},
      {"RANGES", Section::ranges},
      {"BOUNDS", Section::bounds},
      {"SOS", Section::sos},
      {"ENDATA", Section::end},
      {"QUADOBJ", Section::nonlinear},
      {"QMATRIX", Section::nonlinear},
      {"QCMATRIX", Section::nonlinear},
      {"QSECTION", Section::nonlinear},
      {"CSECTION", Section::nonlinear},
      {"INDICATORS", Section::nonlinear},
      {"GENCONS", Section::nonlinear},
      {"PWLOBJ", Section::nonlinear},
      {"PWLNAM", Section::nonlinear},
      {"PWLCON", Section::nonlinear},
      {"SCENARIOS", Section::nonlinear},
  });
  const auto* found =
      std::ranges::find_if(headings, [&](const auto& heading) { return same_word(word, heading.first); });
  return found == headings.end() ? Section::none : found->second;
}

class MpsReader {
 public:
  MpsReader(const TextFile& file, CardLayout layout) : file_(file), cards_(file, layout) {}

  MatrixModel read() {
    while (section_ != Section::end) {
      cards_.require_next();
      if (section_ == Section::rows) check_single_objective(cards_.words());
      if (is_heading()) {
        read_heading();
      } else if (const Words words = uncommented(cards_.fields()); !words.empty()) {
        read_card(words);
      }
    }
    MatrixModel model = finish();
    while (cards_.next()) {  // Some files hold notes here, and some their quadratic terms.
      if (section_named(cards_.words().front()) == Section::nonlinear) refuse_section(cards_.words().front());
    }
    return model;
  }

 private:
  /// Some files start their data cards in the first column, and some indent their headings.
  [[nodiscard]] bool is_heading() const {
    const Words words = cards_.words();
    const Section named = section_named(words[0]);
    if (cards_.is_indented()) {
      if (named == Section::nonlinear && is_column(words[0])) return false;
      if (named == Section::name) return section_ == Section::none;
      return named >= Section::rows && words.size() == 1 && section_ != Section::objective_name;
    }
    if (named != Section::none) return named != section_ || words.size() <= 2;
    return section_ != Section::sense && !words[0].starts_with('$') && (words.size() == 1 || section_ < Section::rows);
  }

  [[noreturn]] void refuse_section(std::string_view heading) const {
    file_.refuse(heading, cited(heading) + " is not a section that bmc reads",
                 "it reads linear models: NAME, OBJSENSE, ROWS, COLUMNS, RHS, RANGES, BOUNDS, SOS and ENDATA");
  }

  void read_heading() {
    heading_ = cards_.words()[0];
    section_ = section_named(heading_);
    if (section_ == Section::none) refuse_section(heading_);
    if (section_ == Section::nonlinear) return;  // CPLEX writes some that are empty.
    const Words words = uncommented(cards_.words());
    set_name_.reset();
    if (section_ < Section::rows) {
      if (words.size() > 1) read_card(words.subspan(1, 1));
      return;
    }
    if ((section_ > Section::columns) != has_columns_) {
      file_.refuse(words[0], cited(words[0]) + " is out of place",
                   "ROWS comes first, then COLUMNS, then the other sections");
    }
    has_columns_ = section_ >= Section::columns;
  }

  [[nodiscard]] Words uncommented(Words words) const {
    return without_comment(words, [&](std::size_t k) {
      const bool declares_row = k == 1 && (section_ == Section::rows || section_ == Section::objective_name);
      const bool declares_column =
          k == 0 && section_ == Section::columns && words.size() > 2 && is_row(words[1]) && read_number(words[2]);
      return declares_row || declares_column || is_row(words[k]) || is_column(words[k]);
    });
  }

  [[nodiscard]] bool is_row(std::string_view name) const {
    return model_.names->rows.find(name) || (has_objective_ && name == model_.objective_name);
  }
  [[nodiscard]] bool is_column(std::string_view name) const { return model_.names->columns.find(name).has_value(); }

  void read_card(Words words) {
    switch (section_) {
      case Section::name:
        model_.name = words[0];
        return;
      case Section::sense:
        return read_sense(words[0]);
      case Section::objective_name:
        model_.objective_name = words[0];
        return;
      case Section::rows:
        return read_row(words);
      case Section::columns:
        return read_entries(words);
      case Section::sides:
      case Section::ranges:
        return read_sides(words);
      case Section::bounds:
        return read_bound(words);
      case Section::sos:
        return read_sos(words);
      case Section::nonlinear:
        refuse_section(heading_);
      default:
        cards_.refuse("NAME or ROWS");
    }
  }

  void read_sense(std::string_view word) {
    const bool is_max = same_word(word, "MAX") || same_word(word, "MAXIMIZE");
    if (!is_max && !same_word(word, "MIN") && !same_word(word, "MINIMIZE")) cards_.refuse("MIN or MAX");
    model_.problem.sense = is_max ? Sense::maximize : Sense::minimize;
  }

  /// Gurobi and CPLEX give each of several objectives a priority, a weight and two tolerances.
  void check_single_objective(Words words) const {
    const auto is_number = [](std::string_view word) { return read_number(word).has_value(); };
    if (words.size() == 6 && same_word(words[0], "N") && std::ranges::all_of(words.subspan(2), is_number))
      file_.refuse(words[2], "several objectives are not supported", "keep one, or weigh them into one");
  }

  void read_row(Words words) {
    const auto type = static_cast<char>(std::toupper(static_cast<unsigned char>(words[0].front())));
    if (words.size() != 2 || words[0].size() != 1 || std::string_view("NELG").find(type) == std::string_view::npos) {
      cards_.refuse("N, E, L or G, then the row's name");
    }
    if (is_row(words[1])) {
      file_.refuse(words[1], "row " + cited(words[1]) + " is declared twice", "give each row its own name");
    }
    if (type == 'N' && !has_objective_ && (model_.objective_name.empty() || words[1] == model_.objective_name)) {
      model_.objective_name = words[1];
      has_objective_ = true;
      return;
    }
    model_.names->rows.add(words[1]);
    types_.push_back(type);
    model_.right_sides.push_back(0);
    ranges_.push_back(undf_value);
    last_column_.push_back(-1);
  }

  void begin_column(std::string_view name) {
    if (is_column(name))
      file_.refuse(name, "column " + cited(name) + " begins a second time", "keep each column's lines together");
    if (model_.names->columns.add(name) > 0) columns_.end_row();
    // An integer column without any bound is binary, as CPLEX, Gurobi, SCIP and CBC take it.
    model_.problem.add_column(0, 0, in_integers_ ? 1 : infinity, column_kind(in_integers_, false));
    has_default_bounds_.push_back(true);
  }

  void read_entries(Words words) {
    if (words.size() == 3 && words[1] == "'MARKER'") {
      if (words[2] != (in_integers_ ? "'INTEND'" : "'INTORG'")) cards_.refuse("'INTORG' and 'INTEND' in turn");
      in_integers_ = !in_integers_;
      return;
    }
    // A card without the column's name goes on with the one before it.
    const NameList& names = model_.names->columns;
    const bool is_named = words.size() % 2 == 1;
    if (words.size() < 2 || words.size() > 5 || (!is_named && (names.size() == 0 || !is_row(words[0]))))
      cards_.refuse("a column, then one or two pairs of a row and a number");
    if (is_named && (names.size() == 0 || names[names.size() - 1] != words[0])) begin_column(words[0]);
    const int column = names.size() - 1;
    for (std::size_t k = is_named ? 1 : 0; k < words.size(); k += 2) {
      const double value = file_.finite_number(words[k + 1]);
      const int row = words[k] == model_.objective_name ? -1 : model_.names->rows.require(file_, words[k], "row");
      if (std::exchange(row < 0 ? last_costed_ : last_column_[row], column) == column) {
        file_.refuse(words[k], "this column already has an entry in row " + cited(words[k]),
                     "give one entry, their sum");
      }
      if (row < 0) model_.problem.cost[column] = value;
      if (row >= 0 && value != 0) columns_.add(row, value);
    }
  }

  void check_set(std::string_view name) {
    if (set_name_.value_or(name) != name) {
      file_.refuse(name, cited(name) + " begins a second set in this section",
                   "keep only the set that is to be solved");
    }
    set_name_ = name;
  }

  void read_sides(Words words) {
    if (words.size() < 2 || words.size() > 5)
      cards_.refuse("a set's name, then one or two pairs of a row and a number");
    if (words.size() % 2 == 1) check_set(words[0]);
    if (section_ == Section::sides) model_.right_side_name = set_name_.value_or("");
    for (std::size_t k = words.size() % 2; k < words.size(); k += 2) {
      const bool is_constant = words[k] == model_.objective_name && section_ == Section::sides;
      const int row = is_constant ? -1 : model_.names->rows.require(file_, words[k], "row");
      const double value = file_.number(words[k + 1]);
      if (given_.try_emplace(std::pair(section_, row), value).first->second != value)
        file_.refuse(words[k], "row " + cited(words[k]) + " already has another number in this section", "give it one");
      if (is_constant) {
        model_.problem.offset = 0 - file_.finite_number(words[k + 1]);
        continue;
      }
      const bool frees_row = section_ == Section::ranges || types_[row] == (value > 0 ? 'L' : 'G');
      (section_ == Section::sides ? model_.right_sides : ranges_)[row] =
          frees_row ? value : file_.finite_number(words[k + 1]);
    }
  }

  /// Pyomo leaves a column out of COLUMNS if only an SOS set holds it.
  int bounded_column(std::string_view name) {
    if (!is_column(name)) {
      const std::size_t sets = file_.text().find("\nSOS", name.data() - file_.text().data());
      if (file_.text().find(" " + std::string(name) + " ", sets) != std::string_view::npos) begin_column(name);
    }
    return model_.names->columns.require(file_, name, "column");
  }

  void read_bound(Words words) {
    const auto is = [&](std::string_view type) { return same_word(words[0], type); };
    const bool is_switched = is("SC") || is("SI");
    const bool needs_value = is("UP") || is("LO") || is("FX") || is("LI") || is("UI");
    if (!(needs_value || is_switched || is("FR") || is("MI") || is("PL") || is("BV")) ||
        words.size() < (needs_value ? 3U : 2U) || words.size() > 4) {
      cards_.refuse("UP, LO, FX, FR, MI, PL, BV, LI, UI, SC or SI, a set's name, a column, and for most a number");
    }
    const bool is_column_and_value =
        words.size() == 3 &&
        (needs_value || (read_number(words[2]) && (!is_column(words[2]) || (is_switched && is_column(words[1])))));
    const bool has_set = words.size() > 2 && !is_column_and_value;
    if (has_set) check_set(words[1]);
    const int column = bounded_column(words[has_set ? 2 : 1]);
    const bool has_value = needs_value || (is_switched && words.size() == (has_set ? 4U : 3U));
    const double value = has_value ? file_.number(words.back()) : 0;
    double& lower = model_.problem.lower[column];
    double& upper = model_.problem.upper[column];
    ColumnKind& kind = model_.problem.kind[column];
    const bool is_first = has_default_bounds_[column];
    has_default_bounds_[column] = false;
    if (is_first) upper = infinity;
    if (is("LO") || is("LI") || is("FX")) lower = value;
    if (is("UP") || is("UI") || is("FX") || (is_switched && has_value)) upper = value;
    if (is("MI") || is("FR") || ((is("UP") || is("UI")) && value < 0 && is_first)) lower = -infinity;
    if (is("PL") || is("FR")) upper = infinity;
    if (is("BV")) {  // Gurobi writes it after the bounds that fix a binary.
      lower = std::max(lower, 0.0);
      upper = std::min(upper, 1.0);
    }
    kind = column_kind(is_whole(kind) || is("BV") || is("LI") || is("UI") || is("SI"), is_semi(kind) || is_switched);
    if (lower == infinity || upper == -infinity)
      file_.refuse(words.back(), "no value lies within this bound", "make it finite");
  }

  /// A member is `[set] column weight`, `column:weight`, or the column alone.
  void read_sos(Words words) {
    const bool is_weighted = words.size() >= 2 && is_column(words[words.size() - 2]) && read_number(words.back());
    if (!is_weighted && (same_word(words[0], "S1") || same_word(words[0], "S2"))) return sets_.begin_set(words[0]);
    if (sets_.empty() || words.size() > 3) cards_.refuse("S1 or S2, then lines of a column and its weight");
    const NameList& columns = model_.names->columns;
    const std::size_t colon = is_column(words.back()) ? std::string_view::npos : words.back().rfind(':');
    if (colon != std::string_view::npos) {
      sets_.add(file_, columns, words.back().substr(0, colon), file_.finite_number(words.back().substr(colon + 1)));
    } else if (words.size() == 1) {
      sets_.add(file_, columns, words[0], std::nullopt);
    } else {
      sets_.add(file_, columns, words[words.size() - 2], file_.finite_number(words.back()));
    }
  }

  MatrixModel finish() {
    Problem& problem = model_.problem;
    if (problem.column_count() == 0) file_.refuse(cards_.line(), "the model has no columns", "list them under COLUMNS");
    if (!has_objective_ && !model_.objective_name.empty()) {
      file_.refuse(cards_.line(), "OBJNAME names no N row", "declare " + cited(model_.objective_name) + " under ROWS");
    }
    columns_.end_row();
    problem.rows = columns_.transposed(static_cast<int>(types_.size()));
    for (std::size_t row = 0; row < types_.size(); ++row) {
      const char type = types_[row];
      const double side = model_.right_sides[row];
      const double range = ranges_[row];
      const double width = std::isnan(range) ? (type == 'E' ? 0 : infinity) : std::abs(range);
      const bool reaches_down = type == 'L' || (type == 'E' && range < 0);
      const bool is_free = type == 'N' || std::isinf(side);
      problem.row_lower.push_back(is_free ? -infinity : reaches_down ? side - width : side);
      problem.row_upper.push_back(is_free ? infinity : reaches_down ? side : side + width);
    }
    problem.sos = std::move(sets_).ordered();
    for (const std::string_view comment : leading_comments(file_.text(), '*')) {
      if (comment.starts_with("*SENSE:Maximize")) problem.sense = Sense::maximize;  // As PuLP says it.
      model_.is_turned_back = model_.is_turned_back || comment == negated_objective_comment;
    }
    if (model_.is_turned_back) flip_sense(problem);
    problem.names = model_.names;
    return std::move(model_);
  }

  const TextFile& file_;
  Cards cards_;
  MatrixModel model_;
  Section section_ = Section::none;
  std::string_view heading_;
  std::optional<std::string_view> set_name_;
  bool has_objective_ = false;
  bool has_columns_ = false;
  bool in_integers_ = false;
  std::string types_;
  std::vector<double> ranges_;
  HashMap<std::pair<Section, int>, double> given_;  ///< The sides and the ranges so far, by row.
  SparseMatrix columns_;
  std::vector<int> last_column_;  ///< The last to have an entry in each row.
  int last_costed_ = -1;
  std::vector<bool> has_default_bounds_;
  WeightedSets sets_;
};

}  // namespace

MatrixModel read_mps(const TextFile& file) {
  return read_in_any_layout([&](CardLayout layout) { return MpsReader(file, layout).read(); });
}

}  // namespace bmc
