// In-out separation (Ben-Ameur and Neto, 2007; as Fischetti, Ljubic and Sinnl, 2017, apply it): the blocks are solved
// between the master's optimum and a core point, and the core moves halfway to each optimum.
#pragma once

#include "runtime/decomposition/techniques/core_point.hpp"
#include "runtime/decomposition/techniques/stabilizer.hpp"

namespace bmc {

class InOut : public Stabilizer {
 public:
  explicit InOut(const Decomposition& parts);
  std::optional<Proposal> separation_point(const Proposal& optimum, const RelaxedIncumbent& best) override;

 private:
  CorePoint core_;
  bool follows_incumbent_;
};

}  // namespace bmc
