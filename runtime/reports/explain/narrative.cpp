#include "runtime/reports/explain/narrative.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "runtime/reports/explain/block_cut_listing.hpp"
#include "runtime/reports/explain/derivation.hpp"
#include "runtime/reports/explain/own_cut_listing.hpp"
#include "runtime/reports/wording.hpp"

namespace bmc::explain {
namespace {

using Verdict = BlockAnswer::Verdict;

/// A brief page tells a run that could be done by hand to its end, and of a larger one only the beginning.
constexpr std::int64_t most_lines = 1000;
constexpr std::int64_t most_shortened_lines = 200;
constexpr std::size_t most_blocks = 6;
constexpr std::size_t most_cuts = 6;

bool is_fractional(const Query& query) {
  for (int column = 0; column < query.master->column_count(); ++column) {
    const double level = query.levels[column];
    if (query.master->kind[column] == ColumnKind::integer && level != std::round(level)) return true;
  }
  return false;
}

bool is_zero_ray(const Query& query) { return query.is_ray && nonzeros(query.levels).empty(); }

double own_value(const Query& query) {
  return (query.is_ray ? 0 : query.master->offset) + dot(nonzeros(query.master->cost), query.levels);
}

/// `240 + 220 = 460`.
std::string addition(double a, double b) {
  const double sum = std::abs(a + b) <= tolerance.sameness * std::abs(a) ? 0 : a + b;
  return fmt::format("{} {} {} = {}", number(a), b < 0 ? '-' : '+', number(std::abs(b)), number(sum));
}

std::string movement(std::string_view name, double before, double after) {
  before = without_noise(before);
  after = without_noise(after);
  if (number(before) == number(after)) return fmt::format("{} stays at {}", name, number(after));
  return fmt::format("{} {} from {} to {}", name, after > before ? "rises" : "falls", number(before), number(after));
}

}  // namespace

Narrative::Narrative(TextPage& page, const Notation& notation, const Settings& settings, std::int64_t earlier_cycles,
                     bool seeks_any_solution)
    : page_(page),
      notation_(notation),
      mode_(settings.mode),
      only_own_cuts_(settings.only_own_cuts),
      is_combinatorial_(settings.combinatorial),
      seeks_any_solution_(seeks_any_solution),
      has_integer_blocks_(std::ranges::any_of(notation.parts.blocks, &Block::has_integers)),
      first_line_(page.lines()),
      earlier_omissions_(page.omissions()),
      last_{.number = earlier_cycles},
      has_cut_(notation.groups.count()) {}

bool Narrative::open_cycle() {
  if (is_full_) return false;
  const std::int64_t lines = page_.lines() - first_line_;
  const std::int64_t room = page_.omissions() > earlier_omissions_ ? most_shortened_lines : most_lines;
  is_full_ = std::cmp_less(page_.shown(lines, room), lines);
  if (is_full_) {
    page_.gap();
    page_.say(fmt::format("... The run goes on in the same way; {} cycle {} is left out, and all that follow.",
                          is_cycle_open_ ? "the rest of" : "the story of", last_.number + 1));
    page_.offer_more();
    page_.flush();
    cuts_ = {};
  } else if (!std::exchange(is_cycle_open_, true)) {
    page_.heading(fmt::format("Cycle {}{}", last_.number + 1, seeks_any_solution_ ? ", without the objective" : ""));
  }
  return !is_full_;
}

std::string Narrative::introduction(const Query& query) const {
  if (is_zero_ray(query)) {
    return "The master needs a first bound on the subproblem. That is solved along the zero ray, with every right side "
           "and finite bound at 0, since duals that are feasible there give a cut that is valid everywhere.";
  }
  if (query.is_ray) {
    return "The master is unbounded. The subproblem is solved along its ray, with every constant and finite bound at "
           "0:";
  }
  switch (query.origin) {
    case Origin::start:
      return "The run starts from the levels in the model:";
    case Origin::node:
      return "A node of the tree has the fractional solution";
    case Origin::in_out:
      return "In-out stabilisation picks a point between the master's optimum and an inner point:";
    case Origin::level:
      return "Level stabilisation picks a point near the best one so far, among those that the cuts rate well:";
    case Origin::pareto:
      return "For a Pareto-optimal cut, the subproblem is solved again a little way towards the core point. The new "
             "cut replaces the first if it is as tight at the proposal. The point is";
    case Origin::rounding:
      return "Rounding a node's solution gives";
    case Origin::actual:
      return "The callback states the true levels of its candidate:";
    case Origin::kept:
      return "The run starts from the solution of the last solve:";
    case Origin::whole:
      return "A search of the whole model has found a better solution, with";
    default:
      if (is_fractional(query)) return "The relaxed master proposes the fractional point";
      return mode_ == Mode::single_tree ? "The search of the master reaches" : "The master proposes";
  }
}

std::vector<double> Narrative::estimates_at(const Query& query) const {
  std::vector<double> estimates(notation_.groups.count(), -infinity);
  if (query.is_ray || query.origin == Origin::pareto) return estimates;
  for (const Cut& cut : cuts_) {
    if (cut.kind != Cut::Kind::optimality) continue;
    const double height = cut.at(query.levels);
    const bool has_cancelled = std::abs(height) <= tolerance.sameness * std::abs(cut.constant);
    estimates[cut.source] = std::max(estimates[cut.source], has_cancelled ? 0 : height);
  }
  return estimates;
}

void Narrative::write_estimate(const Query& query, std::span<const double> estimates) {
  if (query.is_ray || query.origin == Origin::pareto || seeks_any_solution_) return;
  const double own = notation_.sign * own_value(query);
  const double theta = notation_.sign * dot(notation_.thetas, estimates);
  if (notation_.thetas.empty() || std::isinf(theta)) {
    page_.say(fmt::format("Its own terms come to {}.", number(own)));
  } else {
    page_.say(fmt::format("By its own terms and the cuts so far, the master rates it at {}.", addition(own, theta)));
  }
}

void Narrative::write_answers(const Query& query, std::span<const BlockAnswer> answers,
                              std::span<const double> estimates) {
  std::vector<int> solved;
  for (int k = 0; k < std::ssize(answers); ++k) {
    if (answers[k].verdict != Verdict::skipped) solved.push_back(k);
  }
  const auto is_trouble = [&](int k) { return answers[k].verdict != Verdict::optimal; };
  const std::size_t shown = page_.shown(solved.size(), most_blocks) < solved.size() ? most_blocks / 3 : solved.size();
  if (shown < solved.size()) std::ranges::stable_partition(solved, is_trouble);
  for (const int k : std::span(solved).first(shown)) {
    const int group = notation_.groups.group_of(k);
    const bool has_cut =
        write_answer(page_, notation_, k, query, answers[k], notation_.is_alone(group) ? estimates[group] : -infinity);
    if (has_cut && answers.size() == 1 && query.origin != Origin::pareto) point_.only_cut = answers[k].cut;
  }
  page_.gap();
  if (shown < solved.size()) {
    const auto troubled = std::ranges::count_if(std::span(solved).subspan(shown), is_trouble);
    page_.say(fmt::format("... and {}, {} of them with an optimum.", counted(solved.size() - shown, "more block"),
                          std::ssize(solved) - shown - troubled));
  }
  if (solved.size() < answers.size()) {
    page_.say(fmt::format("`batches` skips {}, since the point is cut off already.",
                          counted(answers.size() - solved.size(), "block")));
  }
}

void Narrative::write_total(const Query& query, std::span<const BlockAnswer> answers, Exactness exactness) {
  if (query.origin == Origin::pareto || seeks_any_solution_ || is_zero_ray(query)) return;
  double recourse = 0;
  for (const BlockAnswer& answer : answers) {
    if (answer.verdict != Verdict::optimal) return;
    recourse += answer.value;
  }
  const double own = own_value(query);
  const std::string total = addition(notation_.sign * own, notation_.sign * recourse);
  if (query.is_ray) {
    const bool improves = own + recourse < -tolerance.cut_residue * (std::abs(own) + std::abs(recourse));
    page_.say(fmt::format("With each step along the ray, the true objective changes by {}: it {}.", total,
                          improves ? "improves without end" : "does not improve"));
  } else if (point_.levels && point_.integer_solves == 0) {
    page_.say(fmt::format("With the subproblem relaxed, the point's objective is {}.", total));
  } else if (exactness == Exactness::rough) {
    page_.say(
        fmt::format("That makes a solution with the objective {}, though the point may have a better one.", total));
  } else {
    page_.say(fmt::format("The point's true objective is {}{}.", total,
                          is_fractional(query) ? ", but a fractional point is no solution" : ""));
  }
}

void Narrative::count_offered_cuts(std::span<const BlockAnswer> answers) {
  // An unbounded block ends the run, whatever the others offer.
  if (std::ranges::count(answers, Verdict::unbounded, &BlockAnswer::verdict) > 0) return;
  const auto is_optimal = [](const BlockAnswer& answer) { return answer.verdict == Verdict::optimal; };
  point_.offered = std::ranges::count(answers, Verdict::infeasible, &BlockAnswer::verdict);
  bool is_any_wasted = false;
  for (const Term& theta : notation_.thetas) {
    const auto first = answers.begin() + notation_.groups.begin(theta.index);
    const auto last = answers.begin() + notation_.groups.end(theta.index);
    if (std::all_of(first, last, is_optimal)) {
      ++point_.offered;
    } else if (std::any_of(first, last, is_optimal)) {
      is_any_wasted = true;
    }
  }
  if (is_any_wasted) page_.say("Blocks that share a theta give an optimality cut only if each has an optimum.");
}

void Narrative::write_point(const Query& query) {
  page_.say(introduction(query));
  if (is_zero_ray(query)) return;
  std::vector<double> levels(query.levels.begin(), query.levels.end());
  for (int column = 0; column < std::ssize(levels); ++column) levels[column] *= notation_.column_sign(column);
  write_levels(page_, levels, notation_.master_names());
}

void Narrative::on_evaluation(const Query& query, std::span<const BlockAnswer> answers) {
  const bool is_pareto = query.origin == Origin::pareto;
  const Exactness exactness = exactness_of(notation_.parts, query, answers);
  const bool is_integer_solve = !is_pareto && exactness != Exactness::relaxed && point_.added == 0 && point_.levels &&
                                std::ranges::equal(*point_.levels, query.levels);
  const bool is_new_point = !is_pareto && !is_integer_solve;
  if (is_new_point) close_point();
  if (is_new_point ? !open_cycle() : is_full_) return;
  page_.gap();
  const std::vector<double> estimates = estimates_at(query);
  if (is_integer_solve) {
    page_.say(++point_.integer_solves == 1
                  ? "The point may be the best, so the subproblem is solved again with its variables integer."
                  : "The point may still be the best, so the subproblem is now solved exactly.");
  } else {
    write_point(query);
    write_estimate(query, estimates);
  }
  if (is_new_point && has_integer_blocks_ && !query.is_ray) {
    point_.levels.emplace(query.levels.begin(), query.levels.end());
    page_.say("The subproblem's integer variables are relaxed at first.");
  }
  point_.only_cut.reset();
  write_answers(query, answers, estimates);
  write_total(query, answers, exactness);
  if (!is_pareto) {
    point_.is_ray = query.is_ray;
    point_.is_stabilized = query.origin == Origin::in_out || query.origin == Origin::level;
    count_offered_cuts(answers);
  }
  page_.flush();
}

void Narrative::on_incumbent(std::span<const double> /*master_levels*/, double /*objective*/) {
  if (is_full_) return;
  page_.say(seeks_any_solution_ ? "So the model has a solution." : "That is the best solution so far.", Ink::good);
}

void Narrative::on_cut(const Cut& cut) {
  if (is_full_) return;
  cuts_.push_back(cut);
  const bool is_optimality = cut.kind == Cut::Kind::optimality;
  if (is_optimality) has_cut_[cut.source] = true;
  ++point_.added;
  if (point_.only_cut && point_.only_cut->constant == cut.constant && point_.only_cut->slope == cut.slope) {
    page_.say(fmt::format("The cut goes into the master, as cut {}.", cuts_.size()));
    return;
  }
  if (page_.shown(point_.added, most_cuts) < point_.added) return;
  if (point_.added == 1) {
    if (is_combinatorial_ && !is_optimality)
      page_.say("`combinatorial` keeps only the demand that one of the binaries at fault must flip.");
    const bool is_sum = is_optimality && notation_.groups.count() < std::ssize(notation_.parts.blocks);
    page_.say(is_sum ? "The cuts of the blocks that share a theta are added up. The master gets:" : "The master gets:");
  }
  const bool needs_source = !is_optimality && notation_.parts.blocks.size() > 1;
  const std::string source = needs_source ? ", from " + notation_.block(cut.source) : "";
  notation_.write_cut(page_, fmt::format("cut {}{}:  ", cuts_.size(), source),
                      is_optimality ? notation_.theta(cut.source) : "", cut);
}

void Narrative::on_kept_cut(const Cut& cut) {
  cuts_.push_back(cut);
  if (cut.kind == Cut::Kind::optimality) has_cut_[cut.source] = true;
}

void Narrative::on_own_cut(const OwnCutEvent& event) {
  if (event.occasion && !open_cycle()) return;
  if (!std::ranges::equal(own_levels_, event.levels) || own_cuts_there_ == 0) {
    own_levels_.assign(event.levels.begin(), event.levels.end());
    own_cuts_there_ = 0;
    if (event.occasion != Occasion::evaluated) close_point();
    page_.gap();
    if (event.occasion && event.occasion != Occasion::evaluated)
      write_point({&notation_.parts.master, event.levels, false, event.origin});
    page_.say(event.occasion
                  ? fmt::format("Your `{}` callback adds:", occasion_names[static_cast<int>(*event.occasion)])
                  : "Your rows on the recourse go into the master:");
  }
  if (const std::optional<Cut> cut = as_benders_cut(notation_, event.cut)) on_kept_cut(*cut);
  ++own_cuts_there_;
  if (page_.shown(own_cuts_there_, most_cuts) == own_cuts_there_) write_own_cut(page_, notation_, event.cut);
}

void Narrative::on_block_cuts(std::span<const BlockCut> cuts) {
  close_point();
  if (!open_cycle()) return;
  write_block_cuts(page_, notation_, cuts);
  page_.flush();
}

void Narrative::close_point() {
  const Point point = std::exchange(point_, {});
  if (const std::size_t shown = page_.shown(point.added, most_cuts); shown < point.added)
    page_.formula("", {"... " + counted(point.added - shown, "more cut")});
  if (only_own_cuts_ || point.added >= point.offered || (point.is_ray && point.added == 0)) return;
  const std::size_t left = point.offered - point.added;
  page_.say(fmt::format("{} left out: {} already meets {}{}.",
                        point.offered == 1 ? "The cut is" : counted(left, "cut") + (left == 1 ? " is" : " are"),
                        point.is_stabilized ? "the master's optimum" : "the master's proposal",
                        left == 1 ? "it" : "them", point.added == 0 ? "" : ", or a cut that was added says as much"));
}

/// `bound` is the minimisation's.
std::string Narrative::bound_source(double bound) const {
  if (bound == infinity) return "the master has no feasible point left";
  if (bound == -infinity) {
    const auto lacking =
        std::ranges::find_if(notation_.thetas, [&](const Term& theta) { return !has_cut_[theta.index]; });
    if (lacking == notation_.thetas.end()) return "the master gives no bound yet";
    return fmt::format("the master bounds nothing until {} has a cut", notation_.theta(lacking->index));
  }
  const std::string cuts = counted(std::ssize(cuts_), "cut");
  return mode_ == Mode::single_tree ? "the bound of the master's search, with " + cuts
                                    : "the bound from the master, solved again with " + cuts;
}

void Narrative::on_cycle(const Cycle& cycle) {
  close_point();
  if (is_full_ || (!is_cycle_open_ && !open_cycle())) return;
  if (!seeks_any_solution_) {
    const bool is_min = notation_.sense == Sense::minimize;
    const std::string bound = bound_source(is_min ? cycle.lower : -cycle.upper);
    const bool has_solution = std::isfinite(is_min ? cycle.upper : cycle.lower);
    const std::string incumbent = has_solution ? "the best solution so far" : "no solution is known yet";
    page_.gap();
    page_.say(fmt::format("{}: {}.", movement("LB", last_.lower, cycle.lower), is_min ? bound : incumbent));
    page_.say(fmt::format("{}: {}.", movement("UB", last_.upper, cycle.upper), is_min ? incumbent : bound));
    const double gap = relative_gap(cycle, notation_.sense);
    if (std::isfinite(gap)) page_.say(fmt::format("The gap is {}.", percentage(gap)));
  }
  last_ = cycle;
  is_cycle_open_ = false;
  page_.flush();
}

}  // namespace bmc::explain
