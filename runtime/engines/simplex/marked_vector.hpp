// A dense vector with a bit for each entry that may be nonzero.
//
// A triangular solve visits the set bits in order, so it costs its arithmetic and a word for every 64 entries, with no
// search for the order. Once the marks have cost more than a pass over all entries, they are given up.
#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "runtime/engines/simplex/nonzeros.hpp"

namespace bmc {

template <class Real>
void subtract_terms(Real* values, Real factor, std::span<const TermOf<Real>> terms) {
  for (const auto& [k, value] : terms) values[k] -= factor * value;
}

/// A view of a thread's arrays, which are all zero between uses. Copies are cheap, and stay in registers.
template <class Real>
class MarkedVector {
 public:
  struct Room {
    std::vector<Real> values;
    std::vector<std::uint64_t> marks{0};
  };

  MarkedVector(Room& room, int size) : size_(size), marks_left_(size / 3) {
    if (std::ssize(room.values) < size) {
      room.values.resize(size);
      room.marks.resize((size / word) + 1);
    }
    values_ = room.values.data();
    marks_ = room.marks.data();
  }

  [[nodiscard]] Real* data() const { return values_; }
  [[nodiscard]] Real& operator[](int k) const { return values_[k]; }
  [[nodiscard]] bool is_marked() const { return marks_left_ >= 0; }
  /// Before this many entries are changed. False if they need no marks.
  bool will_mark(std::size_t count) {
    if (!is_marked()) return false;
    marks_left_ -= static_cast<int>(count) + 1;
    if (!is_marked()) std::fill_n(marks_, (size_ / word) + 1, 0);
    return is_marked();
  }
  void mark(unsigned k) const { marks_[k / word] |= std::uint64_t{1} << (k % word); }

  void subtract(Real factor, std::span<const TermOf<Real>> terms) {
    if (!will_mark(terms.size())) return subtract_terms(values_, factor, terms);
    for (const auto& [k, value] : terms) {
      values_[k] -= factor * value;
      mark(k);
    }
  }

  [[nodiscard]] Real dot(std::span<const TermOf<Real>> terms) const {
    // Two sums, so that each addition need not wait for the one before.
    Real even = 0;
    Real odd = 0;
    std::size_t next = 0;
    for (; next + 1 < terms.size(); next += 2) {
      even += terms[next].value * values_[terms[next].index];
      odd += terms[next + 1].value * values_[terms[next + 1].index];
    }
    if (next < terms.size()) even += terms[next].value * values_[terms[next].index];
    return even + odd;
  }

  /// The first marked entry from k on, or the size if there is none.
  [[nodiscard]] int next_mark(unsigned k) const {
    if (const std::uint64_t ahead = marks_[k / word] >> (k % word); ahead != 0)
      return static_cast<int>(k) + std::countr_zero(ahead);
    for (int w = static_cast<int>(k / word) + 1, last = size_ / word; w <= last; ++w) {
      if (marks_[w] != 0) return (w * word) + std::countr_zero(marks_[w]);
    }
    return size_;
  }

  /// Takes the last mark, which is not beyond k. Negative if there is none.
  [[nodiscard]] int take_last_mark(unsigned k) const {
    auto w = static_cast<int>(k / word);
    while (marks_[w] == 0) {
      if (--w < 0) return -1;
    }
    const int bit = word - 1 - std::countl_zero(marks_[w]);
    marks_[w] ^= std::uint64_t{1} << bit;
    return (w * word) + bit;
  }

  void list(Nonzeros<Real>& nonzeros) const {
    nonzeros.clear(size_);
    TermOf<Real>* next = nonzeros.terms().data();
    const auto take = [&](int k) {
      *next = {k, values_[k]};
      next += magnitude(values_[k]) > thresholds<Real>.negligible_entry ? 1 : 0;
    };
    if (is_marked()) {
      for (int w = 0, last = size_ / word; w <= last; ++w) {
        for (std::uint64_t bits = marks_[w]; bits != 0; bits &= bits - 1) take((w * word) + std::countr_zero(bits));
      }
    } else {
      for (int k = 0; k < size_; ++k) take(k);
    }
    nonzeros.truncate(next - nonzeros.terms().data());
  }

  void erase() const {
    if (!is_marked()) std::fill_n(values_, size_, Real(0));
    for (int k = take_last_mark(size_); k >= 0; k = take_last_mark(k)) values_[k] = 0;
  }

 private:
  static constexpr int word = 64;

  Real* values_ = nullptr;
  std::uint64_t* marks_ = nullptr;
  int size_;
  int marks_left_;
};

}  // namespace bmc
