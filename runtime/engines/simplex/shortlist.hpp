// Finds the basic variable that misses its bounds by most, for its steepest-edge weight, without looking at all.
//
// Every slot whose merit exceeds a cutoff is on the list. A pivot adds those that it changes, and all are looked at
// only when the list runs out, or when a pivot has changed many.
#pragma once

#include <algorithm>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "compiler/matrix/sparse_matrix.hpp"
#include "runtime/numerics/tolerances.hpp"

namespace bmc {

struct BasicValue {
  double level = 0;
  double lower = 0;
  double upper = 0;
  double weight = 1;

  [[nodiscard]] double miss() const { return std::max(lower - level, level - upper); }
};

class Shortlist {
 public:
  /// Any slot may have changed.
  void forget() { is_complete_ = false; }
  /// No slot misses its bounds.
  void clear(std::size_t slots) {
    if (is_listed_.size() < slots) is_listed_.resize(slots);
    for (const int slot : slots_) is_listed_[slot] = 0;
    slots_.clear();
    cutoff_ = 0;
    is_complete_ = true;
  }
  void add(int slot) {
    if (std::exchange(is_listed_[slot], 1) == 0) slots_.push_back(slot);
  }
  void add(std::span<const Term> changes, std::size_t slots) {
    is_dense_ = 4 * changes.size() > slots;
    if (is_dense_) forget();
    if (!is_complete_) return;
    for (const Term& change : changes) add(change.index);
  }

  /// -1 if all are within their bounds.
  int choose(std::span<const BasicValue> values) {
    if (!is_complete_ && is_dense_) return best_of_all(values);
    if (is_complete_ && slots_.size() <= longest) {
      const int best = best_listed(values);
      if (best >= 0 || cutoff_ == 0) return best;
    }
    rebuild(values, is_complete_ && slots_.size() > longest);
    return best_listed(values);
  }

 private:
  static constexpr std::size_t shortened = 48;
  static constexpr std::size_t longest = 8 * shortened;

  static double merit(const BasicValue& value) {
    const double miss = value.miss();
    return miss > working.simplex ? miss * miss / value.weight : 0;
  }

  static int best_of_all(std::span<const BasicValue> values) {
    int best = -1;
    double best_merit = 0;
    for (int slot = 0; const BasicValue& value : values) {
      const double miss = value.miss();
      if (miss > working.simplex && miss * miss > best_merit * value.weight) {
        best = slot;
        best_merit = merit(value);
      }
      ++slot;
    }
    return best;
  }

  /// Drops those that have fallen to the cutoff.
  int best_listed(std::span<const BasicValue> values) {
    int best = -1;
    double best_merit = 0;
    std::size_t kept = 0;
    for (const int slot : slots_) {
      const double own = merit(values[slot]);
      is_listed_[slot] = static_cast<char>(own > cutoff_);
      slots_[kept] = slot;
      kept += is_listed_[slot];
      if (own > best_merit) {
        best = slot;
        best_merit = own;
      }
    }
    slots_.resize(kept);
    return kept > 0 ? best : -1;
  }

  void rebuild(std::span<const BasicValue> values, bool is_crowded) {
    if (is_crowded && best_listed(values) >= 0) return shorten(values);
    clear(values.size());
    for (int slot = 0; slot < std::ssize(values); ++slot) {
      if (values[slot].miss() > working.simplex) add(slot);
    }
    shorten(values);
  }

  /// Raises the cutoff. Among equals, a few stay and the rest wait for the next look at all.
  void shorten(std::span<const BasicValue> values) {
    if (slots_.size() <= 2 * shortened) return;
    thread_local std::vector<std::pair<double, int>> ranked;
    ranked.clear();
    for (const int slot : slots_) ranked.emplace_back(-merit(values[slot]), slot);
    std::ranges::nth_element(ranked, ranked.begin() + shortened);
    clear(values.size());
    for (const auto& [rank, slot] : std::span(ranked).first(shortened)) add(slot);
    cutoff_ = -ranked[shortened].first * (1 - tolerance.caution);
  }

  std::vector<int> slots_;
  std::vector<char> is_listed_;
  double cutoff_ = 0;
  bool is_complete_ = false;
  bool is_dense_ = false;  ///< The last pivot changed many slots.
};

}  // namespace bmc
