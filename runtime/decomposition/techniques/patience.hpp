// When `block-cuts late` begins.
//
// Its rounds cost some hundred evaluations of the blocks. Where the master is light beside those, its tree is often
// done sooner than that, so they wait until the master has done a fair part of as much work.
#pragma once

#include <exception>

#include "runtime/decomposition/loop/run.hpp"
#include "runtime/engines/search/tree_plugin.hpp"

namespace bmc {

/// Ends the tree, which can then begin again.
struct Impatient : std::exception {};

class Patience : public TreePlugin {
 public:
  explicit Patience(const Run& run) : run_(run) {}

  [[nodiscard]] bool has_run_out() const {
    constexpr int evaluations_to_wait = 40;
    return run_.master_work() > evaluations_to_wait * run_.evaluation_work();
  }

  bool at_fractional(const NodeView& /*node*/) override { return has_run_out() ? throw Impatient() : false; }

 private:
  const Run& run_;
};

}  // namespace bmc
