#include "runtime/engines/search/crew.hpp"

#include <algorithm>
#include <future>
#include <utility>

namespace bmc {
namespace {

constexpr std::int64_t longest_shift = 20'000'000;
constexpr int nodes_in_a_hand = 100;

}  // namespace

/// Its pool has the main tree's cuts in their order, so a node's basis means the same in both.
struct Crew::Helper {
  explicit Helper(const Tree& main)
      : relaxation(main.relaxation_.without_cuts(main.relaxation_.stop().with_meter(std::make_shared<Meter>()))),
        tree(relaxation, main.gap_, {.cost_fixing = main.skills_.cost_fixing}) {
    tree.open_ = {};
    tree.step_ = main.step_;
    tree.branching_ = main.branching_;
    tree.whole_ = main.whole_;
    tree.defers_ = main.lazy_ != nullptr;
    if (main.propagation_) tree.propagation_.emplace(*main.propagation_);
  }

  Relaxation relaxation;
  Tree tree;
};

Crew::Crew(Tree& tree, int threads, std::int64_t head_start)
    : tree_(tree), threads_(threads), first_work_(tree.relaxation_.stop().work()), head_start_(head_start) {}

Crew::~Crew() = default;

bool Crew::advance() {
  const std::int64_t work = tree_.relaxation_.stop().work() - first_work_;
  if (threads_ == 1 || work < head_start_ || std::ssize(tree_.open_) < 2 * std::int64_t{threads_})
    return tree_.search(tree_.nodes_ + 1);

  const auto work_a_shift = [shift = std::min(longest_shift, 1 + (work / 4))](Tree& tree) {
    const Stop& stop = tree.relaxation_.stop();
    for (const std::int64_t end = stop.work() + shift; stop.work() < end && !tree.search(tree.nodes_ + 1);) continue;
  };
  deal();
  std::vector<std::future<void>> shifts;
  shifts.reserve(helpers_.size());
  for (const std::unique_ptr<Helper>& helper : helpers_)
    shifts.push_back(std::async(std::launch::async, work_a_shift, std::ref(helper->tree)));
  work_a_shift(tree_);
  for (std::future<void>& shift : shifts) shift.get();
  collect();
  return tree_.search(tree_.nodes_);
}

void Crew::deal() {
  tree_.tell(NodeEvent::Kind::unseen, tree_.open_.top());
  while (std::ssize(helpers_) < threads_ - 1) helpers_.push_back(std::make_unique<Helper>(tree_));
  std::vector<Tree::Node> kept;
  for (int turn = 0; turn < nodes_in_a_hand * threads_ && !tree_.open_.empty(); ++turn) {
    Tree::Node node = tree_.open_.top();
    tree_.open_.pop();
    if (turn % threads_ == 0 || node.is_deferred) {
      kept.push_back(std::move(node));
    } else {
      tree_.lent_bound_ = std::min(tree_.lent_bound_, node.bound);
      helpers_[(turn % threads_) - 1]->tree.open_.push(std::move(node));
    }
  }
  for (Tree::Node& node : kept) tree_.open_.push(std::move(node));
  for (const std::unique_ptr<Helper>& helper : helpers_) {
    helper->tree.leave_path();
    helper->relaxation.catch_up_with(tree_.relaxation_);
    helper->tree.best_objective_ = tree_.upper();
    helper->tree.created_ = tree_.created_;
  }
}

void Crew::collect() {
  for (const std::unique_ptr<Helper>& helper : helpers_) {
    Tree& own = helper->tree;
    if (own.current_) own.open_.push(*std::exchange(own.current_, std::nullopt));
    for (; !own.open_.empty(); own.open_.pop()) tree_.open_.push(own.open_.top());
    for (Tree::Node& node : std::exchange(own.deferred_, {})) tree_.open_.push(std::move(node));
    tree_.closed_bound_ = std::min(tree_.closed_bound_, own.closed_bound_);
    tree_.nodes_ += std::exchange(own.nodes_, 0);
    tree_.created_ = std::max(tree_.created_, own.created_);
    if (!own.best_.empty() && own.best_objective_ < tree_.best_objective_) {
      tree_.best_objective_ = own.best_objective_;
      tree_.best_ = own.best_;
    }
    own.best_.clear();
  }
  tree_.lent_bound_ = infinity;
  tree_.report_progress();
}

}  // namespace bmc
