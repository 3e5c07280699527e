// Further threads for a tree.
//
// The search goes in shifts of equal counted work. Before each, the best open nodes are dealt out, and each helper's LP
// gets the cuts that are new; after it, all that is left comes back. Within a shift nothing is shared, so a run with
// the same number of threads is repeatable. Helpers only branch: a point that lazy constraints must judge goes back.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "runtime/engines/search/tree.hpp"

namespace bmc {

class Crew {
 public:
  /// The tree works alone until it has done `head_start` of work.
  Crew(Tree& tree, int threads, std::int64_t head_start = 50'000'000);
  Crew(const Crew&) = delete;
  Crew& operator=(const Crew&) = delete;
  ~Crew();

  /// Searches a little: a node while it is alone, and then a shift. True once the gap is closed. Throws as Tree does.
  bool advance();

 private:
  struct Helper;

  void deal();
  void collect();

  Tree& tree_;
  int threads_;
  std::int64_t first_work_;
  std::int64_t head_start_;
  std::vector<std::unique_ptr<Helper>> helpers_;
};

}  // namespace bmc
