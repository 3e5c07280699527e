// A partition that names only the master's columns.
#pragma once

#include <span>
#include <string>

#include "compiler/tags.hpp"
#include "runtime/formats/matrix_model.hpp"

namespace bmc {

/// A name stands for its column and for those with indices in brackets after it, and `*` for any text. All other
/// columns go to subproblems. Throws ModelError for a name that fits none.
Tags tags_of_master(std::span<const std::string> names, const NameList& columns);

}  // namespace bmc
