// Cuts that hold for any MIP, for a tree or a master.
#pragma once

#include <cstdint>
#include <optional>

#include "runtime/engines/cuts/anatomy.hpp"
#include "runtime/engines/search/relaxation.hpp"
#include "runtime/engines/search/tree_plugin.hpp"

namespace bmc {

/// Adds the deepest of Cgl's cuts at the LP's optimum, under the LP's bounds. False if there were none.
bool add_tableau_cuts(Relaxation& relaxation);

/// Rounds of all cuts at the root, while they raise its bound; in the tree, a round of our own now and then.
class GeneralCuts : public TreePlugin {
 public:
  /// `whole` has the relaxation's rows and the pooled ones, and must be one that can be separated.
  GeneralCuts(const Problem& whole, Relaxation& relaxation) : whole_(whole), relaxation_(relaxation) {}

  bool at_fractional(const NodeView& node) override;

 private:
  bool at_root(const NodeView& node);
  bool add_own_cuts(std::span<const double> point, std::size_t most);

  const Problem& whole_;
  Relaxation& relaxation_;
  std::optional<Anatomy> anatomy_;
  double first_bound_ = 0;
  double last_bound_ = 0;
  int poor_rounds_ = 0;
  std::int64_t next_node_ = 0;
  std::int64_t pause_ = 1;  ///< In nodes.
};

}  // namespace bmc
