#include "runtime/formats/writers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>
#include <utility>

#include "grammar/characters.hpp"
#include "grammar/portable/hash_map.hpp"
#include "runtime/formats/lp_tokens.hpp"
#include "runtime/formats/mps_reader.hpp"
#include "runtime/numerics/judgement.hpp"

namespace bmc {
namespace {

/// CBC's LP reader takes 100 characters, and a suffix may follow.
constexpr std::size_t longest_name = 85;

/// HiGHS reads a number wherever strtod does, as in `inflow` and `nano`. CPLEX reads `2 e1` and `2 e + 1` as 20.
bool looks_like_number(std::string_view name) {
  const std::string start = grammar::lower_case(name.substr(0, 3));
  return start == "inf" || start == "nan" || start == "e" ||
         (start.starts_with('e') && (grammar::is_digit(start[1]) || start[1] == '.' || start[1] == 'e'));
}

/// The headings that HiGHS finds even on an indented card, and the names that bmc gives to sets and markers.
bool is_mps_keyword(std::string_view name) {
  return grammar::is_one_of(name, "name objsense qsection qcmatrix csection") || name == "RHS" || name == "BND" ||
         name == "MARKER";
}

class NameGiver {
 public:
  std::string operator()(const std::string& wanted) {
    const std::string stem = plain_name(wanted);
    std::string name = stem;
    while (!taken_.insert(name).second) name = fmt::format("{}~{}", stem, ++clashes_);
    return name;
  }

