#include "runtime/engines/search/general_cuts.hpp"

#include <algorithm>

#include <functional>
#include <utility>
#include <vector>

#include "runtime/engines/coin/cgl.hpp"
#include "runtime/engines/coin/presence.hpp"
#include "runtime/engines/cuts/separator.hpp"
#include "runtime/numerics/conditioning.hpp"

namespace bmc {

bool add_tableau_cuts(Relaxation& relaxation) {
  constexpr std::size_t most_cuts_in_a_round = 50;
  if (!has_coin()) return false;
  const Lp& lp = relaxation.lp();
  Problem loaded = lp.scaled_problem();  // Its columns are not scaled.
  loaded.kind = relaxation.problem().kind;
  // Cgl's cuts come with no proof, so they are taken only where its tolerances are far below the numbers.
  if (conditioning_of(loaded) != Conditioning::ordinary || std::ranges::any_of(far_origin(loaded), std::identity{}))
    return false;
  std::vector<std::pair<double, Inequality>> cuts;
  for (Inequality& row : cgl_cuts(loaded, lp.basis(), relaxation.stop())) {
    const double distance = depth_of(row, lp.levels());
    if (distance > tolerance.caution) cuts.emplace_back(-distance, std::move(row));
  }
  relaxation.stop().count_work(50'000 + (loaded.rows.nonzeros() * (200 + loaded.row_count() / 2)));
  std::ranges::stable_sort(cuts, {}, &std::pair<double, Inequality>::first);
  cuts.resize(std::min(cuts.size(), most_cuts_in_a_round));
  for (auto& [distance, row] : cuts) relaxation.add_cut(std::move(row), Relaxation::Need::optional);
  return !cuts.empty();
}

bool GeneralCuts::at_fractional(const NodeView& node) {
  if (node.is_aside) return false;
  if (node.depth == 0) return at_root(node);
  if (node.round > 0 || node.nodes < next_node_ || !anatomy_) return false;
  constexpr std::size_t most_cuts_at_a_node = 20;
  const bool has_cut = add_own_cuts(node.point, most_cuts_at_a_node);
  constexpr std::int64_t longest_pause = 1000;
  pause_ = std::min(longest_pause, has_cut ? 1 + (node.nodes / 50) : 2 * pause_);
  next_node_ = node.nodes + pause_;
  return has_cut;
}

bool GeneralCuts::at_root(const NodeView& node) {
  if (node.round == 0) {
    Problem bounded = whole_;
    for (int column = 0; column < bounded.column_count(); ++column) {
      bounded.lower[column] = relaxation_.lp().lower(column);
      bounded.upper[column] = relaxation_.lp().upper(column);
    }
    anatomy_.emplace(std::move(bounded));
    first_bound_ = node.bound;
    poor_rounds_ = 0;
  } else {
    constexpr double fair_share = 0.005;
    poor_rounds_ = node.bound - last_bound_ <= fair_share * (node.bound - first_bound_) ? poor_rounds_ + 1 : 0;
  }
  last_bound_ = node.bound;
  constexpr int most_rounds = 60;
  if (node.round >= most_rounds || poor_rounds_ >= 3) return false;
  const bool has_tableau_cuts = poor_rounds_ > 0 && add_tableau_cuts(relaxation_);
  if (!add_own_cuts(node.point, 100 + (whole_.row_count() / 4)) && !has_tableau_cuts) return false;
  relaxation_.unload_slack_cuts(2);
  return true;
}

bool GeneralCuts::add_own_cuts(std::span<const double> point, std::size_t most) {
  std::vector<SeparatedCut> cuts = separate(*anatomy_, {point, most, whole_.row_count()}, relaxation_.stop());
  for (SeparatedCut& cut : cuts) relaxation_.add_cut(std::move(cut.row), Relaxation::Need::optional);
  return !cuts.empty();
}

}  // namespace bmc
