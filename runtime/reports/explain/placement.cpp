#include "runtime/reports/explain/placement.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "compiler/partition/objective.hpp"
#include "runtime/reports/wording.hpp"

namespace bmc::explain {
namespace {

constexpr std::size_t most_substitutions = 6;
constexpr std::size_t most_families = 30;
constexpr std::size_t most_names = 3;

/// The first few of some distinct names.
class Sample {
 public:
  explicit Sample(std::size_t room) : room_(room) {}
  void add(const std::string& name) {
    if (names_.size() <= room_ && std::ranges::find(names_, name) == names_.end()) names_.push_back(name);
  }
  [[nodiscard]] bool empty() const { return names_.empty(); }
  [[nodiscard]] std::string text() const {
    const auto shown = std::span(names_).first(std::min(room_, names_.size()));
    return fmt::format("{}{}", fmt::join(shown, ", "), names_.size() > room_ ? ", ..." : "");
  }

 private:
  std::size_t room_;
  std::vector<std::string> names_;
};

/// The elements of one symbol that went to the same side for the same reason.
struct Family {
  std::string symbol;
  bool is_in_master = false;
  std::string_view reason;
  std::vector<int> members;
};

class Families {
 public:
  void add(const std::string& symbol, int member, bool is_in_master, std::string_view reason) {
    const auto [place, is_new] = places_.try_emplace({symbol, reason}, all_.size());
    if (is_new) {
      all_.push_back({symbol, is_in_master, reason});
      ++count_of_symbol_[symbol];
    }
    all_[place->second].members.push_back(member);
  }

  /// A family goes by its symbol, unless the symbol is split.
  void write(Page& page, const std::string& title, const NameOf& name_of,
             const std::function<std::string(const Family&)>& why) const {
    if (all_.empty()) return;
    std::vector<Cells> rows{{title, "count", "goes to", "because it"}};
    const std::size_t shown = page.shown(all_.size(), most_families);
    for (const Family& family : std::span(all_).first(shown)) {
      std::string name = family.symbol;
      if (count_of_symbol_.at(family.symbol) > 1) {
        const std::size_t named = page.shown(family.members.size(), most_names);
        name = name_of(family.members.front());
        for (std::size_t k = 1; k < named; ++k) name += ", " + name_of(family.members[k]);
        if (named < family.members.size()) name += ", ...";
      }
      rows.push_back(
          {name, fmt::to_string(family.members.size()), family.is_in_master ? "master" : "subproblem", why(family)});
    }
    if (shown < all_.size()) rows.push_back({fmt::format("... {} more", all_.size() - shown)});
    page.gap();
    page.table(rows, "lrll");
  }

 private:
  std::vector<Family> all_;
  std::map<std::pair<std::string, std::string_view>, std::size_t> places_;
  std::map<std::string, int> count_of_symbol_;
};

std::string_view column_reason(const Formulation& model, int column, Tagging tagging) {
  const std::vector<Placement>& tags = model.reduced.tags().columns;
  const Placement::Kind kind = tags.empty() ? Placement::Kind::untagged : tags[column].kind;
  if (tagging != Tagging::model && kind != Placement::Kind::untagged) {
    const bool is_master = kind == Placement::Kind::master;
    if (tagging == Tagging::time_file) return is_master ? "is in the first stage" : "is in the second stage";
    return is_master ? "is the master's in the partition file" : "is a block's in the partition file";
  }
  switch (kind) {
    case Placement::Kind::master:
      return "is tagged for the master";
    case Placement::Kind::any_sub:
      return "is tagged `sub`";
    case Placement::Kind::named_sub:
      return "has its block named by `by` or `.stage`";
    default:
      if (model.parts->column_block[column] != Partition::master) return "has no tag, and is continuous";
      return model.reduced.problem().kind[column] == ColumnKind::continuous ? "has no tag, and is in an SOS set"
                                                                            : "has no tag, and is discrete";
  }
}

void write_rows(Page& page, const Formulation& model, const std::vector<std::string>& symbols) {
  const Problem& problem = model.reduced.problem();
  const auto names = problem.names_or_numbers();
  const auto is_master = [&](const Term& term) { return model.parts->column_block[term.index] == Partition::master; };
  Families families;
  for (int row = 0; row < problem.row_count(); ++row) {
    const bool has_master = std::ranges::any_of(problem.rows[row], is_master);
    const bool has_sub = !std::ranges::all_of(problem.rows[row], is_master);
    families.add(names->row(row).symbol, row, model.parts->row_block[row] == Partition::master,
                 has_sub ? (has_master ? "links" : "holds only subproblem variables:")
                         : (has_master ? "holds only master variables:" : "holds no variable"));
  }
  const auto why = [&](const Family& family) {
    Sample master(most_names);
    Sample sub(most_names);
    for (const int row : family.members) {
      for (const Term& term : problem.rows[row]) (is_master(term) ? master : sub).add(symbols[term.index]);
    }
    const char* between = master.empty() || sub.empty() ? "" : " to the master's ";
    return fmt::format("{} {}{}{}", family.reason, sub.text(), between, master.text());
  };
  families.write(page, "row", [&](int row) { return problem.row_name(row); }, why);
}

}  // namespace

void write_substitutions(Page& page, const Formulation& model) {
  const Problem& written = model.written;
  const auto& steps = model.reduced.steps();
  const std::size_t shown = page.shown(steps.size(), most_substitutions);
  for (const ObjectiveSubstitution::Step& step : std::span(steps).first(shown)) {
    const std::string name = written.column_name(step.column);
    const bool is_equality = written.row_lower[step.row] == written.row_upper[step.row];
    page.say(fmt::format("Row {} {} {}, {}, so both are substituted out:", written.row_name(step.row),
                         is_equality ? "only defines" : "binds at any optimum and then defines", name,
                         written.cost[step.column] != 0 ? "the objective" : "a part of the objective"));
    std::vector<Term> others(written.rows[step.row].begin(), written.rows[step.row].end());
    std::erase_if(others, [&](const Term& term) { return term.index == step.column; });
    Sum sum(page);
    sum.add(step.right_side / step.coefficient);
    sum.add(others, -1 / step.coefficient, [&](int column) { return written.column_name(column); });
    page.formula(name + " = ", sum.pieces());
  }
  if (shown < steps.size()) page.say(fmt::format("... and {} like these.", counted(steps.size() - shown, "more row")));
}

void write_placement(Page& page, const Formulation& model, Tagging tagging) {
  const Problem& problem = model.reduced.problem();
  const auto names = problem.names_or_numbers();
  std::vector<std::string> symbols;
  Families families;
  for (int column = 0; column < problem.column_count(); ++column) {
    symbols.push_back(names->column(column).symbol);
    families.add(symbols.back(), column, model.parts->column_block[column] == Partition::master,
                 column_reason(model, column, tagging));
  }
  families.write(
      page, "variable", [&](int column) { return problem.column_name(column); },
      [](const Family& family) { return std::string(family.reason); });
  write_rows(page, model, symbols);
  if (model.parts->block_count() > 1) {
    page.gap();
    page.say(
        fmt::format("Once the master's variables are fixed, the subproblem falls into {} blocks that share no row.",
                    model.parts->block_count()));
  }
}

}  // namespace bmc::explain
