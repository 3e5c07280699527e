// Why each variable and row of a model went where it did.
#pragma once

#include <cstdint>

#include "runtime/driver/reporter.hpp"
#include "runtime/reports/explain/page.hpp"

namespace bmc::explain {

/// What tells the variables' places.
enum class Tagging : std::uint8_t { model, partition_file, time_file };

/// The rows that only define a part of the objective, each solved for its variable.
void write_substitutions(Page& page, const Formulation& model);

/// For a model that has a partition.
void write_placement(Page& page, const Formulation& model, Tagging tagging);

}  // namespace bmc::explain
