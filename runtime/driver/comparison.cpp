#include "runtime/driver/comparison.hpp"

#include <fmt/format.h>
#include <boost/algorithm/string/trim.hpp>

#include <algorithm>
#include <array>

#include "grammar/characters.hpp"
#include "grammar/wording/split.hpp"
#include "grammar/wording/suggestion.hpp"
#include "runtime/driver/options.hpp"
#include "runtime/driver/restate.hpp"

namespace bmc {
namespace {

constexpr double default_time_limit = 60;
constexpr std::array benders_modes{Mode::automatic, Mode::classic, Mode::single_tree, Mode::enumerate};

constexpr std::array multistage_modes{Mode::automatic, Mode::nested, Mode::sddp};
constexpr std::array all_modes{Mode::direct,    Mode::automatic, Mode::classic, Mode::single_tree,
                               Mode::enumerate, Mode::nested,    Mode::sddp};

Variant variant_of(Mode mode) {
  const std::string name(to_string(mode));
  return {name, {{"mode", name}}};
}

bool is_mode(std::string_view word) {
  return std::ranges::any_of(all_modes, [&](Mode mode) { return word == to_string(mode); });
}

bool is_option(std::string_view word) {
  return std::ranges::any_of(option_table(), [&](const Option& option) { return option.name == word; });
}

[[noreturn]] void refuse_word(const std::string& word) {
  std::vector<std::string> known;
  known.reserve(all_modes.size() + option_table().size());
  for (const Mode mode : all_modes) known.emplace_back(to_string(mode));
  for (const Option& option : option_table()) known.emplace_back(option.name);
  const std::optional<std::string> nearest = nearest_word(word, known);
  throw ModelError(fmt::format("`{}` is neither a mode nor an option", word),
                   nearest ? fmt::format("did you mean `{}`?", *nearest) : "`bmc --help` lists them");
}

std::vector<OptionSetting> joined(std::vector<OptionSetting> first, std::span<const OptionSetting> then) {
  first.insert(first.end(), then.begin(), then.end());
  return first;
}

Plan plan_of(const SolveRequest& request, std::vector<OptionSetting> flags) {
  struct Planner : Reporter {
    void on_plan(const Plan& next) override { plan = next; }
    Plan plan;
  } planner;
  solve(request, {.flags = std::move(flags), .check_only = true}, planner);
  return planner.plan;
}

class Tally : public Reporter {
 public:
  explicit Tally(ComparedRun& run) : run_(run) {}
  void on_plan(const Plan& plan) override { run_.mode = plan.mode; }
  void on_choice(Mode mode, std::string_view summary) override {
    run_.mode = mode;
    run_.choice = summary;
  }
  void on_cycle(const Cycle& cycle) override {
    run_.cuts += cycle.optimality_cuts + cycle.feasibility_cuts + cycle.own_cuts;
    run_.master_seconds += cycle.master_seconds;
    run_.sub_seconds += cycle.sub_seconds;
  }

