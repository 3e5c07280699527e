// A program in stages: one core, and for each stage the ways in which its numbers may differ from the core's.
//
// A stage's outcome is seen before it decides. Stage 0 is certain. A row holds columns of its own stage and of any
// earlier ones, and only a stage's own costs, bounds and rows change with its outcome.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "compiler/matrix/problem.hpp"
#include "compiler/solution.hpp"

namespace bmc {

/// A number in the core, by the core's own indices.
struct Element {
  enum class Kind : std::uint8_t { right_side, cost, entry, lower, upper, fixed, constant };
  Kind kind = Kind::right_side;
  int row = 0;
  int column = 0;
  auto operator<=>(const Element&) const = default;

  [[nodiscard]] bool is_of_row() const { return kind == Kind::right_side || kind == Kind::entry; }
};

struct Change {
  Element element;
  double value = 0;  ///< In place of the core's.
};

/// What the outcomes so far mean for the later ones. It is empty where they mean nothing, and two pasts with the same
/// memory have the same future.
using Memory = std::vector<double>;

/// One outcome of a stage.
struct Realization {
  double probability = 1;       ///< Given the past.
  std::vector<Change> changes;  ///< Of two for one element, the later holds.
  std::string name;
  Memory memory;  ///< For the next stage.
};

/// The outcomes of the stages from 1 on. Stage 1 has an empty memory.
class Uncertainty {
 public:
  virtual ~Uncertainty() = default;
  /// Infinite for a continuous distribution.
  [[nodiscard]] virtual double count(int stage, const Memory& past) const = 0;
  [[nodiscard]] virtual Realization outcome(int stage, const Memory& past, std::int64_t index) const = 0;
  /// Depends only on the arguments. Its probability and its name mean nothing.
  [[nodiscard]] virtual Realization draw(int stage, const Memory& past, std::uint64_t seed) const = 0;
};

struct StagedProgram {
  Problem core;                     ///< In the model's own sense, without SOS sets or semicontinuous columns.
  std::vector<double> right_sides;  ///< A change to one moves both of its row's sides.
  std::vector<int> row_stage;
  std::vector<int> column_stage;
  std::vector<std::string> stage_names;
  std::vector<Element> random_elements;  ///< All that any outcome changes.
  std::shared_ptr<const Uncertainty> uncertainty;

  /// From the levels of the core's columns and their cost, to the levels of the model as written. It is linear.
  /// Without it, the core is the model, and only its first stage is shown.
  std::function<std::vector<double>(std::span<const double>, double)> as_written;
  /// From the marginals of the core to those of the model as written.
  std::function<void(const Solution& core, Solution& written)> price_as_written;
  std::vector<int> uneven_rows;  ///< As written. They have random coefficients, so the mean levels do not give theirs.
  bool wants_evpi = false;
  bool wants_vss = false;

  [[nodiscard]] int stage_count() const { return static_cast<int>(stage_names.size()); }
  [[nodiscard]] int stage_of(Element element) const {
    return element.is_of_row() ? row_stage[element.row] : column_stage[element.column];
  }
};

/// Each scenario of a solution, or the paths of a simulation.
class Scenarios {
 public:
  struct Scenario {
    std::string name;
    double probability = 0;
    double objective = 0;
    std::vector<double> levels;  ///< Of the model as written.
  };

  virtual ~Scenarios() = default;
  [[nodiscard]] virtual std::int64_t count() const = 0;
  [[nodiscard]] virtual Scenario at(std::int64_t index) const = 0;
};

/// Throws ModelError for what no stage can hold.
void check_kinds(const Problem& core);

}  // namespace bmc
