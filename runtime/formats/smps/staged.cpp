#include "runtime/formats/smps/staged.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>
#include <numeric>
#include <random>
#include <set>

#include "runtime/formats/smps/first_stage.hpp"

namespace bmc {
namespace {

using Numbers = std::map<Element, double>;

/// The realizations of a source that cannot be told apart in some stage. It is known by the first of them.
struct Bundle {
  int leader = -1;
  Realization outcome;  ///< That stage's changes, and the probability given the bundle before.
};

/// One source in one stage.
struct SourceStage {
  std::map<int, std::vector<Bundle>> after;  ///< By the leader of the stage before.
  Source::Law law = Source::Law::discrete;
  double spread = 0;
  bool is_recalled = false;    ///< The past's memory has an entry for it,
  bool is_remembered = false;  ///< and it leaves one.
};

int leader_of(const Source& source, int member, int stage) {
  while (member >= 0 && source.realizations[member].stage > stage) member = source.realizations[member].parent;
  return member;
}

class Bundler {
 public:
  Bundler(const MatrixModel& core, const StagedProgram& program, const Source& source)
      : core_(core), program_(program), source_(source) {}

  /// What the members say of a stage. `total` is their probability, or 1 to take theirs as written.
  [[nodiscard]] std::vector<Change> changes_of(std::span<const int> members, int stage, double total) const {
    Numbers agreed = numbers_of(members.front(), stage);
    Numbers shifts;
    for (const int member : members) {
      const Numbers own = numbers_of(member, stage);
      for (const auto& [element, value] : own) agreed.try_emplace(element, core_value(core_, element));
      for (const auto& [element, value] : agreed) {
        const auto given = own.find(element);
        const double number = given != own.end() ? given->second : core_value(core_, element);
        if (element.kind != Element::Kind::cost && number != value) refuse(element, member, stage);
        if (element.kind == Element::Kind::cost && (stage == 0 || members.size() > 1) && total > 0)
          shifts[element] += source_.realizations[member].probability / total * (number - core_value(core_, element));
      }
    }
    for (const auto& [element, shift] : shifts) agreed[element] = core_value(core_, element) + shift;
    std::vector<Change> changes;
    for (const auto& [element, value] : agreed) changes.push_back({element, value});
    return changes;
  }

  [[nodiscard]] SourceStage bundles_in(int stage) const {
    std::map<int, std::vector<int>> members;
    std::map<int, double> before;
    for (int k = 0; k < std::ssize(source_.realizations); ++k) {
      members[leader_of(source_, k, stage)].push_back(k);
      before[leader_of(source_, k, stage - 1)] += source_.realizations[k].probability;
    }
    SourceStage all{.law = source_.law, .spread = source_.spread};
    for (const auto& [leader, own] : members) {
      const int earlier = leader_of(source_, own.front(), stage - 1);
      double total = 0;
      for (const int member : own) total += source_.realizations[member].probability;
      const double given = before.size() == 1 && members.size() > 1 ? 1 : before[earlier];
      const bool is_alone = own.size() == source_.realizations.size() && leader < 0;
      all.after[earlier].push_back(
          {leader,
           {is_alone    ? 1
            : given > 0 ? total / given
                        : 0,
            changes_of(own, stage, total), leader < 0 ? "" : source_.realizations[leader].name}});
    }
    if (program_.stage_count() == 2 && members.size() == 1)
      all.after[-1].front().outcome.probability = source_.total_probability();
    return all;
  }

 private:
  /// `fixed` gives both bounds.
  [[nodiscard]] Numbers numbers_of(int member, int stage) const {
    Numbers numbers;
    for (const auto& [element, value] : source_.realizations[member].changes) {
      if (program_.stage_of(element) != stage) continue;
      if (element.kind != Element::Kind::fixed) numbers[element] = value;
      if (element.kind != Element::Kind::fixed) continue;
      for (const auto kind : {Element::Kind::lower, Element::Kind::upper}) numbers[{kind, 0, element.column}] = value;
    }
    return numbers;
  }

  [[noreturn]] void refuse(Element element, int member, int stage) const {
    const std::string& name =
        element.is_of_row() ? core_.names->rows[element.row] : core_.names->columns[element.column];
    throw ModelError(
        fmt::format("scenario {} has its own number for {} in stage {}, before it branches",
                    cited(source_.realizations[member].name), cited(name), cited(program_.stage_names[stage])),
        "let it branch in that stage, or give it its parent's number");
  }

  const MatrixModel& core_;
  const StagedProgram& program_;
  const Source& source_;
};

class SourceOutcomes : public Uncertainty {
 public:
  explicit SourceOutcomes(std::vector<std::vector<SourceStage>> stages) : stages_(std::move(stages)) {}

  [[nodiscard]] double count(int stage, const Memory& past) const override {
    double count = 1;
    for (const auto& [source, bundles] : open_in(stage, past))
      count *= source->law == Source::Law::discrete ? static_cast<double>(bundles->size()) : infinity;
    return count;
  }

