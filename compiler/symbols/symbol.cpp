#include "compiler/symbols/symbol.hpp"

#include <algorithm>
#include <utility>

#include "grammar/numbers/extended.hpp"

namespace bmc::compiler {
namespace {

std::pair<double, double> default_bounds(ast::VariableType type) {
  using enum ast::VariableType;
  switch (type) {
    case free:
      return {-infinity, infinity};
    case negative:
      return {-infinity, 0};
    case binary:
      return {0, 1};
    case semicont:
    case semiint:
      return {1, infinity};
    default:
      return {0, infinity};
  }
}

double default_value(Attribute attribute, ast::VariableType type) {
  if (attribute == Attribute::lower) return default_bounds(type).first;
  if (attribute == Attribute::upper) return default_bounds(type).second;
  if (attribute == Attribute::core || attribute == Attribute::actual) return -infinity;  // Not set.
  return attribute == Attribute::scale || attribute == Attribute::priority ? 1 : 0;
}

}  // namespace

std::string_view to_string(Kind kind) {
  constexpr std::array<std::string_view, 7> names{"set",   "parameter", "variable", "equation",
                                                  "model", "file",      "acronym"};
  return names[static_cast<int>(kind)];
}

std::vector<Attribute> attributes_named(std::string_view suffix) {
  if (suffix == "fx") return {Attribute::level, Attribute::lower, Attribute::upper};
  const auto* found = std::find(attribute_suffixes.begin(), attribute_suffixes.end(), suffix);
  if (found == attribute_suffixes.end()) return {};
  return {static_cast<Attribute>(found - attribute_suffixes.begin())};
}

bool Symbol::is_discrete() const {
  using enum ast::VariableType;
  return type != free && type != positive && type != negative;
}

bool Symbol::is_within(const Symbol& other) const {
  const Symbol* set = this;
  while (set != &other) {
    if (set->dimension() != 1 || set->domain->front() == set) return false;  // The universe is its own domain.
    set = set->domain->front();
  }
  return true;
}

void Symbol::allocate() {
  if (dimension() == 1 && domain->front() == this) return;  // The universe never changes.
  std::vector<std::shared_ptr<const Axis>> axes;
  axes.reserve(dimension());
  bool has_moved = !space;
  for (std::size_t place = 0; place < dimension(); ++place) {
    axes.push_back((*domain)[place]->table().members());
    has_moved = has_moved || axes.back().get() != &space->axis(place);
  }
  const std::shared_ptr<KeySpace> old_space = space;
  if (has_moved) space = std::make_shared<KeySpace>(std::move(axes));
  for (std::size_t k = 0; k < tables.size(); ++k) {
    Table& records = tables[k];
    const double fallback = default_value(static_cast<Attribute>(k), type);
    if (!has_moved && records.fallback() == fallback) continue;
    std::vector<std::pair<Key, double>> kept;
    for (const Key key : records.keys()) kept.emplace_back(space->intern(old_space->decode(key)), records.get(key));
    records.reset(space, fallback);
    for (const auto& [key, value] : kept) {
      if (key != no_key) records.set(key, value);
    }
  }
}

}  // namespace bmc::compiler
