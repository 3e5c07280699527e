// Records that arrive in the order of their keys, as those of a GDX file do. Appending them misses no cache line, where
// a hash map misses one for each.
#pragma once

#include <algorithm>
#include <bit>
#include <utility>
#include <vector>

#include "compiler/symbols/key_space.hpp"

namespace bmc::compiler {

class SortedRecords {
 public:
  /// For about `records` of the keys below `capacity`.
  SortedRecords(Key capacity, std::size_t records) : shift_(static_cast<int>(std::bit_width(capacity / records))) {
    keys_.reserve(records);
    values_.reserve(records);
    starts_.reserve((capacity >> shift_) + 1);
  }

  [[nodiscard]] bool can_append(Key key) const { return keys_.empty() || key > keys_.back(); }
  void append(Key key, double value) {
    while (starts_.size() <= key >> shift_) starts_.push_back(keys_.size());
    keys_.push_back(key);
    values_.push_back(value);
  }

  /// Null if there is no record.
  [[nodiscard]] double* find(Key key) {
    if (can_append(key)) return nullptr;
    const Key bucket = key >> shift_;
    const Key* end = keys_.data() + (bucket + 1 < starts_.size() ? starts_[bucket + 1] : keys_.size());
    const Key* found = std::lower_bound(std::as_const(keys_).data() + starts_[bucket], end, key);
    return found != end && *found == key ? &values_[found - keys_.data()] : nullptr;
  }

  [[nodiscard]] const std::vector<Key>& keys() const { return keys_; }
  [[nodiscard]] const std::vector<double>& values() const { return values_; }

 private:
  int shift_;
  std::vector<Key> keys_;
  std::vector<double> values_;
  std::vector<std::size_t> starts_;  ///< Of the keys that agree above their lowest `shift_` bits.
};

}  // namespace bmc::compiler
