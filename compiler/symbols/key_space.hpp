// Label tuples packed into 64 bits.
#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <map>
#include <memory>
#include <span>
#include <vector>

#include "grammar/ast.hpp"

namespace bmc::compiler {

using Label = ast::LabelId;
using Key = std::uint64_t;

inline constexpr Label no_label = -1;
inline constexpr Key no_key = std::numeric_limits<Key>::max();
inline constexpr std::size_t max_dimension = 20;

/// Room for any tuple; its symbol says how many places are in use.
using Tuple = std::array<Label, max_dimension>;

/// The members of a one-dimensional set, in label order.
class Axis {
 public:
  explicit Axis(std::vector<Label> sorted_labels);

  [[nodiscard]] std::span<const Label> labels() const { return labels_; }
  [[nodiscard]] int size() const { return static_cast<int>(labels_.size()); }
  /// From 0, or -1 for a label that is no member.
  [[nodiscard]] int position(Label label) const {
    const auto offset = static_cast<std::uint32_t>(label - first_);
    return offset < positions_.size() ? positions_[offset] : search(label);
  }

 private:
  [[nodiscard]] int search(Label label) const;

  std::vector<Label> labels_;
  Label first_ = 0;
  std::vector<int> positions_;  ///< By label from `first_`; empty if the members lie far apart.
};

/// A key is the mixed-radix number of a tuple's positions on the axes, so key order is label order.
/// Where that number would overflow, the space is wide: tuples are numbered as they are first stored.
class KeySpace {
 public:
  explicit KeySpace(std::vector<std::shared_ptr<const Axis>> axes);

  [[nodiscard]] std::size_t dimension() const { return axes_.size(); }
  /// The number of tuples, or `no_key` for a wide space.
  [[nodiscard]] Key capacity() const { return capacity_; }
  [[nodiscard]] const Axis& axis(std::size_t place) const { return *axes_[place]; }

  /// `no_key` for a tuple outside the domain, and in a wide space for one that was never interned.
  /// It is the innermost step of every loop, but GCC would not inline it in a large unit.
  [[nodiscard, gnu::always_inline]] Key find(const Tuple& tuple) const {
    if (is_wide()) return find_wide(tuple);
    Key key = 0;
    for (std::size_t place = 0; place < axes_.size(); ++place) {
      const int position = axes_[place]->position(tuple[place]);
      if (position < 0) return no_key;
      key = key * axes_[place]->size() + position;
    }
    return key;
  }
  /// `no_key` only for a tuple outside the domain.
  [[gnu::always_inline]] Key intern(const Tuple& tuple) { return is_wide() ? intern_wide(tuple) : find(tuple); }
  [[nodiscard]] Tuple decode(Key key) const;
  void sort_in_label_order(std::vector<Key>& keys) const;

 private:
  [[nodiscard]] bool is_wide() const { return capacity_ == no_key; }
  [[nodiscard]] Tuple padded(const Tuple& tuple) const;
  [[nodiscard]] Key find_wide(const Tuple& tuple) const;
  Key intern_wide(const Tuple& tuple);

  std::vector<std::shared_ptr<const Axis>> axes_;
  Key capacity_ = 1;
  std::map<Tuple, Key> wide_keys_;
  std::vector<const Tuple*> wide_tuples_;
};

}  // namespace bmc::compiler
