// The work arrays of a pivot. All the LPs on a thread share them, which keeps them in the cache.
#pragma once

#include <cmath>
#include <vector>

#include "runtime/engines/simplex/dual_simplex.hpp"

namespace bmc {

/// The nonzeros of a vector, in room that is set aside beforehand so that listing them takes no branch.
class Nonzeros {
 public:
  void clear(std::size_t most) {
    if (terms_.size() <= most) terms_.resize(most + 1);
    size_ = 0;
  }
  void add_if(bool wanted, int index, double value) {
    terms_[size_] = {index, value};
    size_ += wanted ? 1 : 0;
  }
  void list(std::span<const double> vector) {
    clear(vector.size());
    Term* next = terms_.data();
    for (int index = 0; index < static_cast<int>(vector.size()); ++index) {
      *next = {index, vector[index]};
      next += std::abs(vector[index]) > working.negligible_result ? 1 : 0;
    }
    size_ = next - terms_.data();
  }
  [[nodiscard]] std::span<const Term> terms() const { return {terms_.data(), size_}; }

 private:
  std::vector<Term> terms_;
  std::size_t size_ = 0;
};

struct DualSimplex::Scratch {
  std::vector<double> rho;     ///< The leaving row of the basis's inverse.
  std::vector<double> column;  ///< The entering column, solved.
  std::vector<double> by_row;
  std::vector<double> by_column;  ///< Zero between uses.
  std::vector<double> by_variable;
  Nonzeros rho_nonzeros;
  Nonzeros column_nonzeros;
  Nonzeros pivot_row;  ///< rho' [A I], over the nonbasic variables.
  std::vector<Breakpoint> breakpoints;
  State saved;
};

inline DualSimplex::Scratch& DualSimplex::scratch() {
  thread_local Scratch arrays;
  return arrays;
}

}  // namespace bmc
