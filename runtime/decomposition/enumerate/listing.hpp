// The feasible points, listed in far less room than they would take one by one.
//
// Cut the diagram at one layer. A point is a prefix, which leads to a node of that layer, and a suffix, which leaves
// it. Any prefix of a node goes with any of its suffixes, so the node's points form a rectangle, and an affine function
// of a point is an entry in a table of prefixes plus an entry in a table of suffixes.
#pragma once

#include <span>
#include <vector>

#include "runtime/decomposition/enumerate/diagram.hpp"

namespace bmc {

/// constant + slope'bits
struct Affine {
  double constant = 0;
  std::vector<double> slope;
};

/// Partial points, each a chain of the bits that it sets to 1. Chains share their beginnings.
struct Paths {
  struct Link {
    int before = 0;
    int bit = 0;
  };

  /// Sets `table[path]` to `constant + slope'path`.
  void tabulate(double constant, std::span<const double> slope, std::vector<double>& table, const Stop& stop) const;
  void append_ones(int path, std::vector<int>& ones) const;

  std::vector<Link> links{Link{}};  ///< The first is the empty chain.
  std::vector<int> ends;            ///< Each path's last link.
};

/// The layer to cut at, and what the listing will take.
struct Halving {
  explicit Halving(const Diagram& diagram);

  int layer = 0;
  double bytes = infinity;  ///< With the tables.
  int most_ones = 0;        ///< In any point.
};

struct Listing {
  struct Rectangle {
    int first_prefix = 0;
    int prefixes = 0;
    int first_suffix = 0;
    int suffixes = 0;
  };

  Listing(const Diagram& diagram, int split_layer, const Stop& stop);

  Paths prefixes;
  Paths suffixes;
  std::vector<Rectangle> rectangles;
};

}  // namespace bmc
