#include "runtime/reports/html/trail.hpp"

#include <algorithm>

namespace bmc::html {
namespace {

constexpr int most_visits = 500;
constexpr int most_cuts = 8000;

}  // namespace

Trail::Trail(const Decomposition& parts, const Settings& settings, double sign) : sign_(sign) {
  for (const bool has_cost : groups_with_cost(parts, settings.cut_groups)) thetas_ += has_cost ? 1 : 0;
}

void Trail::add_visit(std::size_t step, const Query& query) {
  if (!is_open_ || query.origin == Origin::pareto) return;
  last_.assign(query.levels.begin(), query.levels.end());
  if (!query.is_ray) visited_ = {std::min(visited_.low, last_.front()), std::max(visited_.high, last_.front())};
  is_cut_short_ = visit_count_ == most_visits || cut_count_ == most_cuts;
  if (is_cut_short_) return;
  ++visit_count_;
  JsonObject visit;
  visit.add("step", step).add("level", last_.front()).add_flag("ray", query.is_ray);
  if (last_.size() > 1) visit.add("second", last_[1]);
  visits_.add_json(visit.json());
}

bool Trail::is_at(std::span<const double> levels) const { return std::ranges::equal(last_, levels); }

void Trail::add_cut(const Cut& cut) {
  if (!is_open_) return;
  if (visit_count_ == 0) return miss_cut();
  is_cut_short_ = is_cut_short_ || cut_count_ == most_cuts;
  if (is_cut_short_) return;
  ++cut_count_;
  const bool bounds_theta = cut.kind == Cut::Kind::optimality;
  const double sign = bounds_theta ? sign_ : 1;
  std::vector<double> slopes(last_.size());
  for (const auto& [column, value] : cut.slope) slopes[column] = sign * value;
  JsonList entry;
  entry.add(visit_count_ - 1).add(bounds_theta ? cut.source : na_value).add(sign * cut.constant);
  for (const double slope : slopes) entry.add(slope);
  cuts_.add_json(entry.json());
}

JsonObject Trail::json() const {
  return JsonObject()
      .add("thetas", thetas_)
      .add_json("visits", visits_.json())
      .add_json("cuts", cuts_.json())
      .add_flag("cutShort", is_cut_short_)
      .add_flag("missesCuts", misses_cuts_);
}

}  // namespace bmc::html
