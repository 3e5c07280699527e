// `m.scenario = n;` makes the variables' `.l` those of that scenario of the model's last solve, and 0 their means.
#pragma once

#include <map>
#include <memory>

#include "compiler/expand/layout.hpp"
#include "compiler/solve_request.hpp"

namespace bmc::compiler {

class ScenarioView {
 public:
  void keep(Symbol& model, std::shared_ptr<const Layout> layout, const SolveReply& reply);
  /// After an assignment to the model's `.scenario`. Throws a Fault.
  void show(Symbol& model, Span span) const;

 private:
  struct Solved {
    std::shared_ptr<const Layout> layout;
    std::shared_ptr<const Scenarios> scenarios;
    std::vector<double> means;
  };
  std::map<const Symbol*, Solved> solved_;
};

}  // namespace bmc::compiler
