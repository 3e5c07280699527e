// The .dec file of SCIP and GCG: a partition that places rows, and perhaps columns.
#pragma once

#include <optional>
#include <string>

#include "compiler/tags.hpp"
#include "runtime/formats/matrix_model.hpp"

namespace bmc {

struct DecPartition {
  Tags tags;
  std::optional<std::string> note;  ///< The format has no end mark, so the user is told of rows that are left out.
};

/// A column that stands in the rows of one block alone belongs to it; any other is in the master. Throws InputError.
DecPartition read_dec(const TextFile& file, const MatrixModel& model);

}  // namespace bmc
