// Improves a point of a MIP that falls into many small parts once its *linking* columns are fixed.
//
// Each part keeps the solutions that it has had. As the linking columns move along a line, such a solution stays
// feasible on an interval, so the best step for all parts together is found by one sweep, without solving any.
#pragma once

#include <random>
#include <span>
#include <vector>

#include "runtime/engines/engine.hpp"

namespace bmc {

class SplitSearch {
 public:
  /// Keeps a reference to the problem, a minimisation.
  SplitSearch(const Problem& problem, const std::vector<bool>& is_linking, const Stop& stop);

  /// Whether the parts are many and small, and few continuous columns link them.
  [[nodiscard]] bool is_promising() const;
  /// From a feasible point to one that is no worse; the caller checks it. Throws Stopped.
  std::vector<double> improve(std::vector<double> point);

 private:
  struct Known {
    std::vector<double> levels;
    std::vector<double> activities;  ///< Of its own columns, in each row.
    double cost = 0;
  };
  struct Part {
    std::vector<int> rows;
    std::vector<int> columns;
    Problem alone;
    SparseMatrix links;  ///< The rest of each row.
    std::vector<Known> known;
  };
  struct Interval {
    double low = -infinity;
    double high = infinity;
    /// To the steps for which `lower <= level + step * rate <= upper`.
    void narrow(double level, double rate, double lower, double upper);
  };

  static void learn(Part& part, std::vector<double> levels);
  /// Solves the parts there.
  void explore(std::span<const double> point);
  /// As far as the linking rows allow.
  void push(std::vector<double>& point, int column, double step) const;
  [[nodiscard]] Interval room(std::span<const double> point, std::span<const double> direction) const;
  [[nodiscard]] std::vector<Interval> intervals(const Part& part, std::span<const double> point,
                                                std::span<const double> direction) const;
  /// True if it has moved the point.
  bool step_along(std::vector<double>& point, std::span<const double> direction) const;
  void descend(std::vector<double>& point, std::size_t patience, int held = -1);
  /// Moves each column by this share of the largest, and lets the others follow.
  void refine(std::vector<double>& point, double reach);
  /// Gives each part its best known solution. Returns the cost, which is infinite if some part has none.
  double complete(std::vector<double>& point) const;
  /// Moves the continuous columns that share a row with the binary as far as they must, or may.
  void flip(std::vector<double>& point, int binary) const;
  /// Tries each binary, and each exchange of two. True if it has moved the point.
  bool switch_binaries(std::vector<double>& point);

  const Problem& problem_;
  const Stop& stop_;
  std::vector<int> movable_;
  std::vector<int> binaries_;
  std::vector<int> linking_rows_;  ///< Those in no part.
  std::vector<Part> parts_;
  std::mt19937_64 chance_{1};  // NOLINT(cert-msc32-c,cert-msc51-cpp): a run must repeat.
};

}  // namespace bmc
