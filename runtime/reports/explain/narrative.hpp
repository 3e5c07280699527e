// The cycles of one run, told as they happen: each point, the blocks' answers, the cuts and the bounds.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "runtime/decomposition/observer.hpp"
#include "runtime/reports/exactness.hpp"
#include "runtime/reports/explain/notation.hpp"
#include "runtime/reports/explain/text_page.hpp"

namespace bmc::explain {

class Narrative : public Observer {
 public:
  /// A run that `seeks_any_solution` has no costs, and its bounds mean nothing.
  Narrative(TextPage& page, const Notation& notation, const Settings& settings, std::int64_t earlier_cycles,
            bool seeks_any_solution);

  void on_evaluation(const Query& query, std::span<const BlockAnswer> answers) override;
  void on_cut(const Cut& cut) override;
  void on_block_cuts(std::span<const BlockCut> cuts) override;
  void on_own_cut(const OwnCutEvent& event) override;
  void on_kept_cut(const Cut& cut) override;
  void on_incumbent(std::span<const double> master_levels, double objective) override;
  void on_cycle(const Cycle& cycle) override;
  /// Says what became of the last point's cuts. It does not look at the decomposition, which may be gone.
  void close_point();

 private:
  /// What is known of the point whose cuts are arriving.
  struct Point {
    std::size_t offered = 0;
    std::size_t added = 0;
    bool is_ray = false;
    bool is_stabilized = false;
    std::optional<Cut> only_cut;  ///< If just one was written out.
    /// The point itself, if there are integer blocks, which may be solved there again.
    std::optional<std::vector<double>> levels;
    int integer_solves = 0;
  };

  /// False once a brief page is full.
  bool open_cycle();
  [[nodiscard]] std::string introduction(const Query& query) const;
  [[nodiscard]] std::vector<double> estimates_at(const Query& query) const;
  void write_point(const Query& query);
  void write_estimate(const Query& query, std::span<const double> estimates);
  void write_answers(const Query& query, std::span<const BlockAnswer> answers, std::span<const double> estimates);
  void write_total(const Query& query, std::span<const BlockAnswer> answers, Exactness exactness);
  void count_offered_cuts(std::span<const BlockAnswer> answers);
  [[nodiscard]] std::string bound_source(double bound) const;

  TextPage& page_;
  const Notation& notation_;
  Mode mode_;
  bool only_own_cuts_;
  bool is_combinatorial_;
  bool seeks_any_solution_;
  bool has_integer_blocks_;
  std::int64_t first_line_;
  std::int64_t earlier_omissions_;
  bool is_full_ = false;
  bool is_cycle_open_ = false;
  Cycle last_;
  Point point_;
  std::vector<Cut> cuts_;
  std::vector<double> own_levels_;  ///< Where the last callback ran,
  std::size_t own_cuts_there_ = 0;  ///< and how many cuts it has added there.

  std::vector<bool> has_cut_;  ///< For each group.
};

}  // namespace bmc::explain
