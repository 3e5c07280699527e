#include "runtime/decomposition/enumerate/group_values.hpp"

#include <algorithm>

#include "runtime/machine/memory.hpp"

namespace bmc {
namespace {

int padded(int groups) { return (groups + group_lanes - 1) / group_lanes * group_lanes; }

double height_at(const Affine& function, std::span<const int> ones) {
  double height = function.constant;
  for (const int bit : ones) height += function.slope[bit];
  return height;
}

void write_column(const Affine& cut, std::span<double> matrix, std::size_t width) {
  matrix[0] = cut.constant;
  for (std::size_t bit = 0; bit < cut.slope.size(); ++bit) matrix[(bit + 1) * width] = cut.slope[bit];
}

}  // namespace

GroupValues::GroupValues(const SummedValues& summed, const Affine& cost, int groups, Threads& threads, const Stop& stop)
    : groups_(groups), width_(padded(groups)), bits_(cost.slope.size()), threads_(threads), stop_(stop) {
  values_.reserve(summed.live());
  points_.reserve(summed.live());
  summed.for_each_live([&](double value, std::span<const int> ones) {
    values_.push_back(value);
    points_.push_back({height_at(cost, ones), ones_.size(), static_cast<int>(ones.size())});
    ones_.insert(ones_.end(), ones.begin(), ones.end());
  });
  constexpr std::size_t share_points = 512;
  for (std::size_t begin = 0; begin < points_.size(); begin += share_points) {
    const std::size_t end = std::min(begin + share_points, points_.size());
    shares_.push_back({.begin = begin, .end = end, .least = *std::min_element(&values_[begin], values_.data() + end)});
  }
  thetas_ = allocate_values(points_.size() * width_);
}

double GroupValues::bytes_for_a_point(int groups, int most_ones) {
  return static_cast<double>(sizeof(Point) + (sizeof(double) * (1 + padded(groups))) + (2 * sizeof(int) * most_ones));
}

void GroupValues::add(Round round) {
  Cuts cuts{.feasibility = std::move(round.feasibility)};
  if (!round.optimality.empty()) {
    cuts.optimality.resize((bits_ + 1) * width_);
    std::fill_n(cuts.optimality.begin(), groups_, -infinity);
  }
  for (const auto& [group, cut] : round.optimality)
    write_column(cut, std::span(cuts.optimality).subspan(group), width_);
  rounds_.push_back(std::move(cuts));
}

void GroupValues::add_sum(const Affine& sum) {
  const std::size_t bundle = (bits_ + 1) * bundle_cuts;
  const std::size_t lane = sum_count_++ % bundle_cuts;
  if (lane == 0) {
    sums_.insert(sums_.end(), bundle_cuts, -infinity);
    sums_.insert(sums_.end(), bundle - bundle_cuts, 0);
  }
  write_column(sum, std::span(sums_).last(bundle).subspan(lane), bundle_cuts);
}

std::span<const int> GroupValues::ones_of(const Point& point) const {
  return std::span(ones_).subspan(point.first_one, point.ones);
}

void GroupValues::take_sums(std::size_t index) {
  Point& point = points_[index];
  const std::size_t first = std::exchange(point.sums_taken, sum_count_) / bundle_cuts * bundle_cuts * (bits_ + 1);
  values_[index] = std::max(values_[index], highest_cut(std::span(sums_).subspan(first), bits_, ones_of(point)));
}

void GroupValues::take_round(std::size_t index) {
  Point& point = points_[index];
  const std::span<double> thetas(thetas_.get() + (index * width_), width_);
  if (point.rounds_taken == 0) std::ranges::fill(thetas, -infinity);
  const Cuts& cuts = rounds_[point.rounds_taken++];
  const std::span<const int> ones = ones_of(point);
  if (std::ranges::any_of(cuts.feasibility, [&](const Affine& cut) { return height_at(cut, ones) > 0; })) {
    values_[index] = infinity;
  } else if (!cuts.optimality.empty()) {
    values_[index] = std::max(values_[index], point.cost + raise_thetas(thetas, cuts.optimality.data(), ones));
  }
}

void GroupValues::settle(Share& share, double bar) {
  stop_.check();
  int steps = 0;
  share.least = infinity;
  for (std::size_t index = share.begin; index < share.end; ++index) {
    if (values_[index] < bar) {
      take_sums(index);
      while (values_[index] < bar && points_[index].rounds_taken < std::ssize(rounds_)) {
        if (++steps % 1024 == 0) stop_.check();
        take_round(index);
      }
      bar = std::min(bar, values_[index]);
    }
    if (values_[index] >= share.least) continue;
    share.least = values_[index];
    share.best = index;
  }
}

// The most promising shares go first, in waves that double. The bar falls between waves only, so no thread's timing
// can change which values are brought up to date.
std::optional<Candidate> GroupValues::take_best(double cutoff) {
  std::erase_if(shares_, [&](const Share& share) { return share.least >= cutoff; });
  std::ranges::sort(shares_, {}, [](const Share& share) { return std::pair(share.least, share.begin); });
  double bar = cutoff;
  for (std::span<Share> rest = shares_; !rest.empty() && rest.front().least < bar;) {
    const std::span<Share> wave = rest.first(std::min(rest.size(), shares_.size() - rest.size() + 1));
    rest = rest.subspan(wave.size());
    threads_.for_each(static_cast<int>(wave.size()), [&](int k) {
      if (wave[k].least < bar) settle(wave[k], bar);
    });
    for (const Share& share : wave) {
      if (share.least >= bar) continue;
      bar = share.least;
      taken_ = share.best;
    }
  }
  if (bar == cutoff) return std::nullopt;
  const std::span<const int> ones = ones_of(points_[taken_]);
  return Candidate{std::exchange(values_[taken_], infinity), {ones.begin(), ones.end()}};
}

}  // namespace bmc
