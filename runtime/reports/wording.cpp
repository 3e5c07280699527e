#include "runtime/reports/wording.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>

#include "runtime/decomposition/observer.hpp"
#include "runtime/driver/reporter.hpp"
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

double without_noise(double value) {
  if (!std::isfinite(value) || value == std::round(value)) return value;
  const double shorter = std::strtod(number(value, 7).c_str(), nullptr);
  return std::abs(value - shorter) <= tolerance.unshown * std::abs(value) ? shorter : value;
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

std::string own_cut_names(const Cycle& cycle) {
  const auto unnamed = cycle.own_cuts - std::ssize(cycle.own_names);
  return fmt::format("{}{}", fmt::join(cycle.own_names, ", "), unnamed > 0 ? fmt::format(" and {} more", unnamed) : "");
}

std::vector<std::string> own_cut_summary(std::span<const OwnCutRecord> cuts) {
  struct Family {
    std::string symbol;
    int added = 0;
    int binding = 0;
  };
  std::vector<Family> families;
  for (const OwnCutRecord& cut : cuts) {
    const auto known = std::ranges::find(families, cut.name.symbol, &Family::symbol);
    Family& family = known == families.end() ? families.emplace_back(Family{cut.name.symbol}) : *known;
    ++family.added;
    family.binding += cut.is_binding ? 1 : 0;
  }
  std::vector<std::string> lines;
  lines.reserve(families.size());
  for (const auto& [symbol, added, binding] : families)
    lines.push_back(fmt::format("{}: {} added, {} binding at the end", symbol, added, binding));
  return lines;
}

}  // namespace bmc
