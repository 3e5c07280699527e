// The randomness of an SMPS program, as independent sources that each change some of the core's numbers.
// An INDEP element is one source, a block is one, and so is a whole list of SCENARIOS.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "compiler/stochastic/program.hpp"

namespace bmc {

/// A realization as the file has it: over all stages, and with its probability from the start.
struct Listed : Realization {
  int parent = -1;  ///< Which it cannot be told from before its stage; -1 for the core.
  int stage = 1;
};

struct Source {
  enum class Law : std::uint8_t { discrete, uniform, normal };
  Law law = Law::discrete;
  /// A continuous law has one, with one change: to `value + spread * draw`, the draw being uniform on [0, 1] or
  /// standard normal.
  std::vector<Listed> realizations;
  double spread = 0;

  [[nodiscard]] double total_probability() const;
};

struct Distribution {
  std::vector<Source> sources;
  /// First-stage numbers on which all scenarios agree, against the core. No source holds these changes.
  std::vector<Change> certain_changes;
  bool lacks_end = false;  ///< The file has no ENDATA, but its scenarios look complete.

  /// Of all scenarios together. Probabilities are used as they are written, without scaling them to sum to 1.
  [[nodiscard]] double total_probability() const;
};

}  // namespace bmc
