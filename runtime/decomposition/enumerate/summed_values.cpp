#include "runtime/decomposition/enumerate/summed_values.hpp"

#include <algorithm>

#include "runtime/machine/memory.hpp"

namespace bmc {

SummedValues::SummedValues(Listing listing, Threads& threads, const Stop& stop)
    : listing_(std::move(listing)),
      threads_(threads),
      stop_(stop),
      row_least_(listing_.prefixes.ends.size(), -infinity) {
  constexpr int tile_points = 1 << 16;
  std::int64_t points = 0;
  for (const Listing::Rectangle& whole : listing_.rectangles) {
    const int rows = std::max(1, tile_points / whole.suffixes);
    for (int done = 0; done < whole.prefixes; done += rows) {
      Listing::Rectangle area = whole;
      area.first_prefix += done;
      area.prefixes = std::min(rows, whole.prefixes - done);
      tiles_.push_back({.area = area, .first_point = points, .tally = {.least = -infinity}});
      points += std::int64_t{area.prefixes} * area.suffixes;
    }
  }
  values_ = allocate_values(points);
  live_ = points;
}

std::span<double> SummedValues::row(const Tile& tile, int prefix) const {
  const std::int64_t start = tile.first_point + (std::int64_t{prefix - tile.area.first_prefix} * tile.area.suffixes);
  return {values_.get() + start, static_cast<std::size_t>(tile.area.suffixes)};
}

void SummedValues::sweep_tile(Tile& tile, Update update) {
  const double dead = update == Update::replace ? infinity : cutoff_;  // A value that is replaced may fall.
  const bool is_dead = tile.tally.least >= dead;
  tile.tally = {};
  if (is_dead) return;
  stop_.check();
  const double* suffixes = suffix_table_.data() + tile.area.first_suffix;
  for (int prefix = tile.area.first_prefix; prefix < tile.area.first_prefix + tile.area.prefixes; ++prefix) {
    if (row_least_[prefix] >= dead) continue;
    const std::span<double> values = row(tile, prefix);
    if (!is_filled_) std::ranges::fill(values, -infinity);
    const Tally tally = update_row(update, values, prefix_table_[prefix], suffixes, cutoff_);
    row_least_[prefix] = tally.least;
    tile.tally = {std::min(tile.tally.least, tally.least), tile.tally.live + tally.live};
  }
}

void SummedValues::sweep(Update update, const Affine& function, double cutoff) {
  cutoff_ = cutoff;
  listing_.prefixes.tabulate(function.constant, function.slope, prefix_table_, stop_);
  listing_.suffixes.tabulate(0, function.slope, suffix_table_, stop_);
  threads_.for_each(static_cast<int>(tiles_.size()), [&](int tile) { sweep_tile(tiles_[tile], update); });
  is_filled_ = true;
  live_ = 0;
  for (const Tile& tile : tiles_) live_ += tile.tally.live;
}

std::optional<Candidate> SummedValues::take_best() {
  if (live_ == 0) return std::nullopt;
  const Tile& tile = *std::ranges::min_element(tiles_, {}, [](const Tile& each) { return each.tally.least; });
  Candidate best{.value = tile.tally.least};
  int prefix = tile.area.first_prefix;
  while (row_least_[prefix] != best.value) ++prefix;
  const std::span<double> values = row(tile, prefix);
  const auto place = std::ranges::find(values, best.value);
  *place = infinity;
  listing_.prefixes.append_ones(prefix, best.ones);
  listing_.suffixes.append_ones(tile.area.first_suffix + static_cast<int>(place - values.begin()), best.ones);
  return best;
}

void SummedValues::for_each_live(const std::function<void(double, std::span<const int>)>& visit) const {
  std::vector<int> ones;
  for (const Tile& tile : tiles_) {
    stop_.check();
    for (int prefix = tile.area.first_prefix; prefix < tile.area.first_prefix + tile.area.prefixes; ++prefix) {
      if (row_least_[prefix] >= cutoff_) continue;
      ones.clear();
      listing_.prefixes.append_ones(prefix, ones);
      const std::size_t prefix_ones = ones.size();
      const std::span<const double> values = row(tile, prefix);
      for (int k = 0; k < tile.area.suffixes; ++k) {
        if (values[k] >= cutoff_) continue;
        ones.resize(prefix_ones);
        listing_.suffixes.append_ones(tile.area.first_suffix + k, ones);
        visit(values[k], ones);
      }
    }
  }
}

}  // namespace bmc
