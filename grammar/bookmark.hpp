// Where the work on a file stands. One thread moves it, and any other may look.
#pragma once

#include <atomic>
#include <limits>
#include <memory>
#include <mutex>
#include <optional>

#include "grammar/diagnostic.hpp"

namespace bmc {

class SourceMap;

class Bookmark {
 public:
  /// Before, between and after the statements, and in a file that has none.
  static constexpr Offset nowhere = std::numeric_limits<Offset>::max();

  /// The map must not change any more.
  void open(std::shared_ptr<const SourceMap> source);
  void end_reading() { is_reading_ = false; }

  /// Returns the statement around this one, for `leave`. After an exception the bookmark stays where it was.
  Offset enter(Offset statement) {
    const Offset around = innermost();
    if (around == nowhere) outermost_.store(statement, std::memory_order_relaxed);
    innermost_.store(statement, std::memory_order_relaxed);
    return around;
  }
  void leave(Offset around) {
    if (around == nowhere) outermost_.store(nowhere, std::memory_order_relaxed);
    innermost_.store(around, std::memory_order_relaxed);
  }

  /// No statement has run yet.
  [[nodiscard]] bool is_reading() const { return is_reading_; }
  [[nodiscard]] Offset outermost() const { return outermost_.load(std::memory_order_relaxed); }
  [[nodiscard]] Offset innermost() const { return innermost_.load(std::memory_order_relaxed); }
  /// It counts the lines of the file.
  [[nodiscard]] std::optional<Location> locate(Offset statement) const;

 private:
  std::atomic<bool> is_reading_{true};
  std::atomic<Offset> outermost_{nowhere};
  std::atomic<Offset> innermost_{nowhere};
  mutable std::mutex mutex_;  ///< For the pointer below.
  std::shared_ptr<const SourceMap> source_;
};

}  // namespace bmc
