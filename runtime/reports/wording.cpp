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
  constexpr std::array<std::string_view, 8> names{"optimal",         "infeasible",  "unbounded",       "time_limit",
                                                  "iteration_limit", "interrupted", "numerical_error", "converged"};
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

std::string cuts_by_stage(const Cycle& cycle, std::span<const std::string> stages) {
  constexpr std::size_t most_listed = 8;
  std::vector<std::string> parts;
  std::vector<std::size_t> giving;
  for (std::size_t k = 0; k < cycle.stage_cuts.size(); ++k) {
    if (cycle.stage_cuts[k] == 0) continue;
    giving.push_back(k + 1);
    parts.push_back(fmt::format("{}: {}", stages[k + 1], cycle.stage_cuts[k]));
  }
  if (parts.size() <= most_listed) return fmt::to_string(fmt::join(parts, ", "));
  return fmt::format("{} stages, {} to {}", parts.size(), stages[giving.front()], stages[giving.back()]);
}

std::vector<std::pair<std::string, std::string>> uncertainty_summary(const Result& result) {
  constexpr int digits = 7;
  const auto in_words = [](const MeanInterval& interval) {
    return fmt::format("{} (95% interval: {} to {})", number(interval.mean, digits), number(interval.low, digits),
                       number(interval.high, digits));
  };
  std::vector<std::pair<std::string, std::string>> lines;
  if (result.simulation)
    lines.emplace_back("simulation",
                       in_words(*result.simulation) + ", over " + counted(result.simulation->count, "path"));
  if (const auto& fresh = result.confidence) {
    const std::string samples =
        fmt::format("{} fresh samples of {}", fresh->objective.count, counted(fresh->sample, "scenario"));
    if (fresh->failures > 0) {
      lines.emplace_back("estimate",
                         fmt::format("the first decision is infeasible in {} of {}", fresh->failures, samples));
    } else {
      lines.emplace_back("estimate", in_words(fresh->objective) + ", from " + samples);
      lines.emplace_back("true gap", fmt::format("at most {}, with 95% confidence", number(fresh->gap, 3)));
    }
  }
  if (!std::isnan(result.evpi)) lines.emplace_back("EVPI", number(result.evpi));
  if (!std::isnan(result.vss)) lines.emplace_back("VSS", number(result.vss));
  return lines;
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

std::string source_of(const Cut& cut, const Decomposition& parts, int cut_groups) {
  const int blocks = static_cast<int>(parts.blocks.size());
  if (cut.kind == Cut::Kind::feasibility) return blocks == 1 ? "" : parts.block_name(cut.source);
  const Groups groups(blocks, cut_groups);
  if (groups.count() == 1) return "";
  const int first = groups.begin(cut.source);
  const int end = groups.end(cut.source);
  return end - first == 1 ? parts.block_name(first) : fmt::format("blocks {} to {}", first + 1, end);
}

}  // namespace bmc
