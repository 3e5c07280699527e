#include "runtime/reports/html/steps.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "runtime/numerics/judgement.hpp"
#include "runtime/reports/html/json_text.hpp"
#include "runtime/reports/wording.hpp"

namespace bmc::html {
namespace {

constexpr std::size_t most_visits = 6;
constexpr std::size_t most_cuts = 16;
constexpr std::size_t most_terms = 48;
constexpr std::size_t most_changes = 8;
constexpr std::size_t most_bytes = 300'000;

void append(Excerpt& excerpt, int column, double value) {
  if (excerpt.count++ < most_terms) excerpt.first.push_back({column, value});
}

/// The columns that differ, by how far they have moved: their levels after, and before.
std::pair<Excerpt, Excerpt> changes_between(std::span<const double> before, std::span<const double> after) {
  std::vector<std::pair<double, int>> moves;
  for (int column = 0; column < std::ssize(after); ++column) {
    if (!are_same(after[column], before[column])) moves.emplace_back(-std::abs(after[column] - before[column]), column);
  }
  std::ranges::partial_sort(moves, moves.begin() + std::min(moves.size(), most_changes));
  std::pair<Excerpt, Excerpt> changes{{.count = moves.size()}, {.count = moves.size()}};
  for (const auto& [distance, column] : std::span(moves).first(std::min(moves.size(), most_changes))) {
    changes.first.first.push_back({column, after[column]});
    changes.second.first.push_back({column, before[column]});
  }
  return changes;
}

template <class Item>
std::span<const Item> at_most(const std::vector<Item>& items, std::size_t count) {
  return {items.data(), std::min(items.size(), std::max<std::size_t>(count, 1))};
}

/// Writes the steps with `1 / brevity` of the cuts and terms that are held. A term gives its name by number.
class StepWriter {
 public:
  StepWriter(const Names* names, std::size_t brevity) : names_(names), brevity_(brevity) {}

  std::string write(const Thinned<Step>& steps) {
    JsonList list;
    for (const Step& step : steps.kept()) list.add_json(write(step));
    return JsonObject()
        .add("count", steps.count())
        .add_json("kept", list.json())
        .add_json("names", json_texts(used_names_))
        .json();
  }

 private:
  std::string write(const Step& step) {
    JsonList visits;
    for (const Visit& visit : step.visits) visits.add_json(write(visit));
    return JsonObject()
        .add("index", step.index)
        .add("cycle", step.cycle.number)
        .add("lower", step.cycle.lower)
        .add("upper", step.cycle.upper)
        .add("seconds", step.cycle.elapsed)
        .add("nodes", step.cycle.nodes)
        .add_flag("costless", step.is_costless)
        .add("visitCount", step.visit_count)
        .add_json("visits", visits.json())
        .json();
  }

  std::string write(const Visit& visit) {
    constexpr std::array origins{"master", "start",    "node",  "inOut",  "level",
                                 "pareto", "rounding", "whole", "actual", "kept"};
    constexpr std::array exactnesses{"relaxed", "rough", "exact"};
    JsonList working;
    for (const std::string& solve : visit.working) working.add_json(solve);
    JsonList cuts;
    for (const ShownCut& cut : at_most(visit.cuts, most_cuts / brevity_)) cuts.add_json(write(cut));
    return JsonObject()
        .add("origin", origins.at(static_cast<std::size_t>(visit.origin)))
        .add_flag("ray", visit.is_ray)
        .add_flag("incumbent", visit.is_incumbent)
        .add_flag("repeat", visit.is_repeat)
        .add_flag("unsolved", visit.is_unsolved)
        .add("exactness", exactnesses.at(static_cast<std::size_t>(visit.exactness)))
        .add_json("levels", write(visit.levels))
        .add_json("changed", visit.changes ? write(visit.changes->first) : "null")
        .add_json("before", visit.changes ? write(visit.changes->second) : "null")
        .add_json("working", working.json())
        .add("masterCost", visit.master_cost)
        .add("recourse", visit.recourse)
        .add("infeasible", visit.infeasible_blocks)
        .add("unbounded", visit.unbounded_blocks)
        .add("skipped", visit.skipped_blocks)
        .add("cutCount", visit.cut_count)
        .add_json("cuts", cuts.json())
        .json();
  }

  std::string write(const ShownCut& cut) {
    return JsonObject()
        .add("kind", cut.kind == Cut::Kind::optimality ? "optimality" : "feasibility")
        .add("source", cut.source)
        .add("name", cut.name)
        .add("left", cut.left)
        .add("constant", cut.constant)
        .add_json("slope", write(cut.slope))
        .json();
  }

  std::string write(const Excerpt& excerpt) {
    JsonList terms;
    for (const auto& [column, value] : at_most(excerpt.first, most_terms / brevity_)) {
      const auto [entry, is_new] = numbers_.try_emplace(column, used_names_.size());
      if (is_new) used_names_.push_back(to_string(names_->column(column)));
      terms.add_json(json_numbers({static_cast<double>(entry->second), value}));
    }
    return JsonObject().add("count", excerpt.count).add_json("terms", terms.json()).json();
  }

