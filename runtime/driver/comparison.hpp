// One model solved in several ways, whose results must not contradict each other.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "runtime/driver/solve.hpp"

namespace bmc {

/// Options that override the file's and the flags.
struct Variant {
  std::string label;
  std::vector<OptionSetting> options;
};

/// Reads `[LABEL:] classic, pareto, cuts=single`: a mode or a switch may stand alone. Throws ModelError.
Variant parse_variant(std::string_view text);

struct ComparedRun {
  std::string label;
  std::optional<Result> result;  ///< None if the run does not apply, for the reason in `refusal`.
  std::string refusal;
  Mode mode = Mode::direct;  ///< The one that ran.
  std::string choice;        ///< What `auto` chose.
  std::int64_t cuts = 0;
  double master_seconds = 0;
  double sub_seconds = 0;

  /// Whether it proved the model optimal, infeasible or unbounded.
  [[nodiscard]] bool has_finished() const { return result && is_verdict(result->status); }
};

struct Comparison {
  Sense sense = Sense::minimize;
  std::vector<ComparedRun> runs;

  [[nodiscard]] std::vector<std::pair<const ComparedRun*, const ComparedRun*>> disagreements() const;
  /// The result that the model's later statements see: the first finished one, or else the best solution.
  [[nodiscard]] const Result& best() const;
};

/// What a comparison will run.
struct Lineup {
  Plan plan;                  ///< With the sizes of the decomposition, if there is one.
  Mode asked = Mode::direct;  ///< What would run without the comparison.
  double time_limit = infinity;
  std::vector<Variant> variants;
};

/// Each Benders mode if `every_mode`, then the user's `own` variants, then `direct`.
/// Throws ModelError for a partition that the model asks for and that cannot work.
Lineup line_up(const SolveRequest& request, const Orders& orders, bool every_mode, std::span<const Variant> own);

/// `announce` gets each run's label before `reporter` gets its events. A run that turns out not to apply sends no
/// result, unless it is the mode that the model asks for: then its ModelError is thrown. Ctrl-C ends the comparison.
Comparison run_comparison(const SolveRequest& request, const Orders& orders, const Lineup& lineup, Reporter& reporter,
                          const std::function<void(const std::string&)>& announce);

}  // namespace bmc
