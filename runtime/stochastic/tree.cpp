#include "runtime/stochastic/tree.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "compiler/matrix/restriction.hpp"
#include "runtime/stochastic/stage_builder.hpp"

namespace bmc {
namespace {

constexpr double most_listed_outcomes = 5e6;

class Grower {
 public:
  Grower(const StagedProgram& program, Sample sample, double memory, const Stop& stop, ScenarioTree& tree)
      : program_(program), sample_(sample), memory_(memory), stop_(stop), tree_(tree) {}

  void grow(const Problem& core) {
    std::vector<Memory> pasts(1);
    for (int stage = 1; stage < program_.stage_count(); ++stage) {
      const StageBuilder builder(program_, core, tree_.stages[stage], stage);
      first_of_next_ = static_cast<int>(tree_.forks.size() + pasts.size());
      for (std::size_t k = 0; k < pasts.size(); ++k)
        add_fork(stage, pasts[k], builder, static_cast<double>(pasts.size() - k));
      pasts.assign(futures_.size(), {});
      for (const auto& [memory, fork] : std::exchange(futures_, {})) pasts[fork - first_of_next_] = memory;
    }
  }

 private:
  /// `forks` of this stage are still to come, this one among them.
  void add_fork(int stage, const Memory& past, const StageBuilder& builder, double forks) {
    const Uncertainty& chance = *program_.uncertainty;
    const double listed = chance.count(stage, past);
    const auto size = static_cast<double>(sample_.size);
    const bool is_drawn = size > 0 && (program_.stage_count() == 2 || listed > size);
    const double count = is_drawn ? size : listed;
    if (std::isinf(count))
      throw DistributionError("the program has a continuous distribution",
                              "solve a sample of it with `--sample N`, or `option benders.sample = N;`");
    const std::uint64_t first_seed = (sample_.seed * 0x9E3779B97F4A7C15) + (std::uint64_t{tree_.forks.size()} << 32U) +
                                     (static_cast<std::uint64_t>(sample_.number) << 56U);
    Fork fork{stage};
    for (std::int64_t index = 0; static_cast<double>(index) < count; ++index) {
      if (index % 256 == 0) stop_.check();
      Realization outcome =
          is_drawn ? chance.draw(stage, past, first_seed + index) : chance.outcome(stage, past, index);
      if (is_drawn) outcome.probability = 1 / count;
      if (is_drawn || outcome.name.empty()) outcome.name = std::to_string(index + 1);
      const Block& block = fork.branches.emplace_back(builder.build(outcome));
      if (index == 0) {
        check_room(builder.bytes_of(block), block.row_count() + block.column_count(), count, forks, is_drawn);
        fork.branches.reserve(static_cast<std::size_t>(count));
      }
      const int fresh = first_of_next_ + static_cast<int>(futures_.size());
      fork.next.push_back(stage + 1 == program_.stage_count()
                              ? no_fork
                              : futures_.try_emplace(std::move(outcome.memory), fresh).first->second);
    }
    tree_.forks.push_back(std::move(fork));
  }

  void check_room(double bytes, double size, double count, double forks, bool is_drawn) {
    const double most = std::floor(std::min({most_listed_outcomes - outcomes_, 0.8 * memory_ / bytes, 1e9 / size}));
    outcomes_ += count;
    memory_ -= count * bytes;
    const double wanted = count * forks;
    if (wanted <= most) return;
    const bool is_two_stage = program_.stage_count() == 2;
    throw DistributionError(fmt::format("{} has {:.{}g} {}; bmc can hold {:.0f} of this size",
                                        is_drawn ? "the sample" : "the program", wanted, wanted < 1e15 ? 15 : 2,
                                        is_two_stage ? "scenarios" : "different outcomes in one stage", most),
                            forks > 1  ? "each stage depends on the outcomes before it; carry those in a variable, so "
                                         "that the stages are independent"
                            : is_drawn ? "take a smaller sample"
                                       : "solve a sample of them with `--sample N`");
  }

  const StagedProgram& program_;
  Sample sample_;
  double memory_;
  const Stop& stop_;
  ScenarioTree& tree_;
  double outcomes_ = 0;
  int first_of_next_ = 0;
  std::map<Memory, int> futures_;  ///< The next stage's forks.
};

/// What only an impossible outcome leads to must be feasible, and costs nothing.
void discount_the_impossible(ScenarioTree& tree) {
  std::vector<bool> is_possible(tree.forks.size());
  is_possible.front() = true;
  for (std::size_t k = 0; k < tree.forks.size(); ++k) {
    Fork& fork = tree.forks[k];
    for (std::size_t branch = 0; branch < fork.branches.size(); ++branch) {
      if (!is_possible[k]) fork.branches[branch].weight = 0;
      if (fork.next[branch] != no_fork && fork.branches[branch].weight > 0) is_possible[fork.next[branch]] = true;
    }
  }
}

}  // namespace

std::vector<double> StageShape::next_state(std::span<const double> given, std::span<const double> levels) const {
  std::vector<double> next;
  next.reserve(handed_on.size());
  for (const int place : handed_on) next.push_back((place >= 0 ? levels[place] : given[~place]) + 0.0);
  return next;
}

ScenarioTree::Extent ScenarioTree::extent() const {
  Extent all{0, 1, static_cast<double>(first.row_count()), static_cast<double>(first.column_count()),
             static_cast<double>(first.rows.nonzeros())};
  std::vector<double> pasts(forks.size());
  pasts.front() = 1;
  for (std::size_t k = 0; k < forks.size(); ++k) {
    for (std::size_t branch = 0; branch < forks[k].branches.size(); ++branch) {
      const Block& block = forks[k].branches[branch];
      (forks[k].next[branch] == no_fork ? all.scenarios : pasts[forks[k].next[branch]]) += pasts[k];
      all.nodes += pasts[k];
      all.rows += pasts[k] * block.row_count();
      all.columns += pasts[k] * block.column_count();
      all.nonzeros += pasts[k] * static_cast<double>(block.recourse->rows.nonzeros() + block.technology->nonzeros());
    }
  }
  return all;
}

bool ScenarioTree::shares_forks() const {
  double branches = 1;
  for (const Fork& fork : forks) branches += static_cast<double>(fork.branches.size());
  return extent().nodes > branches;
}

ScenarioTree grow_tree(const StagedProgram& program, const Problem& core, Sample sample, double memory,
                       const Stop& stop) {
  ScenarioTree tree{.stages = shapes_of(program, core),
                    .names = core.names_or_numbers(),
                    .core_rows = core.row_count(),
                    .core_columns = core.column_count()};
  tree.first = restricted(core, tree.stages.front().rows, tree.stages.front().columns);
  tree.first.offset = core.offset;
  Grower(program, sample, memory, stop, tree).grow(core);
  discount_the_impossible(tree);
  return tree;
}

}  // namespace bmc
