#include "compiler/symbols/table.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

#include "compiler/symbols/sorted_records.hpp"
#include "grammar/numbers/extended.hpp"
#include "grammar/portable/hash_map.hpp"

namespace bmc::compiler {
namespace {

// An array is chosen at one record in 8 tuples and given up at one in 64, so that no update flips it back and forth.
constexpr Key array_sparsity = 8;
constexpr Key hash_sparsity = 64;
constexpr Key small_capacity = 64;

bool identical(double a, double b) { return std::bit_cast<std::uint64_t>(a) == std::bit_cast<std::uint64_t>(b); }

/// A collision merges two lists of labels, which leaves each a superset of the right one.
std::uint64_t fingerprint(const Tuple& tuple, std::uint32_t places) {
  constexpr std::uint64_t odd_multiplier = 0x9E37'79B9'7F4A'7C15;
  std::uint64_t result = 0;
  for (; places != 0; places &= places - 1) result = result * odd_multiplier + tuple[std::countr_zero(places)];
  return result;
}

}  // namespace

struct Table::Hashed {
  HashMap<Key, double> values;
};

struct Table::Index {
  Projection projection;
  std::size_t scanned = 0;
  std::vector<Label> labels;                                         ///< Empty until built.
  HashMap<std::uint64_t, std::pair<std::size_t, std::size_t>> runs;  ///< Start and length in `labels`.
};

Table::Table() = default;
Table::~Table() = default;

void Table::reset(std::shared_ptr<KeySpace> space, double fallback) {
  space_ = std::move(space);
  fallback_ = fallback;
  size_ = 0;
  dense_ = std::vector<double>();
  hashed_.reset();
  sorted_.reset();
  held_nan_ = std::isnan(fallback);
  held_eps_or_infinity_ = std::isinf(fallback);
  members_.reset();
  indices_.clear();
}

bool Table::fits_array(std::size_t records) const {
  return space_->capacity() <= std::max(small_capacity, records * array_sparsity);
}

void Table::reserve(std::size_t records) {
  if (dense_.empty() && fits_array(records)) move_to_array();
}

void Table::reserve_sorted(std::size_t records) {
  reserve(records);
  if (size_ > 0 || records == 0 || !dense_.empty() || space_->capacity() == no_key) return;
  hashed_.reset();
  sorted_ = std::make_unique<SortedRecords>(space_->capacity(), records);
}

double Table::get_hashed(Key key) const {
  if (sorted_) {
    const double* found = sorted_->find(key);
    return found != nullptr ? *found : fallback_;
  }
  if (!hashed_) return fallback_;
  const auto found = hashed_->values.find(key);
  return found == hashed_->values.end() ? fallback_ : found->second;
}

void Table::set(Key key, double value) {
  if (value == 0) value = 0;  // No negative zero.
  const double old = get(key);
  if (identical(old, value)) return;
  held_nan_ |= std::isnan(value);
  held_eps_or_infinity_ |= std::isinf(value) || is_eps(value);

  const bool adds = identical(old, fallback_);
  const bool removes = identical(value, fallback_);
  if (adds) reserve(++size_);
  if (removes) --size_;
  if (adds || removes) {
    members_.reset();
    indices_.clear();
  }

  if (sorted_ && (removes || (adds && !sorted_->can_append(key)))) unsort();
  if (sorted_ && adds) {
    sorted_->append(key, value);
  } else if (sorted_) {
    *sorted_->find(key) = value;
  } else if (!dense_.empty()) {
    dense_[key] = value;
    if (removes && dense_.size() > (size_ + 1) * hash_sparsity) move_to_hash();
  } else if (removes) {
    hashed_->values.erase(key);
  } else {
    if (!hashed_) hashed_ = std::make_unique<Hashed>();
    hashed_->values[key] = value;
  }
}

void Table::unsort() {
  hashed_ = std::make_unique<Hashed>();
  hashed_->values.reserve(sorted_->keys().capacity());
  for (std::size_t k = 0; k < sorted_->keys().size(); ++k) hashed_->values[sorted_->keys()[k]] = sorted_->values()[k];
  sorted_.reset();
}

void Table::move_to_array() {
  if (sorted_) unsort();
  dense_.assign(space_->capacity(), fallback_);
  if (!hashed_) return;
  for (const auto& [key, value] : hashed_->values) dense_[key] = value;
  hashed_.reset();
}

void Table::move_to_hash() {
  hashed_ = std::make_unique<Hashed>();
  for (const Key key : keys()) hashed_->values[key] = dense_[key];
  dense_ = std::vector<double>();
}

std::vector<Key> Table::keys() const {
  if (sorted_) return sorted_->keys();
  std::vector<Key> result;
  result.reserve(size_);
  for (Key key = 0; key < dense_.size(); ++key) {
    if (!identical(dense_[key], fallback_)) result.push_back(key);
  }
  if (dense_.empty() && hashed_) {
    for (const auto& record : hashed_->values) result.push_back(record.first);
    space_->sort_in_label_order(result);
  }
  return result;
}

bool Table::is_safe_divisor() const {
  return fallback_ == 0 && size_ == space_->capacity() && !held_nan_ && !held_eps_or_infinity_;
}

void Table::list_members() const {
  std::vector<Label> labels;
  labels.reserve(size_);
  for (const Key key : keys()) labels.push_back(space_->axis(0).labels()[key]);
  members_ = std::make_shared<const Axis>(std::move(labels));
}

void Table::build(Index& index) const {
  std::vector<std::pair<std::uint64_t, Label>> entries;
  entries.reserve(size_);
  for (const Key key : keys()) {
    const Tuple tuple = space_->decode(key);
    const std::pair entry{fingerprint(tuple, index.projection.bound), tuple[index.projection.place]};
    if (entries.empty() || entries.back() != entry) entries.push_back(entry);
  }
  std::sort(entries.begin(), entries.end());
  entries.erase(std::unique(entries.begin(), entries.end()), entries.end());
  for (const auto& [bound, label] : entries) {
    ++index.runs.try_emplace(bound, index.labels.size(), 0).first->second.second;
    index.labels.push_back(label);
  }
}

std::optional<std::span<const Label>> Table::project(Projection projection, const Tuple& tuple,
                                                     std::size_t scan_length) const {
  if (size_ == 0) return std::span<const Label>();
  if (size_ > space_->capacity() / 4) return std::nullopt;
  auto index = std::find_if(indices_.begin(), indices_.end(),
                            [&](const Index& known) { return known.projection == projection; });
  if (index == indices_.end()) index = indices_.insert(index, Index{.projection = projection});
  if (index->labels.empty()) {
    index->scanned += scan_length;
    if (index->scanned < size_) return std::nullopt;
    build(*index);
  }
  const auto run = index->runs.find(fingerprint(tuple, projection.bound));
  if (run == index->runs.end()) return std::span<const Label>();
  return std::span<const Label>(index->labels).subspan(run->second.first, run->second.second);
}

}  // namespace bmc::compiler
