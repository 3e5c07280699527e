// The tags that a partition file amounts to.
#pragma once

#include <span>

#include "compiler/tags.hpp"

namespace bmc {

/// For each column, `Partition::master` or its block's number in the file, which becomes the subproblem's name.
Tags tags_of_blocks(std::span<const int> blocks);

}  // namespace bmc
