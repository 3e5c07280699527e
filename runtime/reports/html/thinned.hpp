// A sequence of unknown length in bounded room: its first items, evenly spaced later ones, and its last.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace bmc::html {

template <class Item>
class Thinned {
 public:
  /// The first quarter of the room is never thinned.
  explicit Thinned(std::size_t room) : room_(room), head_(room / 4) {}

  void add(Item item) {
    if (!is_last_due_) kept_.pop_back();
    if (kept_.size() == room_) halve();
    is_last_due_ = count_ < head_ || (count_ - head_) % stride_ == 0;
    kept_.push_back(std::move(item));
    ++count_;
  }

  [[nodiscard]] const std::vector<Item>& kept() const { return kept_; }
  /// Of all that were added.
  [[nodiscard]] std::size_t count() const { return count_; }

 private:
  void halve() {
    std::size_t end = head_ + 1;
    for (std::size_t k = head_ + 2; k < kept_.size(); k += 2) kept_[end++] = std::move(kept_[k]);
    kept_.resize(end);
    stride_ *= 2;
  }

  std::size_t room_;
  std::size_t head_;
  std::size_t stride_ = 1;
  std::size_t count_ = 0;
  bool is_last_due_ = true;  ///< If not, the last item is kept only until another comes.
  std::vector<Item> kept_;
};

}  // namespace bmc::html
