// A theta for each group at each surviving point, so that a point's value is that of the multi-cut master.
//
// Values only rise, so an old one is still a lower bound. A point takes the rounds of cuts that it has missed only
// while it could be the minimum, and it takes each round once. It tries the rounds' sums first: they are weaker
// but far cheaper, and often enough to rule it out.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "runtime/decomposition/enumerate/summed_values.hpp"

namespace bmc {

/// The cuts of one cycle.
struct Round {
  std::vector<std::pair<int, Affine>> optimality;  ///< With their groups.
  std::vector<Affine> feasibility;
};

class GroupValues {
 public:
  /// Takes over the live points. The first rounds added must hold a cut for every group.
  GroupValues(const SummedValues& summed, const Affine& cost, int groups, Threads& threads, const Stop& stop);
  static double bytes_for_a_point(int groups, int most_ones);

  void add(Round round);
  /// Adds a lower bound on the whole cost that follows from the rounds.
  void add_sum(const Affine& sum);
  /// Discards the best point below the cutoff, which must never rise, and returns it.
  std::optional<Candidate> take_best(double cutoff);
  /// Of the point taken last.
  [[nodiscard]] double theta(int group) const { return thetas_[(taken_ * width_) + group]; }

 private:
  struct Point {
    double cost = 0;  ///< f'y
    std::size_t first_one = 0;
    int ones = 0;
    int rounds_taken = 0;
    int sums_taken = 0;
  };
  /// A run of points.
  struct Share {
    std::size_t begin = 0;
    std::size_t end = 0;
    double least = 0;  ///< No value in it is lower.
    std::size_t best = 0;
  };
  struct Cuts {
    std::vector<double> optimality;  ///< As `raise_thetas` reads them; empty if there are none.
    std::vector<Affine> feasibility;
  };

  [[nodiscard]] std::span<const int> ones_of(const Point& point) const;
  void take_sums(std::size_t index);
  void take_round(std::size_t index);
  /// Afterwards, if the share's least value is below `bar`, it is up to date.
  void settle(Share& share, double bar);

  int groups_;
  std::size_t width_;
  std::size_t bits_;
  Threads& threads_;
  const Stop& stop_;
  std::vector<double> values_;
  std::vector<Point> points_;
  std::vector<Share> shares_;
  std::vector<int> ones_;
  std::unique_ptr<double[]> thetas_;  ///< A point's are unset until its first round.
  std::vector<Cuts> rounds_;
  std::vector<double> sums_;  ///< As `highest_cut` reads them.
  int sum_count_ = 0;
  std::size_t taken_ = 0;
};

}  // namespace bmc
