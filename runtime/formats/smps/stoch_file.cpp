#include "runtime/formats/smps/stoch_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "runtime/formats/cards.hpp"
#include "runtime/formats/smps/first_stage.hpp"
#include "runtime/numerics/tolerances.hpp"

namespace bmc {
namespace {

enum class Section : std::uint8_t { none, indep, blocks, scenarios, end };
enum class Effect : std::uint8_t { replace, add, multiply };

/// Published files round their probabilities, some to two digits.
constexpr double probability_slack = 0.0101;

class StochReader {
 public:
  StochReader(const TextFile& file, const MatrixModel& core, const Stages& stages, CardLayout layout)
      : file_(file), core_(core), stages_(stages), cards_(file, layout), first_stage_(file, core, stages) {}

  Distribution read() {
    while (section_ != Section::end) {
      if (!cards_.next()) {
        if (!looks_complete()) cards_.require_next();
        break;
      }
      const Words words = uncommented(cards_.is_indented() ? cards_.fields() : cards_.words());
      if (words.empty()) continue;
      if (!cards_.is_indented()) {
        read_heading(words);
      } else if (section_ == Section::indep) {
        read_independent(words);
      } else if (section_ == Section::blocks && words[0] == "BL") {
        begin_block(words);
      } else if (section_ == Section::scenarios && words[0] == "SC") {
        begin_scenario(words);
        scenario_lines_.push_back(0);
      } else {
        if (section_ == Section::scenarios && !scenario_lines_.empty()) ++scenario_lines_.back();
        read_changes(words);
      }
    }
    for (std::size_t k = 0; k < sources_.size(); ++k) {
      const double sum = sources_[k].total_probability();
      if (std::abs(sum - 1) <= probability_slack) continue;
      file_.refuse(first_lines_[k], fmt::format("the probabilities that begin here sum to {:g}", sum),
                   "they must sum to 1; a line may be missing");
    }
    std::vector<Change> certain = first_stage_.take_from(sources_);
    for (int k = 0; k < std::ssize(sources_); ++k) {
      if (k != scenario_source_) settle_stage(sources_[k]);
    }
    return {std::move(sources_), std::move(certain), section_ != Section::end};
  }

 private:
  /// Some published lists of scenarios have no ENDATA.
  [[nodiscard]] bool looks_complete() const {
    return section_ == Section::scenarios && sources_.size() == 1 && scenario_lines_.size() > 2 &&
           file_.ends_its_line() && scenario_lines_.back() > 0 &&
           scenario_lines_.back() == scenario_lines_[scenario_lines_.size() - 2] &&
           std::abs(sources_.front().total_probability() - 1) <= tolerance.probability;
  }

  [[nodiscard]] Words uncommented(Words words) const {
    const std::size_t own_names = words.empty() ? 0 : words[0] == "SC" ? 2 : words[0] == "BL" ? 1 : 0;
    return without_comment(words, [&](std::size_t k) { return (k > 0 && k <= own_names) || core_.has_name(words[k]); });
  }

  void read_heading(Words words) {
    if (same_word(words[0], "STOCH") || same_word(words[0], "NAME")) return;
    section_ = same_word(words[0], "INDEP")       ? Section::indep
               : same_word(words[0], "BLOCKS")    ? Section::blocks
               : same_word(words[0], "SCENARIOS") ? Section::scenarios
               : same_word(words[0], "ENDATA")    ? Section::end
                                                  : Section::none;
    if (section_ == Section::none)
      file_.refuse(words[0], cited(words[0]) + " is not a section that bmc reads",
                   "it reads INDEP, BLOCKS and SCENARIOS");
    current_ = -1;
    law_ = Source::Law::discrete;
    effect_ = Effect::replace;
    for (const std::string_view word : words.subspan(1)) {
      if (same_word(word, "ADD") || same_word(word, "MULTIPLY")) {
        effect_ = same_word(word, "ADD") ? Effect::add : Effect::multiply;
      } else if (section_ == Section::indep && (same_word(word, "UNIFORM") || same_word(word, "NORMAL"))) {
        law_ = same_word(word, "UNIFORM") ? Source::Law::uniform : Source::Law::normal;
      } else if (!same_word(word, "DISCRETE") && !same_word(word, "REPLACE")) {
        file_.refuse(word, cited(word) + " is not a distribution that bmc reads",
                     "it reads DISCRETE, and under INDEP also UNIFORM and NORMAL");
      }
    }
  }

  [[nodiscard]] bool names_bound(Words words) const {
    return words.size() >= 4 && (words[0] == "UP" || words[0] == "LO" || words[0] == "FX") &&
           !core_.names->columns.find(words[0]);
  }

