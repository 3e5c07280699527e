#include "runtime/formats/block_tags.hpp"

#include <map>
#include <string>

#include "compiler/partition/partition.hpp"

namespace bmc {

Tags tags_of_blocks(std::span<const int> blocks) {
  Tags tags;
  std::map<int, int> position;
  for (const int block : blocks) {
    if (block == Partition::master) {
      tags.columns.push_back({Placement::Kind::master});
      continue;
    }
    const auto [known, is_new] = position.try_emplace(block, position.size());
    if (is_new) tags.subproblems.push_back(std::to_string(block));
    tags.columns.push_back({Placement::Kind::named_sub, known->second});
  }
  return tags;
}

}  // namespace bmc