  const Names* names_;
  std::size_t brevity_;
  std::map<int, std::size_t> numbers_;
  std::vector<std::string> used_names_;
};

}  // namespace

void Steps::on_decomposition(const Decomposition& parts, const Settings& settings) {
  close();
  // A second decomposition is the first without its costs, to tell unbounded from infeasible.
  is_costless_ = parts_ != nullptr;
  parts_ = &parts;
  cut_groups_ = settings.cut_groups;
  names_ = parts.master.names_or_numbers();
}

void Steps::on_evaluation(const Query& query, std::span<const BlockAnswer> answers) {
  if (query.origin == Origin::pareto) return;  // It only chooses among the cuts of the visit before.
  const std::vector<Visit>& visits = open_.visits;
  Visit visit{.origin = query.origin,
              .is_ray = query.is_ray,
              .is_repeat = !visits.empty() && visits.back().is_ray == query.is_ray &&
                           std::ranges::equal(last_levels_, query.levels),
              .exactness = exactness_of(*parts_, query, answers),
              .master_cost = sign_ * parts_->master.offset};
  for (const BlockAnswer& answer : answers) {
    using Verdict = BlockAnswer::Verdict;
    if (answer.verdict == Verdict::optimal) visit.recourse += sign_ * answer.value;
    if (answer.verdict == Verdict::infeasible) ++visit.infeasible_blocks;
    if (answer.verdict == Verdict::unbounded) ++visit.unbounded_blocks;
    if (answer.verdict == Verdict::skipped) ++visit.skipped_blocks;
  }
  open_visit(std::move(visit), query.levels);
}

bool Steps::wants_working() const { return !open_.visits.empty() && open_.visit_count <= most_visits; }

void Steps::add_working(std::string json) { open_.visits.back().working.push_back(std::move(json)); }

void Steps::open_visit(Visit visit, std::span<const double> levels) {
  if (!visit.is_ray && last_point_.size() == levels.size()) {
    visit.changes = changes_between(last_point_, levels);
  }
  if (!visit.is_ray) last_point_.assign(levels.begin(), levels.end());
  last_levels_.assign(levels.begin(), levels.end());
  for (int column = 0; column < parts_->master.column_count(); ++column) {
    if (levels[column] == 0) continue;
    append(visit.levels, column, levels[column]);
    visit.master_cost += sign_ * parts_->master.cost[column] * levels[column];
  }
  std::vector<Visit>& visits = open_.visits;
  // The first visits stay, with the latest and the best of the rest.
  if (visits.size() == most_visits) {
    visits.erase(visits.end() - (visits.back().is_incumbent ? 2 : 1));
    visit.is_repeat = visits.back().is_repeat = false;  // The visit before may be gone.
  }
  visits.push_back(std::move(visit));
  ++open_.visit_count;
}

void Steps::on_cut(const Cut& cut) {
  if (open_.visits.empty()) return;
  Visit& visit = open_.visits.back();
  if (visit.cut_count++ >= most_cuts) return;
  const double sign = cut.kind == Cut::Kind::optimality ? sign_ : 1;
  ShownCut shown{.kind = cut.kind, .source = source_of(cut, *parts_, cut_groups_), .constant = sign * cut.constant};
  for (const auto& [column, value] : cut.slope) append(shown.slope, column, sign * value);
  visit.cuts.push_back(std::move(shown));
}

void Steps::on_own_cut(const OwnCutEvent& event) {
  if (!event.occasion) return;
  if (open_.visits.empty() || !std::ranges::equal(last_levels_, event.levels))
    open_visit({.origin = event.origin, .is_unsolved = true}, event.levels);
  Visit& visit = open_.visits.back();
  if (visit.cut_count++ >= most_cuts) return;
  const OwnCut& cut = event.cut;
  std::string thetas;
  for (const auto& [block, value] : cut.thetas) {
    thetas += value < 0 ? " - " : thetas.empty() ? "" : " + ";
    thetas += std::abs(value) == 1 ? "θ" : fmt::format("{:g} θ", std::abs(value));
    if (block != all_subproblems) thetas += fmt::format("({})", parts_->blocks[block].name);
  }
  const double sign = thetas.empty() ? 1 : sign_;
  ShownCut shown{.kind = thetas.empty() ? Cut::Kind::feasibility : Cut::Kind::optimality,
                 .constant = sign * cut.lower,
                 .name = to_string(cut.name),
                 .left = (thetas.empty() ? "0" : thetas) + (sign > 0 ? " ≥" : " ≤")};
  for (const auto& [column, value] : cut.terms) append(shown.slope, column, -sign * value);
  visit.cuts.push_back(std::move(shown));
}

void Steps::on_incumbent(std::span<const double> /*levels*/, double /*objective*/) {
  if (!open_.visits.empty()) open_.visits.back().is_incumbent = true;
}

void Steps::on_cycle(const Cycle& cycle) {
  open_.index = current();
  open_.cycle = cycle;
  open_.is_costless = is_costless_;
  steps_.add(std::exchange(open_, {}));
}

void Steps::close() {
  if (!open_.visits.empty()) on_cycle({});
}

std::string Steps::json() const {
  std::size_t working_bytes = 0;  // These have a limit of their own.
  for (const Step& step : steps_.kept()) {
    for (const Visit& visit : step.visits) {
      for (const std::string& solve : visit.working) working_bytes += solve.size();
    }
  }
  for (std::size_t brevity = 1;; brevity *= 2) {
    std::string text = StepWriter(names_.get(), brevity).write(steps_);
    if (text.size() <= most_bytes + working_bytes || brevity >= most_cuts) return text;
  }
}

}  // namespace bmc::html