  /// The last source varies fastest.
  [[nodiscard]] Realization outcome(int stage, const Memory& past, std::int64_t index) const override {
    const std::vector<Open> open = open_in(stage, past);
    std::vector<const Bundle*> chosen(open.size());
    for (std::size_t k = open.size(); k-- > 0; index /= std::ssize(*open[k].second))
      chosen[k] = &(*open[k].second)[index % std::ssize(*open[k].second)];
    Realization whole{.name = open.size() == 1 ? chosen.front()->outcome.name : ""};
    for (std::size_t k = 0; k < open.size(); ++k) add(*open[k].first, *chosen[k], whole);
    return whole;
  }

  [[nodiscard]] Realization draw(int stage, const Memory& past, std::uint64_t seed) const override {
    std::mt19937_64 engine(seed);  // The standard fixes this engine's numbers, but not those of its distributions.
    const auto uniform = [&] { return std::ldexp(static_cast<double>(engine() >> 11), -53); };
    Realization whole;
    for (const auto& [source, bundles] : open_in(stage, past)) {
      double left = 0;
      for (const Bundle& bundle : *bundles) left += bundle.outcome.probability;
      left *= uniform();
      auto part = bundles->begin();
      for (; part + 1 != bundles->end() && left >= part->outcome.probability; ++part) left -= part->outcome.probability;
      add(*source, *part, whole);
      double step = source->law == Source::Law::uniform ? uniform() : 0;
      if (source->law == Source::Law::normal) {  // Box and Muller
        const double radius = std::sqrt(-2 * std::log(1 - uniform()));
        step = radius * std::cos(2 * std::numbers::pi * uniform());
      }
      for (Change& change : std::span(whole.changes).last(part->outcome.changes.size()))
        change.value += source->spread * step;
    }
    return whole;
  }

 private:
  using Open = std::pair<const SourceStage*, const std::vector<Bundle>*>;

  [[nodiscard]] std::vector<Open> open_in(int stage, const Memory& past) const {
    std::vector<Open> open;
    for (std::size_t next = 0; const SourceStage& source : stages_[stage])
      open.emplace_back(&source, &source.after.at(source.is_recalled ? static_cast<int>(past[next++]) : -1));
    return open;
  }

  static void add(const SourceStage& source, const Bundle& bundle, Realization& whole) {
    whole.probability *= bundle.outcome.probability;
    whole.changes.insert(whole.changes.end(), bundle.outcome.changes.begin(), bundle.outcome.changes.end());
    if (source.is_remembered) whole.memory.push_back(bundle.leader);
  }

  std::vector<std::vector<SourceStage>> stages_;
};

/// The first and the last stage, from 1, in which the source branches or changes a number.
std::pair<int, int> life_of(const Source& source, const StagedProgram& program) {
  std::pair life{program.stage_count(), 1};
  const auto extend = [&](int stage) {
    life = {std::min(life.first, std::max(stage, 1)), std::max(life.second, stage)};
  };
  for (const Listed& realization : source.realizations) {
    extend(realization.stage);
    for (const Change& change : realization.changes) extend(program.stage_of(change.element));
  }
  return life;
}

/// A continuous law has one number. It is drawn in that number's stage, and the first stage's takes its mean.
void settle_continuous(Source& source, const StagedProgram& program) {
  if (source.law == Source::Law::discrete) return;
  Listed& only = source.realizations.front();
  only.stage = std::max(1, program.stage_of(only.changes.front().element));
  if (program.stage_of(only.changes.front().element) > 0) return;
  if (source.law == Source::Law::uniform) only.changes.front().value += source.spread / 2;
}

}  // namespace

StagedProgram staged_program(MatrixModel core, const Stages& stages, Distribution distribution) {
  check_kinds(core.problem);
  change_core(core, distribution.certain_changes);
  StagedProgram program{.row_stage = stages.of_row, .column_stage = stages.of_column, .stage_names = stages.names};
  std::vector<std::vector<SourceStage>> by_stage(program.stage_count());
  std::vector<Change> mean_costs;
  std::set<Element> elements;
  for (Source& source : distribution.sources) {
    settle_continuous(source, program);
    const Bundler bundler(core, program, source);
    std::vector<int> members(source.realizations.size());
    std::iota(members.begin(), members.end(), 0);
    std::ranges::copy(bundler.changes_of(members, 0, 1), std::back_inserter(mean_costs));
    const auto [first, last] = life_of(source, program);
    for (int stage = first; stage <= last; ++stage) {
      SourceStage& own = by_stage[stage].emplace_back(bundler.bundles_in(stage));
      own.is_recalled = stage > first;
      own.is_remembered = stage < last;
      for (const auto& [earlier, bundles] : own.after) {
        for (const Bundle& bundle : bundles) {
          for (const Change& change : bundle.outcome.changes) elements.insert(change.element);
        }
      }
    }
  }
  change_core(core, mean_costs);
  program.core = std::move(core.problem);
  program.right_sides = std::move(core.right_sides);
  program.random_elements.assign(elements.begin(), elements.end());
  program.uncertainty = std::make_shared<SourceOutcomes>(std::move(by_stage));
  return program;
}

}  // namespace bmc
