#include "runtime/driver/own_settings.hpp"

#include <fmt/format.h>

#include "runtime/driver/options.hpp"

namespace bmc {
namespace {

/// Multipliers on rows that the user did not write would be missing from `.m`.
bool reads_duals(const SolveRequest& request) {
  return request.own.callback(Occasion::evaluated) && request.marginals_read;
}

}  // namespace

std::vector<OptionSetting> defaults_for_own_cuts(const SolveRequest& request, std::span<const OptionSetting> given) {
  const OwnCuts& own = request.own;
  const bool is_alone = apply_options(given).only_own_cuts;
  std::vector<OptionSetting> defaults;
  const auto switch_off = [&](std::initializer_list<const char*> names) {
    for (const char* name : names) defaults.push_back({name, "off"});
  };
  if (own.has_callbacks() || !own.claims.empty() || is_alone) switch_off({"hand-over"});
  if (reads_duals(request) || is_alone) switch_off({"strengthen", "block-cuts"});
  if (own.splits_recourse || is_alone) defaults.push_back({"cuts", own.splits_recourse ? "multi" : "single"});
  if (is_alone) {
    switch_off({"lp-phase", "node-cuts", "root-cuts", "tighten"});
    defaults.push_back({"stabilize", "none"});
  }
  return defaults;
}

void check_own_cuts(const SolveRequest& request, const Settings& settings) {
  const OwnCuts& own = request.own;
  const auto refuse_if = [](bool is_set, std::string_view option, std::string_view what, const char* remedy) {
    if (is_set) throw ModelError(fmt::format("`{}` cannot honour {}", option, what), remedy);
  };
  constexpr const char* other_mode = "use `classic`, `single-tree` or `auto`";
  constexpr const char* leave_out = "switch it off";
  refuse_if(own.has_callbacks() && settings.mode == Mode::direct, "direct", "a callback", other_mode);
  if (settings.mode == Mode::direct) return;
  const bool has_cuts = own.has_callbacks() || !own.claims.empty();
  refuse_if(has_cuts && settings.mode == Mode::enumerate, "enumerate",
            own.has_callbacks() ? "a callback" : "a row with a recourse variable", other_mode);
  refuse_if(own.callback(Occasion::fractional) && settings.mode == Mode::classic, "classic",
            "a `fractional` callback, since it has no tree", "use `single-tree` or `auto`");
  refuse_if(has_cuts && settings.presolve, "presolve", "cuts of your own, since it changes the variables", leave_out);
  refuse_if(own.has_callbacks() && settings.hand_over != HandOver::off, "hand-over", "a callback", leave_out);
  refuse_if((own.uses_recourse || own.callback(Occasion::evaluated)) && settings.feasibility_only, "feasibility-only",
            "cuts on the subproblems' cost", leave_out);
  refuse_if(reads_duals(request) && (settings.strengthen || settings.block_cuts != Cutting::off),
            settings.strengthen ? "strengthen" : "block-cuts",
            "a callback that reads `.m`, since it adds rows with duals of their own", leave_out);
  if (settings.only_own_cuts && !has_cuts)
    throw ModelError("`cuts none` leaves the cuts to you, but the model has none",
                     "add callback(m.evaluated, cut e;), or choose `multi` or `single`");
}

}  // namespace bmc
