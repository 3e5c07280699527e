// CPLEX's .ann: a partition that places each column.
#pragma once

#include <span>
#include <string>

#include "compiler/partition/partition.hpp"
#include "runtime/formats/matrix_model.hpp"

namespace bmc {

/// Throws InputError.
Tags read_ann(const TextFile& file, const MatrixModel& model);

std::string ann_text(const Partition& partition, std::span<const std::string> column_names);

}  // namespace bmc