  [[nodiscard]] Element bound_element(Words words) const {
    const int column = core_.names->columns.require(file_, words[2], "column");
    return {words[0] == "UP"   ? Element::Kind::upper
            : words[0] == "LO" ? Element::Kind::lower
                               : Element::Kind::fixed,
            0, column};
  }

  [[nodiscard]] Element element(std::string_view column_name, std::string_view row_name) const {
    const bool is_side = !core_.names->columns.find(column_name) &&
                         (column_name == core_.right_side_name || same_word(column_name.substr(0, 3), "RHS"));
    if (row_name == core_.objective_name && is_side) return {Element::Kind::constant};
    if (row_name == core_.objective_name)
      return {Element::Kind::cost, 0, core_.names->columns.require(file_, column_name, "column")};
    const int row = core_.names->rows.require(file_, row_name, "row");
    if (!is_side) return {Element::Kind::entry, row, core_.names->columns.require(file_, column_name, "column")};
    if (std::isinf(core_.right_sides[row]))
      file_.refuse(row_name, "this row's side is infinite in the core", "give it a finite one there");
    return {Element::Kind::right_side, row, 0};
  }

  [[nodiscard]] double sign_of(Element element) const {
    return core_.is_turned_back && (element.kind == Element::Kind::cost || element.kind == Element::Kind::constant) ? -1
                                                                                                                    : 1;
  }

  /// The number that `word` puts in place of the core's. A random element must belong to the current source.
  Change change(Element element, std::string_view word) {
    const bool is_first_stage = first_stage_.holds(element);
    if (std::exchange(source_of_.try_emplace(element, current_).first->second, current_) != current_ &&
        !is_first_stage) {
      file_.refuse(word, "this number is already random in another block or section",
                   "give each number one distribution");
    }
    const double sign = effect_ == Effect::multiply ? 1 : sign_of(element);
    const double given = file_.number(word);
    const bool lifts_bound = effect_ == Effect::replace && law_ == Source::Law::discrete &&
                             element.kind == (given > 0 ? Element::Kind::upper : Element::Kind::lower);
    const double value = lifts_bound ? given : sign * file_.finite_number(word);
    const double result = effect_ == Effect::replace ? value
                          : effect_ == Effect::add   ? core_value(core_, element) + value
                                                     : core_value(core_, element) * value;
    if (!lifts_bound && !std::isfinite(result))
      file_.refuse(word, "the core's number is infinite", "use REPLACE for it");
    if (is_first_stage) first_stage_.mention({element, result}, word);
    if (element.kind == Element::Kind::entry && !is_first_stage &&
        stages_.of_column[element.column] > stages_.of_row[element.row])
      file_.refuse(word, "this puts a column into a row of an earlier stage",
                   "check where the time file begins each stage");
    return {element, result};
  }

  int add_source() {
    sources_.push_back({law_});
    first_lines_.push_back(cards_.words().front());
    return static_cast<int>(sources_.size()) - 1;
  }

  /// From 1; a name that the time file lacks gives `otherwise`.
  [[nodiscard]] int stage_named(std::string_view word, int otherwise) const {
    const auto found =
        std::ranges::find_if(stages_.names, [&](const std::string& name) { return same_word(name, word); });
    return found == stages_.names.end() ? otherwise : std::max(1, static_cast<int>(found - stages_.names.begin()));
  }
  [[nodiscard]] int last_stage() const { return static_cast<int>(stages_.names.size()) - 1; }

  /// A number is seen by its own stage, whatever the file says. A cost that is seen later counts at its mean.
  void settle_stage(Source& source) const {
    int stage = source.realizations.front().stage;
    int of_costs = last_stage();
    for (const Listed& realization : source.realizations) {
      for (const auto& [element, value] : realization.changes) {
        const int own = element.is_of_row() ? stages_.of_row[element.row] : stages_.of_column[element.column];
        int& earliest = element.kind == Element::Kind::cost ? of_costs : stage;
        earliest = std::min(earliest, std::max(own, 1));
      }
    }
    for (Listed& realization : source.realizations) realization.stage = stage > last_stage() ? of_costs : stage;
  }

  Listed& add_realization(std::string_view word, int stage) {
    const double probability = file_.finite_number(word);
    if (probability < 0 || probability > 1)
      file_.refuse(word, cited(word) + " is not a probability", "it must lie between 0 and 1");
    return sources_[current_].realizations.emplace_back(Listed{{probability}, -1, stage});
  }

