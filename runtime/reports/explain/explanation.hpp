// `--explain`: how the model is split, each cycle with the derivation of its cuts, and why the run stopped.
#pragma once

#include <optional>
#include <ostream>
#include <string>

#include "runtime/driver/reporter.hpp"
#include "runtime/reports/explain/narrative.hpp"
#include "runtime/reports/explain/placement.hpp"
#include "runtime/reports/explain/stage_narrative.hpp"

namespace bmc {

class Explanation : public Reporter {
 public:
  Explanation(std::ostream& out, Screen screen, explain::Detail detail,
              explain::Tagging tagging = explain::Tagging::model)
      : page_(out, screen, detail), tagging_(tagging) {}

  void begin_variant(const std::string& label);
  void on_plan(const Plan& plan) override;
  void on_formulation(const Formulation& model) override;
  void on_choice(Mode mode, std::string_view summary) override;
  void on_decomposition(const Decomposition& parts, const Settings& settings) override;
  void on_evaluation(const Query& query, std::span<const BlockAnswer> answers) override {
    narrative_->on_evaluation(query, answers);
  }
  void on_cut(const Cut& cut) override { narrative_->on_cut(cut); }
  void on_block_cuts(std::span<const BlockCut> cuts) override { narrative_->on_block_cuts(cuts); }
  void on_own_cut(const OwnCutEvent& event) override { narrative_->on_own_cut(event); }
  void on_kept_cut(const Cut& cut) override { narrative_->on_kept_cut(cut); }
  void on_incumbent(std::span<const double> levels, double objective) override {
    narrative_->on_incumbent(levels, objective);
  }
  void on_stage(const StageEvent& event) override;
  void on_cycle(const Cycle& cycle) override;
  void on_note(std::string_view note) override;
  void on_result(const Problem& written, const Result& result) override;

 private:
  [[nodiscard]] std::string why_optimal(const Result& result) const;
  [[nodiscard]] std::string why_stopped(const Result& result) const;

  explain::TextPage page_;
  explain::Tagging tagging_;
  Plan plan_;
  Settings settings_;
  std::int64_t cycles_ = 0;
  std::optional<explain::Notation> notation_;
  std::optional<explain::Narrative> narrative_;
  std::optional<explain::StageNarrative> stages_;
};

}  // namespace bmc
