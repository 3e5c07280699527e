// What the user said about the place of each column.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace bmc {

struct Placement {
  enum class Kind : std::uint8_t {
    untagged,
    master,
    any_sub,    ///< `sub x;`: the block is found from the matrix.
    named_sub,  ///< `sub x(s,i) by s;` or `x.stage = 2;`
  };
  Kind kind = Kind::untagged;
  int subproblem = 0;       ///< For `named_sub`: its position in Tags::subproblems.
  bool is_in_cuts = false;  ///< The user's cuts may mention it, so it cannot be substituted out.
};

struct Tags {
  std::vector<Placement> columns;        ///< One for each column, or empty if none is tagged.
  std::vector<std::string> subproblems;  ///< The declared ones, for messages: `s=dry`, `stage 2`.
};

}  // namespace bmc
