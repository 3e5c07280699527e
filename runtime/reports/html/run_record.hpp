// All that the page shows of one run, from its plan to its result.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "runtime/driver/reporter.hpp"
#include "runtime/reports/html/recourse_picture.hpp"
#include "runtime/reports/html/steps.hpp"
#include "runtime/reports/html/tree_picture.hpp"
#include "runtime/reports/html/working.hpp"

namespace bmc::html {

class RunRecord : public Reporter {
 public:
  RunRecord() = default;
  RunRecord(Plan plan, std::string label);

  void on_formulation(const Formulation& model) override { working_->set_model(model.written); }
  void on_choice(Mode mode, std::string_view summary) override;
  void on_decomposition(const Decomposition& parts, const Settings& settings) override;
  void on_evaluation(const Query& query, std::span<const BlockAnswer> answers) override;
  void on_cut(const Cut& cut) override;
  void on_own_cut(const OwnCutEvent& event) override;
  void on_kept_cut(const Cut& cut) override;
  void on_node(const NodeEvent& event) override;
  void on_incumbent(std::span<const double> levels, double objective) override;
  void on_cycle(const Cycle& cycle) override;
  void on_note(std::string_view note) override;

  /// The run as JSON. Its details are the algebra, the steps, the pictures, the matrix and the solution.
  [[nodiscard]] std::string finish(const Problem& written, const Result& result, bool with_details);

 private:
  [[nodiscard]] std::string details(const Problem& written, const Result& result) const;

  static constexpr std::size_t most_bounds = 600;

  Plan plan_;
  std::string label_;
  double sign_ = 1;
  std::string options_;
  std::string matrix_;
  Steps steps_{sign_};
  std::unique_ptr<Working> working_ = std::make_unique<Working>();
  std::optional<Trail> trail_;
  std::optional<RecoursePicture> picture_;
  std::optional<Problem> plane_;  ///< A master with two columns.
  TreePicture tree_{sign_};
  bool is_costless_ = false;
  Thinned<Cycle> bounds_{most_bounds};
  std::int64_t optimality_cuts_ = 0;
  std::int64_t feasibility_cuts_ = 0;
  double root_bound_ = na_value;
  double master_seconds_ = 0;
  double sub_seconds_ = 0;
};

}  // namespace bmc::html
