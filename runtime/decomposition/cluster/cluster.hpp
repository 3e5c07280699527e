// Rank 0's side of a job. It alone reads the model, solves the master and prints. It hands each other rank its blocks
// once; from then on a point goes out and cuts come back.
#pragma once

#include "runtime/decomposition/cluster/transport.hpp"
#include "runtime/decomposition/evaluation/block_solvers.hpp"

namespace bmc {

class Cluster : public Workers {
 public:
  explicit Cluster(Transport& transport) : transport_(transport) {}
  Cluster(const Cluster&) = delete;
  Cluster& operator=(const Cluster&) = delete;
  /// Lets the other ranks go.
  ~Cluster() override;

  /// Has the duals sent along with each cut, for a report that shows them.
  void want_duals() { wants_duals_ = true; }
  std::unique_ptr<BlockSolvers> share(const Decomposition& parts, const Settings& settings, const Stop& stop) override;

 private:
  Transport& transport_;
  bool wants_duals_ = false;
};

}  // namespace bmc
