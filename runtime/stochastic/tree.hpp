// The outcomes of a program in stages, as blocks. It is a minimisation.
//
// A *fork* is the list of a stage's outcomes after some past. Pasts with the same future share their fork, so
// independent stages have one each, however many scenarios they make. Outcomes share whatever of the core they leave
// unchanged.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "compiler/stochastic/program.hpp"
#include "runtime/decomposition/decomposition.hpp"
#include "runtime/machine/stop.hpp"

namespace bmc {

/// The indices are the core's.
struct StageShape {
  std::string name;
  std::vector<int> rows;
  std::vector<int> columns;
  /// The earlier columns that this stage or a later one reads. Stage 1 gets all of stage 0.
  std::vector<int> state;
  Problem state_columns;  ///< With bounds that hold in every outcome.
  /// For each column of the next stage's state: its place among this stage's columns, or else `~` its place in `state`.
  std::vector<int> handed_on;

  [[nodiscard]] std::vector<double> next_state(std::span<const double> given, std::span<const double> levels) const;
};

inline constexpr int no_fork = -1;

struct Fork {
  int stage = 1;
  /// A block's technology is over the stage's state, and its weight is its probability given the past.
  std::vector<Block> branches;
  std::vector<int> next;  ///< The fork after each.
};

struct ScenarioTree {
  Problem first;  ///< Stage 0.
  std::vector<StageShape> stages;
  std::vector<Fork> forks;             ///< In the order of their stages.
  std::shared_ptr<const Names> names;  ///< Of the core.
  int core_rows = 0;
  int core_columns = 0;

  /// Of the tree with every fork written out for each of its pasts.
  struct Extent {
    double scenarios = 0;
    double nodes = 0;
    double rows = 0;
    double columns = 0;
    double nonzeros = 0;
  };
  [[nodiscard]] Extent extent() const;
  [[nodiscard]] bool shares_forks() const;
};

struct Sample {
  std::int64_t size = 0;  ///< 0 to list every outcome.
  std::uint64_t seed = 1;
  int number = 0;  ///< Samples of one seed that differ in this are independent.
};

/// The outcomes cannot be listed.
struct DistributionError : ModelError {
  using ModelError::ModelError;
};

/// `core` is that of the program, as a minimisation. With more than two stages, a fork is sampled only if it has more
/// outcomes than the sample. Throws Stopped, and DistributionError if there are too many for `memory` bytes.
ScenarioTree grow_tree(const StagedProgram& program, const Problem& core, Sample sample, double memory,
                       const Stop& stop);

}  // namespace bmc
