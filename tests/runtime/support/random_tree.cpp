#include "tests/runtime/support/random_tree.hpp"

#include <fmt/format.h>

#include <vector>

namespace bmc::test {
namespace {

constexpr int width = 2;

/// `base + share * q(seen)`, where q is each stage's one random value.
struct Number {
  double base = 0;
  double share = 0;
  int seen = 0;

  [[nodiscard]] double at(const std::vector<double>& q) const { return share == 0 ? base : base + (share * q[seen]); }
  [[nodiscard]] std::string text() const {
    return share == 0 ? fmt::format("({})", base) : fmt::format("({} + ({})*q('t{}'))", base, share, seen);
  }
};

struct Variable {
  Number cost;
  double lower = 0;
  Number upper;
  bool is_whole = false;
};

struct Row {
  struct Entry {
    int stage = 0;
    int place = 0;
    Number factor;
  };
  std::vector<Entry> entries;
  char relation = 'g';
  Number side;
};

struct Stage {
  std::vector<Variable> variables;
  std::vector<Row> rows;
  std::vector<double> values;
};

class Planter {
 public:
  explicit Planter(Dice& dice) : dice_(dice), stages_(dice.between(2, 4)) {
    chances_ = stages_.size() == 4
                   ? dice.one_of<std::vector<double>>({{0.5, 0.5}, {0.125, 0.875}, {1, 0}})
                   : dice.one_of<std::vector<double>>({{1}, {0.25, 0.75}, {0.25, 0.25, 0.5}, {0.5, 0, 0.5}});
    if (dice.chance(35)) weight_ = dice.one_of({0.25, 0.5, 1.0});
    tail_ = dice.one_of({0.125, 0.25, 0.5, 1.0});
    sign_ = dice.chance(30) ? -1 : 1;
    has_integers_ = dice.chance(10);
    for (int t = 0; t < std::ssize(stages_); ++t) plant(t);
  }

  RandomTree tree() {
    RandomTree tree{text(), {}, static_cast<int>(stages_.size()) - 1, has_integers_};
    std::vector<double> q(stages_.size());
    std::vector<int> firsts(stages_.size());
    for (const auto& [column, cost] : add_node(tree.equivalent, 0, q, firsts)) tree.equivalent.cost[column] += cost;
    if (sign_ < 0) flip_sense(tree.equivalent);
    return tree;
  }

 private:
  Number number(int t, int low, int high, int percent_random) {
    Number drawn{static_cast<double>(dice_.between(low, high))};
    if (t == 0 || !dice_.chance(percent_random)) return drawn;
    drawn.share = dice_.one_of({-1.0, 0.5, 1.0});
    drawn.seen = dice_.chance(15) ? dice_.between(1, t) : t;
    return drawn;
  }

  void plant(int t) {
    Stage& stage = stages_[t];
    for (std::size_t k = 0; k < chances_.size(); ++k) stage.values.push_back(dice_.between(-3, 3));
    for (int j = 0; j < width; ++j) {
      const bool is_whole = t == 0 ? dice_.chance(30) : has_integers_ && j == 0;
      const double lower = is_whole ? 0 : dice_.one_of({0.0, 0.0, 0.0, -3.0, -infinity});
      stage.variables.push_back({number(t, -3, 9, 20), lower,
                                 is_whole           ? Number{2}
                                 : dice_.chance(50) ? Number{infinity}
                                                    : number(t, 4, 12, 20),
                                 is_whole});
    }
    for (int i = dice_.between(t == 0 ? 0 : 1, 2); i > 0; --i) {
      Row row{{{t, i % width, {dice_.one_of({1.0, 1.0, 2.0, -1.0})}}},
              dice_.one_of({'g', 'g', 'l', 'e'}),
              number(t, -2, 6, 70)};
      if (dice_.chance(70)) row.entries.push_back({t, (i + 1) % width, number(t, -2, 3, 15)});
      for (int before = 0; before < t; ++before) {
        for (int j = 0; j < width; ++j) {
          if (dice_.chance(before + 1 == t ? 50 : 20)) row.entries.push_back({before, j, number(t, -2, 2, 15)});
        }
      }
      stage.rows.push_back(row);
    }
  }

  static std::string name(int t, int j) {
    if (t == 0) return fmt::format("y{}", j);
    return fmt::format("x{}('t{}')", j, t);
  }

