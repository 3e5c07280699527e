// Watches a solve, and writes down each event that contradicts the oracle.
#pragma once

#include <string>
#include <vector>

#include "runtime/driver/reporter.hpp"
#include "runtime/numerics/sum.hpp"
#include "tests/runtime/support/oracle.hpp"

namespace bmc::test {

class Audit : public Reporter {
 public:
  /// A `restated` problem has numbers of any size. Its run may give up, which the caller counts.
  explicit Audit(Truth truth, const Problem* restated = nullptr, bool is_far = false)
      : truth_(std::move(truth)), restated_(restated), is_far_(is_far) {}

  void on_plan(const Plan& plan) override { sense_ = plan.sense; }
  /// For a result that is not in the rows and columns of the model that was drawn.
  void leave_details() { sees_whole_ = false; }
  void on_decomposition(const Decomposition& parts, const Settings& settings) override;
  /// No cut may remove the optimum.
  void on_cut(const Cut& cut) override;
  void on_kept_cut(const Cut& cut) override { on_cut(cut); }
  /// LB <= optimum <= UB.
  void on_cycle(const Cycle& cycle) override;
  /// The status, the objective, marginals that prove the LP with the integers fixed to be solved, and the grounds.
  void on_result(const Problem& written, const Result& result) override;
  [[nodiscard]] bool needs_marginals() const override { return true; }

  /// The mode must have finished by itself.
  void expect_no_remedy() { expect(remedies_.empty(), remedies_); }
  [[nodiscard]] const std::string& faults() const { return faults_; }

 private:
  void expect(bool holds, const std::string& otherwise);

  [[nodiscard]] double room(double rounding = 2 * epsilon) const;
  void check_marginals(const Problem& written, const Solution& solution);

  Truth truth_;
  const Problem* restated_;
  bool is_far_;
  bool sees_whole_ = true;
  std::string remedies_;
  Sense sense_ = Sense::minimize;
  std::optional<Truth> inner_;  ///< Of the problem that the algorithm sees, master columns first.
  std::vector<Sum> group_costs_;
  std::string faults_;
};

}  // namespace bmc::test
