// Changes that give a small model the numbers of industry.
#pragma once

#include <string>

#include "tests/runtime/support/oracle.hpp"
#include "tests/runtime/support/random_model.hpp"

namespace bmc::test {

/// A model of `random_model`'s form, and what was done to it.
struct Draw {
  SolveRequest request;
  std::string changes;
  bool is_far = false;
};

/// Plants with fixed costs up to 1e10 times their unit costs, and a penalty on what is shed.
SolveRequest plant_model(Dice& dice, Shape shape);

// These change the optimum, so the oracle is asked after them.
void add_penalties(Dice& dice, Draw& draw);
void add_big_ms(Dice& dice, Draw& draw);
void raise_fixed_costs(Dice& dice, Draw& draw);
void add_dear_column(Dice& dice, Draw& draw);

// The effect of these is known, and is applied to `truth`.
void move_origins(Dice& dice, Draw& draw, Truth& truth);
void change_units(Dice& dice, Draw& draw, Truth& truth);
/// Large numbers in the place of missing bounds and sides, where the optimum is far within them.
void add_safeguards(Dice& dice, Draw& draw, const Truth& truth);

}  // namespace bmc::test
