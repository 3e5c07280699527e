// Equation (11) of Tarvin, Wood and Newman (2016), value <- max(value, cut), on the widest vectors that the processor
// has. The results are the same at every width.
#pragma once

#include <cstdint>
#include <span>

#include "grammar/numbers/extended.hpp"

namespace bmc {

/// What a sweep does with a function's height at a point. A discarded point has the value +inf, and keeps it.
enum class Update : std::uint8_t {
  raise,    ///< The value becomes at least the height.
  replace,  ///< The value becomes the height.
  discard,  ///< The point is discarded if the height is positive.
};

struct Tally {
  double least = infinity;
  std::int64_t live = 0;  ///< The values below the cutoff.
};

/// The height at point k is `prefix + suffixes[k]`.
Tally update_row(Update update, std::span<double> values, double prefix, const double* suffixes, double cutoff);

/// The groups are padded to a multiple of this.
inline constexpr int group_lanes = 4;

/// Raises one point's theta for each group, and returns their sum. `cuts` has a column for each group: the constants in
/// its first row, then a row of slopes for each bit.
double raise_thetas(std::span<double> thetas, const double* cuts, std::span<const int> ones);

inline constexpr std::size_t bundle_cuts = 8;

/// The greatest height of some cuts at one point. They come in bundles, each laid out as for `raise_thetas`.
double highest_cut(std::span<const double> bundles, std::size_t bits, std::span<const int> ones);

}  // namespace bmc
