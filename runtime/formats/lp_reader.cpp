#include "runtime/formats/lp_reader.hpp"

#include <algorithm>
#include <cmath>

#include "runtime/formats/lp_tokens.hpp"

namespace bmc {
namespace {

using Kind = LpToken::Kind;

struct Sum {
  std::vector<Term> terms;
  double constant = 0;
};

/// What `quantity RELATION value` leaves of a range.
struct Range {
  double lower = -infinity;
  double upper = infinity;

  void restrict_by(Kind relation, double value) {
    if (relation != Kind::at_most) lower = value;
    if (relation != Kind::at_least) upper = value;
  }
  [[nodiscard]] bool is_void() const { return lower == infinity || upper == -infinity; }
};

Kind mirrored(Kind relation) {
  return relation == Kind::equal ? relation : relation == Kind::at_most ? Kind::at_least : Kind::at_most;
}

class LpReader {
 public:
  LpReader(const TextFile& file, LpDialect dialect)
      : file_(file), dialect_(dialect), tokens_(file, dialect, model_.names->columns) {}

  MatrixModel read() {
    if (at(Kind::label) && grammar::is_one_of(tokens_.peek().text, "min max minimize maximize minimise maximise")) {
      file_.refuse(tokens_.peek().text, "this is lp_solve's format, and bmc reads CPLEX's",
                   "have lp_solve write it as MPS");
    }
    if (!at(Kind::minimize) && !at(Kind::maximize)) refuse("Minimize or Maximize");
    problem().sense = tokens_.take().kind == Kind::minimize ? Sense::minimize : Sense::maximize;
    read_objective();
    while (!at(Kind::end)) {
      if (at(Kind::end_of_file)) file_.refuse_as_cut_off("the file ends before `End`");
      if (!tokens_.peek().ends_section() || at(Kind::minimize) || at(Kind::maximize))
        refuse("a sign, or the next section");
      const Kind section = tokens_.take().kind;
      while (!tokens_.peek().ends_section()) read_item(section);
    }
    if (problem().column_count() == 0) refuse("at least one variable before it");
    tokens_.take();
    if (!at(Kind::end_of_file)) refuse("nothing after `End`");
    problem().sos = std::move(sets_).ordered();
    problem().names = model_.names;
    if (auto doubt = doubt_about_names(file_.text(), model_.names->columns, dialect_))
      model_.notes.push_back(std::move(*doubt));
    return std::move(model_);
  }

 private:
  Problem& problem() { return model_.problem; }
  [[nodiscard]] bool at(Kind kind) const { return tokens_.peek().kind == kind; }

  [[noreturn]] void refuse(const std::string& wanted) const {
    const std::string found = at(Kind::end_of_file) ? "the end of the file" : cited(tokens_.peek().text);
    file_.refuse(tokens_.peek().text, "did not expect " + found + " here", "expected " + wanted);
  }

  [[nodiscard]] bool begins_line(std::string_view token) const {
    const std::string_view before = file_.text().substr(0, token.data() - file_.text().data());
    return before[before.find_last_not_of(" \t")] == '\n';
  }

  int column_named(std::string_view name) {
    if (const std::optional<int> known = model_.names->columns.find(name)) return *known;
    model_.names->columns.add(name);
    return problem().add_column(0, 0, infinity);
  }

  int read_column() {
    if (!at(Kind::name)) refuse("a variable");
    return column_named(tokens_.take().text);
  }

  double read_signs() {
    double sign = 1;
    while (tokens_.peek().is_sign()) sign *= tokens_.take().kind == Kind::minus ? -1 : 1;
    return sign;
  }

  double read_value() {
    const double sign = read_signs();
    if (!at(Kind::number)) refuse("a number");
    return sign * file_.number(tokens_.take().text);
  }

  Kind read_relation() {
    if (!tokens_.peek().is_relation()) refuse("+, -, <=, >= or =");
    return tokens_.take().kind;
  }

  /// Its constant is infinite only if it has no variable.
  Sum read_sum() {
    Sum sum;
    const std::string_view first = tokens_.peek().text;
    for (bool more = tokens_.peek().is_sign() || at(Kind::number) || at(Kind::name); more;
         more = tokens_.peek().is_sign()) {
      const double sign = read_signs();
      if (!at(Kind::number)) {
        sum.terms.push_back({read_column(), sign});
        continue;
      }
      const std::string_view number = tokens_.take().text;
      if (at(Kind::name)) {
        sum.terms.push_back({read_column(), sign * file_.finite_number(number)});
      } else {
        sum.constant += sign * file_.number(number);
      }
    }
    if (std::isnan(sum.constant) || (std::isinf(sum.constant) && !sum.terms.empty())) {
      file_.refuse(first, "this sum holds an infinite number", "only a bound or a row's side may be infinite");
    }
    return sum;
  }

  void read_objective() {
    const std::string_view rest = file_.text().substr(tokens_.peek().text.data() - file_.text().data());
    const std::string_view word = rest.substr(0, lp_name_size(rest, LpDialect::spaced));
    if (same_word(word, "multi-objectives"))
      file_.refuse(word, "several objectives are not supported", "keep one, or weigh them into one");
    if (at(Kind::label)) tokens_.take();
    const std::string_view first = tokens_.peek().text;
    const Sum sum = read_sum();
    if (std::isinf(sum.constant)) file_.refuse(first, "the objective is infinite", "make its constant finite");
    problem().offset = sum.constant;
    for (const auto& [column, value] : sum.terms) problem().cost[column] += value;
  }

