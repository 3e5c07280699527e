// Evaluates expressions and walks domains, holding the current label of each controlled index.
#pragma once

#include <deque>
#include <functional>
#include <span>
#include <string>
#include <type_traits>
#include <vector>

#include "compiler/evaluate/expression.hpp"
#include "compiler/evaluate/random.hpp"
#include "compiler/symbols/symbol_table.hpp"

namespace bmc::compiler {

/// Thrown when the user has asked the run to end.
struct Interrupted : std::exception {};

/// After it has thrown, an evaluator is of no further use.
class Evaluator {
 public:
  Evaluator(const SymbolTable& symbols, Random& random, const std::function<bool()>& is_interrupted)
      : symbols_(symbols), random_(random), is_interrupted_(is_interrupted) {}

  /// One that can sample `domain` while this one walks it, and draws from another stream.
  [[nodiscard]] Evaluator scout(const Domain& domain, Random& random) const;
  void check_interrupt() const;

  double value(const Expression& expression);
  /// Stops at the first that is false.
  bool all_hold(std::span<const Expression> conditions) {
    for (const Expression& condition : conditions) {
      if (value(condition) == 0) return false;
    }
    return true;
  }
  /// `left` times or over `product.operands[k]`.
  double apply_factor(double left, const Expression& product, std::size_t k);

  /// False if a lag or a lead falls off its set.
  bool fill(Tuple& tuple, std::span<const Index> indices) {
    for (std::size_t place = 0; place < indices.size(); ++place) {
      tuple[place] = label(indices[place]);
      if (tuple[place] == no_label) return false;
    }
    return true;
  }

  /// Calls `visit()` for each tuple. It must not change the sets that the domain runs over, nor a guard's tables.
  /// If it returns a bool, false ends the walk.
  template <class Visit>
  void for_each(const Domain& domain, Visit visit) {
    descend(domain, 0, visit);
  }

  /// Visits only the tuples at which `indices` name `wanted`. No index may be under control yet.
  void for_each_at(const Domain& domain, std::span<const Index> indices, const Tuple& wanted,
                   const std::function<void()>& visit);

  /// While it lives, no index is under control: for statements that run in the middle of a walk, as a callback's do.
  class Detour;

  /// Draws one tuple of the levels' sets, and calls `visit()` if the conditions hold there.
  void for_any(const Domain& domain, const std::function<void()>& visit);

  /// Throws a Fault whose cause ends with the current labels, as in "at i=a, j=b".
  [[noreturn]] void fail(Span span, const std::string& cause, const std::string& remedy) const;

 private:
  template <class Visit>
  bool descend(const Domain& domain, std::size_t depth, Visit& visit) {
    if (++steps_ == 0) check_interrupt();
    if (depth == domain.levels.size()) {
      if (!all_hold(domain.conditions)) return true;
      if constexpr (std::is_void_v<decltype(visit())>) {
        visit();
        return true;
      } else {
        return visit();
      }
    }
    const Level& level = domain.levels[depth];
    const std::span<const Label> labels = candidates(level);
    slots_.push_back({.level = &level});
    bool goes_on = true;
    for (std::size_t k = 0; goes_on && k < labels.size(); ++k) {
      slots_.back().label = labels[k];
      goes_on = descend(domain, depth + 1, visit);
    }
    slots_.pop_back();
    return goes_on;
  }

  Label label(const Index& index) {
    return index.source == Index::Source::slot && !index.lead ? slots_[index.value].label : computed_label(index);
  }
  Label computed_label(const Index& index);
  std::span<const Label> candidates(const Level& level);
  bool find_records(const Guard& guard, std::size_t limit, std::vector<Label>& found);

  double no_acronym(double result, const Expression& expression) const;
  double lookup(const Expression& expression);
  double sum(const Expression& expression);
  double relation(const Expression& expression);
  double call(const Expression& expression);
  double reduce(const Expression& expression);
  double describe_label(const Expression& expression);
  bool same_labels(const Expression& expression);

  struct Slot {
    Label label = no_label;
    const Level* level = nullptr;
  };

  const SymbolTable& symbols_;
  Random& random_;
  const std::function<bool()>& is_interrupted_;
  std::uint16_t steps_ = 0;  ///< The user is heard each time it wraps round.
  std::vector<Slot> slots_;
  std::deque<std::vector<Label>> candidates_;  ///< By slot.
  std::vector<Label> found_;
  std::vector<Label> merged_;
  std::vector<double> arguments_;  ///< Of the calls under way.
};

class Evaluator::Detour {
 public:
  explicit Detour(Evaluator& evaluator) : evaluator_(evaluator) { swap(); }
  Detour(const Detour&) = delete;
  Detour& operator=(const Detour&) = delete;
  ~Detour() { swap(); }

 private:
  void swap() {
    evaluator_.slots_.swap(slots_);
    evaluator_.candidates_.swap(candidates_);
  }

  Evaluator& evaluator_;
  std::vector<Slot> slots_;
  std::deque<std::vector<Label>> candidates_;
};

}  // namespace bmc::compiler