 private:
  ComparedRun& run_;
};

}  // namespace

Variant parse_variant(std::string_view text) {
  const std::size_t colon = text.rfind(':');
  const std::string options(colon == std::string_view::npos ? text : text.substr(colon + 1));
  Variant variant{std::string(text.substr(0, colon))};
  std::ranges::replace_if(variant.label, grammar::is_unprintable, ' ');
  boost::trim(variant.label);

  std::vector<std::string> words = split_at(options, " \t,=");
  std::erase(words, "");
  for (std::string& word : words) {
    if (word.starts_with("--")) word.erase(0, 2);
    std::ranges::replace(word, '_', '-');
  }
  if (words.empty() || variant.label.empty()) {
    throw ModelError(words.empty() ? "it names no option" : "its label is empty",
                     "write it like `classic,cuts=single` or `NAME: classic,cuts=single`");
  }
  if (colon != std::string_view::npos && is_mode(variant.label))
    throw ModelError("its label is the name of a mode", "choose another");
  for (std::size_t k = 0; k < words.size(); ++k) {
    const std::string& word = words[k];
    if (is_mode(word)) {
      variant.options.push_back({"mode", word});
      continue;
    }
    if (!is_option(word)) refuse_word(word);
    const bool has_value =
        k + 1 < words.size() && !is_option(words[k + 1]) && (word == "mode" || !is_mode(words[k + 1]));
    const Option& option = *std::ranges::find(option_table(), word, &Option::name);
    if (!has_value && option.values.find("on|off") == std::string_view::npos)
      throw ModelError(fmt::format("`{}` has no value", word), fmt::format("write `{}={}`", word, option.values));
    variant.options.push_back({word, has_value ? words[++k] : "on"});
  }
  apply_options(variant.options);
  return variant;
}

std::vector<std::pair<const ComparedRun*, const ComparedRun*>> Comparison::disagreements() const {
  std::vector<std::pair<const ComparedRun*, const ComparedRun*>> pairs;
  for (auto a = runs.begin(); a != runs.end(); ++a) {
    for (auto b = a + 1; b != runs.end(); ++b) {
      if (a->result && b->result && !compare(*a->result, *b->result, sense).agrees) pairs.emplace_back(&*a, &*b);
    }
  }
  return pairs;
}

const Result& Comparison::best() const {
  const auto rank = [&](const ComparedRun& run) {
    if (run.has_finished()) return std::pair(0, 0.0);
    if (!run.result || !run.result->solution) return std::pair(run.result ? 2 : 3, 0.0);
    return std::pair(1, sense == Sense::minimize ? run.result->objective : -run.result->objective);
  };
  return *std::ranges::min_element(runs, {}, rank)->result;
}

Lineup line_up(const SolveRequest& request, const Orders& orders, bool every_mode, std::span<const Variant> own) {
  Lineup lineup{plan_of(request, orders.flags)};
  lineup.asked = lineup.plan.mode;
  const bool is_multistage = lineup.plan.tree.stages.size() > 2;
  if (lineup.asked == Mode::direct) {
    try {
      lineup.plan =
          plan_of(request, joined(orders.flags, variant_of(is_multistage ? Mode::nested : Mode::classic).options));
    } catch (const ModelError& error) {
      lineup.plan.notes.push_back(fmt::format("The model cannot be decomposed: {}.", error.what()));
    }
  }
  lineup.plan.notes.insert(lineup.plan.notes.end(), orders.notes.begin(), orders.notes.end());
  const std::vector<OptionSetting> given = joined(request.options, orders.flags);
  lineup.time_limit = is_given(given, "time-limit") ? apply_options(given).time_limit : default_time_limit;
  if (every_mode && lineup.plan.mode != Mode::direct) {
    for (const Mode mode : is_multistage ? std::span<const Mode>(multistage_modes) : benders_modes)
      lineup.variants.push_back(variant_of(mode));
  }
  for (const Variant& variant : own) {
    const bool is_listed = variant.label == to_string(Mode::direct) ||
                           std::ranges::count(lineup.variants, variant.label, &Variant::label) > 0;
    if (!is_listed) lineup.variants.push_back(variant);
  }
  lineup.variants.push_back(variant_of(Mode::direct));
  return lineup;
}

Comparison run_comparison(const SolveRequest& request, const Orders& orders, const Lineup& lineup, Reporter& reporter,
                          const std::function<void(const std::string&)>& announce) {
  // A variant that names no mode is still meant to be decomposed, even if the model has no tags.
  std::vector<OptionSetting> common = orders.flags;
  const Mode asked = apply_options(joined(request.options, orders.flags)).mode;
  common.push_back({"mode", std::string(to_string(asked == Mode::direct ? Mode::automatic : asked))});
  common.push_back({"time-limit", fmt::to_string(lineup.time_limit)});

  Comparison comparison{lineup.plan.sense};
  for (const Variant& variant : lineup.variants) {
    ComparedRun& run = comparison.runs.emplace_back(ComparedRun{variant.label});
    Tally tally(run);
    Reporters listeners;
    listeners.add(tally);
    listeners.add(reporter);
    announce(variant.label);
    try {
      run.result = solve(request,
                         {.flags = joined(common, variant.options),
                          .interrupt = orders.interrupt,
                          .workers = orders.workers,
                          .notes = orders.notes,
                          .needs_equivalent = orders.needs_equivalent},
                         listeners);
      if (run.result->stop) break;
    } catch (const CutError&) {
      throw;
    } catch (const ModelError& error) {
      if (variant.label == to_string(lineup.asked) ||
          (variant.label == to_string(Mode::direct) && !request.own.has_callbacks() && !request.staged))
        throw;
      run.refusal = error.what();
    }
  }
  return comparison;
}

}  // namespace bmc
