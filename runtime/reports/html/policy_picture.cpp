#include "runtime/reports/html/policy_picture.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "runtime/reports/html/json_text.hpp"

namespace bmc::html {
namespace {

constexpr std::size_t most_leaves = 32;
constexpr std::size_t most_children = 8;
constexpr std::size_t most_drawn_stages = 9;
constexpr std::size_t most_fans = 12;
constexpr std::size_t most_curves = 60;
constexpr std::int64_t most_paths = 20;

/// As many stages as have room.
std::size_t depth_of(const Policy& policy) {
  std::vector<int> turns{0};
  std::size_t depth = 0;
  for (; !turns.empty() && depth < most_drawn_stages; ++depth) {
    std::vector<int> later;
    std::size_t nodes = 0;
    for (const int turn : turns) {
      for (const Decision& decision :
           std::span(policy.turns[turn]).first(std::min(most_children, policy.turns[turn].size()))) {
        ++nodes;
        if (decision.next != no_fork) later.push_back(decision.next);
      }
    }
    if (nodes > most_leaves) break;
    turns = std::move(later);
  }
  return depth;
}

std::string node_json(const Policy& policy, const Decision& decision, int turn, std::size_t depth, double sign) {
  JsonList children;
  const std::size_t count = turn == no_fork ? 0 : policy.turns[turn].size();
  for (std::size_t k = 0; depth > 0 && k < std::min(count, most_children); ++k) {
    const Decision& child = policy.turns[turn][k];
    children.add_json(node_json(policy, child, child.next, depth - 1, sign));
  }
  return JsonObject()
      .add("name", decision.name)
      .add("probability", decision.probability)
      .add("objective", sign * decision.cost)
      .add_flag("goesOn", count > (depth > 0 ? most_children : 0))
      .add_json("children", children.json())
      .json();
}

std::string curves_json(const SolvedTree& tree) {
  JsonList curves;
  for (const CostCurve& curve : std::span(tree.curves).first(std::min(most_curves, tree.curves.size()))) {
    JsonList points;
    for (const auto& [state, worth] : curve.points) points.add_json(json_numbers({state, tree.sign * worth}));
    const StageShape& stage = tree.stages[curve.stage];
    curves.add_json(JsonObject()
                        .add("stage", stage.name)
                        .add("state", to_string(tree.names->column(stage.state.front())))
                        .add_json("points", points.json())
                        .json());
  }
  return curves.json();
}

/// One quantity through the stages: its place among each stage's columns.
struct Series {
  static constexpr int absent = -1;
  static constexpr int objective = -2;
  std::string name;
  std::vector<int> places;

  [[nodiscard]] double at(const Decision& decision, std::size_t stage, double sign) const {
    return places[stage] == objective ? sign * decision.cost
           : places[stage] == absent  ? na_value
                                      : decision.levels[places[stage]];
  }
};

/// Columns belong together if their names differ only in the label of their stage. Those in a state come first.
std::vector<Series> series_of(const SolvedTree& tree) {
  const std::size_t stages = tree.stages.size();
  std::vector<Series> all;
  std::map<std::string, std::size_t> positions;
  for (const bool takes_states : {true, false}) {
    for (std::size_t stage = 1; stage < stages; ++stage) {
      const StageShape& shape = tree.stages[stage];
      for (int place = 0; place < std::ssize(shape.columns); ++place) {
        if (takes_states && std::ranges::find(shape.handed_on, place) == shape.handed_on.end()) continue;
        ElementName name = tree.names->column(shape.columns[place]);
        if (std::erase(name.labels, shape.name) == 0) continue;
        if (all.size() < most_fans && positions.try_emplace(to_string(name), all.size()).second)
          all.push_back({to_string(name), std::vector(stages, Series::absent)});
        if (const auto known = positions.find(to_string(name)); known != positions.end())
          all[known->second].places[stage] = place;
      }
    }
  }
  all.push_back({"the stage's objective", std::vector(stages, Series::objective)});
  return all;
}

using Reached = std::vector<std::pair<const Decision*, double>>;

/// Each stage's decisions, with their probabilities from the start.
std::vector<Reached> decisions_by_stage(const SolvedTree& tree) {
  const Policy& policy = tree.policy;
  std::vector<Reached> stages(tree.stages.size());
  std::vector<std::pair<int, double>> turns(policy.turns.size(), {1, 0});
  turns.front().second = 1;
  for (std::size_t k = 0; k < turns.size(); ++k) {
    const auto [stage, probability] = turns[k];
    for (const Decision& decision : policy.turns[k]) {
      stages[stage].emplace_back(&decision, probability * decision.probability);
      if (decision.next != no_fork)
        turns[decision.next] = {stage + 1, turns[decision.next].second + stages[stage].back().second};
    }
  }
  return stages;
}

std::string quantiles_json(const Series& series, const Reached& reached, std::size_t stage, double sign) {
  if (series.places[stage] == Series::absent) return "null";
  std::vector<std::pair<double, double>> values;
  double total = 0;
  for (const auto& [decision, probability] : reached)
    total += values.emplace_back(series.at(*decision, stage, sign), probability).second;
  std::ranges::sort(values);
  JsonList quantiles;
  auto value = values.begin();
  double below = value->second;
  for (const double share : {0.05, 0.25, 0.5, 0.75, 0.95}) {
    while (below < share * total && value + 1 != values.end()) below += (++value)->second;
    quantiles.add(value->first);
  }
  return quantiles.json();
}

std::string fans_json(const SolvedTree& tree) {
  JsonList fans;
  if (tree.stages.size() < 3) return fans.json();
  const std::vector<Reached> reached = decisions_by_stage(tree);
  const std::int64_t paths = std::min(most_paths, tree.count());
  for (const Series& series : series_of(tree)) {
    JsonList bands;
    for (std::size_t stage = 1; stage < reached.size(); ++stage)
      bands.add_json(quantiles_json(series, reached[stage], stage, tree.sign));
    JsonList lines;
    for (std::int64_t k = 0; k < paths; ++k) {
      const std::vector<const Decision*> path = tree.path(k * tree.count() / paths);
      JsonList line;
      for (std::size_t stage = 1; stage < path.size(); ++stage) line.add(series.at(*path[stage], stage, tree.sign));
      lines.add_json(line.json());
    }
    fans.add_json(
        JsonObject().add("name", series.name).add_json("bands", bands.json()).add_json("paths", lines.json()).json());
  }
  return fans.json();
}

}  // namespace

std::string policy_json(const SolvedTree& tree, bool is_simulated) {
  const Policy& drawn = is_simulated ? tree.outline : tree.policy;
  JsonList stages;
  for (const StageShape& stage : tree.stages) stages.add(stage.name);
  return JsonObject()
      .add_json("stages", stages.json())
      .add_flag("isSimulated", is_simulated)
      .add("paths", tree.count())
      .add_json("root", node_json(drawn, drawn.first, 0, depth_of(drawn), tree.sign))
      .add_json("curves", curves_json(tree))
      .add_json("fans", fans_json(tree))
      .json();
}

}  // namespace bmc::html
