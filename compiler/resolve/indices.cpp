#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "compiler/evaluate/arithmetic.hpp"
#include "compiler/resolve/scope.hpp"

namespace bmc::compiler {
namespace {

bool is_circular(ast::Operator op) { return op == ast::Operator::circular_lag || op == ast::Operator::circular_lead; }
bool is_lag(ast::Operator op) { return op == ast::Operator::circular_lag || op == ast::Operator::subtract; }

const ast::Chain* as_shift(const ast::Expression& index) {
  const auto* chain = std::get_if<ast::Chain>(&index.node);
  if (chain == nullptr) return nullptr;
  const ast::Operator op = chain->operators.front();
  return is_circular(op) || is_lag(op) || op == ast::Operator::add ? chain : nullptr;
}

/// The set that an index names, or null for a quoted label.
const ast::Reference* named_set(const ast::Expression& index) {
  if (const ast::Chain* shift = as_shift(index)) return named_set(shift->operands.front());
  if (std::holds_alternative<ast::Label>(index.node)) return nullptr;
  const auto* reference = std::get_if<ast::Reference>(&index.node);
  if (reference != nullptr && !reference->suffix) return reference;
  throw Fault(index.span, "this is not an index", "write a set, a set with a lag such as t-1, or a label in quotes");
}

Symbol& index_set(const ast::Name& name, const SymbolTable& symbols) {
  const auto is_name = [&](const std::string& label) { return lower_case(label) == lower_case(name.text); };
  if (symbols.find(name.text) == nullptr && std::any_of(symbols.labels()->begin(), symbols.labels()->end(), is_name)) {
    throw Fault(name.span, fmt::format("'{}' is a label, not a set", name.text),
                fmt::format("put it in quotes: '{}'", name.text));
  }
  return symbols.get(name, Kind::set);
}

/// `sameas(i,j)` serves as the set of equal pairs.
bool is_diagonal(const ast::Reference& reference, const SymbolTable& symbols) {
  return reference.arguments.size() == 2 && lower_case(reference.name.text) == "sameas" &&
         symbols.find("sameas") == nullptr;
}

const Symbol* set_at(const Symbol& set, std::size_t place) {
  return set.dimension() == 1 ? &set : (*set.domain)[place];
}

}  // namespace

Domain Scope::open(std::span<const ast::Expression> indices, std::span<const ast::Expression> conditions,
                   Control control) {
  frames_.push_back({bindings_.size(), filters_.size(), slots_});
  Domain domain;
  for (const ast::Expression& index : indices) add_levels(index, control == Control::reduction, domain);
  for (const ast::Expression& index : indices) add_memberships(index, domain);
  for (const ast::Expression& condition : conditions) domain.conditions.push_back(constant(condition));
  return domain;
}

void Scope::close() {
  bindings_.resize(frames_.back().bindings);
  filters_.resize(frames_.back().filters);
  slots_ = frames_.back().slots;
  frames_.pop_back();
}

std::size_t Scope::count_indices(const ast::Reference& reference) {
  std::size_t count = 0;
  for (const ast::Expression& argument : reference.arguments) count += indices_in(argument).size();
  return count;
}

void Scope::unwind(std::size_t depth) {
  while (frames_.size() > depth) close();
  uses_ = nullptr;
  chance_ = Chance::none;
  value_checks_ = &late_checks_;
}

const Scope::Binding* Scope::find_binding(const ast::Name& name) const {
  const std::string key = lower_case(name.text);
  const auto found = std::find_if(bindings_.rbegin(), bindings_.rend(), [&](const auto& b) { return b.name == key; });
  return found == bindings_.rend() ? nullptr : &*found;
}

void Scope::add_levels(const ast::Expression& index, bool must_be_free, Domain& domain) {
  const ast::Reference* reference = named_set(index);
  if (reference == nullptr) return;
  const ast::Name& name = reference->name;
  if (!reference->arguments.empty()) {
    if (!is_diagonal(*reference, symbols_)) index_set(name, symbols_);
    // In `arc(i,j)`, an index that is under control already is a filter.
    for (const ast::Expression& argument : reference->arguments) add_levels(argument, false, domain);
    return;
  }
  Symbol& set = index_set(name, symbols_);
  if (find_binding(name) != nullptr) {
    if (!must_be_free) return;
    throw Fault(name.span, fmt::format("the index '{}' is already under control", name.text),
                fmt::format("run over a second name for the set: alias ({0}, {0}2);", name.text));
  }
  require_values(set, name);
  symbols_.settle_dimension(set, 1, name.span);
  Binding binding{.name = lower_case(name.text)};
  for (std::size_t place = 0; place < set.dimension(); ++place) {
    const std::string& level_name = set.dimension() == 1 ? name.text : set.domain_names[place];
    domain.levels.push_back({.slot = slots_, .name = level_name, .set = set_at(set, place)});
    binding.indices.push_back({.value = slots_++, .set = set_at(set, place)});
  }
  if (set.dimension() > 1) {
    domain.conditions.push_back(
        {.operation = Operation::lookup, .symbol = &set, .table = &set.table(), .indices = binding.indices});
  }
  bindings_.push_back(std::move(binding));
}

void Scope::add_memberships(const ast::Expression& index, Domain& domain) {
  const ast::Reference* reference = named_set(index);
  if (reference == nullptr || reference->arguments.empty()) return;
  for (const ast::Expression& argument : reference->arguments) add_memberships(argument, domain);
  filters_.push_back(reference);
  if (is_diagonal(*reference, symbols_)) return domain.conditions.push_back(same_labels(*reference, index.span));
  Symbol& set = symbols_.get(reference->name);
  domain.conditions.push_back(symbol_value(set, *reference, index.span));

  Binding binding{lower_case(reference->name.text), domain.conditions.back().indices};
  if (std::any_of(binding.indices.begin(), binding.indices.end(), [](const Index& i) { return i.lead != nullptr; }))
    return;
  if (binding.indices.size() == 1) binding.indices[0].set = &set;
  bindings_.push_back(std::move(binding));
}

std::vector<Index> Scope::controlled(const ast::Name& name) {
  if (const Binding* binding = find_binding(name)) return binding->indices;
  Symbol& set = index_set(name, symbols_);
  if (!set.is_singleton) {
    throw Fault(name.span, fmt::format("the index '{}' is not under control", name.text),
                fmt::format("sum over it, as in sum({}, ...), or add it to the indices on the left", name.text));
  }
  require_values(set, name);
  symbols_.settle_dimension(set, 1, name.span);
  std::vector<Index> indices;
  indices.reserve(set.dimension());
  for (std::size_t place = 0; place < set.dimension(); ++place) {
    indices.push_back({Index::Source::singleton, static_cast<int>(place), set_at(set, place), &set});
  }
  return indices;
}

std::vector<Scope::WrittenIndex> Scope::indices_in(const ast::Expression& argument) {
  if (const ast::Chain* shift = as_shift(argument)) return {shifted(*shift, argument.span)};
  const ast::Reference* reference = named_set(argument);
  if (reference == nullptr) return {{{Index::Source::label, std::get<ast::Label>(argument.node).id}, argument.span}};

  if (!reference->arguments.empty() && std::find(filters_.begin(), filters_.end(), reference) == filters_.end()) {
    throw Fault(argument.span, fmt::format("'{}' cannot have indices of its own here", reference->name.text),
                "write the inner indices alone, and test the set in a $ condition");
  }
  std::vector<WrittenIndex> written;
  if (reference->arguments.empty()) {
    for (Index& index : controlled(reference->name))
      written.push_back({std::move(index), argument.span, reference->name.text});
    return written;
  }
  for (const ast::Expression& inner : reference->arguments) {
    for (WrittenIndex& index : indices_in(inner)) written.push_back(std::move(index));
  }
  // `sub(i)` yields members of both sets, and the narrower fits more domains.
  const Symbol* filter = symbols_.find(reference->name.text);
  if (written.size() == 1 && !written[0].index.lead && written[0].index.set != nullptr &&
      filter->is_within(*written[0].index.set)) {
    written[0].index.set = filter;
  }
  return written;
}

Scope::WrittenIndex Scope::shifted(const ast::Chain& chain, Span span) {
  std::vector<WrittenIndex> base = indices_in(chain.operands.front());
  if (base.size() != 1 || base[0].index.source == Index::Source::label || base[0].index.lead) {
    throw Fault(span, "a lag or lead needs one one-dimensional set", "write it on a single index, as in t-1");
  }
  Index& index = base[0].index;
  if (index.source == Index::Source::singleton) index.set = index.set->domain->front();
  require_order(*index.set, base[0].name, chain.operands.front().span);

  Expression lead{.operation = Operation::sum, .span = span, .operands = std::vector<Expression>(1)};
  for (std::size_t k = 1; k < chain.operands.size(); ++k) {
    lead.operators.push_back(is_lag(chain.operators[k - 1]) ? ast::Operator::subtract : ast::Operator::add);
    lead.operands.push_back(constant(chain.operands[k]));
  }
  if (lead.operands.size() == 2 && lead.operands[1].operation == Operation::number) {
    const double step = lead.operands[1].number;
    lead = {.span = span, .number = is_lag(chain.operators[0]) ? negate(step) : step};
  }
  index.lead = std::make_shared<const Expression>(std::move(lead));
  index.is_circular = is_circular(chain.operators[0]);
  return base[0];
}

std::vector<Index> Scope::indices_of(Symbol& symbol, const ast::Reference& reference) {
  std::vector<WrittenIndex> written;
  for (const ast::Expression& argument : reference.arguments) {
    for (WrittenIndex& index : indices_in(argument)) written.push_back(std::move(index));
  }
  symbols_.settle_dimension(symbol, written.size(), reference.name.span);
  if (written.size() != symbol.dimension()) {
    throw Fault(
        reference.name.span,
        fmt::format("'{}' has {}, but is used with {}", reference.name.text, count_of_indices(symbol.dimension()),
                    written.empty() ? "none" : std::to_string(written.size())),
        fmt::format("it is declared as {}", signature(symbol)));
  }
  std::vector<Index> indices;
  for (std::size_t place = 0; place < written.size(); ++place) {
    check_domain(symbol, place, written[place]);
    symbol.used_over.resize(written.size());
    if (symbol.index_set(place) == &symbols_.universe()) symbol.used_over[place] = written[place].index.set;
    indices.push_back(std::move(written[place].index));
  }
  return indices;
}

void Scope::check_domain(const Symbol& symbol, std::size_t place, const WrittenIndex& written) {
  const Symbol& domain = *(*symbol.domain)[place];
  if (written.index.source == Index::Source::label) {
    const auto check = [&symbols = symbols_, &symbol, place, label = written.index.value, span = written.span] {
      symbols.check_label(symbol, place, label, span);
    };
    if (domain.has_data) return check();
    late_checks_.emplace_back(check);
  } else if (!written.index.set->is_within(domain)) {
    const std::string& expected = symbol.domain_names[place];
    throw Fault(
        written.span,
        fmt::format("index {} of {} runs over '{}', not over '{}'", place + 1, signature(symbol), expected,
                    written.name),
        fmt::format("use '{}', or an alias or a declared subset of it; check the order of the indices", expected));
  }
}

void Scope::require_order(const Symbol& set, const std::string& name, Span span) {
  if (switches_(Switch::off_order, span.begin)) return;
  late_checks_.emplace_back([&set, name, span] {
    if (set.is_assigned) {
      throw Fault(span, fmt::format("the set '{}' is assigned to, so it has no ord, lag or lead", name),
                  fmt::format("use the set that it is declared over, or {}.pos for the current position", name));
    }
    if (!set.is_ordered) {
      throw Fault(span, fmt::format("the set '{}' is not ordered, so it has no ord, lag or lead", name),
                  "labels are ordered by their first appearance in the file; list this set before the others that "
                  "share its labels");
    }
  });
}

void Scope::require_values(const Symbol& symbol, const ast::Name& name) {
  if (symbol.has_data || symbol.is_assigned) return;
  value_checks_->emplace_back([&symbol, name] {
    if (symbol.has_data || symbol.is_assigned) return;
    throw Fault(name.span, fmt::format("the {} '{}' is never given values", to_string(symbol.kind), name.text),
                "give it data between slashes, or assign to it");
  });
}

}  // namespace bmc::compiler
