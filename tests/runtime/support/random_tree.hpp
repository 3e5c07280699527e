// Small random programs in stages, each as a model file and, apart from that, as its deterministic equivalent.
#pragma once

#include <string>

#include "tests/runtime/support/random_model.hpp"

namespace bmc::test {

struct RandomTree {
  std::string model;
  Problem equivalent;
  int stages = 0;  ///< After the master's.
  bool has_later_integers = false;
};

RandomTree random_tree(Dice& dice);

}  // namespace bmc::test
