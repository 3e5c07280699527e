// Finds rows that every integer solution of a problem meets, and that a point of its relaxation does not.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "runtime/engines/cuts/anatomy.hpp"
#include "runtime/machine/stop.hpp"
#include "runtime/numerics/lp_solution.hpp"

namespace bmc {

enum class CutFamily : std::uint8_t {
  big_m,      ///< One row, with a binary's coefficient no larger than the bounds call for.
  rounding,   ///< See mixed_integer_rounding.hpp.
  flow_path,  ///< See flow_path.hpp.
};

struct SeparatedCut {
  Inequality row;
  CutFamily family = CutFamily::rounding;
  std::vector<int> sources;  ///< The rows that were added up for it.
  double depth = 0;          ///< Its distance from the point.
};

/// The distance from the point to the row; negative if it meets the row.
double depth_of(const Inequality& row, std::span<const double> point);

/// Whether the problem's numbers leave such cuts enough digits.
bool can_be_separated(const Problem& problem);

struct Separation {
  std::span<const double> point;
  std::size_t most_cuts = 0;
  int own_rows = 0;  ///< Sums are sought among the first rows only: the rest are earlier cuts.
};

/// The deepest, without those nearly parallel to a deeper one. It takes time in proportion to the matrix.
std::vector<SeparatedCut> separate(const Anatomy& anatomy, const Separation& task, const Stop& stop);

}  // namespace bmc
