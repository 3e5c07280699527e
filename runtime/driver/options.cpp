#include "runtime/driver/options.hpp"

#include <fmt/format.h>
#include <boost/algorithm/string/trim.hpp>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdlib>

#include "grammar/characters.hpp"
#include "grammar/wording/suggestion.hpp"

namespace bmc {
namespace {

template <class T>
using Word = std::pair<std::string_view, T>;

constexpr std::array modes{Word<Mode>{"auto", Mode::automatic},
                           Word<Mode>{"classic", Mode::classic},
                           Word<Mode>{"single-tree", Mode::single_tree},
                           Word<Mode>{"enumerate", Mode::enumerate},
                           Word<Mode>{"direct", Mode::direct},
                           Word<Mode>{"nested", Mode::nested},
                           Word<Mode>{"sddp", Mode::sddp}};
constexpr std::array solvers{Word<Solver>{"auto", Solver::automatic}, Word<Solver>{"cbc", Solver::cbc},
                             Word<Solver>{"highs", Solver::highs}};
constexpr std::array normalizations{Word<Normalization>{"linking", Normalization::linking},
                                    Word<Normalization>{"all", Normalization::all}};
constexpr std::array infeasibilities{Word<Infeasibility>{"max", Infeasibility::maximum},
                                     Word<Infeasibility>{"sum", Infeasibility::sum},
                                     Word<Infeasibility>{"ray", Infeasibility::ray}};
constexpr std::array stabilizers{Word<Stabilize>{"none", Stabilize::none}, Word<Stabilize>{"in-out", Stabilize::in_out},
                                 Word<Stabilize>{"level", Stabilize::level}};
constexpr std::array cuttings{Word<Cutting>{"late", Cutting::late}, Word<Cutting>{"on", Cutting::on},
                              Word<Cutting>{"off", Cutting::off}, Word<Cutting>{"1", Cutting::on},
                              Word<Cutting>{"0", Cutting::off}};
constexpr std::array hand_overs{Word<HandOver>{"off", HandOver::off}, Word<HandOver>{"on", HandOver::on},
                                Word<HandOver>{"at-once", HandOver::at_once}, Word<HandOver>{"0", HandOver::off},
                                Word<HandOver>{"1", HandOver::on}};
constexpr std::array switches{Word<bool>{"on", true}, Word<bool>{"off", false}, Word<bool>{"1", true},
                              Word<bool>{"0", false}};

template <auto member, const auto& choices>
bool set_choice(Settings& settings, std::string_view value) {
  const auto found = std::ranges::find_if(choices, [&](const auto& choice) { return choice.first == value; });
  if (found != choices.end()) settings.*member = found->second;
  return found != choices.end();
}

template <auto member, const auto& choices>
std::string show_choice(const Settings& settings) {
  return std::string(
      std::ranges::find_if(choices, [&](const auto& choice) { return choice.second == settings.*member; })->first);
}

template <auto member>
constexpr Option switch_option(std::string_view name, std::string_view help) {
  return {name, "on|off", help, set_choice<member, switches>, show_choice<member, switches>};
}

bool read_amount(std::string_view value, double& amount) {
  const std::string text = boost::trim_copy(std::string(value));
  char* end = nullptr;
  amount = std::strtod(text.c_str(), &end);
  return !text.empty() && *end == '\0' && amount >= 0;
}

bool read_finite_amount(std::string_view value, double& amount) {
  return read_amount(value, amount) && amount < infinity;
}

/// A count beyond the type's range is as good as its largest.
template <class Integer>
bool read_count(std::string_view value, Integer& count, Integer least) {
  double amount = 0;
  if (!read_amount(value, amount) || amount != std::floor(amount) || amount < static_cast<double>(least)) return false;
  constexpr Integer most = std::numeric_limits<Integer>::max();
  count = amount >= static_cast<double>(most) ? most : static_cast<Integer>(amount);
  return true;
}

/// A double would lose the last digits of a long one.
bool set_seed(Settings& settings, std::string_view value) {
  const auto [end, error] = std::from_chars(value.data(), value.data() + value.size(), settings.seed);
  return (error == std::errc() && end == value.data() + value.size()) ||
         read_count(value, settings.seed, std::uint64_t{0});
}

bool set_cuts(Settings& settings, std::string_view value) {
  settings.only_own_cuts = value == "none";
  return settings.only_own_cuts || read_count(value == "multi"    ? "inf"
                                              : value == "single" ? "1"
                                                                  : value,
                                              settings.cut_groups, 1);
}

constexpr std::array table{
    Option{"mode", "auto|classic|single-tree|enumerate|direct|nested|sddp", "The algorithm",
           set_choice<&Settings::mode, modes>},
    Option{"solver", "auto|cbc|highs", "The library for whole models, and for hard masters and blocks",
           set_choice<&Settings::solver, solvers>},
    Option{"cuts", "multi|single|GROUPS|none", "An optimality cut for each block, for all, or for each group", set_cuts,
           [](const Settings& s) { return s.only_own_cuts ? "none" : std::to_string(s.cut_groups); }},
    switch_option<&Settings::keep_cuts>("keep-cuts", "Begin with the cuts of the model's last solve that still hold"),
    switch_option<&Settings::combinatorial>("combinatorial", "Feasibility cuts on the binaries alone, without big Ms"),
    switch_option<&Settings::use_dual>("use-dual", "Solve the explicit dual; its ray gives the feasibility cut"),
    switch_option<&Settings::feasibility_only>("feasibility-only", "Move the subproblem's cost into a row"),
    Option{"normalization", "linking|all", "The rows that take slack in the feasibility problem",
           set_choice<&Settings::normalization, normalizations>, show_choice<&Settings::normalization, normalizations>},
    Option{"infeasibility", "max|sum|ray", "What the feasibility problem minimises",
           set_choice<&Settings::infeasibility, infeasibilities>,
           show_choice<&Settings::infeasibility, infeasibilities>},
    switch_option<&Settings::tighten>("tighten", "Give the master rows that the subproblems imply"),
    switch_option<&Settings::start>("start", "Begin at the master variables' .l"),
    switch_option<&Settings::presolve>("presolve", "Simplify the model before it is split"),
    Option{"master-gap", "NUMBER", "Solve early masters only to this relative gap (0)",
           [](Settings& s, std::string_view value) { return read_finite_amount(value, s.master_gap); }},
    switch_option<&Settings::lp_phase>("lp-phase", "Gather cuts on the relaxed master first"),
    Option{"stabilize", "none|in-out|level", "Where the LP phase solves the blocks",
           set_choice<&Settings::stabilize, stabilizers>, show_choice<&Settings::stabilize, stabilizers>},
    switch_option<&Settings::pareto>("pareto", "Magnanti-Wong cuts, with a moving core point"),
    switch_option<&Settings::batches>("batches", "In the LP phase, stop solving blocks once the point is cut off"),
    switch_option<&Settings::variable_bounds>("variable-bounds", "Treat rows such as x <= u*y as bounds"),
    switch_option<&Settings::shortcuts>("shortcuts", "Solve knapsack, path and one-column blocks without an LP"),
    switch_option<&Settings::strengthen>("strengthen", "Use the master's binaries to sharpen blocks and cuts"),
    Option{"block-cuts", "off|late|on", "Rounding and flow-path cuts inside the blocks",
           set_choice<&Settings::block_cuts, cuttings>, show_choice<&Settings::block_cuts, cuttings>},
    switch_option<&Settings::root_cuts>("root-cuts", "Gomory and rounding cuts on the master"),
    Option{"node-cuts", "late|on|off", "Benders cuts at the tree's fractional points",
           set_choice<&Settings::node_cuts, cuttings>, show_choice<&Settings::node_cuts, cuttings>},
    switch_option<&Settings::heuristics>("heuristics", "Round the tree's points, and search near them"),
    switch_option<&Settings::cost_fixing>("cost-fixing", "Fix columns in the tree by their reduced costs"),
    switch_option<&Settings::propagation>("propagation", "Follow each branch through the master's rows"),
    switch_option<&Settings::restarts>("restarts", "With cost-fixing, begin the tree anew once many columns are fixed"),
    switch_option<&Settings::parallel_tree>("parallel-tree", "Share a long search among the threads"),
    Option{"hand-over", "off|on|at-once", "Let searches of the whole model take turns, and take over if they lead",
           set_choice<&Settings::hand_over, hand_overs>, show_choice<&Settings::hand_over, hand_overs>},
    Option{"sample", "COUNT", "Draw this many scenarios, or outcomes of each stage (0: list them all)",
           [](Settings& s, std::string_view value) { return read_count(value, s.sample, std::int64_t{0}); }},
    Option{"seed", "COUNT", "The seed of that sample, and of sddp's paths (1)", set_seed},
    Option{"cvar-weight", "SHARE", "The weight of the worst outcomes in the objective (0)",
           [](Settings& s, std::string_view value) { return read_amount(value, s.risk.weight) && s.risk.weight <= 1; }},
    Option{"cvar-tail", "SHARE", "The share of the outcomes that counts as the worst (0.05)",
           [](Settings& s, std::string_view value) {
             return read_amount(value, s.risk.tail) && s.risk.tail > 0 && s.risk.tail <= 1;
           }},
    Option{"gap", "NUMBER", "Stop at this relative gap (1e-6; in sddp, 5e-4)",
           [](Settings& s, std::string_view value) { return read_finite_amount(value, s.gap.relative); }},
    Option{"abs-gap", "NUMBER", "Stop at this absolute gap (1e-9)",
           [](Settings& s, std::string_view value) { return read_finite_amount(value, s.gap.absolute); }},
    Option{
        "time-limit", "SECONDS", "Stop each solve after this long",
        [](Settings& s, std::string_view value) { return read_amount(value == "none" ? "inf" : value, s.time_limit); }},
    Option{"iteration-limit", "COUNT", "Stop each solve after this many cycles",
           [](Settings& s, std::string_view value) {
             return read_count(value == "none" ? "inf" : value, s.iteration_limit, std::int64_t{0});
           }},
    Option{"threads", "COUNT", "Threads for the blocks (0: all cores)",
           [](Settings& s, std::string_view value) { return read_count(value, s.threads, 0); }},
};

/// Another name for an option, in files.
struct Synonym {
  std::string_view spelling;
  std::string_view name;
  std::string_view for_zero;  ///< Where AIMMS writes a choice as 0 or 1.
  std::string_view for_one;
};
constexpr std::array synonyms{
    Synonym{"optcr", "gap"},
    Synonym{"optca", "abs-gap"},
    Synonym{"reslim", "time-limit"},
    Synonym{"UseDual", "use-dual"},
    Synonym{"FeasibilityOnly", "feasibility-only"},
    Synonym{"NormalizationType", "normalization", "all", "linking"},
    Synonym{"UseMinMaxForFeasibilityProblem", "infeasibility", "sum", "max"},
    Synonym{"AddTighteningConstraints", "tighten"},
    Synonym{"UseStartingPointForMaster", "start"},
    Synonym{"UsePresolver", "presolve"},
};

std::string normalized(std::string_view word) {
  std::string plain = grammar::lower_case(word);
  std::ranges::replace(plain, '_', '-');
  return plain;
}

/// With the name and the value as a flag would have them.
OptionSetting as_flag(const OptionSetting& setting) {
  constexpr std::string_view prefix = "benders.";
  OptionSetting flag{normalized(setting.name.substr(setting.name.starts_with(prefix) ? prefix.size() : 0)),
                     normalized(setting.value)};
  const auto* synonym =
      std::ranges::find_if(synonyms, [&](const Synonym& s) { return normalized(s.spelling) == flag.name; });
  if (synonym == synonyms.end()) return flag;
  flag.name = synonym->name;
  if (!synonym->for_one.empty() && (flag.value == "0" || flag.value == "1")) {
    flag.value = flag.value == "1" ? synonym->for_one : synonym->for_zero;
  }
  return flag;
}

[[noreturn]] void refuse_name(const std::string& written) {
  std::vector<std::string> names;
  for (const Option& option : table) {
    names.push_back(fmt::format("benders.{}", option.name));
    std::ranges::replace(names.back(), '-', '_');
  }
  for (const Synonym& synonym : synonyms) names.push_back(fmt::format("benders.{}", synonym.spelling));
  const std::optional<std::string> nearest = nearest_word(written, names);
  throw ModelError(fmt::format("there is no option `{}`", written),
                   nearest ? fmt::format("did you mean `{}`?", *nearest) : "`bmc --help` lists the options");
}

void apply_option(const OptionSetting& setting, Settings& settings) {
  const OptionSetting flag = as_flag(setting);
  const auto* option = std::ranges::find(table, flag.name, &Option::name);
  if (option == table.end()) refuse_name(setting.name);
  if (!option->set(settings, flag.value)) {
    const bool is_amount = option->values.find('|') == std::string_view::npos;
    throw ModelError(fmt::format("`{}` is not a value of `{}`", setting.value, setting.name),
                     option->values == "SHARE" ? "it takes a number from 0 to 1, and a tail must be above 0"
                     : is_amount
                         ? fmt::format("it takes a {}number, zero or more", option->values == "COUNT" ? "whole " : "")
                         : fmt::format("it takes {}", option->values));
  }
}

}  // namespace

std::span<const Option> option_table() { return table; }

Settings apply_options(std::span<const OptionSetting> given, Settings settings) {
  for (const OptionSetting& setting : given) apply_option(setting, settings);
  check_installed(settings.solver);
  // These two act in the LP phase, so asking for them asks for it.
  const bool needs_lp_phase = settings.stabilize != Stabilize::none || settings.batches;
  if (needs_lp_phase && !is_given(given, "lp-phase")) settings.lp_phase = true;
  return settings;
}

bool is_given(std::span<const OptionSetting> given, std::string_view name) {
  return std::ranges::any_of(given, [&](const OptionSetting& setting) { return as_flag(setting).name == name; });
}

std::string as_flags(const Settings& settings) {
  std::string flags;
  for (const Option& option : table) {
    if (option.show == nullptr || option.show(settings) == option.show({})) continue;
    const std::string value = option.show(settings);
    flags += fmt::format("{}{}{}", flags.empty() ? "" : ", ", option.name, value == "on" ? "" : " " + value);
  }
  return flags;
}

std::string_view to_string(Mode mode) { return std::ranges::find(modes, mode, &Word<Mode>::second)->first; }

}  // namespace bmc
