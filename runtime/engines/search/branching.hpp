// How a node is split: reliability branching on integer columns (Achterberg, Koch and Martin, 2005), and SOS sets.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "runtime/engines/search/node_event.hpp"
#include "runtime/engines/search/relaxation.hpp"

namespace bmc {

struct Branch {
  std::vector<BoundChange> changes;
  /// For a branch on a fractional column: how far it moves the column, negative for down.
  double step = 0;
};

/// The two sides of a split, the more promising first.
using Split = std::array<Branch, 2>;

class Branching {
 public:
  explicit Branching(int columns) : history_(columns) {}

  /// Splits off an LP optimum that is fractional or breaks an SOS set. Probing leaves the basis as it was.
  std::optional<Split> split(Relaxation& relaxation, std::span<const double> levels, double objective, double cutoff);
  /// Records by how much a branch raised the bound.
  void learn(const Branch& branch, double gain);

 private:
  /// The mean gain for a unit step.
  struct PseudoCost {
    double sum = 0;
    int count = 0;
  };
  using Gains = std::array<double, 2>;  // Down, up.

  void record(int column, int side, double unit_gain);
  [[nodiscard]] Gains estimate(int column, double level) const;
  Gains probe(Lp& lp, int column, double level, double objective, double cutoff);

  std::vector<std::array<PseudoCost, 2>> history_;
  std::array<PseudoCost, 2> overall_;
};

/// For a point that passes for integral and yet does not settle its node, as when a binary at 1e-8 opens a big M:
/// splits on the integer column that is furthest from whole. None if all are fixed.
std::optional<Split> split_nearly_integral(const Relaxation& relaxation, std::span<const double> levels);

}  // namespace bmc
