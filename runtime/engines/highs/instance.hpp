// One silent HiGHS on one thread, which must be the thread that makes and ends it.
#pragma once

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <span>
#include <vector>

#include "runtime/engines/engine.hpp"
#include "runtime/engines/highs/library.hpp"

namespace bmc {

/// These two have HiGHS's numbers.
enum class HighsEnd : std::uint8_t { failed = 0, optimal = 7, infeasible = 8, time_limit = 13 };
enum class HighsOccasion : std::uint8_t { pivot = 1, better_point = 4, limit_check = 6, asks_for_point = 9 };

/// A call from a running HiGHS.
struct HighsEvent {
  HighsOccasion occasion;
  const void* news;
  HighsAnswer* answer;

  template <class Value>
  [[nodiscard]] const Value* item(const char* name) const {
    return static_cast<const Value*>(highs_library().call.get_callback_item(news, name));
  }
  /// At a `pivot` or a `limit_check`.
  void stop_if(bool must_stop) const { answer->must_stop = must_stop ? 1 : 0; }
  /// When it `asks_for_point`. The levels must last until the next event.
  void give(std::span<double> levels) const;
};

class HighsInstance {
 public:
  /// Ignores the SOS sets. The time limit only ends a run that was left behind where it calls nobody.
  HighsInstance(const Problem& problem, double time_limit);
  HighsInstance(const HighsInstance&) = delete;
  HighsInstance& operator=(const HighsInstance&) = delete;
  ~HighsInstance();

  void set(const char* option, double value) { call_.set_double_option(highs_, option, value); }
  void set(const char* option, const char* value) { call_.set_string_option(highs_, option, value); }
  void switch_off(const char* option) { call_.set_bool_option(highs_, option, 0); }
  void set_incumbent(std::span<const double> levels);
  void set_basis(const Basis& basis);

  HighsEnd run(std::initializer_list<HighsOccasion> occasions, std::function<void(const HighsEvent&)> listener);

  /// Empty unless it has a feasible point.
  [[nodiscard]] LpSolution solution() const;
  /// Empty if it has none.
  [[nodiscard]] Basis basis() const;
  [[nodiscard]] double bound() const;
  [[nodiscard]] std::int64_t nodes() const;

 private:
  [[nodiscard]] int info(const char* name) const;

  const HighsFunctions call_ = highs_library().call;
  void* highs_;
  int columns_;
  int rows_;
  bool is_loaded_ = false;
  std::function<void(const HighsEvent&)> listener_;
};

}  // namespace bmc
