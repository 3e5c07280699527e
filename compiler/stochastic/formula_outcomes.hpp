// The outcomes of a model's stages, worked out from the formulas of its random numbers when they are asked for.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "compiler/stochastic/random_terms.hpp"
#include "compiler/stochastic/stage_calendar.hpp"

namespace bmc::compiler {

/// The random values that some formulas rest on, each after those that it needs.
class RandomValues {
 public:
  RandomValues(const RandomData& data, std::span<const RandomTerm> terms);

  [[nodiscard]] const std::vector<std::shared_ptr<const RandomValue>>& all() const { return all_; }
  /// The positions of those that the formula names itself.
  [[nodiscard]] std::vector<int> in(const Expression& formula) const;

 private:
  void gather(const Expression& formula, std::vector<const RandomValue*>& open);

  const RandomData& data_;
  std::vector<std::shared_ptr<const RandomValue>> all_;
  std::map<const RandomValue*, int> positions_;
};

/// It writes to the random parameters' tables, so it serves one thread, and only while the solve lasts. It throws a
/// Fault for a number that cannot be worked out.
class FormulaOutcomes : public Uncertainty {
 public:
  /// Each term is the whole of its element. `value_stage` has the stage in which each of `values` is seen.
  FormulaOutcomes(const StagedProgram& program, std::vector<RandomTerm> terms, const RandomValues& values,
                  std::span<const int> value_stage, const SymbolTable& symbols);

  [[nodiscard]] double count(int stage, const Memory& past) const override;
  [[nodiscard]] Realization outcome(int stage, const Memory& past, std::int64_t index) const override;
  [[nodiscard]] Realization draw(int stage, const Memory& past, std::uint64_t seed) const override;

 private:
  using Values = std::vector<std::shared_ptr<const RandomValue>>;
  /// The values of one set in one stage, which move together.
  struct Lottery {
    Values values;
    std::shared_ptr<const std::vector<double>> probabilities;
    std::vector<double> cumulative;

    [[nodiscard]] int size() const { return values.front()->labels->size(); }
    [[nodiscard]] double probability(int k) const { return probabilities ? (*probabilities)[k] : 1.0 / size(); }
  };
  struct StageDraws {
    std::vector<Lottery> lotteries;  ///< The last varies fastest.
    Values computed;
    bool is_continuous = false;
    Values remembered;  ///< Those of this stage or an earlier one that a later one needs.
    std::vector<RandomTerm> terms;
  };

  void enter_lottery(StageDraws& stage, const std::shared_ptr<const RandomValue>& value) const;
  [[nodiscard]] Realization realize(int stage, const Memory& past, std::span<const int> choices, Random& random) const;

  const SymbolTable& symbols_;
  std::vector<StageDraws> stages_;
};

}  // namespace bmc::compiler
