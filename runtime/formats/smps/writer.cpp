#include "runtime/formats/smps/writer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <utility>

#include "compiler/matrix/extended_names.hpp"
#include "runtime/formats/writers.hpp"
#include "runtime/stochastic/equivalent.hpp"
#include "runtime/stochastic/single_scenarios.hpp"

namespace bmc {
namespace {

constexpr double most_listed_scenarios = 1e6;

class SmpsWriter {
 public:
  SmpsWriter(const ScenarioTree& tree, Sense sense) : tree_(tree), model_(core_of(tree, sense)) {
    std::vector<int> state;
    for (int rows = 0, columns = 0; const StageShape& shape : tree.stages) {
      stages_.push_back({rows, columns, state});
      state = next_columns(shape, state, columns);
      rows += std::max(1, static_cast<int>(shape.rows.size()));
      columns += static_cast<int>(shape.columns.size());
    }
    for (const Fork& fork : tree.forks) {
      for (const Block& block : fork.branches) note_changes(stages_[fork.stage], block);
    }
  }

  SmpsTexts write(const std::string& title, std::vector<std::string> comments) {
    model_.comments = std::move(comments);
    const std::string name = plain_name(title);
    std::string time = fmt::format("TIME {}\nPERIODS\n", name);
    for (std::size_t k = 0; k < stages_.size(); ++k)
      time += fmt::format("    {} {} STAGE{}\n", model_.columns[stages_[k].first_column],
                          model_.rows[stages_[k].first_row], k + 1);
    stoch_ = fmt::format("STOCH {}\n", name);
    tree_.forks.size() + 1 == stages_.size() && stages_.size() > 2 ? write_blocks() : write_scenarios();
    return {mps_text(model_, title), time + "ENDATA\n", stoch_ + "ENDATA\n"};
  }

 private:
  using Numbers = std::map<Element, double>;
  struct StagePlace {
    int first_row = 0;
    int first_column = 0;
    std::vector<int> state;
    Numbers usual;  ///< Of its first outcome.
    std::set<Element> random;
  };

  /// The time file names a row of each stage, so a stage without one gets an empty one. The constant's column comes
  /// last.
  static Problem core_of(const ScenarioTree& tree, Sense sense) {
    Problem mean = mean_problem(tree);
    Problem core = mean;
    core.rows = {};
    core.row_lower = core.row_upper = {};
    const auto names = std::make_shared<ExtendedNames>(tree.names, 0, 0);
    for (int row = 0; const StageShape& shape : tree.stages) {
      for (const int column : shape.columns) names->add_column(tree.names->column(column));
      for (const int own : shape.rows) {
        names->add_row(tree.names->row(own));
        const bool is_free = std::isinf(mean.row_lower[row]) && std::isinf(mean.row_upper[row]);
        is_free ? core.add_row({}, 0, infinity)
                : core.add_row(mean.rows[row], mean.row_lower[row], mean.row_upper[row]);
        ++row;
      }
      if (!shape.rows.empty()) continue;
      names->add_row({"none", {shape.name}});
      core.add_row({}, 0, infinity);
    }
    core.names = names;
    if (sense == Sense::maximize) flip_sense(core);
    return core;
  }

  /// As `mps_text` writes them, by the core's rows and columns.
  static Numbers numbers_of(const StagePlace& stage, const Block& block) {
    using Kind = Element::Kind;
    const Problem& recourse = *block.recourse;
    Numbers numbers;
    for (int j = 0; j < block.column_count(); ++j) {
      numbers[{Kind::cost, 0, stage.first_column + j}] = recourse.cost[j];
      numbers[{Kind::lower, 0, stage.first_column + j}] = recourse.lower[j];
      numbers[{Kind::upper, 0, stage.first_column + j}] = recourse.upper[j];
    }
    for (int i = 0; i < block.row_count(); ++i) {
      const double side = std::isfinite(block.row_lower[i]) ? block.row_lower[i] : block.row_upper[i];
      if (std::isinf(side)) continue;
      numbers[{Kind::right_side, stage.first_row + i, 0}] = side;
      for (const auto& [j, value] : recourse.rows[i])
        numbers[{Kind::entry, stage.first_row + i, stage.first_column + j}] = value;
      for (const auto& [j, value] : (*block.technology)[i])
        numbers[{Kind::entry, stage.first_row + i, stage.state[j]}] = value;
    }
    return numbers;
  }

