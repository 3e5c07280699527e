#include "runtime/decomposition/techniques/block_cuts.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "runtime/decomposition/subproblem/interval.hpp"
#include "runtime/decomposition/subproblem/knapsack.hpp"
#include "runtime/decomposition/subproblem/paths.hpp"
#include "runtime/decomposition/techniques/rounding.hpp"
#include "runtime/engines/cuts/separator.hpp"
#include "runtime/machine/threads.hpp"
#include "runtime/numerics/points.hpp"

namespace bmc {
namespace {

constexpr int most_block_rounds = 30;
constexpr int most_cycles_in_a_round = 15;
constexpr int rounds_before_dropping = 3;
constexpr int blocks_in_a_sample = 16;
// Shares of the gap: for one round to go on, and for all rounds to be worth the slower blocks.
constexpr double fair_share = 0.02;
constexpr double share_worth_keeping = 0.2;

/// Over the block's columns, and after them all the master's.
struct BlockRow {
  SeparatedCut cut;
  int idle_rounds = 0;
};

bool has_shortcut(const Run& run, const Block& block) {
  return run.settings().shortcuts && block.cut_count == 0 &&
         (KnapsackSubproblem::suits(block) || IntervalSubproblem::suits(block) || PathSubproblem::suits(block));
}

class BlockCutter {
 public:
  BlockCutter(Run& run, LinearMaster& master)
      : run_(run), master_(master), rows_(run.parts().blocks.size()), threads_(run.settings().threads) {}

  void run() {
    Proposal proposal = master_.solve_relaxed();
    const double first = proposal.bound;
    int poor_rounds = 0;
    for (int round = 0; round < most_block_rounds && poor_rounds < 2; ++round) {
      if (proposal.kind != Proposal::Kind::point || run_.converged()) return;
      const double before = proposal.bound;
      run_.add_violated_cuts(master_, proposal, run_.evaluate(proposal));
      if (!separate_all(proposal.levels)) break;
      proposal = project(proposal);
      if (proposal.kind != Proposal::Kind::point) return;
      if (run_.settings().heuristics) rounding_.try_near(proposal.levels);
      poor_rounds = share_closed(before, proposal.bound) <= fair_share ? poor_rounds + 1 : 0;
      if (share_closed(first, proposal.bound) < std::min(share_worth_keeping, 2 * fair_share * (round + 1))) break;
    }
    if (!has_cut_ || share_closed(first, proposal.bound) >= share_worth_keeping) return;
    run_.change_blocks([](std::span<Block> all) {
      for (Block& block : all) rewrite(block, {});
    });
    run_.observer().on_block_cuts({});
  }

 private:
  /// Of the gap.
  [[nodiscard]] double share_closed(double before, double after) const {
    constexpr double guessed_gap = 0.05;
    const double gap = std::min(run_.upper() - before, guessed_gap * std::abs(before));
    return after > before ? (after - before) / std::max(gap, after - before) : 0;
  }

  /// False if no block has a new cut.
  bool separate_all(std::span<const double> master_levels) {
    const std::span<const BlockAnswer> answers = run_.full_answers();
    const int blocks = static_cast<int>(answers.size());
    std::vector<std::size_t> found(blocks);
    const Groups sample(blocks, blocks_in_a_sample);
    const auto separate_among = [&](bool is_sample) {
      threads_.for_each(blocks, [&](int k) {
        if ((sample.begin(sample.group_of(k)) == k) == is_sample)
          found[k] = separate_block(k, answers[k].levels, master_levels);
      });
      return std::reduce(found.begin(), found.end()) > 0;
    };
    if (!separate_among(true) && !has_cut_) return false;
    if (!separate_among(false)) return false;
    has_cut_ = true;
    run_.change_blocks([&](std::span<Block> all) {
      for (int k = 0; k < blocks; ++k) rewrite(all[k], rows_[k]);
    });
    announce(found);
    return true;
  }

  /// `found` counts each block's new cuts, which are its last.
  void announce(std::span<const std::size_t> found) const {
    std::vector<BlockCut> news;
    for (int k = 0; k < std::ssize(found); ++k) {
      int row = run_.parts().blocks[k].row_count() - static_cast<int>(found[k]);
      for (const BlockRow& each : std::span(rows_[k]).last(found[k]))
        news.push_back({k, row++, each.cut.family, each.cut.sources});
    }
    run_.observer().on_block_cuts(news);
  }