  void read_item(Kind section) {
    if (section == Kind::subject_to) return read_row();
    if (section == Kind::bounds) return read_bound();
    if (section == Kind::sos) return read_set_item();
    const int column = read_column();
    ColumnKind& kind = problem().kind[column];
    kind = section == Kind::semicontinuous ? column_kind(is_whole(kind), true) : column_kind(true, is_semi(kind));
    if (section != Kind::binaries) return;
    problem().lower[column] = std::max(problem().lower[column], 0.0);
    problem().upper[column] = std::min(problem().upper[column], 1.0);
  }

  void read_row() {
    const std::string_view first = tokens_.peek().text;
    const std::string name =
        at(Kind::label) ? std::string(tokens_.take().text) : "c" + std::to_string(problem().row_count() + 1);
    Sum sum = read_sum();
    Kind relation = read_relation();
    Range range;
    if (sum.terms.empty()) {  // `2 <= x + y`, perhaps with `<= 5`; or a row without variables.
      const double left = sum.constant;
      sum = read_sum();
      range.restrict_by(mirrored(relation), left - sum.constant);
      if (tokens_.peek().is_relation() && tokens_.peek().kind != relation) refuse("the same relation on both sides");
      relation = tokens_.peek().is_relation() ? read_relation() : Kind::end;
    }
    if (relation != Kind::end) range.restrict_by(relation, read_value() - sum.constant);
    if (range.is_void() || !(range.lower <= range.upper))
      file_.refuse(first, "no value lies between this row's sides", "check its sides");

    std::ranges::stable_sort(sum.terms, {}, &Term::index);
    std::vector<Term> terms;
    for (const Term& term : sum.terms) {
      if (terms.empty() || terms.back().index != term.index) terms.push_back({term.index, 0});
      terms.back().value += term.value;
    }
    std::erase_if(terms, [](const Term& term) { return term.value == 0; });
    // Otherwise a missing sign in `2 <= x y <= 7` would make two rows of one.
    if (!at(Kind::label) && !tokens_.peek().ends_section() && !begins_line(tokens_.peek().text))
      refuse("+ or -, or a new line");
    problem().add_row(terms, range.lower, range.upper);
    model_.names->rows.add(name);
  }

  void read_bound() {
    const std::string_view first = tokens_.peek().text;
    const bool has_left = !at(Kind::name);
    const double left = has_left ? read_value() : 0;
    const Kind left_relation = has_left ? read_relation() : Kind::end;
    const int column = read_column();
    Range range{problem().lower[column], problem().upper[column]};
    if (has_left) range.restrict_by(mirrored(left_relation), left);
    if (!has_left && at(Kind::name) && same_word(tokens_.peek().text, "free")) {
      tokens_.take();
      // CBC writes `x <= 4` and then `x Free` for a column that has only an upper bound.
      range = {.upper = column == last_bounded_ && range.lower == 0 ? range.upper : infinity};
    } else if (!has_left || tokens_.peek().is_relation()) {
      const Kind relation = read_relation();
      range.restrict_by(relation, read_value());
    }
    if (range.is_void()) file_.refuse(first, "no value lies within this bound", "make it finite");
    problem().lower[column] = range.lower;
    problem().upper[column] = range.upper;
    last_bounded_ = column;
  }

  /// `name: S1:: x:1 y:2`, in which each word before a colon is a label.
  void read_set_item() {
    if (!at(Kind::label)) refuse("S1::, S2:: or variable:weight");
    const std::string_view word = tokens_.take().text;
    if (at(Kind::colon) && (same_word(word, "S1") || same_word(word, "S2"))) {
      tokens_.take();
      sets_.begin_set(word);
    } else if (!at(Kind::label)) {
      if (sets_.empty()) refuse("S1:: or S2:: before the members");
      column_named(word);
      sets_.add(file_, model_.names->columns, word, read_value());
    }
  }

  const TextFile& file_;
  LpDialect dialect_;
  MatrixModel model_;
  LpTokens tokens_;
  WeightedSets sets_;
  int last_bounded_ = -1;
};

std::optional<MatrixModel> try_to_read(const TextFile& file, LpDialect dialect) {
  try {
    return LpReader(file, dialect).read();
  } catch (const InputError&) {
    return std::nullopt;
  }
}

/// Whether a word such as `a-b` both stands in a row, and has a bound or a kind as only a variable can.
bool declares_name_with_sign(const MatrixModel& model) {
  const Problem& problem = model.problem;
  const auto is_declared = [&](const Term& term) {
    const std::string& name = model.names->columns[term.index];
    return (problem.kind[term.index] != ColumnKind::continuous || problem.lower[term.index] != 0 ||
            std::isfinite(problem.upper[term.index])) &&
           name.find_first_of("+-", lp_name_size(name, LpDialect::compact)) != std::string::npos;
  };
  for (int row = 0; row < problem.row_count(); ++row) {
    if (std::ranges::any_of(problem.rows[row], is_declared)) return true;
  }
  return false;
}

}  // namespace

MatrixModel read_lp(const TextFile& file) {
  const bool is_spaced = declared_dialect(file.text()) == LpDialect::spaced;
  try {
    return LpReader(file, is_spaced ? LpDialect::spaced : LpDialect::compact).read();
  } catch (const InputError&) {
    // Someone may have typed a row into a spaced file. But since nearly any word is a name in that dialect, it takes
    // evidence to read a file so.
    std::optional<MatrixModel> model = try_to_read(file, is_spaced ? LpDialect::compact : LpDialect::spaced);
    if (!model) throw;
    if (!is_spaced && !(model->notes.empty() && (may_be_from_pulp(file.text()) || declares_name_with_sign(*model))))
      throw;
    return std::move(*model);
  }
}

}  // namespace bmc
