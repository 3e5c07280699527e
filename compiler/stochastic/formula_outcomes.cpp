#include "compiler/stochastic/formula_outcomes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <random>

#include "compiler/evaluate/arithmetic.hpp"
#include "compiler/fault.hpp"

namespace bmc::compiler {
namespace {

bool draws(const Expression& formula) {
  return (formula.function != nullptr && formula.function->draw != nullptr) ||
         std::ranges::any_of(formula.operands, draws);
}

bool are_alike(const std::vector<double>& a, const std::vector<double>& b) {
  constexpr double rounding = 1e-9;
  return std::ranges::equal(a, b, [](double x, double y) { return std::abs(x - y) <= rounding; });
}

void show(const RandomValue& value, double number) { value.symbol->table().set(value.key, number); }

}  // namespace

RandomValues::RandomValues(const RandomData& data, std::span<const RandomTerm> terms) : data_(data) {
  std::vector<const RandomValue*> open;
  for (const RandomTerm& term : terms) gather(term.formula, open);
}

void RandomValues::gather(const Expression& formula, std::vector<const RandomValue*>& open) {
  for (const Expression& operand : formula.operands) gather(operand, open);
  if (formula.operation != Operation::lookup) return;
  const std::shared_ptr<const RandomValue> value = data_.value_of(formula);
  if (positions_.contains(value.get())) return;
  if (std::ranges::count(open, value.get()) > 0)
    throw Fault(value->span, fmt::format("'{}' is defined by itself", value->symbol->name),
                "give the new values another name");
  open.push_back(value.get());
  gather(value->formula, open);
  open.pop_back();
  positions_[value.get()] = static_cast<int>(all_.size());
  all_.push_back(value);
}

std::vector<int> RandomValues::in(const Expression& formula) const {
  if (formula.operation == Operation::lookup) return {positions_.at(data_.value_of(formula).get())};
  std::vector<int> found;
  for (const Expression& operand : formula.operands) std::ranges::copy(in(operand), std::back_inserter(found));
  return found;
}

FormulaOutcomes::FormulaOutcomes(const StagedProgram& program, std::vector<RandomTerm> terms,
                                 const RandomValues& values, std::span<const int> value_stage,
                                 const SymbolTable& symbols)
    : symbols_(symbols), stages_(program.stage_count()) {
  std::vector<int> last_need(value_stage.begin(), value_stage.end());
  const auto need = [&](const Expression& formula, int stage) {
    for (const int k : values.in(formula)) last_need[k] = std::max(last_need[k], stage);
  };
  for (RandomTerm& term : terms) {
    const int stage = program.stage_of(term.element);
    need(term.formula, stage);
    stages_[stage].terms.push_back(std::move(term));
  }
  for (std::size_t k = 0; k < values.all().size(); ++k) need(values.all()[k]->formula, value_stage[k]);
  for (std::size_t k = 0; k < values.all().size(); ++k) {
    const std::shared_ptr<const RandomValue>& value = values.all()[k];
    StageDraws& stage = stages_[value_stage[k]];
    value->set != nullptr ? enter_lottery(stage, value) : stage.computed.push_back(value);
    stage.is_continuous = stage.is_continuous || draws(value->formula);
    for (int later = value_stage[k]; later < last_need[k]; ++later) stages_[later].remembered.push_back(value);
  }
  for (StageDraws& stage : stages_) {
    std::ranges::sort(stage.lotteries, {}, [](const Lottery& lottery) { return lottery.values.front()->set->number; });
    for (Lottery& lottery : stage.lotteries) {
      double total = 0;
      for (int k = 0; k < lottery.size(); ++k) lottery.cumulative.push_back(total += lottery.probability(k));
    }
  }
}

void FormulaOutcomes::enter_lottery(StageDraws& stage, const std::shared_ptr<const RandomValue>& value) const {
  const auto same_set = [&](const Lottery& lottery) { return lottery.values.front()->set == value->set; };
  const auto known = std::ranges::find_if(stage.lotteries, same_set);
  Lottery& lottery = known != stage.lotteries.end() ? *known : stage.lotteries.emplace_back();
  const RandomValue& first = lottery.values.empty() ? *value : *lottery.values.front();
  const bool has_other_chances = lottery.probabilities && value->probabilities &&
                                 lottery.probabilities != value->probabilities &&
                                 !are_alike(*lottery.probabilities, *value->probabilities);
  if (has_other_chances || !std::ranges::equal(first.labels->labels(), value->labels->labels())) {
    const auto name = [&](const RandomValue& of) {
      return symbols_.element_name(*of.symbol, of.symbol->space->decode(of.key));
    };
    throw Fault(value->span,
                fmt::format("{} and {} move together by '{}', but with different {}", name(first), name(*value),
                            value->set->name, has_other_chances ? "probabilities" : "outcomes"),
                "give them the same, or to make them independent, a set each");
  }
  if (value->probabilities) lottery.probabilities = value->probabilities;
  lottery.values.push_back(value);
}

double FormulaOutcomes::count(int stage, const Memory& /*past*/) const {
  double count = stages_[stage].is_continuous ? infinity : 1;
  for (const Lottery& lottery : stages_[stage].lotteries) count *= lottery.size();
  return count;
}

Realization FormulaOutcomes::outcome(int stage, const Memory& past, std::int64_t index) const {
  const std::vector<Lottery>& lotteries = stages_[stage].lotteries;
  std::vector<int> choices(lotteries.size());
  for (std::size_t k = lotteries.size(); k-- > 0; index /= lotteries[k].size())
    choices[k] = static_cast<int>(index % lotteries[k].size());
  Random unused;
  return realize(stage, past, choices, unused);
}

Realization FormulaOutcomes::draw(int stage, const Memory& past, std::uint64_t seed) const {
  std::mt19937_64 engine(seed);  // It spreads neighbouring seeds, which GAMS's generator does not.
  std::vector<int> choices;
  for (const Lottery& lottery : stages_[stage].lotteries) {
    const double share = std::ldexp(static_cast<double>(engine() >> 11U), -53) * lottery.cumulative.back();
    choices.push_back(
        static_cast<int>(std::ranges::upper_bound(lottery.cumulative, share) - lottery.cumulative.begin()));
  }
  Random random(static_cast<int>(engine() % Random::modulus));
  return realize(stage, past, choices, random);
}

Realization FormulaOutcomes::realize(int stage, const Memory& past, std::span<const int> choices,
                                     Random& random) const {
  const StageDraws& draws = stages_[stage];
  for (std::size_t k = 0; k < past.size(); ++k) show(*stages_[stage - 1].remembered[k], past[k]);
  Realization outcome;
  for (std::size_t k = 0; k < choices.size(); ++k) {
    const Lottery& lottery = draws.lotteries[k];
    for (const auto& value : lottery.values) show(*value, value->values[choices[k]]);
    outcome.probability *= lottery.probability(choices[k]);
    outcome.name += (k == 0 ? "" : ".") + symbols_.text(lottery.values.front()->labels->labels()[choices[k]]);
  }
  const std::function<bool()> never;
  Evaluator evaluator(symbols_, random, never);
  for (const auto& value : draws.computed) show(*value, evaluator.value(value->formula));
  outcome.changes.reserve(draws.terms.size());
  for (const auto& [element, formula] : draws.terms) {
    const double number = without_eps(evaluator.value(formula));
    const bool lifts_bound = element.kind == (number > 0 ? Element::Kind::upper : Element::Kind::lower);
    if (std::isnan(number) || (std::isinf(number) && !lifts_bound)) {
      throw Fault(formula.span,
                  fmt::format("this is {} in {}", number_text(number),
                              outcome.name.empty() ? "some scenario" : "the outcome " + outcome.name),
                  "give every outcome finite values");
    }
    outcome.changes.push_back({element, number});
  }
  for (const auto& value : draws.remembered) outcome.memory.push_back(value->symbol->table().get(value->key));
  return outcome;
}

}  // namespace bmc::compiler
