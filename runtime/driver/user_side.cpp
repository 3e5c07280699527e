#include "runtime/driver/user_side.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "compiler/matrix/extended_names.hpp"
#include "compiler/matrix/restriction.hpp"
#include "runtime/driver/restate.hpp"

namespace bmc {
namespace {

/// Where `index` stands in a sorted list; -1 if it is not there.
int place_in(std::span<const int> sorted, int index) {
  const auto found = std::ranges::lower_bound(sorted, index);
  return found != sorted.end() && *found == index ? static_cast<int>(found - sorted.begin()) : -1;
}

}  // namespace

UserSide::UserSide(const SolveRequest& request, const Blueprint& blueprint, const Core& core, const Stop& stop)
    : request_(request),
      reduced_(blueprint.reduced),
      core_(core),
      stop_(stop),
      sign_(request.problem.sense == Sense::minimize ? 1 : -1),
      part_{.sense = request.problem.sense} {}

UserPart* UserSide::equip(Decomposition& parts, const Settings& settings, Observer& observer) {
  const OwnCuts& own = request_.own;
  master_columns_ = parts.master_columns;
  master_ = {.cost = parts.master.cost, .names = parts.master.names};
  position_.assign(request_.problem.column_count(), -1);
  const std::span<const int> written = reduced_.written_columns();
  for (int place = 0; place < std::ssize(master_columns_); ++place) {
    if (master_columns_[place] < std::ssize(written)) position_[written[master_columns_[place]]] = place;
  }

  std::map<std::string_view, int> by_name;
  for (const Block& block : parts.blocks) {
    by_name[block.name] = static_cast<int>(block_columns_.size());
    block_columns_.push_back(block.columns);
  }
  for (const std::string& name : request_.tags.subproblems)
    block_of_.push_back(by_name.contains(name) ? by_name[name] : -1);

  for (const int row : own.lazy_rows) {
    if (const int place = place_in(parts.master_rows, place_in(reduced_.written_rows(), row)); place >= 0)
      parts.lazy_rows.push_back(place);
  }
  if (parts.lazy_rows.size() < own.lazy_rows.size())
    observer.on_note("Only rows of the master can be lazy. Those with a subproblem's variables stay where they are.");
  for (const auto& [column, level] : own.core) {
    if (position_[column] >= 0) parts.core.push_back({position_[column], level});
  }

  if (own.uses_recourse && parts.blocks.empty())
    throw ModelError("a cut mentions a recourse variable, but the model has no subproblem",
                     "use a master variable in the objective for that cost, and state its true value in `.actual`");
  if (own.splits_recourse && settings.cut_groups < std::ssize(parts.blocks))
    throw ModelError("a recourse variable with an index needs an estimate for each subproblem",
                     "use `cuts multi`, or give it no index");
  if (settings.only_own_cuts && parts.has_integer_blocks())
    throw ModelError("`cuts none` cannot honour integer subproblems",
                     "solve them as a model of their own, in a `candidate` callback");
  for (const UserRow& claim : own.claims) append(claim, part_.claims);
  for (const Occasion occasion : {Occasion::candidate, Occasion::evaluated, Occasion::fractional}) {
    if (!own.callback(occasion)) continue;
    part_.callbacks[static_cast<int>(occasion)] = [this, occasion, &parts](const CostedPoint& point,
                                                                           std::span<const BlockAnswer> answers) {
      return call(occasion, point, answers, parts);
    };
  }
  return own.has_callbacks() || !own.claims.empty() ? &part_ : nullptr;
}

int UserSide::master_column(int written, const UserRow& row) const {
  if (position_[written] >= 0) return position_[written];
  throw CutError(row.span,
                 fmt::format("the cut {} mentions {}, which is a variable of a subproblem", to_string(row.name),
                             request_.problem.column_name(written)),
                 "a cut is a row of the master: write `.l` for that variable's value, or tag it `master`");
}

void UserSide::append(const UserRow& row, std::vector<OwnCut>& cuts) const {
  for (const double direction : {1.0, -1.0}) {
    OwnCut cut{.name = row.name, .span = row.span, .lower = direction * (direction > 0 ? row.lower : row.upper)};
    if (std::isinf(cut.lower)) continue;
    for (const auto& [column, value] : row.terms) cut.terms.push_back({master_column(column, row), direction * value});
    for (const auto& [subproblem, value] : row.recourse)
      cut.thetas.push_back(
          {subproblem == all_subproblems ? subproblem : block_of_[subproblem], direction * sign_ * value});
    std::ranges::sort(cut.terms, {}, &Term::index);
    cuts.push_back(std::move(cut));
  }
}

RecourseLevels UserSide::as_written(const CostedPoint& point) const {
  RecourseLevels levels{.total = (sign_ * point.total) + 0.0};
  for (const int block : block_of_)
    levels.each.push_back(point.costs.empty() || block < 0 ? undf_value : (sign_ * point.costs[block]) + 0.0);
  return levels;
}

Solution UserSide::solution_at(const CostedPoint& point, std::span<const BlockAnswer> answers,
                               const Decomposition& parts) const {
  std::vector<double> levels = spread(point.levels, master_columns_, core_.problem.column_count());
  if (answers.size() < parts.blocks.size()) {
    Solution solution;
    for (const int position : position_)
      solution.column_levels.push_back(position < 0 ? undf_value : point.levels[position]);
    return solution;
  }
  std::vector<double> duals(request_.marginals_read && !answers.empty() ? core_.problem.row_count() : 0);
  for (std::size_t k = 0; k < answers.size(); ++k) {
    const Block& block = parts.blocks[k];
    for (std::size_t j = 0; answers[k].verdict == BlockAnswer::Verdict::optimal && j < block.columns.size(); ++j)
      levels[block.columns[j]] = answers[k].levels[j];
    for (std::size_t i = 0; !duals.empty() && i < answers[k].multipliers.size(); ++i)
      duals[block.rows[i]] = answers[k].multipliers[i];
  }
  Solution solution{.column_levels = reduced_.restore_levels(levels)};
  if (!answers.empty()) complete(solution, request_.problem, reduced_, std::move(duals));
  return solution;
}

OwnReply UserSide::call(Occasion occasion, const CostedPoint& point, std::span<const BlockAnswer> answers,
                        const Decomposition& parts) const {
  const CallbackReply said = request_.own.callback(occasion)(
      {solution_at(point, answers, parts), as_written(point), point.total == infinity, stop_.seconds_left()});
  if (said.stop) throw Stopped(Status::interrupted);
  stop_.check();  // A solve that was cut short inside the callback may have misled it.
  OwnReply reply;
  for (const UserRow& row : said.cuts) append(row, reply.cuts);
  for (const auto& [column, level] : said.actual) {
    if (position_[column] < 0)
      throw ModelError(
          fmt::format("`.actual` is set for {}, which the master does not have", request_.problem.column_name(column)),
          "set it for the master variable that the cuts hold, such as a makespan");
    reply.actual.push_back({position_[column], level});
  }
  return reply;
}

CostedPoint UserSide::costed(std::span<const double> levels) const {
  CostedPoint point{select<double>(levels, master_columns_), {}, 0};
  for (const std::vector<int>& columns : block_columns_) {
    Sum cost;
    for (const int column : columns) cost.add(core_.problem.cost[column] * levels[column]);
    point.total += point.costs.emplace_back(cost.cleaned());
  }
  return point;
}

void UserSide::restate(std::span<const double> levels, Result& result) const {
  for (const auto& [cut, cycle] : part_.taken) result.own_cuts.push_back({cut.name, cycle});
  if (!result.solution || master_columns_.empty()) return;
  const CostedPoint point = costed(levels);
  result.recourse = as_written(point);
  for (std::size_t k = 0; k < part_.taken.size(); ++k) {
    const OwnCut& cut = part_.taken[k].first;
    if (cut.excludes(point) && result.status == Status::optimal) throw contradiction(cut, point, master_, part_.sense);
    result.own_cuts[k].is_binding = cut.is_binding_at(point);
  }
}

std::string UserSide::culprit(std::span<const double> levels) const {
  if (part_.taken.empty()) return "";
  const CostedPoint point = costed(levels);
  const auto found = std::ranges::find_if(part_.taken, [&](const auto& entry) { return entry.first.excludes(point); });
  return found == part_.taken.end() ? "" : to_string(found->first.name);
}

Problem UserSide::core_with_cuts() const {
  Problem whole = core_.problem;
  const auto names = std::make_shared<ExtendedNames>(whole);
  whole.names = names;
  for (const auto& [cut, cycle] : part_.taken) {
    if (!cut.thetas.empty()) continue;
    for (const auto& [column, value] : cut.terms) whole.rows.add(master_columns_[column], value);
    whole.add_row({}, cut.lower, infinity);
    names->add_row(cut.name);
  }
  return whole;
}

}  // namespace bmc
