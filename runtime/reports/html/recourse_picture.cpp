#include "runtime/reports/html/recourse_picture.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace bmc::html {
namespace {

constexpr std::size_t most_entries = 200'000;
constexpr double most_seconds = 3;

bool is_small(const Decomposition& parts) {
  std::size_t entries = 0;
  for (const Block& block : parts.blocks) entries += block.column_count() + block.recourse->rows.nonzeros();
  return entries <= most_entries;
}

/// What the bounds and the rows of a master with one column allow.
Interval allowed_range(const Problem& master) {
  Interval range{master.lower[0], master.upper[0]};
  for (int row = 0; row < master.row_count(); ++row) {
    if (master.rows[row].empty()) continue;
    const double factor = master.rows[row].front().value;
    range.low = std::max(range.low, (factor > 0 ? master.row_lower : master.row_upper)[row] / factor);
    range.high = std::min(range.high, (factor > 0 ? master.row_upper : master.row_lower)[row] / factor);
  }
  return range;
}

}  // namespace

RecoursePicture::RecoursePicture(const Decomposition& parts, double sign)
    : sign_(sign), has_integers_(std::ranges::any_of(parts.blocks, &Block::has_integers)) {
  if (!has_integers_ && is_small(parts)) parts_ = parts;
}

/// The master's own range, but an end that is missing or far from every visit is drawn in to near the visits.
Interval RecoursePicture::range(Interval seen) const {
  constexpr double far = 20;
  Interval range = allowed_range(parts_->master);

  if (seen.low > seen.high) seen.low = seen.high = std::max(range.low, std::min(0.0, range.high));
  const double width = seen.high > seen.low ? seen.high - seen.low : std::max(2.0, std::abs(seen.low));
  if (seen.low - range.low > far * width) range.low = seen.low - (width / 2);
  if (range.high - seen.high > far * width) range.high = seen.high + (width / 2);
  if (range.low >= range.high) return {seen.low - 1, seen.low + 1};
  return range;
}

std::string RecoursePicture::json(const Trail& trail) const {
  if (!parts_) return JsonObject().add("shape", has_integers_ ? "integer" : "large").json();
  constexpr std::array shapes{"exact", "sampled", "infeasible", "unbounded", "unknown"};
  const Problem& master = parts_->master;
  const Interval shown = range(trail.visited());
  const Interval allowed = allowed_range(master);
  const RecourseFunction function = trace_recourse(*parts_, shown, Stop(most_seconds, nullptr));
  JsonList vertices;
  for (const auto& [level, value] : function.vertices) vertices.add_json(json_numbers({level, sign_ * value}));
  return trail.json()
      .add("shape", shapes.at(static_cast<std::size_t>(function.shape)))
      .add("name", master.column_name(0))
      .add_flag("integer", master.kind[0] == ColumnKind::integer)
      .add_json("masterCost", json_numbers({sign_ * master.offset, sign_ * master.cost[0]}))
      .add_json("range", json_numbers({shown.low, shown.high}))
      .add_json("allowed", json_numbers({allowed.low, allowed.high}))
      .add_json("vertices", vertices.json())
      .json();
}

}  // namespace bmc::html
