#include "runtime/reports/json.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <map>
#include <utility>

#include "runtime/driver/options.hpp"
#include "runtime/reports/wording.hpp"
#include "runtime/stochastic/policy.hpp"

namespace bmc {
namespace {

/// `{"symbol": [records]}`, with the symbols in the order of their first rows or columns.
template <class NameOf>
void append_records(std::string& out, std::span<const double> levels, std::span<const double> marginals,
                    const NameOf& name_of) {
  std::vector<std::pair<std::string, std::string>> symbols;
  std::map<std::string, std::size_t> position;
  std::size_t current = 0;
  for (std::size_t k = 0; k < levels.size(); ++k) {
    const double marginal = marginals.empty() ? na_value : marginals[k];
    const ElementName name = name_of(static_cast<int>(k));
    if (symbols.empty() || symbols[current].first != name.symbol) {
      current = position.try_emplace(name.symbol, symbols.size()).first->second;
      if (current == symbols.size()) symbols.emplace_back(name.symbol, "");
    }
    if (levels[k] == 0 && (marginal == 0 || marginals.empty())) continue;
    std::string& records = symbols[current].second;
    records += records.empty() ? "\n    {\"index\": [" : ",\n    {\"index\": [";
    for (const std::string& label : name.labels) {
      if (&label != name.labels.data()) records += ", ";
      records += json_string(label);
    }
    fmt::format_to(std::back_inserter(records), R"(], "level": {}, "marginal": {}}})", json_number(levels[k]),
                   json_number(marginal));
  }
  out += '{';
  for (const auto& [symbol, records] : symbols) {
    out += fmt::format("{}\n   {}: [", out.back() == '{' ? "" : ",", json_string(symbol));
    out += records;
    out += ']';
  }
  out += '}';
}

std::string as_json(std::span<const std::string> texts) {
  std::string list;
  for (const std::string& text : texts) list += (list.empty() ? "" : ", ") + json_string(text);
  return "[" + list + "]";
}

std::string as_json(const Grounds& grounds) {
  std::string members;
  if (!grounds.reason.empty()) members += fmt::format("\n  \"reason\": {},", json_string(grounds.reason));
  if (const auto& conflict = grounds.conflict) {
    members += fmt::format("\n  \"conflict\": {{\"rows\": {}, \"bounds\": {}, \"minimal\": {}}},",
                           as_json(conflict->rows), as_json(conflict->bounds), conflict->is_minimal);
  }
  std::string steps;
  for (const auto& [name, step] : grounds.ray)
    steps += fmt::format("{}{}: {}", steps.empty() ? "" : ", ", json_string(name), json_number(step));
  return steps.empty() ? members : members + "\n  \"ray\": {" + steps + "},";
}

std::string as_json(std::span<const OwnCutRecord> cuts) {
  std::string list;
  for (const OwnCutRecord& cut : cuts) {
    list += list.empty() ? "\n    " : ",\n    ";
    list += fmt::format(R"({{"name": {}, "cycle": {}, "binding": {}}})", json_string(to_string(cut.name)), cut.cycle,
                        cut.is_binding);
  }
  return list.empty() ? list : "\n  \"own_cuts\": [" + list + "],";
}

std::string as_json(const Cycle& cycle) {
  return fmt::format(
      R"({{"cycle": {}, "lower": {}, "upper": {}, "optimality_cuts": {}, "feasibility_cuts": {}, )"
      R"("master_seconds": {:.9f}, "sub_seconds": {:.9f}, "nodes": {}{}}})",
      cycle.number, json_number(cycle.lower), json_number(cycle.upper), cycle.optimality_cuts, cycle.feasibility_cuts,
      cycle.master_seconds, cycle.sub_seconds, cycle.nodes,
      (cycle.own_cuts > 0 ? fmt::format(R"(, "own_cuts": {})", cycle.own_cuts) : "") +
          (cycle.stage_cuts.empty() ? "" : fmt::format(R"(, "stage_cuts": [{}])", fmt::join(cycle.stage_cuts, ", "))));
}

std::string members_of(const MeanInterval& interval) {
  return fmt::format(R"("mean": {}, "low": {}, "high": {})", json_number(interval.mean), json_number(interval.low),
                     json_number(interval.high));
}

std::string uncertainty_members(const Result& result) {
  std::string members;
  if (const auto& paths = result.simulation)
    members += fmt::format("\n  \"simulation\": {{{}, \"paths\": {}}},", members_of(*paths), paths->count);
  if (const auto& fresh = result.confidence) {
    members += fmt::format(
        "\n  \"estimate\": {{{}, \"gap\": {}, \"samples\": {}, \"sample_size\": {}, \"infeasible_samples\": {}}},",
        members_of(fresh->objective), json_number(fresh->gap), fresh->objective.count, fresh->sample, fresh->failures);
  }
  if (!std::isnan(result.evpi)) members += fmt::format("\n  \"evpi\": {},", json_number(result.evpi));
  if (!std::isnan(result.vss)) members += fmt::format("\n  \"vss\": {},", json_number(result.vss));
  return members;
}

/// The first ones, as far as a million levels go.
void append_scenarios(std::string& out, const SolvedTree& tree, const Names& written) {
  constexpr std::size_t most_levels = 1'000'000;
  const Names& names = tree.is_own_core() ? *tree.names : written;
  out += ",\n  \"scenarios\": [";
  std::size_t levels = 0;
  for (std::int64_t k = 0; k < tree.count() && levels < most_levels; ++k) {
    const Scenarios::Scenario scenario = tree.at(k);
    levels += scenario.levels.size();
    out +=
        fmt::format("{}\n  {{\"name\": {}, \"probability\": {}, \"objective\": {}, \"variables\": ", k > 0 ? "," : "",
                    json_string(scenario.name), json_number(scenario.probability), json_number(scenario.objective));
    append_records(out, scenario.levels, {}, [&](int column) { return names.column(column); });
    out += '}';
  }
  out += ']';
}

}  // namespace

void JsonReport::on_plan(const Plan& plan) {
  plan_ = plan;
  cycles_.clear();
  parts_ = nullptr;
  if (in_columns_) cuts_.emplace(plan.sense);
}

void JsonReport::on_decomposition(const Decomposition& parts, const Settings& settings) {
  is_costless_ = std::exchange(parts_, &parts) != nullptr;
  cut_groups_ = settings.cut_groups;
  if (cuts_) cuts_->use_master(parts.master);
}

void JsonReport::on_cut(const Cut& cut) {
  if (!cuts_ || parts_ == nullptr || (is_costless_ && cut.kind == Cut::Kind::optimality)) return;
  cuts_->add(cut, std::ssize(cycles_) + 1, source_of(cut, *parts_, cut_groups_));
}

void JsonReport::on_stage(const StageEvent& event) {
  if (!cuts_ || event.new_cuts.empty()) return;
  cuts_->use_master(event.parts.master);
  for (const Cut& cut : event.new_cuts) cuts_->add(cut, std::ssize(cycles_) + 1, fmt::format("stage {}", event.stage));
}

void JsonReport::add_symbols(data::Dataset symbols) {
  for (data::Entry& entry : symbols.entries) {
    if (entry.fields() > 1) entry.records = {};
  }
  symbols_ = ",\n\"data\": " + json_bytes(symbols);
}

void JsonReport::open_solve() {
  const Sizes& sizes = plan_.sizes;
  solves_ +=
      fmt::format("{}{{\n  \"model\": {}, \"mode\": \"{}\", \"sense\": \"{}\",\n", solves_.empty() ? "" : ", ",
                  json_string(plan_.model), to_string(plan_.mode), plan_.sense == Sense::minimize ? "min" : "max");
  if (!label_.empty()) solves_ += fmt::format("  \"variant\": {},\n", json_string(label_));
  if (!plan_.notes.empty()) solves_ += fmt::format("  \"notes\": {},\n", as_json(plan_.notes));
  solves_ +=
      fmt::format(R"(  "size": {{"rows": {}, "columns": {}, "nonzeros": {}, "master_columns": {}, "blocks": {}}})",
                  sizes.rows, sizes.columns, sizes.nonzeros, sizes.master_columns, sizes.blocks);
  if (const auto& [stages, scenarios] = plan_.tree; !stages.empty())
    solves_ +=
        fmt::format(",\n  \"tree\": {{\"stages\": {}, \"scenarios\": {}}}", as_json(stages), json_number(scenarios));
}

void JsonReport::add_unsolved_plan() {
  open_solve();
  solves_ += "\n}";
}

void JsonReport::on_result(const Problem& written, const Result& result) {
  for (const std::string& remedy : result.remedies) {
    if (std::ranges::count(plan_.notes, remedy) == 0) plan_.notes.push_back(remedy);
  }
  open_solve();
  solves_ += fmt::format(
      ",\n"
      R"(  "status": "{}", "objective": {}, "bound": {}, "gap": {}, "seconds": {:.6f}, "nodes": {},)",
      to_string(result.status), json_number(result.objective), json_number(result.bound),
      json_number(relative_gap(result.objective, result.bound)), result.seconds, result.nodes);
  solves_ += as_json(result) + as_json(result.own_cuts) + uncertainty_members(result);
  if (const auto& check = result.verification) {
    solves_ += fmt::format(
        "\n"
        R"(  "verify": {{"status": "{}", "objective": {}, "agrees": {}}},)",
        to_string(check->status), json_number(check->objective), check->agrees);
  }
  solves_ += "\n  \"iterations\": [";
  for (const Cycle& cycle : cycles_) solves_ += (&cycle == cycles_.data() ? "\n    " : ",\n    ") + as_json(cycle);

  const Solution none;
  const Solution& solution = result.solution ? *result.solution : none;
  const std::shared_ptr<const Names> names = written.names_or_numbers();
  const auto append = [this](std::span<const double> levels, std::span<const double> marginals, const auto& name_of) {
    in_columns_ ? append_columns(solves_, levels, marginals, name_of)
                : append_records(solves_, levels, marginals, name_of);
  };
  solves_ += "],\n  \"variables\": ";
  append(solution.column_levels, solution.column_marginals, [&](int k) { return names->column(k); });
  solves_ += ",\n  \"equations\": ";
  append(solution.row_levels, solution.row_marginals, [&](int k) { return names->row(k); });
  if (cuts_) solves_ += ",\n  \"cuts\": " + cuts_->text();
  if (result.tree) append_scenarios(solves_, *result.tree, *names);
  solves_ += "\n}";
}

std::string JsonReport::text() const { return R"({"format": 1, "solves": [)" + solves_ + "]" + symbols_ + "}\n"; }

}  // namespace bmc
