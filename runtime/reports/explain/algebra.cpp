#include "runtime/reports/explain/algebra.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "runtime/numerics/judgement.hpp"
#include "runtime/reports/wording.hpp"

namespace bmc::explain {
namespace {

constexpr std::size_t most_rows = 30;
constexpr int sample_of_an_equation = 2;
constexpr std::size_t most_domains = 12;
constexpr std::size_t most_blocks = 4;

/// The lines of one problem, each with a label to its left.
class Listing {
 public:
  explicit Listing(Page& page) : page_(page) {}

  void objective(Sense sense, const Sum& sum) { add(sense == Sense::minimize ? "minimize" : "maximize", sum.pieces()); }

  /// Of many rows, only the first few of each equation.
  void rows(int count, const NameOf& name_of, const std::function<Pieces(int)>& formula_of) {
    const bool is_sampled = std::cmp_less(page_.shown(count, most_rows), count);
    std::string symbol;
    int of_symbol = 0;
    int hidden = 0;
    const auto close_gap = [&] {
      if (hidden > 0) add("...", {counted(std::exchange(hidden, 0), "more row")});
    };
    for (int row = 0; row < count; ++row) {
      const std::string name = name_of(row);
      if (std::exchange(symbol, symbol_of(name)) != symbol_of(name)) of_symbol = 0;
      if (is_sampled && (++of_symbol > sample_of_an_equation || lines_.size() > most_rows)) {
        ++hidden;
        continue;
      }
      close_gap();
      add(name, formula_of(row));
    }
    close_gap();
  }

  /// Neighbours with the same symbol and domain share a line.
  void domains(const Problem& problem, const NameOf& name_of) {
    std::vector<std::pair<int, int>> runs;
    std::string symbol;
    const auto key = [&](int j) { return std::tuple(problem.kind[j], problem.lower[j], problem.upper[j]); };
    for (int j = 0; j < problem.column_count(); ++j) {
      const std::string before = std::exchange(symbol, symbol_of(name_of(j)));
      if (j == 0 || before != symbol || key(j) != key(j - 1)) runs.emplace_back(j, j);
      runs.back().second = j;
    }
    const std::size_t shown = page_.shown(runs.size(), most_domains);
    const char* label = "with";
    for (const auto& [first, last] : std::span(runs).first(shown)) {
      const std::string rest = first == last ? "" : (last == first + 1 ? ", " : ", ..., ") + name_of(last);
      add(std::exchange(label, ""), {name_of(first) + rest, domain(problem, first)});
    }
    if (shown < runs.size()) add("...", {counted(problem.column_count() - runs[shown].first, "more variable")});

    const std::size_t sets = page_.shown(problem.sos.size(), most_domains);
    for (const SosSet& set : std::span(problem.sos).first(sets)) {
      Pieces members;
      const std::size_t named = page_.shown(set.columns.size(), most_domains);
      for (const int column : std::span(set.columns).first(named)) members.push_back(name_of(column));
      if (named < set.columns.size()) members.emplace_back("...");
      add(fmt::format("SOS{}", set.type), members);
    }
    if (sets < problem.sos.size()) add("...", {counted(problem.sos.size() - sets, "more SOS set")});
  }

  void write() const {
    std::size_t width = 0;
    for (const auto& [label, pieces] : lines_) width = std::max(width, display_width(label));
    for (const auto& [label, pieces] : lines_) page_.formula(fmt::format("{:<{}}  ", label, width), pieces);
  }

 private:
  static std::string symbol_of(const std::string& name) { return name.substr(0, name.find('(')); }

  [[nodiscard]] std::string domain(const Problem& problem, int column) const {
    const double lower = problem.lower[column];
    const double upper = problem.upper[column];
    const ColumnKind kind = problem.kind[column];
    if (kind == ColumnKind::integer && lower == 0 && upper == 1) return "binary";
    std::string range = fmt::format("in [{}, {}]", page_.number(lower), page_.number(upper));
    if (std::isinf(upper))
      range = std::isinf(lower) ? "free" : fmt::format("{} {}", page_.relation(1), page_.number(lower));
    if (std::isinf(lower) && std::isfinite(upper))
      range = fmt::format("{} {}", page_.relation(-1), page_.number(upper));
    if (lower == upper) range = "= " + page_.number(lower);
    if (is_whole(kind)) range += ", integer";
    return is_semi(kind) ? range + ", or 0" : range;
  }

  void add(std::string label, Pieces pieces) { lines_.emplace_back(std::move(label), std::move(pieces)); }

