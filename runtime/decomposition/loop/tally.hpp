// Counts cuts, nodes and time for the rows of the iteration table.
#pragma once

#include <cstdint>
#include <utility>

#include "runtime/decomposition/loop/bounds.hpp"
#include "runtime/decomposition/observer.hpp"

namespace bmc {

class CycleTally {
 public:
  /// Turns the core's bounds into those of the table.
  struct View {
    Sense sense = Sense::minimize;
    bool hides_bounds = false;
    std::int64_t earlier_cycles = 0;
  };

  CycleTally(View view, double now) : view_(view), cycle_{.number = view.earlier_cycles, .elapsed = now} {}

  void count_cut(Cut::Kind kind) {
    ++(kind == Cut::Kind::optimality ? cycle_.optimality_cuts : cycle_.feasibility_cuts);
  }
  void count_stage_cut(Cut::Kind kind, int stage, int stages) {
    count_cut(kind);
    cycle_.stage_cuts.resize(stages - 1);
    ++cycle_.stage_cuts[stage - 1];
  }
  void count_own_cut(const ElementName& name);
  /// `bound` is the one from before them.
  void count_nodes(std::int64_t nodes, double bound);
  [[nodiscard]] double sub_seconds() const { return cycle_.sub_seconds; }
  void set_sub_seconds(double seconds) { cycle_.sub_seconds = seconds; }

  /// Returns the row, and begins the next.
  Cycle end_row(const Bounds& bounds, double now);
  /// Whether anything has happened that no row shows yet.
  [[nodiscard]] bool has_news(const Bounds& bounds) const;
  /// As in the last row.
  [[nodiscard]] std::pair<double, double> reported_bounds() const { return reported_; }
  [[nodiscard]] std::int64_t cycles() const { return cycle_.number; }
  [[nodiscard]] std::int64_t nodes() const { return cycle_.nodes; }

 private:
  View view_;
  Cycle cycle_;
  std::pair<double, double> reported_{-infinity, infinity};
};

}  // namespace bmc
