#include "compiler/expand/columns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "compiler/evaluate/arithmetic.hpp"
#include "compiler/fault.hpp"

namespace bmc::compiler {
namespace {

ColumnKind kind_of(ast::VariableType type) {
  using enum ast::VariableType;
  if (type == binary || type == integer) return ColumnKind::integer;
  if (type == semicont) return ColumnKind::semicontinuous;
  return type == semiint ? ColumnKind::semiinteger : ColumnKind::continuous;
}

void check_bounds(const ModelUse& use, const Layout& layout, int column, double lower, double upper) {
  if (lower <= upper && lower != infinity && upper != -infinity) return;
  const std::string name = to_string(layout.column(column));
  if (lower > upper) {
    throw Fault(use.span,
                fmt::format("the lower bound of {} is above its upper bound: {} > {}", name, number_text(lower),
                            number_text(upper)),
                "correct its .lo or .up before this solve");
  }
  throw Fault(use.span, fmt::format("{} has the bounds {} and {}", name, number_text(lower), number_text(upper)),
              "set its .lo to a number or -INF, and its .up to a number or +INF");
}

bool take_random_bound(const Table& bounds, Key key, Element element, RandomTerms& random) {
  const Expression* formula = random.data.bound(bounds, key);
  if (formula != nullptr) random.all.push_back({element, *formula});
  return formula != nullptr;
}

void add_columns(const ModelUse& use, const Layout& layout, const Block& block, SolveRequest& request,
                 RandomTerms& random) {
  const Symbol& variable = *block.symbol;
  const double cost = &variable == use.objective ? 1 : 0;
  for (const Key key : block.keys) {
    double lower = without_eps(variable.table(Attribute::lower).get(key));
    double upper = without_eps(variable.table(Attribute::upper).get(key));
    const int column = request.problem.column_count();
    if (std::isnan(lower) &&
        take_random_bound(variable.table(Attribute::lower), key, {Element::Kind::lower, 0, column}, random))
      lower = -infinity;
    if (std::isnan(upper) &&
        take_random_bound(variable.table(Attribute::upper), key, {Element::Kind::upper, 0, column}, random))
      upper = infinity;
    check_bounds(use, layout, column, lower, upper);
    ColumnKind kind = kind_of(variable.type);
    if (kind != ColumnKind::continuous &&
        (use.is_relaxed || variable.table(Attribute::priority).get(key) == infinity)) {
      if (kind != ColumnKind::integer) {
        lower = std::min(lower, 0.0);
        upper = std::max(upper, 0.0);
      }
      kind = ColumnKind::continuous;
    }
    request.problem.add_column(cost, lower, upper, kind);
    const double level = without_eps(variable.table().get(key));
    request.levels.push_back(std::isfinite(level) ? level : 0);
  }
}

/// The sets run along the last index.
void add_sos_sets(const Block& block, Problem& problem) {
  const int type = block.symbol->type == ast::VariableType::sos1 ? 1 : 2;
  const std::size_t last = std::max<std::size_t>(block.space->dimension(), 1) - 1;
  Tuple previous{};
  for (std::size_t k = 0; k < block.keys.size(); ++k) {
    Tuple others = block.space->decode(block.keys[k]);
    others[last] = 0;
    if (k == 0 || others != previous) problem.sos.push_back({.type = type});
    problem.sos.back().columns.push_back(block.first + static_cast<int>(k));
    previous = others;
  }
}

/// A subproblem is named by a stage or by labels, whichever variable they come from.
class Tagger {
 public:
  Tagger(const ModelUse& use, Layout& layout, Tags& tags) : use_(use), layout_(layout), tags_(tags) {}

  Placement place(const Block& block, std::size_t k) {
    const Symbol& variable = *block.symbol;
    const double stage = variable.table(Attribute::stage).get(block.keys[k]);
    if (stage != 0) return place_by_stage(stage, block.first + static_cast<int>(k));
    if (!variable.tag) return {};
    if (variable.tag->side == ast::Side::master) return {Placement::Kind::master};
    if (variable.tag->by.empty()) return {Placement::Kind::any_sub};
    return place_by_labels(*variable.tag, block.space->decode(block.keys[k]));
  }

 private:
  Placement place_by_stage(double stage, int column) {
    if (stage == 1) return {Placement::Kind::master};
    if (stage < 1 || std::fmod(stage, 1) != 0) {
      throw Fault(use_.span,
                  fmt::format("the .stage of {} is {}", to_string(layout_.column(column)), number_text(stage)),
                  "use 1 for the master, and 2, 3, ... for subproblems");
    }
    const auto [entry, is_new] = by_stage_.try_emplace(stage, tags_.subproblems.size());
    if (is_new) tags_.subproblems.push_back(fmt::format("stage {}", stage));
    return {Placement::Kind::named_sub, entry->second};
  }

  Placement place_by_labels(const VariableTag& tag, const Tuple& tuple) {
    labels_.clear();
    for (const std::size_t place : tag.by) labels_.push_back(tuple[place]);
    const auto [entry, is_new] = layout_.subproblems.try_emplace(labels_, tags_.subproblems.size());
    if (is_new) {
      std::string name;
      for (std::size_t k = 0; k < labels_.size(); ++k) {
        name += fmt::format("{}{}={}", k == 0 ? "" : ",", tag.by_names[k], (*layout_.labels)[labels_[k]]);
      }
      tags_.subproblems.push_back(name);
    }
    return {Placement::Kind::named_sub, entry->second};
  }

  const ModelUse& use_;
  Layout& layout_;
  Tags& tags_;
  std::map<double, int> by_stage_;

  std::vector<Label> labels_;
};

void tag_columns(const ModelUse& use, Layout& layout, std::size_t count, Tags& tags) {
  Tagger tagger(use, layout, tags);
  for (const Block& block : layout.columns) {
    if (!block.symbol->tag && block.symbol->table(Attribute::stage).size() == 0) continue;
    for (std::size_t k = 0; k < block.keys.size(); ++k) {
      const Placement placement = tagger.place(block, k);
      if (placement.kind == Placement::Kind::untagged) continue;
      if (tags.columns.empty()) tags.columns.resize(count);
      tags.columns[block.first + k] = placement;
    }
  }
}

}  // namespace

void describe_columns(const ModelUse& use, Layout& layout, SolveRequest& request, RandomTerms& random) {
  const auto is_objective = [&](const Block& block) { return block.symbol == use.objective; };
  if (std::none_of(layout.columns.begin(), layout.columns.end(), is_objective)) {
    throw Fault(use.objective_span,
                fmt::format("the objective '{}' is in no row of the model '{}'", use.objective->name, use.model->name),
                "add the equation that defines it to the model");
  }
  Problem& problem = request.problem;
  const std::size_t count = layout.columns.back().first + layout.columns.back().keys.size();
  for (auto* values : {&problem.cost, &problem.lower, &problem.upper, &request.levels}) values->reserve(count);
  problem.kind.reserve(count);
  for (const Block& block : layout.columns) {
    add_columns(use, layout, block, request, random);
    const bool is_sos = block.symbol->type == ast::VariableType::sos1 || block.symbol->type == ast::VariableType::sos2;
    if (is_sos && !use.is_relaxed) add_sos_sets(block, problem);
  }
  tag_columns(use, layout, count, request.tags);
}

}  // namespace bmc::compiler
