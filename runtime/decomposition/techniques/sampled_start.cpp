#include "runtime/decomposition/techniques/sampled_start.hpp"

#include <algorithm>
#include <cmath>
#include <random>
#include <span>

#include "runtime/decomposition/techniques/lp_phase.hpp"
#include "runtime/numerics/trouble.hpp"

namespace bmc {
namespace {

constexpr int blocks_in_a_stratum = 16;
constexpr int fewest_blocks = 512;
constexpr double gap_in_the_sample = 0.002;
constexpr int most_cycles_in_the_sample = 100;

/// One block of each run of neighbours, with the weight of them all. A fixed stride could keep in step with the data.
Decomposition sample_of(const Decomposition& parts) {
  Decomposition sample{.master = parts.master, .names = parts.names};
  const int count = static_cast<int>(parts.blocks.size());
  const Groups strata(count, count / blocks_in_a_stratum);
  std::minstd_rand draw;  // NOLINT(cert-msc32-c,cert-msc51-cpp): a run must be repeatable.
  for (int stratum = 0; stratum < strata.count(); ++stratum) {
    const auto members = std::span(parts.blocks).first(strata.end(stratum)).subspan(strata.begin(stratum));
    Block& block = sample.blocks.emplace_back(members[draw() % members.size()]);
    block.weight = 0;
    for (const Block& member : members) block.weight += member.weight;
  }
  return sample;
}

}  // namespace

std::optional<Proposal> sampled_start(const Run& run) {
  const Decomposition& parts = run.parts();
  const auto is_scenario = [&](const Block& block) {
    const Block& first = parts.blocks.front();
    return block.row_count() == first.row_count() && block.column_count() == first.column_count();
  };
  if (std::ssize(parts.blocks) < fewest_blocks || !std::ranges::all_of(parts.blocks, is_scenario)) return std::nullopt;
  Decomposition sample = sample_of(parts);
  Settings settings = run.settings();
  settings.gap.relative = std::max(settings.gap.relative, gap_in_the_sample);
  settings.iteration_limit = most_cycles_in_the_sample;
  Observer silent;
  Run trial(sample, settings, run.stop(), silent, {});
  try {
    LinearMaster master(sample, settings, run.stop());
    lp_phase(trial, master, std::nullopt);
  } catch (const Stopped& stopped) {
    if (stopped.status != Status::iteration_limit) throw;
  } catch (const NumericalTrouble&) {
    return std::nullopt;
  }
  if (std::isinf(trial.upper())) return std::nullopt;
  return Proposal{.levels = trial.incumbent(), .origin = Origin::start};
}

}  // namespace bmc