  std::size_t separate_block(int k, std::vector<double> point, std::span<const double> master_levels) {
    run_.stop().check();
    const Block& block = run_.parts().blocks[k];
    const int columns = block.column_count();
    if (std::ssize(point) != columns || has_shortcut(run_, block)) return 0;
    const int own_rows = block.row_count() - block.cut_count;
    JointBlock joint(run_.parts().master, block, own_rows);
    if (!can_be_separated(joint.problem)) return 0;
    std::vector<double> near = point;
    for (const int column : joint.master_columns) near.push_back(master_levels[column]);
    point.insert(point.end(), master_levels.begin(), master_levels.end());
    std::erase_if(rows_[k], [&](BlockRow& row) {
      const Sum activity = sum_of(row.cut.row.terms, point);
      row.idle_rounds =
          activity.value - row.cut.row.lower > tolerance.caution * (1 + activity.size) ? row.idle_rounds + 1 : 0;
      return row.idle_rounds >= rounds_before_dropping;
    });
    std::vector<SeparatedCut> cuts = separate(
        Anatomy(std::move(joint.problem)), {near, 10 + static_cast<std::size_t>(own_rows / 2), own_rows}, run_.stop());
    for (SeparatedCut& cut : cuts) {
      for (auto& [column, value] : cut.row.terms)
        column = column < columns ? column : columns + joint.master_columns[column - columns];
      rows_[k].push_back({std::move(cut)});
    }
    return cuts.size();
  }

  static void rewrite(Block& block, std::span<const BlockRow> cuts) {
    if (cuts.empty() && block.cut_count == 0) return;
    const int own_rows = block.row_count() - block.cut_count;
    Problem recourse = *block.recourse;
    recourse.rows = {};
    SparseMatrix technology;
    for (int row = 0; row < own_rows; ++row) {
      recourse.rows.add_row(block.recourse->rows[row]);
      technology.add_row((*block.technology)[row]);
    }
    block.row_lower.resize(own_rows);
    block.row_upper.resize(own_rows);
    block.rows.resize(own_rows);
    for (const BlockRow& each : cuts) {
      for (const auto& [column, value] : each.cut.row.terms)
        column < block.column_count() ? recourse.rows.add(column, value)
                                      : technology.add(column - block.column_count(), value);
      recourse.rows.end_row();
      technology.end_row();
      block.row_lower.push_back(each.cut.row.lower);
      block.row_upper.push_back(infinity);
      block.rows.push_back(derived);
    }
    block.cut_count = static_cast<int>(cuts.size());
    block.recourse = std::make_shared<const Problem>(std::move(recourse));
    block.technology = std::make_shared<const SparseMatrix>(std::move(technology));
  }

  /// Cycles on the relaxed master, until it has most of what the new rows can give it.
  Proposal project(Proposal proposal) {
    const double start = proposal.bound;
    double best = run_.upper();
    for (int cycle = 0; cycle < most_cycles_in_a_round; ++cycle) {
      run_.check_iteration_limit();
      const Evaluation evaluation = run_.evaluate(proposal);
      best = std::min(best, objective_at(run_.parts().master, proposal.levels) + evaluation.recourse);
      const int added = run_.add_violated_cuts(master_, proposal, evaluation);
      master_.relaxation().unload_slack_cuts(3);
      proposal = master_.solve_relaxed();
      run_.raise_lower(proposal.bound);
      if (added == 0 || proposal.kind != Proposal::Kind::point || run_.converged()) break;
      if (best - proposal.bound <= std::max((proposal.bound - start) / 2, run_.settings().gap.allowance(best) / 2))
        break;
    }
    run_.end_cycle();
    return proposal;
  }

  Run& run_;
  LinearMaster& master_;
  std::vector<std::vector<BlockRow>> rows_;  ///< By block.
  Threads threads_;
  Rounding rounding_{run_, master_};
  bool has_cut_ = false;
};

}  // namespace

bool can_cut_blocks(const Run& run) {
  return !std::ranges::all_of(run.parts().blocks, [&](const Block& block) { return has_shortcut(run, block); });
}

void cut_blocks(Run& run, LinearMaster& master) { BlockCutter(run, master).run(); }

}  // namespace bmc
