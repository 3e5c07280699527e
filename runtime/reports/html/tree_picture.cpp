#include "runtime/reports/html/tree_picture.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>

#include "runtime/reports/html/json_text.hpp"
#include "runtime/reports/wording.hpp"

namespace bmc::html {
namespace {

constexpr std::size_t most_nodes = 250;

std::string branch_in_words(const BoundChange& change, const Problem& master) {
  const bool is_down = std::isfinite(change.upper);
  const double level = is_down ? change.upper : change.lower;
  const bool fixes = change.lower == change.upper || level == (is_down ? master.lower : master.upper)[change.column];
  return fmt::format("{} {} {}", master.column_name(change.column), fixes ? "=" : is_down ? "≤" : "≥", number(level));
}

}  // namespace

void TreePicture::on_node(const NodeEvent& event, const Problem& master, std::size_t step) {
  using Kind = NodeEvent::Kind;
  current_ = -1;
  const bool is_restart =
      event.kind == Kind::entered && event.number == 0 && nodes_.contains(0) && nodes_[0].state != Kind::put_back;
  if (is_restart) {
    nodes_.clear();
    is_cut_short_ = false;
    ++restarts_;
  }
  if (event.kind == Kind::unseen || (nodes_.size() == most_nodes && !nodes_.contains(event.number))) {
    is_cut_short_ = true;
    return;
  }
  const auto [entry, is_new] = nodes_.try_emplace(event.number);
  Node& node = entry->second;
  if (is_new) node = {.parent = event.parent, .first_step = step, .order = nodes_.size()};
  if (is_new && event.number > 0 && !event.changes.empty()) {
    node.branch = branch_in_words(event.changes.front(), master);
    node.is_down = std::isfinite(event.changes.front().upper);
  }
  // What is left of a node that was put back is closed as empty.
  if (node.state == Kind::put_back && event.kind == Kind::closed && std::isinf(event.bound)) return;
  node.state = event.kind;
  node.bound = event.bound;
  node.last_step = step;
  if (event.kind != Kind::entered) return;
  node.is_solved = true;
  current_ = event.number;
}

void TreePicture::count_cut() {
  if (current_ >= 0) ++nodes_[current_].cuts;
}

void TreePicture::mark_incumbent() {
  if (current_ >= 0) nodes_[current_].has_incumbent = true;
}

std::string TreePicture::json() const {
  if (nodes_.empty()) return "null";
  constexpr std::array states{"open", "branched", "closed", "open"};
  JsonList list;
  for (const auto& [id, node] : nodes_) {
    const bool is_empty = node.state == NodeEvent::Kind::closed && node.bound == infinity;
    list.add_json(JsonObject()
                      .add("id", id)
                      .add("parent", id == 0 ? na_value : static_cast<double>(node.parent))
                      .add("order", node.order)
                      .add("branch", node.branch)
                      .add_flag("down", node.is_down)
                      .add_json("steps", JsonList().add(node.first_step).add(node.last_step).json())
                      .add("state", is_empty ? "empty" : states.at(static_cast<std::size_t>(node.state)))
                      .add_flag("solved", node.is_solved)
                      .add("bound", sign_ * node.bound)
                      .add("cuts", node.cuts)
                      .add_flag("incumbent", node.has_incumbent)
                      .json());
  }
  return JsonObject()
      .add_json("nodes", list.json())
      .add("restarts", restarts_)
      .add_flag("cutShort", is_cut_short_)
      .json();
}

}  // namespace bmc::html