  static void note_changes(StagePlace& stage, const Block& block) {
    const Numbers own = numbers_of(stage, block);
    if (stage.usual.empty()) stage.usual = own;
    std::vector<std::pair<const Element, double>> different;
    std::ranges::set_symmetric_difference(own, stage.usual, std::back_inserter(different));
    for (const auto& [element, value] : different) stage.random.insert(element);
  }

  void write_numbers(int stage, const Block& block) {
    using Kind = Element::Kind;
    Numbers own = numbers_of(stages_[stage], block);
    for (const Element& element : stages_[stage].random) {
      const std::string& column = model_.columns[element.column];
      const double value = std::clamp(own[element], -1e30, 1e30) + 0.0;
      if (element.kind == Kind::lower || element.kind == Kind::upper) {
        stoch_ += fmt::format(" {} BND {} {}\n", element.kind == Kind::lower ? "LO" : "UP", column, value);
      } else {
        stoch_ += fmt::format("    {} {} {}\n", element.kind == Kind::right_side ? "RHS" : column,
                              element.kind == Kind::cost ? model_.objective : model_.rows[element.row], value);
      }
    }
  }

  void write_blocks() {
    stoch_ += "BLOCKS DISCRETE\n";
    for (const Fork& fork : tree_.forks) {
      if (stages_[fork.stage].random.empty()) continue;
      for (const Block& block : fork.branches) {
        stoch_ += fmt::format(" BL BLOCK{0} STAGE{0} {1}\n", fork.stage + 1, block.weight);
        write_numbers(fork.stage, block);
      }
    }
  }

  void write_scenarios() {
    if (stages_.size() > 2 && tree_.extent().scenarios > most_listed_scenarios)
      throw ModelError("the stages depend on each other, and SMPS would have to list over a million scenarios",
                       "draw fewer outcomes with `--sample N`");
    stoch_ += "SCENARIOS DISCRETE\n";
    std::vector<const Block*> path;
    walk(0, 1, path);
  }

  /// A scenario branches off the one before it, in the first stage in which their paths differ.
  void walk(int fork, double probability, std::vector<const Block*>& path) {
    if (fork == no_fork) {
      const auto shared = std::ranges::mismatch(path, last_path_).in1 - path.begin();
      stoch_ += fmt::format(" SC SCEN{} {} {} STAGE{}\n", scenarios_ + 1,
                            shared == 0 ? "ROOT" : fmt::format("SCEN{}", scenarios_), probability, shared + 2);
      for (auto k = shared; k < std::ssize(path); ++k) write_numbers(static_cast<int>(k) + 1, *path[k]);
      ++scenarios_;
      last_path_ = path;
      return;
    }
    for (std::size_t k = 0; const Block& block : tree_.forks[fork].branches) {
      path.push_back(&block);
      walk(tree_.forks[fork].next[k++], probability * block.weight, path);
      path.pop_back();
    }
  }

  const ScenarioTree& tree_;
  Portable model_;
  std::vector<StagePlace> stages_;
  std::string stoch_;
  std::int64_t scenarios_ = 0;
  std::vector<const Block*> last_path_;
};

}  // namespace

SmpsTexts smps_texts(const ScenarioTree& tree, Sense sense, const std::string& title,
                     std::vector<std::string> comments) {
  return SmpsWriter(tree, sense).write(title, std::move(comments));
}

}  // namespace bmc