  Page& page_;
  std::vector<std::pair<std::string, Pieces>> lines_;
};

/// `lower <= left <= upper`, where `side` writes a side. With a negative `sign`, both have been negated.
Pieces constraint(const Page& page, const Sum& left, double lower, double upper, double sign,
                  const std::function<Sum(double)>& side) {
  const char* at_least = page.relation(sign);
  const char* at_most = page.relation(-sign);
  if (lower == upper) return related(left, "=", side(lower));
  if (std::isinf(lower)) return related(left, at_most, side(upper));
  Pieces pieces = related(left, at_least, side(lower));
  if (std::isfinite(upper)) pieces.push_back(fmt::format("and {} {}", at_most, side(upper).text()));
  return pieces;
}

void write_problem(Page& page, const Problem& problem, Sense sense, const Sum& objective) {
  const NameOf name_of = [&](int column) { return problem.column_name(column); };
  const auto formula_of = [&](int row) {
    return constraint(page, Sum(page).add(problem.rows[row], 1, name_of), problem.row_lower[row],
                      problem.row_upper[row], 1, [&](double side) { return Sum(page).add(side); });
  };
  Listing listing(page);
  listing.objective(sense, objective);
  listing.rows(problem.row_count(), [&](int row) { return problem.row_name(row); }, formula_of);
  listing.domains(problem, name_of);
  listing.write();
}

void write_master(Page& page, const Notation& notation) {
  const Decomposition& parts = notation.parts;
  const Problem& master = parts.master;
  page.heading("The master");
  Sum objective = notation.over_master(page, notation.sign, master.offset, nonzeros(master.cost));
  objective.add(notation.thetas, 1, [&](int group) { return notation.theta(group); });
  write_problem(page, master, notation.sense, objective);
  page.gap();
  if (const auto added = master.row_count() - std::ssize(parts.master_rows); added > 0) {
    page.say(fmt::format("`tighten` derived {} from the subproblem's rows, after which they are named.",
                         added == 1 ? "the last row" : fmt::format("the last {} rows", added)));
  }
  if (master.column_count() > std::ssize(parts.master_columns)) {
    page.say(
        "With `feasibility-only`, eta stands for the subproblem's objective, which has become the row (cost). "
        "Every cut is then a feasibility cut.");
  } else if (parts.blocks.empty()) {
    page.say("There is no subproblem, so every cut is one of yours.");
  } else if (notation.thetas.empty()) {
    page.say("The subproblem has no objective, so every cut is a feasibility cut.");
  } else {
    const int first = notation.thetas.front().index;
    page.say(
        fmt::format("{} stands for the {}optimum of {}{}. The master knows it only from the cuts, which bound it "
                    "from {}; until its first cut, it stays out of the objective.",
                    notation.theta(first), notation.is_alone(first) ? "" : "summed ", notation.blocks_of(first),
                    notation.thetas.size() > 1 ? ", and so on" : "", notation.sign > 0 ? "below" : "above"));
  }
}

void list_block(Page& page, const Notation& notation, const Block& block,
                const std::function<Pieces(int)>& formula_of) {
  const Problem& recourse = *block.recourse;
  const NameOf name_of = notation.column_names(block);
  Listing listing(page);
  listing.objective(notation.sense, Sum(page).add(nonzeros(recourse.cost), notation.sign * block.weight, name_of));
  listing.rows(block.row_count(), [&](int row) { return notation.parts.row_name(block, row); }, formula_of);
  listing.domains(recourse, name_of);
  listing.write();
}

void write_block(Page& page, const Notation& notation, int index) {
  const Block& block = notation.parts.blocks[index];
  page.heading(capitalized(notation.block(index)) + ", with the master's variables fixed");
  write_block_lp(page, notation, block);
  for (int row = 0; row < block.row_count(); ++row) {
    if (block.rows[row] != derived || !notation.parts.row_name(block, row).ends_with(".link")) continue;
    page.gap();
    page.say("`strengthen` added the .link rows. They lose no optimum, and give stronger cuts.");
    break;
  }
}

}  // namespace

Pieces block_row(Page& page, const Notation& notation, const Block& block, int row) {
  const double sign = notation.row_sign(block, row);
  return constraint(page, Sum(page).add(block.recourse->rows[row], sign, notation.column_names(block)),
                    block.row_lower[row], block.row_upper[row], sign,
                    [&](double side) { return notation.right_side(page, block, row, side, sign); });
}

void write_block_lp(Page& page, const Notation& notation, const Block& block) {
  list_block(page, notation, block, [&](int row) { return block_row(page, notation, block, row); });
}

void write_block_at(Page& page, const Notation& notation, const Block& block, std::span<const double> levels) {
  list_block(page, notation, block, [&](int row) {
    const double sign = notation.row_sign(block, row);
    const double shift = dot((*block.technology)[row], levels);
    const auto rest = [&](double side) { return Sum(page).add(are_same(side, shift) ? 0 : sign * (side - shift)); };
    return constraint(page, Sum(page).add(block.recourse->rows[row], sign, notation.column_names(block)),
                      block.row_lower[row], block.row_upper[row], sign, rest);
  });
}

void write_whole(Page& page, const Problem& problem) {
  Sum objective(page);
  objective.add(problem.offset).add(nonzeros(problem.cost), 1, [&](int column) { return problem.column_name(column); });
  write_problem(page, problem, problem.sense, objective);
}

void write_decomposition(Page& page, const Notation& notation) {
  write_master(page, notation);
  const std::size_t count = notation.parts.blocks.size();
  const std::size_t shown = page.shown(count, most_blocks) < count ? most_blocks / 2 : count;
  for (std::size_t index = 0; index < shown; ++index) write_block(page, notation, static_cast<int>(index));
  if (shown < count) {
    page.gap();
    page.say(fmt::format("... and {}.", counted(count - shown, "more block")));
  }
}

}  // namespace bmc::explain