 private:
  HashSet<std::string> taken_;
  std::size_t clashes_ = 0;
};

/// A semicontinuous column whose bounds allow 0 is an ordinary one. SCIP and CBC can lose its optimum otherwise.
void drop_idle_switches(Problem& problem) {
  for (int j = 0; j < problem.column_count(); ++j) {
    if (problem.lower[j] <= 0 && problem.upper[j] >= 0) problem.kind[j] = column_kind(is_whole(problem.kind[j]), false);
  }
}

bool is_free_row(const Problem& problem, int row) {
  return std::isinf(problem.row_lower[row]) && std::isinf(problem.row_upper[row]);
}

template <class... Arguments>
void put(std::string& text, fmt::format_string<Arguments...> format, Arguments&&... arguments) {
  fmt::format_to(std::back_inserter(text), format, std::forward<Arguments>(arguments)...);
}

void put_mps_columns(std::string& text, const Portable& model) {
  const Problem& problem = model.problem;
  const SparseMatrix columns = problem.rows.transposed(problem.column_count());
  const double sign = problem.sense == Sense::minimize ? 1 : -1;
  bool in_integers = false;
  for (int j = 0; j <= problem.column_count(); ++j) {
    if ((j < problem.column_count() && is_whole(problem.kind[j])) != in_integers) {
      in_integers = !in_integers;
      put(text, "    MARKER 'MARKER' '{}'\n", in_integers ? "INTORG" : "INTEND");
    }
    if (j == problem.column_count()) break;
    put(text, "    {} {} {}\n", model.columns[j], model.objective, (sign * problem.cost[j]) + 0.0);
    for (const auto& [i, value] : columns[j]) {
      if (!is_free_row(problem, i)) put(text, "    {} {} {}\n", model.columns[j], model.rows[i], value);
    }
  }
}

void put_mps_bounds(std::string& text, const std::string& name, double lower, double upper, ColumnKind kind) {
  if (is_semi(kind)) return put(text, " LO BND {} {}\n SC BND {} {}\n", name, lower, name, std::min(upper, 1e30));
  if (lower == upper) return put(text, " FX BND {} {}\n", name, lower);
  if (std::isinf(lower) && std::isinf(upper)) return put(text, " FR BND {}\n", name);
  // Without PL it would be read as binary. PuLP lets PL undo a LO before it.
  if (std::isinf(upper) && is_whole(kind)) put(text, " PL BND {}\n", name);
  if (std::isinf(lower)) put(text, " MI BND {}\n", name);
  if (std::isfinite(lower) && (lower != 0 || upper < 0)) put(text, " LO BND {} {}\n", name, lower);
  if (std::isfinite(upper)) put(text, " UP BND {} {}\n", name, upper);
}

void put_lp_sum(std::string& text, const Portable& model, std::span<const Term> terms) {
  constexpr std::size_t line_length = 100;
  std::size_t line_start = text.size();
  for (const auto& [j, value] : terms) {
    if (text.size() - line_start > line_length) line_start = text.append("\n   ").size();
    put(text, " {} {} {}", value < 0 ? '-' : '+', std::abs(value), model.columns[j]);
  }
  if (terms.empty()) put(text, " 0 {}", model.columns.front());
}

void put_lp_rows(std::string& text, const Portable& model) {
  const Problem& problem = model.problem;
  const auto put_row = [&](const std::string& name, std::span<const Term> terms, std::string_view relation,
                           double side) {
    put(text, " {}:", name);
    put_lp_sum(text, model, terms);
    put(text, " {} {}\n", relation, side + 0.0);
  };
  const std::size_t start = text.size();
  for (int i = 0; i < problem.row_count(); ++i) {
    const double lower = problem.row_lower[i];
    const double upper = problem.row_upper[i];
    if (std::isfinite(lower)) put_row(model.rows[i], problem.rows[i], lower == upper ? "=" : ">=", lower);
    if (std::isfinite(upper) && lower != upper)
      put_row(model.rows[i] + (std::isfinite(lower) ? "~upper" : ""), problem.rows[i], "<=", upper);
  }
  if (text.size() == start) put_row("none", {}, ">=", 0);  // GLPK wants a row.
}

}  // namespace

std::string plain_name(std::string name) {
  name.resize(std::min(name.size(), longest_name));
  for (char& letter : name) {
    if (!grammar::is_name_part(letter) && std::string_view("(),.").find(letter) == std::string_view::npos) letter = '_';
  }
  const bool starts_well = !name.empty() && grammar::is_letter(name.front()) && !looks_like_number(name);
  return starts_well && !is_lp_keyword(name) && !is_mps_keyword(name) ? name : "_" + name;
}

Portable::Portable(Problem given) : problem(std::move(given)) {
  drop_idle_switches(problem);
  NameGiver name;
  for (int column = 0; column < problem.column_count(); ++column) {
    columns.push_back(name(problem.column_name(column)));
    if (problem.kind[column] != ColumnKind::integer) continue;  // GLPK wants an integer's bounds whole.
    problem.lower[column] = whole_above(problem.lower[column]);
    problem.upper[column] = whole_below(problem.upper[column]);
  }
  for (int row = 0; row < problem.row_count(); ++row) rows.push_back(name(problem.row_name(row)));
  objective = name("objective");
  if (problem.offset != 0 || columns.empty()) {
    problem.add_column(std::exchange(problem.offset, 0), 1, 1);
    columns.push_back(name("constant"));
  }
}

Portable without_semi_integers(Portable model) {
  Problem& problem = model.problem;
  for (int j = 0, count = problem.column_count(); j < count; ++j) {
    if (problem.kind[j] != ColumnKind::semiinteger) continue;
    problem.kind[j] = ColumnKind::semicontinuous;
    const int twin = problem.add_column(0, std::min(std::floor(problem.lower[j]), 0.0),
                                        std::max(std::ceil(problem.upper[j]), 0.0), ColumnKind::integer);
    problem.add_row(std::array{Term{j, 1}, Term{twin, -1}}, 0, 0);
    model.columns.push_back(model.columns[j] + "~whole");
    model.rows.push_back(model.columns[j] + "~tie");
  }
  return model;
}

std::string mps_text(const Portable& model, const std::string& title) {
  const Problem& problem = model.problem;
  if (std::ranges::count(problem.kind, ColumnKind::semiinteger) > 0)
    return mps_text(without_semi_integers(model), title);
  std::string text;
  if (problem.sense == Sense::maximize) put(text, "{}\n", negated_objective_comment);
  for (const std::string& comment : model.comments) put(text, "* {}\n", comment);
  put(text, "NAME {} FREE\nROWS\n N  {}\n", plain_name(title), model.objective);
  std::string sides;
  std::string ranges;
  for (int i = 0; i < problem.row_count(); ++i) {
    if (is_free_row(problem, i)) continue;
    const double lower = problem.row_lower[i];
    const double upper = problem.row_upper[i];
    put(text, " {}  {}\n", lower == upper ? 'E' : std::isfinite(lower) ? 'G' : 'L', model.rows[i]);
    if (const double side = std::isfinite(lower) ? lower : upper; side != 0)
      put(sides, "    RHS {} {}\n", model.rows[i], side);
    if (lower != upper && std::isfinite(upper - lower)) put(ranges, "    RNG {} {}\n", model.rows[i], upper - lower);
  }
  text += "COLUMNS\n";
  put_mps_columns(text, model);
  put(text, "RHS\n{}{}{}BOUNDS\n", sides, ranges.empty() ? "" : "RANGES\n", ranges);
  for (int j = 0; j < problem.column_count(); ++j)
    put_mps_bounds(text, model.columns[j], problem.lower[j], problem.upper[j], problem.kind[j]);
  for (std::size_t k = 0; k < problem.sos.size(); ++k) {
    put(text, "{} S{} SOS set{} 1\n", k == 0 ? "SOS\n" : "", problem.sos[k].type, k + 1);
    for (int weight = 0; const int j : problem.sos[k].columns) put(text, "    {} {}\n", model.columns[j], ++weight);
  }
  return text + "ENDATA\n";
}

std::string lp_text(const Portable& model, const std::string& title) {
  const Problem& problem = model.problem;
  std::string text;
  for (const std::string& comment : model.comments) put(text, "\\ {}\n", comment);
  put(text, "\\ {}\n{}\n {}:", plain_name(title), problem.sense == Sense::minimize ? "Minimize" : "Maximize",
      model.objective);
  std::vector<Term> cost(problem.column_count());  // With its zeros, which keeps the columns in their order.
  for (int j = 0; j < problem.column_count(); ++j) cost[j] = {j, problem.cost[j]};
  put_lp_sum(text, model, cost);
  text += "\nSubject To\n";
  put_lp_rows(text, model);
  text += "Bounds\n";
  std::string generals;
  std::string semis;
  for (int j = 0; j < problem.column_count(); ++j) {
    const double lower = problem.lower[j];
    const double upper = problem.upper[j];
    if (std::isfinite(upper)) {
      put(text, " {} <= {} <= {}\n", lower, model.columns[j], upper);
    } else if (std::isinf(lower)) {
      put(text, " {} free\n", model.columns[j]);
    } else if (lower != 0) {
      put(text, " {} >= {}\n", model.columns[j], lower);
    }
    if (is_whole(problem.kind[j])) put(generals, " {}\n", model.columns[j]);
    if (is_semi(problem.kind[j])) put(semis, " {}\n", model.columns[j]);
  }
  put(text, "{}{}{}{}", generals.empty() ? "" : "Generals\n", generals, semis.empty() ? "" : "Semi-continuous\n",
      semis);
  for (std::size_t k = 0; k < problem.sos.size(); ++k) {
    put(text, "{} set{}: S{}::\n", k == 0 ? "SOS\n" : "", k + 1, problem.sos[k].type);
    for (int weight = 0; const int j : problem.sos[k].columns) put(text, "    {}:{}\n", model.columns[j], ++weight);
  }
  return text + "End\n";
}

}  // namespace bmc
