// What a front end with several panes gets beside the usual output, from the same run.
#pragma once

#include <cstdint>
#include <functional>
#include <ostream>

#include "grammar/diagnostic.hpp"

namespace bmc {

enum class Severity : std::uint8_t { note, error };

struct Panes {
  std::ostream& results;      ///< The lines of `--quiet`.
  std::ostream& explanation;  ///< What `--explain` prints, which then stays out of the usual output.
  std::function<void(const Diagnostic&, Severity)> mark;
};

}  // namespace bmc
