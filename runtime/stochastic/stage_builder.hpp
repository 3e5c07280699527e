// Makes a stage's block for each of its outcomes.
#pragma once

#include <vector>

#include "runtime/stochastic/tree.hpp"

namespace bmc {

/// `core` is the program's, as a minimisation.
std::vector<StageShape> shapes_of(const StagedProgram& program, const Problem& core);

class StageBuilder {
 public:
  StageBuilder(const StagedProgram& program, const Problem& core, const StageShape& shape, int stage);

  /// Throws ModelError if its bounds cross.
  [[nodiscard]] Block build(const Realization& outcome) const;
  /// About what the block takes beyond the core: its sides and indices, two answers, and the matrices of its own.
  [[nodiscard]] double bytes_of(const Block& block) const;

 private:
  const StagedProgram& program_;
  const StageShape& shape_;
  int stage_;
  Block base_;
};

}  // namespace bmc
