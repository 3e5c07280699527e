#include "runtime/driver/plan.hpp"

#include <algorithm>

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
  plan.sizes.master_rows = parts.master_row_count();
  plan.sizes.master_columns = parts.master_column_count();
  plan.sizes.blocks = parts.block_count();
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
  const Problem& problem = reduced.problem();
  plan = {.model = request.model, .sense = problem.sense, .notes = std::move(notes)};
  plan.sizes = {problem.row_count(), problem.column_count(), static_cast<std::int64_t>(problem.rows.nonzeros())};
  if (asks_for_benders(request, settings, given)) parts = try_partition(reduced, request.own, plan);
  plan.mode = parts ? settings.mode : Mode::direct;
}

}  // namespace bmc
