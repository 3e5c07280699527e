#include "runtime/driver/plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "runtime/driver/options.hpp"
#include "runtime/driver/own_settings.hpp"

namespace bmc {
namespace {

bool asks_for_benders(const SolveRequest& request, const Settings& settings, std::span<const OptionSetting> given) {
  if (settings.mode == Mode::direct) return false;
  const auto is_tagged = [](const Placement& placement) { return placement.kind != Placement::Kind::untagged; };
  return request.using_benders || request.own.has_callbacks() || is_given(given, "mode") ||
         std::ranges::any_of(request.tags.columns, is_tagged);
}

/// Integer L-shaped cuts need the master's columns binary. Returns one that a block with integers reads, and that is
/// not.
std::optional<int> unfit_link(const Problem& problem, const Partition& parts) {
  std::vector<bool> has_integers(parts.block_count());
  for (int column = 0; column < problem.column_count(); ++column) {
    if (parts.column_block[column] != Partition::master && is_whole(problem.kind[column]))
      has_integers[parts.column_block[column]] = true;
  }
  for (int row = 0; row < problem.row_count(); ++row) {
    if (parts.row_block[row] == Partition::master || !has_integers[parts.row_block[row]]) continue;
    for (const auto& [column, value] : problem.rows[row]) {
      const bool is_binary = is_whole(problem.kind[column]) && problem.lower[column] > -1 && problem.upper[column] < 2;
      const bool is_fixed = problem.is_fixed(column) && !is_semi(problem.kind[column]);
      if (parts.column_block[column] == Partition::master && !is_binary && !is_fixed) return column;
    }
  }
  return std::nullopt;
}

/// None, with a note in the plan, if one side would be empty.
std::optional<Partition> try_partition(const ObjectiveSubstitution& reduced, const OwnCuts& own, Plan& plan) {
  Partition parts;
  try {
    parts = partition(reduced.problem(), reduced.tags());
  } catch (const ModelError& error) {
    if (!error.row()) throw;
    throw ModelError(error.what(), error.remedy(), reduced.written_row(*error.row()));
  }
  if (parts.master_column_count() == 0 && own.has_callbacks())
    throw ModelError("the model has a callback, but no variable in the master",
                     "tag the variables that its cuts mention `master`");
  const bool needs_blocks = !own.has_callbacks() && own.lazy_rows.empty();
  if (parts.master_column_count() == 0 || (parts.block_count() == 0 && needs_blocks)) {
    plan.notes.push_back(std::string("No variable is in ") +
                         (parts.block_count() == 0 ? "a subproblem" : "the master") +
                         ", so the model is solved whole.");
    return std::nullopt;
  }
  return parts;
}

}  // namespace

Blueprint::Blueprint(const SolveRequest& request, std::span<const OptionSetting> flags, std::vector<std::string> notes)
    : given(request.options), reduced(request.problem, request.tags) {
  given.insert(given.end(), flags.begin(), flags.end());
  const std::vector<OptionSetting> defaults = defaults_for_own_cuts(request, given);
  given.insert(given.begin(), defaults.begin(), defaults.end());
  settings = apply_options(given);
  check_own_cuts(request, settings);
  if (settings.mode == Mode::nested || settings.mode == Mode::sddp) {
    throw ModelError(fmt::format("`{}` needs stages, and this model has none", to_string(settings.mode)),
                     "name the set of its periods with `stages t;`, or choose another mode");
  }
  if (settings.risk.is_averse() || settings.sample > 0)
    notes.push_back(fmt::format("The model has no `random` data, so `{}` changes nothing.",
                                settings.sample > 0 ? "sample" : "cvar-weight"));
  const Problem& problem = reduced.problem();
  plan = {.model = request.model, .sense = problem.sense, .notes = std::move(notes)};
  plan.sizes = {problem.row_count(), problem.column_count(), static_cast<std::int64_t>(problem.rows.nonzeros())};
  if (asks_for_benders(request, settings, given)) parts = try_partition(reduced, request.own, plan);
  const bool may_give_up = parts && settings.mode == Mode::automatic && !request.own.has_callbacks();
  if (const std::optional<int> link = may_give_up ? unfit_link(problem, *parts) : std::nullopt) {
    plan.notes.push_back(fmt::format(
        "A subproblem with integer variables depends on {}, which is not binary, so the model is solved whole.",
        problem.column_name(*link)));
    uncut_parts = std::exchange(parts, std::nullopt);
  }
  if (parts) {
    plan.sizes.master_rows = parts->master_row_count();
    plan.sizes.master_columns = parts->master_column_count();
    plan.sizes.blocks = parts->block_count();
  }
  plan.mode = parts ? settings.mode : Mode::direct;
}

}  // namespace bmc