  void read_independent(Words words) {
    const std::size_t value_at = names_bound(words) && words.size() >= 5 ? 3 : 2;
    if (words.size() < value_at + 2 || words.size() > value_at + 3)
      cards_.refuse("a column, a row, a value, a stage and a probability");
    const Element changed = value_at == 3 ? bound_element(words) : element(words[0], words[1]);
    const auto known = source_of_.find(changed);
    const bool goes_on = known != source_of_.end() && known->second == current_ && law_ == Source::Law::discrete;
    if (!goes_on) current_ = add_source();
    const Change first = change(changed, words[value_at]);
    const int stage = stage_named(words[value_at + 1], last_stage() + 1);
    if (law_ == Source::Law::discrete) return add_realization(words.back(), stage).changes.push_back(first);

    const double second = file_.finite_number(words.back());
    const double spread = law_ == Source::Law::uniform ? second - file_.finite_number(words[value_at]) : second;
    if (spread < 0)
      file_.refuse(words.back(), "this distribution has a negative width or variance",
                   "UNIFORM takes both ends, and NORMAL the mean and the variance");
    sources_[current_].realizations.push_back({{1, {first}}, -1, stage});
    sources_[current_].spread = (law_ == Source::Law::uniform ? spread : std::sqrt(spread)) *
                                (effect_ == Effect::multiply ? core_value(core_, changed) : sign_of(changed));
  }

  /// A block's later realizations list only what differs from its first.
  void begin_block(Words words) {
    if (words.size() != 3 && words.size() != 4) cards_.refuse("BL, the block's name, a stage and a probability");
    const auto [known, is_new] = blocks_.try_emplace(words[1], 0);
    if (is_new) known->second = add_source();
    current_ = known->second;
    Listed& added = add_realization(words.back(), stage_named(words[2], last_stage() + 1));
    if (!is_new) added.changes = sources_[current_].realizations.front().changes;
  }

  /// A scenario lists only what differs from its parent.
  void begin_scenario(Words words) {
    if (words.size() != 4 && words.size() != 5)
      cards_.refuse("SC, the scenario's name, its parent, a probability and a stage");
    if (scenarios_.empty()) scenario_source_ = add_source();
    current_ = scenario_source_;
    const bool is_root = same_word(words[2], "ROOT") || same_word(words[2], "'ROOT'");
    const auto parent = scenarios_.find(words[2]);
    if (!is_root && parent == scenarios_.end())
      file_.refuse(words[2], "no earlier scenario is called " + cited(words[2]), "name one, or ROOT");
    const int stage = stage_named(words.back(), last_stage() == 1 ? 1 : 0);
    if (stage == 0)
      file_.refuse(words.back(), cited(words.back()) + " is not a stage of the time file",
                   "end the line with the stage in which the scenario branches");
    Listed& added = add_realization(words[3], stage);
    if (!is_root) added.parent = static_cast<int>(parent->second);
    added.name = words[1];
    if (!is_root) added.changes = sources_[current_].realizations[parent->second].changes;
    if (!scenarios_.try_emplace(words[1], scenarios_.size()).second) {
      file_.refuse(words[1], "scenario " + cited(words[1]) + " is declared twice", "give each its own name");
    }
  }

  void read_changes(Words words) {
    if (current_ < 0)
      cards_.refuse(section_ == Section::none ? "INDEP, BLOCKS or SCENARIOS before it" : "a BL or SC line before it");
    std::vector<Change>& changes = sources_[current_].realizations.back().changes;
    if (names_bound(words) && words.size() == 4) return changes.push_back(change(bound_element(words), words[3]));
    if (words.size() != 3 && words.size() != 5) cards_.refuse("a column, then one or two pairs of a row and a number");
    for (std::size_t k = 1; k < words.size(); k += 2)
      changes.push_back(change(element(words[0], words[k]), words[k + 1]));
  }

  const TextFile& file_;
  const MatrixModel& core_;
  const Stages& stages_;
  Cards cards_;
  FirstStage first_stage_;
  Section section_ = Section::none;
  Source::Law law_ = Source::Law::discrete;
  Effect effect_ = Effect::replace;
  std::vector<Source> sources_;
  std::vector<std::string_view> first_lines_;
  std::vector<int> scenario_lines_;
  int current_ = -1;
  int scenario_source_ = -1;
  std::map<Element, int> source_of_;
  std::map<std::string_view, int> blocks_;
  std::map<std::string_view, std::size_t> scenarios_;
};

}  // namespace

Distribution read_stoch_file(const TextFile& file, const MatrixModel& core, const Stages& stages) {
  return read_in_any_layout([&](CardLayout layout) { return StochReader(file, core, stages, layout).read(); });
}

}  // namespace bmc
