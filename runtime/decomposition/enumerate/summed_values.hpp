// One value for every feasible point: a lower bound on its whole cost. Each sweep updates them all, except the rows of
// the listing's rectangles in which no point can still win.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "runtime/decomposition/enumerate/lanes.hpp"
#include "runtime/decomposition/enumerate/listing.hpp"
#include "runtime/machine/threads.hpp"

namespace bmc {

/// The live point of least value; of several, the first in the listing.
struct Candidate {
  double value = infinity;
  std::vector<int> ones;
};

class SummedValues {
 public:
  /// Every value starts at -inf.
  SummedValues(Listing listing, Threads& threads, const Stop& stop);

  /// A point lives while its value is below the cutoff, which must never rise.
  void sweep(Update update, const Affine& function, double cutoff);
  /// After the last sweep.
  [[nodiscard]] std::int64_t live() const { return live_; }
  /// Discards the best point of the last sweep, and returns it.
  std::optional<Candidate> take_best();
  void for_each_live(const std::function<void(double value, std::span<const int> ones)>& visit) const;

 private:
  /// Some rows of one rectangle: the share of the work that a thread takes at a time.
  struct Tile {
    Listing::Rectangle area;
    std::int64_t first_point = 0;
    Tally tally;
  };

  [[nodiscard]] std::span<double> row(const Tile& tile, int prefix) const;
  void sweep_tile(Tile& tile, Update update);

  Listing listing_;
  Threads& threads_;
  const Stop& stop_;
  std::vector<Tile> tiles_;
  std::unique_ptr<double[]> values_;
  std::vector<double> row_least_;
  std::vector<double> prefix_table_;
  std::vector<double> suffix_table_;
  std::int64_t live_ = 0;
  double cutoff_ = infinity;
  bool is_filled_ = false;  ///< The first sweep fills each row while it is in the cache.
};

}  // namespace bmc
