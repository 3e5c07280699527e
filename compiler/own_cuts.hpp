// What a model says about its own cuts, and how a solve talks to its callbacks. All is in the model's own sense, over
// the columns and rows of the request.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "compiler/matrix/problem.hpp"
#include "compiler/solution.hpp"
#include "grammar/diagnostic.hpp"

namespace bmc {

/// Stands for a subproblem's number where the sum over all is meant.
inline constexpr int all_subproblems = -1;

/// lower <= terms'x + recourse'theta <= upper
struct UserRow {
  ElementName name;
  Span span;  ///< Of its equation.
  std::vector<Term> terms;
  std::vector<Term> recourse;  ///< By position in Tags::subproblems.
  double lower = -infinity;
  double upper = infinity;
};

enum class Occasion : std::uint8_t { candidate, evaluated, fractional };
inline constexpr std::array<std::string_view, 3> occasion_names{"candidate", "evaluated", "fractional"};

/// The costs of the subproblems, or the master's estimates of them. NaN where nothing is known.
struct RecourseLevels {
  std::vector<double> each;
  double total = undf_value;
};

struct CallbackPoint {
  Solution solution;  ///< A column's level is NaN if the occasion gives it none. The other lists may be empty.
  RecourseLevels recourse;
  bool is_infeasible = false;  ///< Some subproblem is.
  double seconds_left = infinity;
};

struct CallbackReply {
  std::vector<UserRow> cuts;
  std::vector<Term> actual;  ///< The columns whose `.actual` was set.
  bool stop = false;         ///< The run is to end.
};

struct OwnCuts {
  std::vector<UserRow> claims;  ///< The model's rows that mention a recourse variable. They are not in its problem.
  std::vector<int> lazy_rows;
  std::vector<Term> core;  ///< The columns whose `.core` is set.
  std::array<std::function<CallbackReply(const CallbackPoint&)>, occasion_names.size()> callbacks;
  bool uses_recourse = false;    ///< In a claim, or in an equation that a callback may add.
  bool splits_recourse = false;  ///< The same, of a recourse variable with an index.

  [[nodiscard]] const auto& callback(Occasion occasion) const { return callbacks[static_cast<int>(occasion)]; }
  [[nodiscard]] bool has_callbacks() const { return callbacks[0] || callbacks[1] || callbacks[2]; }
};

/// A fault of one cut, with the position of its equation.
class CutError : public ModelError {
 public:
  CutError(Span span, const std::string& cause, std::string remedy)
      : ModelError(cause, std::move(remedy)), span_(span) {}

  [[nodiscard]] Span span() const { return span_; }

 private:
  Span span_;
};

}  // namespace bmc
