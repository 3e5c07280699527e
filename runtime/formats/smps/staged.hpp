// An SMPS program as a program in stages.
#pragma once

#include "runtime/formats/smps/distribution.hpp"
#include "runtime/formats/smps/time_file.hpp"

namespace bmc {

/// A cost that is seen after its column is decided counts at its mean. Throws ModelError for any other such number.
StagedProgram staged_program(MatrixModel core, const Stages& stages, Distribution distribution);

}  // namespace bmc
