#include "compiler/symbols/key_space.hpp"

#include <algorithm>
#include <utility>

namespace bmc::compiler {

Axis::Axis(std::vector<Label> sorted_labels) : labels_(std::move(sorted_labels)) {
  if (labels_.empty()) return;
  constexpr std::size_t widest_mean_gap = 64;
  first_ = labels_.front();
  const std::size_t extent = labels_.back() - first_ + 1;
  if (extent > widest_mean_gap * labels_.size()) return;
  positions_.assign(extent, -1);
  for (int position = 0; position < size(); ++position) positions_[labels_[position] - first_] = position;
}

int Axis::search(Label label) const {
  const auto found = std::lower_bound(labels_.begin(), labels_.end(), label);
  return found != labels_.end() && *found == label ? static_cast<int>(found - labels_.begin()) : -1;
}

KeySpace::KeySpace(std::vector<std::shared_ptr<const Axis>> axes) : axes_(std::move(axes)) {
  for (const auto& axis : axes_) {
    const Key size = axis->size();
    if (size != 0 && capacity_ >= no_key / size) {
      capacity_ = no_key;
      return;
    }
    capacity_ *= size;
  }
}

Tuple KeySpace::decode(Key key) const {
  if (is_wide()) return *wide_tuples_[key];
  Tuple tuple{};
  for (std::size_t place = axes_.size(); place-- > 0;) {
    const auto labels = axes_[place]->labels();
    tuple[place] = labels[key % labels.size()];
    key /= labels.size();
  }
  return tuple;
}

void KeySpace::sort_in_label_order(std::vector<Key>& keys) const {
  if (is_wide()) {
    std::sort(keys.begin(), keys.end(), [&](Key a, Key b) { return *wide_tuples_[a] < *wide_tuples_[b]; });
  } else {
    std::sort(keys.begin(), keys.end());
  }
}

Tuple KeySpace::padded(const Tuple& tuple) const {
  Tuple result{};
  std::copy_n(tuple.begin(), dimension(), result.begin());
  return result;
}

Key KeySpace::find_wide(const Tuple& tuple) const {
  const auto found = wide_keys_.find(padded(tuple));
  return found == wide_keys_.end() ? no_key : found->second;
}

Key KeySpace::intern_wide(const Tuple& tuple) {
  for (std::size_t place = 0; place < dimension(); ++place) {
    if (axes_[place]->position(tuple[place]) < 0) return no_key;
  }
  const auto [entry, is_new] = wide_keys_.try_emplace(padded(tuple), wide_tuples_.size());
  if (is_new) wide_tuples_.push_back(&entry->first);
  return entry->second;
}

}  // namespace bmc::compiler
