// The first nodes of the single tree, with the cuts that were added at each.
#pragma once

#include <cstdint>
#include <map>
#include <string>

#include "runtime/decomposition/observer.hpp"

namespace bmc::html {

class TreePicture {
 public:
  /// `sign` is -1 for a maximisation.
  explicit TreePicture(double sign) : sign_(sign) {}

  void on_node(const NodeEvent& event, const Problem& master, std::size_t step);
  /// These two count for the node that is being solved, if any.
  void count_cut();
  void mark_incumbent();

  /// `null` if there was no tree.
  [[nodiscard]] std::string json() const;

 private:
  struct Node {
    std::int64_t parent = 0;
    std::string branch;
    std::size_t first_step = 0;
    std::size_t last_step = 0;
    std::size_t order = 0;  ///< In which it came.
    bool is_down = false;
    bool is_solved = false;
    bool has_incumbent = false;
    int cuts = 0;
    double bound = -infinity;
    NodeEvent::Kind state = NodeEvent::Kind::entered;
  };

  double sign_;
  std::map<std::int64_t, Node> nodes_;  ///< By number.
  std::int64_t current_ = -1;
  int restarts_ = 0;
  bool is_cut_short_ = false;
};

}  // namespace bmc::html