  [[nodiscard]] std::string text() const {
    std::string text = fmt::format("sets t /t1*t{}/, w /w1*w{}/;\nparameters v(t,w), p(w);\nstages t;\n",
                                   stages_.size() - 1, chances_.size());
    for (std::size_t k = 0; k < chances_.size(); ++k) {
      text += fmt::format("p('w{}') = {};", k + 1, chances_[k]);
      for (std::size_t t = 1; t < stages_.size(); ++t)
        text += fmt::format(" v('t{}','w{}') = {};", t, k + 1, stages_[t].values[k]);
      text += '\n';
    }
    text += "random q(t) = v(t,w) by w with p(w);\nvariable z;\n";
    for (int j = 0; j < width; ++j) {
      text += fmt::format("master {} variable y{};\n", stages_[0].variables[j].is_whole ? "integer" : "free", j);
      text += fmt::format("{} variable x{}(t);\n", stages_[1].variables[j].is_whole ? "integer" : "free", j);
    }
    std::string objective = "0";
    for (int t = 0; t < std::ssize(stages_); ++t) {
      for (int j = 0; const Variable& variable : stages_[t].variables) {
        std::string suffixed = name(t, j);
        suffixed.insert(2, ".{}");
        text += fmt::format("{} = {}; {} = {};\n", fmt::format(fmt::runtime(suffixed), "lo"), variable.lower,
                            fmt::format(fmt::runtime(suffixed), "up"), variable.upper.text());
        objective += fmt::format(" + {}*{}", variable.cost.text(), name(t, j++));
      }
      for (int i = 0; const Row& row : stages_[t].rows) {
        text += fmt::format("equation r{0}_{1}; r{0}_{1}.. 0", t, i++);
        for (const auto& [stage, place, factor] : row.entries)
          text += fmt::format(" + {}*{}", factor.text(), name(stage, place));
        text += fmt::format(" ={}= {};\n", row.relation, row.side.text());
      }
    }
    return text + fmt::format(
                      "equation total; total.. z =e= ({})*({});\nmodel m /all/;\noption benders.cvar_weight = {}, "
                      "benders.cvar_tail = {};\nsolve m {} z using mip;\n",
                      sign_, objective, weight_, tail_, sign_ > 0 ? "minimizing" : "maximizing");
  }

  /// Returns the node's cost, with the worth of all after it.
  std::vector<Term> add_node(Problem& whole, int t, std::vector<double>& q, std::vector<int>& firsts) const {
    std::vector<Term> cost;
    firsts[t] = whole.column_count();
    for (const Variable& variable : stages_[t].variables) {
      cost.push_back({whole.add_column(0, variable.lower, variable.upper.at(q),
                                       variable.is_whole ? ColumnKind::integer : ColumnKind::continuous),
                      variable.cost.at(q)});
    }
    for (const Row& row : stages_[t].rows) {
      std::vector<Term> terms;
      terms.reserve(row.entries.size());
      for (const auto& [stage, place, factor] : row.entries) terms.push_back({firsts[stage] + place, factor.at(q)});
      whole.add_row(terms, row.relation == 'l' ? -infinity : row.side.at(q),
                    row.relation == 'g' ? infinity : row.side.at(q));
    }
    if (t + 1 == std::ssize(stages_)) return cost;
    const int threshold = weight_ > 0 ? whole.add_column(0, -infinity, infinity) : -1;
    if (weight_ > 0) cost.push_back({threshold, weight_});
    for (std::size_t k = 0; k < chances_.size(); ++k) {
      q[t + 1] = stages_[t + 1].values[k];
      std::vector<Term> later = add_node(whole, t + 1, q, firsts);
      for (const auto& [column, value] : later) cost.push_back({column, (1 - weight_) * chances_[k] * value});
      if (weight_ == 0) continue;
      const int excess = whole.add_column(0, 0, infinity);
      cost.push_back({excess, weight_ * chances_[k] / tail_});
      later.insert(later.end(), {{threshold, -1}, {excess, -1}});
      whole.add_row(later, -infinity, 0);
    }
    return cost;
  }

  Dice& dice_;
  std::vector<Stage> stages_;
  std::vector<double> chances_;
  double weight_ = 0;
  double tail_ = 1;
  double sign_ = 1;
  bool has_integers_ = false;
};

}  // namespace

RandomTree random_tree(Dice& dice) { return Planter(dice).tree(); }

}  // namespace bmc::test
