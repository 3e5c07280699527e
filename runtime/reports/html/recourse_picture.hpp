// The lecture's picture for a master with one column: the recourse function, the points visited, and the cuts.
#pragma once

#include <optional>
#include <string>

#include "runtime/decomposition/cuts/cut.hpp"
#include "runtime/decomposition/settings.hpp"
#include "runtime/reports/html/json_text.hpp"
#include "runtime/reports/html/recourse_function.hpp"

namespace bmc::html {

class RecoursePicture {
 public:
  /// Copies the decomposition, unless its blocks have integer columns or are too large to solve some hundred times.
  /// `sign` is -1 for a maximisation.
  RecoursePicture(const Decomposition& parts, const Settings& settings, double sign);

  void add_visit(std::size_t step, const Query& query);
  /// A cut of the last visit.
  void add_cut(const Cut& cut);
  /// Leaves out whatever follows.
  void close() { is_open_ = false; }

  /// Traces the function, so it is best called when the solve's clock has stopped.
  [[nodiscard]] std::string json() const;

 private:
  [[nodiscard]] Interval range() const;

  std::optional<Decomposition> parts_;
  double sign_;
  int thetas_ = 0;  ///< The groups that have a cost.
  bool has_integers_;
  bool is_open_;
  bool is_cut_short_ = false;
  Interval visited_{infinity, -infinity};
  int visit_count_ = 0;
  int cut_count_ = 0;
  JsonList visits_;
  JsonList cuts_;
};

}  // namespace bmc::html
