// The blocks' total cost Q(y) for a master with one column: convex and piecewise linear where it is finite.
//
// Feasibility cuts lead from each end of a range to the nearest feasible point. Between two points, Q lies below their
// chord and above their tangents, so it is solved next where the tangents cross. If it meets them there, that is the
// only kink between the two; otherwise its tangent splits the interval.
#pragma once

#include <cstdint>
#include <vector>

#include "runtime/decomposition/decomposition.hpp"
#include "runtime/machine/stop.hpp"

namespace bmc::html {

struct Interval {
  double low = -infinity;
  double high = infinity;
};

struct RecourseFunction {
  enum class Shape : std::uint8_t {
    exact,       ///< The vertices are the ends of the feasible range, and every kink.
    sampled,     ///< There are more kinks than vertices.
    infeasible,  ///< In the whole range.
    unbounded,   ///< Wherever it is feasible.
    unknown,     ///< The time ran out, or the numbers gave trouble.
  };
  struct Vertex {
    double level = 0;
    double value = 0;
  };

  Shape shape = Shape::exact;
  std::vector<Vertex> vertices;  ///< From left to right.
};

/// `range` must be finite.
RecourseFunction trace_recourse(const Decomposition& parts, Interval range, const Stop& stop);

}  // namespace bmc::html
