// The .tim file of SMPS: which of the core's rows and columns belong to each stage.
#pragma once

#include <string>
#include <vector>

#include "runtime/formats/matrix_model.hpp"

namespace bmc {

struct Stages {
  std::vector<std::string> names;
  std::vector<int> of_row;
  std::vector<int> of_column;
};

/// The implicit and the explicit form. Throws InputError.
Stages read_time_file(const TextFile& file, const MatrixModel& core);

}  // namespace bmc
