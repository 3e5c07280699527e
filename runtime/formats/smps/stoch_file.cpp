#include "runtime/formats/smps/stoch_file.hpp"

#include <fmt/format.h>

#include <cmath>
#include <map>
#include <utility>

#include "runtime/formats/cards.hpp"
#include "runtime/formats/smps/first_stage.hpp"

namespace bmc {
namespace {

enum class Section : std::uint8_t { none, indep, blocks, scenarios, end };
enum class Effect : std::uint8_t { replace, add, multiply };

/// Published files round their probabilities, some to two digits.
constexpr double probability_slack = 0.0101;

class StochReader {
 public:
  StochReader(const TextFile& file, const MatrixModel& core, const Stages& stages, CardLayout layout)
      : file_(file), core_(core), cards_(file, layout), first_stage_(file, core, stages) {}

  Distribution read() {
    while (section_ != Section::end) {
      cards_.require_next();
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
      } else {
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
    return {std::move(sources_), std::move(certain)};
  }

 private:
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

  /// The number that `word` puts in place of the core's. A random element must belong to the current source.
  Change change(Element element, std::string_view word) {
    const bool is_first_stage = first_stage_.holds(element);
    if (std::exchange(source_of_.try_emplace(element, current_).first->second, current_) != current_ &&
        !is_first_stage) {
      file_.refuse(word, "this number is already random in another block or section",
                   "give each number one distribution");
    }
    const double given = file_.number(word);
    const bool lifts_bound = effect_ == Effect::replace && law_ == Source::Law::discrete &&
                             element.kind == (given > 0 ? Element::Kind::upper : Element::Kind::lower);
    const double value = lifts_bound ? given : file_.finite_number(word);
    const double result = effect_ == Effect::replace ? value
                          : effect_ == Effect::add   ? core_value(core_, element) + value
                                                     : core_value(core_, element) * value;
    if (!lifts_bound && !std::isfinite(result))
      file_.refuse(word, "the core's number is infinite", "use REPLACE for it");
    if (is_first_stage) first_stage_.mention({element, result}, word);
    return {element, result};
  }

  int add_source() {
    sources_.push_back({law_});
    first_lines_.push_back(cards_.words().front());
    return static_cast<int>(sources_.size()) - 1;
  }

  Realization& add_realization(std::string_view word) {
    const double probability = file_.finite_number(word);
    if (probability < 0 || probability > 1)
      file_.refuse(word, cited(word) + " is not a probability", "it must lie between 0 and 1");
    return sources_[current_].realizations.emplace_back(Realization{probability});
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
    if (law_ == Source::Law::discrete) return add_realization(words.back()).changes.push_back(first);

    const double second = file_.finite_number(words.back());
    const double spread = law_ == Source::Law::uniform ? second - file_.finite_number(words[value_at]) : second;
    if (spread < 0)
      file_.refuse(words.back(), "this distribution has a negative width or variance",
                   "UNIFORM takes both ends, and NORMAL the mean and the variance");
    sources_[current_].realizations.push_back({1, {first}});
    sources_[current_].spread = (law_ == Source::Law::uniform ? spread : std::sqrt(spread)) *
                                (effect_ == Effect::multiply ? core_value(core_, changed) : 1);
  }

  /// A block's later realizations list only what differs from its first.
  void begin_block(Words words) {
    if (words.size() != 3 && words.size() != 4) cards_.refuse("BL, the block's name, a stage and a probability");
    const auto [known, is_new] = blocks_.try_emplace(words[1], 0);
    if (is_new) known->second = add_source();
    current_ = known->second;
    Realization& added = add_realization(words.back());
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
    Realization& added = add_realization(words[3]);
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
  Cards cards_;
  FirstStage first_stage_;
  Section section_ = Section::none;
  Source::Law law_ = Source::Law::discrete;
  Effect effect_ = Effect::replace;
  std::vector<Source> sources_;
  std::vector<std::string_view> first_lines_;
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
