#include "runtime/reports/html/run_record.hpp"

#include "runtime/driver/options.hpp"
#include "runtime/reports/explain/own_cut_listing.hpp"
#include "runtime/reports/html/matrix.hpp"
#include "runtime/reports/html/plane_picture.hpp"
#include "runtime/reports/html/policy_picture.hpp"
#include "runtime/reports/html/solution.hpp"
#include "runtime/reports/wording.hpp"

namespace bmc::html {

RunRecord::RunRecord(Plan plan, std::string label)
    : plan_(std::move(plan)), label_(std::move(label)), sign_(plan_.sense == Sense::minimize ? 1 : -1) {}

void RunRecord::on_choice(Mode mode, std::string_view /*summary*/) { plan_.mode = mode; }

void RunRecord::on_decomposition(const Decomposition& parts, const Settings& settings) {
  steps_.on_decomposition(parts, settings);
  working_->set_parts(parts, settings, plan_.sense);
  is_costless_ = !matrix_.empty();
  if (is_costless_) {
    if (trail_) trail_->close();
    return;
  }
  options_ = as_flags(settings);
  matrix_ = matrix_json(parts);
  const int columns = parts.master.column_count();
  if (columns > 2 || columns > std::ssize(parts.master_columns) || parts.blocks.empty()) return;
  trail_.emplace(parts, settings, sign_);
  if (columns == 1) picture_.emplace(parts, sign_);
  if (columns == 2) plane_ = parts.master;
}

void RunRecord::on_evaluation(const Query& query, std::span<const BlockAnswer> answers) {
  steps_.on_evaluation(query, answers);
  if (steps_.wants_working() && working_->has_room()) steps_.add_working(working_->at(query, answers));
  if (trail_) trail_->add_visit(steps_.current(), query);
}

void RunRecord::on_cut(const Cut& cut) {
  steps_.on_cut(cut);
  tree_.count_cut();
  if (trail_) trail_->add_cut(cut);
}

void RunRecord::on_own_cut(const OwnCutEvent& event) {
  steps_.on_own_cut(event);
  tree_.count_cut();
  if (!trail_) return;
  const std::optional<Cut> cut = explain::as_benders_cut(working_->notation(), event.cut);
  if (!cut || !event.occasion) return trail_->miss_cut();
  if (!trail_->is_at(event.levels)) trail_->add_visit(steps_.current(), {.levels = event.levels});
  trail_->add_cut(*cut);
}

void RunRecord::on_kept_cut(const Cut& /*cut*/) {
  if (trail_) trail_->miss_cut();
}

void RunRecord::on_node(const NodeEvent& event) {
  if (!is_costless_) tree_.on_node(event, working_->notation().parts.master, steps_.current());
}

void RunRecord::on_incumbent(std::span<const double> levels, double objective) {
  steps_.on_incumbent(levels, objective);
  tree_.mark_incumbent();
}

void RunRecord::on_cycle(const Cycle& cycle) {
  if (!matrix_.empty()) steps_.on_cycle(cycle);
  bounds_.add(cycle);
  root_bound_ = cycle.root_bound;
  optimality_cuts_ += cycle.optimality_cuts;
  feasibility_cuts_ += cycle.feasibility_cuts;
  master_seconds_ += cycle.master_seconds;
  sub_seconds_ += cycle.sub_seconds;
}

void RunRecord::on_note(std::string_view note) { plan_.notes.emplace_back(note); }

std::string RunRecord::details(const Problem& written, const Result& result) const {
  return JsonObject()
      .add_json("steps", steps_.json())
      .add_json("algebra", working_->json())
      .add_json("recourse", picture_ ? picture_->json(*trail_) : "null")
      .add_json("plane", plane_ ? plane_json(*plane_, *trail_, sign_) : "null")
      .add_json("tree", tree_.json())
      .add_json("policy", result.tree ? policy_json(*result.tree, result.simulation.has_value()) : "null")
      .add_json("matrix", !matrix_.empty()            ? matrix_
                          : plan_.tree.stages.empty() ? matrix_json(written)
                                                      : "null")
      .add_flag("firstStageOnly",
                result.tree ? result.tree->is_own_core() : written.column_count() < plan_.sizes.columns)
      .add_json("solution", result.solution ? solution_json(written, result.solution->column_levels) : "null")
      .json();
}

std::string RunRecord::finish(const Problem& written, const Result& result, bool with_details) {
  steps_.close();
  JsonList bounds;
  for (const Cycle& cycle : bounds_.kept())
    bounds.add_json(json_numbers({static_cast<double>(cycle.number), cycle.elapsed, cycle.lower, cycle.upper}));
  JsonList findings;
  for (const auto& [title, text] : uncertainty_summary(result))
    findings.add_json(JsonList().add(title).add(text).json());
  return JsonObject()
      .add_json("findings", findings.json())
      .add("label", label_)
      .add("model", plan_.model)
      .add("sign", sign_)
      .add("mode", to_string(plan_.mode))
      .add("options", options_)
      .add("rows", plan_.sizes.rows)
      .add("columns", plan_.sizes.columns)
      .add("nonzeros", plan_.sizes.nonzeros)
      .add_json("notes", json_texts(plan_.notes))
      .add("status", to_string(result.status))
      .add("reason", result.reason)
      .add("objective", result.objective)
      .add("bound", result.bound)
      .add("seconds", result.seconds)
      .add("nodes", result.nodes)
      .add("cycles", bounds_.count())
      .add("optimalityCuts", optimality_cuts_)
      .add("feasibilityCuts", feasibility_cuts_)
      .add("ownCuts", std::ssize(result.own_cuts))
      .add_json("ownSummary", json_texts(own_cut_summary(result.own_cuts)))
      .add("rootBound", root_bound_)
      .add("masterSeconds", master_seconds_)
      .add("subSeconds", sub_seconds_)
      .add_json("bounds", bounds.json())
      .add_json("details", with_details ? details(written, result) : "null")
      .json();
}

}  // namespace bmc::html
