// The stage of each variable and random value.
//
// Without `stages` there are two: the master's, and the rest. With it, what has no stage index comes first. If some
// random value has none, it is seen in a stage of its own, between the master and the other variables without one.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "compiler/symbols/symbol_table.hpp"

namespace bmc::compiler {

class StageCalendar {
 public:
  /// `stages` may be null.
  StageCalendar(const Symbol* stages, const SymbolTable& symbols) : stages_(stages), symbols_(symbols) {}

  /// The position of the element's latest stage label.
  [[nodiscard]] std::optional<int> period_of(const Symbol& symbol, Key key) const;
  /// Makes room for random values without a stage index. It comes before any other question.
  void open_preface() { has_preface_ = true; }

  /// For a random value, or a variable that is not the master's.
  [[nodiscard]] int stage_of(const Symbol& symbol, Key key) const;
  [[nodiscard]] std::vector<std::string> names() const;

 private:
  const Symbol* stages_;
  const SymbolTable& symbols_;
  bool has_preface_ = false;
};

}  // namespace bmc::compiler
