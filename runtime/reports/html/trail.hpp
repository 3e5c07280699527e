// The points that a master with one or two columns has visited, and its cuts, for a picture of them.
#pragma once

#include <span>
#include <vector>

#include "runtime/decomposition/cuts/cut.hpp"
#include "runtime/decomposition/settings.hpp"
#include "runtime/reports/html/json_text.hpp"
#include "runtime/reports/html/recourse_function.hpp"

namespace bmc::html {

class Trail {
 public:
  /// `sign` is -1 for a maximisation.
  Trail(const Decomposition& parts, const Settings& settings, double sign);

  void add_visit(std::size_t step, const Query& query);
  [[nodiscard]] bool is_at(std::span<const double> levels) const;
  /// A cut of the last visit.
  void add_cut(const Cut& cut);
  /// The master has a cut that cannot be drawn.
  void miss_cut() { misses_cuts_ = true; }
  /// Leaves out whatever follows.
  void close() { is_open_ = false; }

  /// Of the first column.
  [[nodiscard]] Interval visited() const { return visited_; }
  /// An object with the visits and the cuts, to which a picture adds its own.
  [[nodiscard]] JsonObject json() const;

 private:
  double sign_;
  int thetas_ = 0;  ///< The groups that have a cost.
  bool is_open_ = true;
  bool is_cut_short_ = false;
  bool misses_cuts_ = false;
  std::vector<double> last_;
  Interval visited_{infinity, -infinity};
  int visit_count_ = 0;
  int cut_count_ = 0;
  JsonList visits_;
  JsonList cuts_;
};

}  // namespace bmc::html
