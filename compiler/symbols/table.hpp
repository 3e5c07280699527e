// The records of a set, a parameter, or one attribute of a variable or an equation.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "compiler/symbols/key_space.hpp"

namespace bmc::compiler {

class SortedRecords;

/// Asks which labels occur at `place` among the records that agree with a tuple at the `bound` places.
struct Projection {
  std::size_t place = 0;
  std::uint32_t bound = 0;  ///< One bit for each place.
  friend bool operator==(const Projection&, const Projection&) = default;
};

/// Only values other than the fallback are records. They are held in a hash map while they are few, and in an array
/// over the whole key space once that is no larger. Reading or writing one takes constant amortised time.
class Table {
 public:
  Table();
  Table(const Table&) = delete;
  Table& operator=(const Table&) = delete;
  ~Table();

  /// Drops all records.
  void reset(std::shared_ptr<KeySpace> space, double fallback);
  void clear() { reset(space_, fallback_); }
  void reserve(std::size_t records);
  /// The same for an empty table whose records may well come in label order. They are kept so, until one does not.
  void reserve_sorted(std::size_t records);

  [[nodiscard]] KeySpace& space() const { return *space_; }
  [[nodiscard]] double fallback() const { return fallback_; }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] double get(Key key) const { return key < dense_.size() ? dense_[key] : get_hashed(key); }
  void set(Key key, double value);
  /// In label order.
  [[nodiscard]] std::vector<Key> keys() const;

  [[nodiscard]] bool may_hold_nan() const { return held_nan_; }
  /// Every tuple has a finite value other than zero and EPS.
  [[nodiscard]] bool is_safe_divisor() const;

  /// The members of a one-dimensional set.
  [[nodiscard]] const std::shared_ptr<const Axis>& members() const {
    if (!members_) list_members();
    return members_;
  }

  /// Sorted labels that include all those asked for, valid until the table changes; or nothing, if the caller had
  /// better scan its `scan_length` labels. An index is built once scans have cost as much as building it, so a
  /// table that changes between look-ups is not indexed over and over.
  [[nodiscard]] std::optional<std::span<const Label>> project(Projection projection, const Tuple& tuple,
                                                              std::size_t scan_length) const;

 private:
  struct Hashed;
  struct Index;

  [[nodiscard]] double get_hashed(Key key) const;
  [[nodiscard]] bool fits_array(std::size_t records) const;
  void move_to_array();
  void move_to_hash();
  void unsort();
  void list_members() const;
  void build(Index& index) const;

  std::shared_ptr<KeySpace> space_;
  double fallback_ = 0;
  std::size_t size_ = 0;
  std::vector<double> dense_;
  std::unique_ptr<Hashed> hashed_;
  std::unique_ptr<SortedRecords> sorted_;
  bool held_nan_ = false;
  bool held_eps_or_infinity_ = false;
  mutable std::shared_ptr<const Axis> members_;
  mutable std::vector<Index> indices_;
};

}  // namespace bmc::compiler
