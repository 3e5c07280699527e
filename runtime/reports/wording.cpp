#include "runtime/reports/wording.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>

#include "runtime/decomposition/observer.hpp"
#include "runtime/numerics/tolerances.hpp"

namespace bmc {

std::string_view to_string(Status status) {
  constexpr std::array<std::string_view, 7> names{"optimal",         "infeasible",  "unbounded",      "time_limit",
                                                  "iteration_limit", "interrupted", "numerical_error"};
  return names.at(static_cast<std::size_t>(status));
}

std::string number(double value, int digits) {
  return std::isnan(value) ? "-" : fmt::format("{:.{}g}", value + 0.0, digits);
}

double relative_gap(double incumbent, double bound) {
  if (!std::isfinite(incumbent) || !std::isfinite(bound)) return infinity;
  const double distance = std::abs(incumbent - bound);
  // Against an incumbent of zero, the distance at which a run counts its bounds as met would be an infinite gap.
  const double negligible =
      std::abs(incumbent) <= tolerance.finest_objective ? tolerance.stall : tolerance.finest_objective;
  return distance <= negligible ? 0 : distance / std::abs(incumbent);
}

double relative_gap(const Cycle& cycle, Sense sense) {
  return sense == Sense::minimize ? relative_gap(cycle.upper, cycle.lower) : relative_gap(cycle.lower, cycle.upper);
}

std::string percentage(double gap) {
  constexpr double widest = 99.995;
  if (std::isinf(gap)) return "-";
  return gap >= widest ? ">9999%" : fmt::format("{:.2f}%", 100 * gap);
}

}  // namespace bmc
