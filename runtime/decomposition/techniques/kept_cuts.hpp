// Cuts that outlive their solve.
//
// A Benders cut follows from its blocks' data alone, so it survives any change to the master's costs, rows and bounds,
// and no change to those blocks. A cut that leans on the master's bounds too, as those of integer blocks, `block-cuts`
// and `combinatorial` do, survives only while the bounds stay within what they were.
#pragma once

#include <string>
#include <vector>

#include "runtime/decomposition/loop/run.hpp"
#include "runtime/decomposition/master/linear_master.hpp"

namespace bmc {

/// What the last solve of one model has left.
struct CutMemory {
  struct Entry {
    Cut cut;
    bool leans_on_bounds = false;
  };

  Problem master;  ///< Without rows.
  std::vector<std::string> column_names;
  std::vector<Block> blocks;
  int groups = 0;
  std::vector<Entry> entries;
  std::vector<double> incumbent;
};

class KeptCuts : public Technique {
 public:
  /// Forgets what does not hold for this run, and with `keep-cuts` off all. The rest waits in the master's pool.
  KeptCuts(Run& run, LinearMaster& master, Master* heir, CutMemory& memory);

  /// The last solve's solution, if the master still allows it.
  [[nodiscard]] std::optional<Proposal> start() const { return start_; }

  void after_evaluation(Run& run, const Proposal& proposal, const Query& query, Evaluation& evaluation) override;
  void on_cut(Run& run, const Cut& cut) override;

 private:
  CutMemory& memory_;
  std::optional<Proposal> start_;
  bool leans_on_bounds_;
};

}  // namespace bmc
