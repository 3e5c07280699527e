#include "runtime/decomposition/own/user_part.hpp"

#include <fmt/format.h>

#include <cmath>

namespace bmc {
namespace {

double cost_of(int block, const CostedPoint& point) {
  return block == all_subproblems ? point.total : point.costs.empty() ? undf_value : point.costs[block];
}

/// People compute cuts from printed duals and rounded data.
double room_of(Sum slack) {
  return tolerance.agreement * std::min(1.0, slack.size) + (tolerance.solved.share * slack.size);
}

}  // namespace

Sum OwnCut::slack_at(const CostedPoint& point) const {
  Sum slack = sum_of(terms, point.levels);
  slack.add(-lower);
  for (const auto& [block, value] : thetas) {
    if (!std::isfinite(cost_of(block, point))) return {-infinity, 0};
    slack.add(value * cost_of(block, point));
  }
  return slack;
}

Cut OwnCut::as_cut(Term theta) const {
  Cut cut{thetas.empty() ? Cut::Kind::feasibility : Cut::Kind::optimality, theta.index, lower / theta.value, terms};
  for (Term& term : cut.slope) term.value /= -theta.value;
  return cut;
}

bool OwnCut::excludes(const CostedPoint& point) const {
  const Sum slack = slack_at(point);
  return slack.value < -room_of(slack);
}

bool OwnCut::is_binding_at(const CostedPoint& point) const {
  const Sum slack = slack_at(point);
  return std::abs(slack.value) <= room_of(slack);
}

std::string point_in_words(const Problem& master, std::span<const double> levels) {
  constexpr int most_named = 12;
  std::string text;
  int count = 0;
  for (int column = 0; column < master.column_count(); ++column) {
    if (levels[column] != 0 && ++count <= most_named)
      text += fmt::format("{}{} = {:.10g}", count > 1 ? ", " : "", master.column_name(column), levels[column]);
  }
  if (count == 0) return "every master variable at 0";
  if (count > most_named) return fmt::format("{} and {} more", text, count - most_named);
  return count < master.column_count() ? text + ", all else 0" : text;
}

CutError contradiction(const OwnCut& cut, const CostedPoint& known, const Problem& master, Sense sense) {
  const double miss = -cut.slack_at(known).value;
  std::string values =
      fmt::format("that is a solution, but the cut has {:.10g} there where it asks for at least {:.10g}",
                  cut.lower - miss + 0.0, cut.lower + 0.0);
  if (cut.thetas.size() == 1) {
    const double sign = sense == Sense::minimize ? 1 : -1;
    const auto [block, value] = cut.thetas.front();
    const double cost = cost_of(block, known);
    values =
        fmt::format("it puts the recourse at {:.10g} or {}, but that is truly {:.10g}",
                    (sign * (cost + (miss / value))) + 0.0, sign * value > 0 ? "more" : "less", (sign * cost) + 0.0);
  }
  return {cut.span,
          fmt::format("the cut {} is wrong at the point with {}: {}", to_string(cut.name),
                      point_in_words(master, known.levels), values),
          "a cut must hold at every solution; check its signs, and the data that it was made from"};
}

}  // namespace bmc
