#include "runtime/engines/search/split_search.hpp"

#include <boost/pending/disjoint_sets.hpp>

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "compiler/matrix/restriction.hpp"
#include "runtime/engines/mip.hpp"
#include "runtime/numerics/points.hpp"
#include "runtime/numerics/trouble.hpp"

namespace bmc {

SplitSearch::SplitSearch(const Problem& problem, const std::vector<bool>& is_linking, const Stop& stop)
    : problem_(problem), stop_(stop) {
  boost::disjoint_sets_with_storage<> sets(problem.column_count());
  std::vector<int> first_own(problem.row_count(), -1);
  for (int row = 0; row < problem.row_count(); ++row) {
    for (const auto& [column, value] : problem.rows[row]) {
      if (is_linking[column]) continue;
      if (first_own[row] < 0) first_own[row] = column;
      sets.union_set(first_own[row], column);
    }
  }
  std::map<std::size_t, Part> by_root;
  std::vector<int> place(problem.column_count());
  for (int j = 0; j < problem.column_count(); ++j) {
    if (is_linking[j]) {
      if (problem.kind[j] == ColumnKind::continuous && !problem.is_fixed(j)) movable_.push_back(j);
      if (problem.is_binary(j)) binaries_.push_back(j);
      continue;
    }
    Part& part = by_root[sets.find_set(j)];
    place[j] = part.alone.add_column(problem.cost[j], problem.lower[j], problem.upper[j], problem.kind[j]);
    part.columns.push_back(j);
  }
  for (int row = 0; row < problem.row_count(); ++row) {
    if (first_own[row] < 0) {
      linking_rows_.push_back(row);
      continue;
    }
    Part& part = by_root[sets.find_set(first_own[row])];
    for (const auto& [column, value] : problem.rows[row])
      is_linking[column] ? part.links.add(column, value) : part.alone.rows.add(place[column], value);
    part.links.end_row();
    part.alone.add_row({}, 0, 0);
    part.rows.push_back(row);
  }
  for (auto& [root, part] : by_root) parts_.push_back(std::move(part));
}

bool SplitSearch::is_promising() const {
  constexpr std::size_t fewest_parts = 20;
  constexpr std::size_t most_movable = 24;
  constexpr std::size_t most_columns_in_a_part = 40;
  return problem_.sos.empty() && parts_.size() >= fewest_parts && !movable_.empty() &&
         movable_.size() <= most_movable &&
         std::ranges::all_of(parts_, [](const Part& part) { return part.columns.size() <= most_columns_in_a_part; });
}

void SplitSearch::Interval::narrow(double level, double rate, double lower, double upper) {
  const double leeway = tolerance.solved.share;
  if (rate == 0) {
    if (level < lower - leeway || level > upper + leeway) *this = {infinity, -infinity};
    return;
  }
  const auto step_to = [&](double side) { return std::abs(side - level) <= leeway ? 0 : (side - level) / rate; };
  low = std::max(low, step_to(rate > 0 ? lower : upper));
  high = std::min(high, step_to(rate > 0 ? upper : lower));
}

void SplitSearch::learn(Part& part, std::vector<double> levels) {
  constexpr std::size_t most_known = 32;
  if (std::ranges::count(part.known, levels, &Known::levels) > 0) return;
  if (part.known.size() == most_known) part.known.erase(part.known.begin());
  Known& known = part.known.emplace_back(Known{.cost = objective_at(part.alone, levels)});
  for (int i = 0; i < part.alone.row_count(); ++i) known.activities.push_back(dot(part.alone.rows[i], levels));
  known.levels = std::move(levels);
}

void SplitSearch::explore(std::span<const double> point) {
  for (Part& part : parts_) {
    for (int i = 0; i < part.alone.row_count(); ++i) {
      const double shift = dot(part.links[i], point);
      part.alone.row_lower[i] = problem_.row_lower[part.rows[i]] - shift;
      part.alone.row_upper[i] = problem_.row_upper[part.rows[i]] - shift;
    }

    stop_.check();
    try {
      if (MipResult best = solve_exactly(Solver::cbc, part.alone, stop_); std::isfinite(best.objective))
        learn(part, std::move(best.levels));
    } catch (const NumericalTrouble&) {
      continue;  // It keeps the solutions that it has.
    }
  }
}

SplitSearch::Interval SplitSearch::room(std::span<const double> point, std::span<const double> direction) const {
  Interval steps;
  for (const int j : movable_) steps.narrow(point[j], direction[j], problem_.lower[j], problem_.upper[j]);
  for (const int i : linking_rows_)
    steps.narrow(dot(problem_.rows[i], point), dot(problem_.rows[i], direction), problem_.row_lower[i],
                 problem_.row_upper[i]);
  return steps;
}

std::vector<SplitSearch::Interval> SplitSearch::intervals(const Part& part, std::span<const double> point,
                                                          std::span<const double> direction) const {
  std::vector<Interval> all(part.known.size());
  for (int i = 0; i < part.alone.row_count(); ++i) {
    if (part.links[i].empty()) continue;
    const double shift = dot(part.links[i], point);
    const double rate = dot(part.links[i], direction);
    for (std::size_t k = 0; k < all.size(); ++k)
      all[k].narrow(part.known[k].activities[i] + shift, rate, problem_.row_lower[part.rows[i]],
                    problem_.row_upper[part.rows[i]]);
  }
  return all;
}

bool SplitSearch::step_along(std::vector<double>& point, std::span<const double> direction) const {
  const Interval allowed = room(point, direction);
  if (!(allowed.low < allowed.high) || std::ranges::none_of(movable_, [&](int j) { return direction[j] != 0; }))
    return false;
  /// What a part's cost does at a step, or just after it.
  struct Jump {
    double step;
    bool is_after;
    double change;
    int failures;
    auto operator<=>(const Jump&) const = default;
  };
  std::vector<Jump> jumps{{0, false, 0, 0}, {allowed.low, false, 0, 0}, {allowed.high, false, 0, 0}};
  for (const Part& part : parts_) {
    const std::vector<Interval> feasible = intervals(part, point, direction);
    std::vector<std::pair<double, bool>> ends{{allowed.low, false}};
    for (const auto& [low, high] : feasible) {
      if (low > allowed.low && low <= std::min(high, allowed.high)) ends.emplace_back(low, false);
      if (high < allowed.high && high >= std::max(low, allowed.low)) ends.emplace_back(high, true);
    }
    std::ranges::sort(ends);
    double before = 0;
    const auto finite = [](double cost) { return std::isinf(cost) ? 0 : cost; };
    for (const auto& [step, is_after] : ends) {
      double cost = infinity;
      for (std::size_t k = 0; k < feasible.size(); ++k) {
        if (feasible[k].low <= step && (is_after ? step < feasible[k].high : step <= feasible[k].high))
          cost = std::min(cost, part.known[k].cost);
      }
      if (cost != before)
        jumps.push_back(
            {step, is_after, finite(cost) - finite(before), int{std::isinf(cost)} - int{std::isinf(before)}});
      before = cost;
    }
  }
  std::ranges::sort(jumps);
  double slope = 0;
  for (const int j : movable_) slope += problem_.cost[j] * direction[j];
  std::pair best{infinity, 0.0};
  double here = -infinity;
  double total = 0;
  for (std::size_t k = 0, failures = 0; k < jumps.size(); ++k) {
    const double step = jumps[k].step;
    const bool is_last_at_step =
        !jumps[k].is_after && (k + 1 == jumps.size() || jumps[k + 1].step != step || jumps[k + 1].is_after);
    total += jumps[k].change;
    failures += jumps[k].failures;
    if (!is_last_at_step || failures != 0 || std::isinf(step)) continue;
    best = std::min(best, {total + (slope * step), step});
    if (step == 0) here = total;
  }
  if (!(best.first < here - (tolerance.caution * std::abs(here)))) return false;
  for (const int j : movable_)
    point[j] = std::clamp(point[j] + (best.second * direction[j]), problem_.lower[j], problem_.upper[j]);
  return true;
}

/// Along each column, then along drawn mixes of two or three, until many in a row have gained nothing.
void SplitSearch::descend(std::vector<double>& point, std::size_t patience, int held) {
  for (std::size_t tried = 0, idle = 0; idle < patience && tried < 10 * patience; ++tried, ++idle) {
    stop_.check();
    std::vector<double> direction(point.size());
    direction[movable_[tried % movable_.size()]] = 1;
    for (int more = tried < movable_.size() ? 0 : static_cast<int>(chance_() % 3); more > 0; --more)
      direction[movable_[chance_() % movable_.size()]] += chance_() % 3 == 0 ? 1 : -1;
    if (held >= 0) direction[held] = 0;
    if (step_along(point, direction)) idle = 0;
  }
}

void SplitSearch::push(std::vector<double>& point, int column, double step) const {
  std::vector<double> direction(point.size());
  direction[column] = 1;
  const Interval allowed = room(point, direction);
  if (allowed.low <= allowed.high) point[column] += std::clamp(step, allowed.low, allowed.high);
}

void SplitSearch::refine(std::vector<double>& point, double reach) {
  double size = 0;
  for (const int j : movable_) size = std::max(size, std::abs(point[j]));
  for (const int j : movable_) {
    for (const double sign : {1, -1}) {
      std::vector<double> trial = point;
      push(trial, j, sign * reach * size);
      if (trial[j] == point[j]) continue;
      for (const int other : movable_) {  // What costs something is likely to make room.
        if (other != j) push(trial, other, std::copysign(reach * size / 2, problem_.cost[other]));
      }
      explore(trial);
      descend(trial, 2 * movable_.size(), j);
      descend(trial, movable_.size());
      if (complete(trial) < complete(point)) point = std::move(trial);
    }
  }
  descend(point, 20 * movable_.size());
  explore(point);
}

double SplitSearch::complete(std::vector<double>& point) const {
  const std::vector<double> still(point.size());
  if (room(point, still).low > 0) return infinity;
  for (const Part& part : parts_) {
    const std::vector<Interval> feasible = intervals(part, point, still);
    const Known* best = nullptr;
    for (std::size_t k = 0; k < feasible.size(); ++k) {
      if (feasible[k].low <= 0 && (best == nullptr || part.known[k].cost < best->cost)) best = &part.known[k];
    }
    if (best == nullptr) return infinity;
    for (std::size_t j = 0; j < part.columns.size(); ++j) point[part.columns[j]] = best->levels[j];
  }
  return objective_at(problem_, point);
}

void SplitSearch::flip(std::vector<double>& point, int binary) const {
  point[binary] = 1 - point[binary];
  for (const int i : linking_rows_) {
    const std::span<const Term> terms = problem_.rows[i];
    const auto own =
        std::ranges::find_if(terms, [&](const Term& term) { return std::ranges::binary_search(movable_, term.index); });
    if (own == terms.end() || std::ranges::count(terms, binary, &Term::index) == 0) continue;
    Interval steps;
    steps.narrow(dot(terms, point), own->value, problem_.row_lower[i], problem_.row_upper[i]);
    const double step = std::isfinite(steps.high) ? steps.high : std::isfinite(steps.low) ? steps.low : 0;
    point[own->index] = std::clamp(point[own->index] + step, problem_.lower[own->index], problem_.upper[own->index]);
  }
}

bool SplitSearch::switch_binaries(std::vector<double>& point) {
  constexpr std::size_t most_binaries = 12;
  if (binaries_.size() > most_binaries) return false;
  const std::vector<double> start = point;
  double least = complete(point);
  bool has_moved = false;
  for (const int first : binaries_) {
    for (const int second : binaries_) {
      if (first != second && start[first] <= start[second]) continue;
      std::vector<double> trial = start;
      flip(trial, first);
      if (second != first) flip(trial, second);
      explore(trial);
      descend(trial, 2 * movable_.size());
      if (const double cost = complete(trial); cost < least) {
        least = cost;
        point = std::move(trial);
        has_moved = true;
      }
    }
  }
  return has_moved;
}

std::vector<double> SplitSearch::improve(std::vector<double> point) {
  for (Part& part : parts_) learn(part, select<double>(point, part.columns));
  for (const double reach : {0.5, 0.2}) refine(point, reach);
  if (switch_binaries(point)) refine(point, 0.5);
  refine(point, 0.1);
  complete(point);
  return point;
}

}  // namespace bmc
