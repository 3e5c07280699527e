// Data that people have rounded. Three times 0.33333333 misses 1, and nobody means that to decide a model.
//
// The algorithms take every row as good as exactly, since a tolerance that they could lean on would show in the
// objective. So it is granted beforehand, and only where nothing can lean on it or where the model needs it.
#pragma once

#include <span>

#include "compiler/matrix/problem.hpp"

namespace bmc {

/// By how much a row's side may give way. `side` is finite.
double forgiven_miss(const Problem& problem, int row, double side);

/// Lets the rows over integer columns alone give way, where that admits a further point.
void forgive_whole_rows(Problem& problem);

/// With every row given way in full.
Problem forgiving(Problem problem);

/// Moves each side just enough for the levels to meet it. False if all held already.
bool admit(Problem& problem, std::span<const double> levels);

}  // namespace bmc
