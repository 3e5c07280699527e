#include "compiler/exchange/load.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <span>

#include "compiler/evaluate/arithmetic.hpp"
#include "compiler/fault.hpp"
#include "compiler/memory_budget.hpp"

namespace bmc::compiler {
namespace {

using EntryKind = data::Entry::Kind;

/// GAMS tells `É` from `é`, so a GDX file may hold both.
bool has_repeats(std::span<const Label> labels) {
  std::vector<bool> is_seen;
  for (const Label label : labels) {
    if (label == no_label) continue;
    if (label >= std::ssize(is_seen)) is_seen.resize(label + 1);
    if (is_seen[label]) return true;
    is_seen[label] = true;
  }
  return false;
}

class RecordLoader {
 public:
  RecordLoader(Symbol& symbol, const ast::Transfer& item, const LoadRules& rules, SymbolTable& symbols)
      : symbol_(symbol),
        item_(item),
        rules_(rules),
        symbols_(symbols),
        entry_(rules.data.get(item.other.text)),
        is_projected_(item.projection != ast::Transfer::Projection::none),
        checks_repeats_(!rules.merges && (rules.checks_domain || has_repeats(rules.labels))) {}

  void load() {
    choose_places();
    choose_fields();
    for (std::size_t place = 0; place < symbol_.fills.size() && entry_.count() > 0; ++place) {
      if (symbol_.fills[place]) fill_domain(symbol_, place, labels_at(places_[place]), symbols_, item_.own.span);
    }
    symbol_.allocate();
    MemoryBudget(rules_.host, records).require(static_cast<double>(entry_.count()), item_.own.span);
    for (const auto& [table, field] : fields_) {
      if (!rules_.merges) table->clear();
    }
    if (!rules_.merges) symbol_.element_texts.clear();
    if (!rules_.merges) symbol_.is_ordered = true;
    if (entry_.fields() == 1 && !is_projected_) fields_.front().first->reserve_sorted(entry_.count());
    entry_.scan([this](const data::Records& batch) { store(batch); });
    if (symbol_.is_singleton && symbol_.table().size() > 1)
      refuse("has several elements, but is for a singleton set", "keep one, or declare a plain set");
  }

 private:
  [[noreturn]] void refuse(std::string_view cause, std::string remedy) const {
    throw Fault(item_.other.span, fmt::format("'{}' in '{}' {}", entry_.name, rules_.data.file, cause),
                std::move(remedy));
  }

  void choose_places() {
    if (is_projected_) return project();
    if (entry_.count() == 0 && entry_.dimension == 0)
      entry_.dimension = symbol_.domain ? static_cast<int>(symbol_.dimension()) : symbol_.kind == Kind::set ? 1 : 0;
    symbols_.settle_dimension(symbol_, entry_.dimension, item_.own.span);
    if (entry_.dimension != std::ssize(*symbol_.domain))
      refuse(fmt::format("has {}, but {} has {}", count_of_indices(entry_.dimension), signature(symbol_),
                         count_of_indices(symbol_.dimension())),
             "give it one label for each index");
    places_.resize(entry_.dimension);
    std::iota(places_.begin(), places_.end(), 0);
  }

  /// By `.dim2`, or else by the names of the sets that the source is declared over.
  void project() {
    symbols_.settle_dimension(symbol_, 1, item_.own.span);
    for (std::size_t place = 0; place < symbol_.dimension(); ++place) {
      for (int k = 0; k < entry_.dimension && places_.size() == place; ++k) {
        const int from = item_.projection == ast::Transfer::Projection::from_left ? k : entry_.dimension - 1 - k;
        const std::string set = from < std::ssize(entry_.domain) ? entry_.domain[from] : "*";
        const bool fits = item_.other_suffix
                              ? grammar::same_word(item_.other_suffix->text, fmt::format("dim{}", from + 1))
                              : entry_.dimension == 1 || grammar::same_word(set, symbol_.name) ||
                                    (set != "*" && grammar::same_word(set, symbol_.domain_names[place]));
        if (fits && std::ranges::count(places_, from) == 0) places_.push_back(from);
      }
      if (places_.size() == place)
        refuse(fmt::format("has no index for {}", signature(symbol_)),
               fmt::format("name one, as in {}<{}.dim1", symbol_.name, entry_.name));
    }
  }

  void choose_fields() {
    constexpr std::array attributes{Attribute::level, Attribute::marginal, Attribute::lower, Attribute::upper,
                                    Attribute::scale};
    const bool is_plain = symbol_.kind == Kind::set || symbol_.kind == Kind::parameter;
    const bool fits = is_projected_ ? symbol_.kind == Kind::set
                      : symbol_.kind == Kind::set || entry_.kind == EntryKind::set
                          ? (symbol_.kind == Kind::set) == (entry_.kind == EntryKind::set) || entry_.count() == 0
                      : is_plain ? entry_.fields() == 1 || item_.other_suffix
                                 : (symbol_.kind == Kind::variable || symbol_.kind == Kind::equation) &&
                                       (entry_.fields() > 1 || item_.own_suffix);
    if (!fits) {
      constexpr std::array kinds{Kind::set, Kind::parameter, Kind::variable, Kind::equation};
      refuse(fmt::format("is {}, which cannot be loaded into the {} '{}'",
                         with_article(kinds.at(static_cast<std::size_t>(entry_.kind))), to_string(symbol_.kind),
                         symbol_.name),
             "a set takes labels, and a parameter values; for a variable's levels, write p=x.l");
    }
    if (entry_.fields() > 1 && !is_plain && !item_.own_suffix && !item_.other_suffix) {
      for (int field = 0; field < (rules_.is_point ? 2 : symbol_.is_discrete() ? 4 : 5); ++field)
        fields_.emplace_back(&symbol_.table(attributes.at(field)), field);
      return;
    }
    const auto& suffix = item_.other_suffix ? item_.other_suffix : item_.own_suffix;
    const int field = entry_.fields() == 1 || is_projected_ || grammar::same_word(suffix->text, "fx")
                          ? 0
                          : data::field_of(suffix->text);
    const std::vector<Attribute> own =
        is_plain ? std::vector{Attribute::level}
                 : attributes_named(lower_case((item_.own_suffix ? item_.own_suffix : suffix)->text));
    if (field < 0 || own.empty()) refuse("has no such field", "use .l, .m, .lo, .up or .scale");
    for (const Attribute attribute : own) fields_.emplace_back(&symbol_.table(attribute), field);
  }

  [[nodiscard]] std::vector<Label> labels_at(int place) const {
    std::vector<Label> labels;
    entry_.scan([&](const data::Records& batch) {
      for (std::size_t k = place; k < batch.keys.size(); k += entry_.dimension)
        labels.push_back(rules_.labels[batch.keys[k]]);
    });
    std::erase(labels, no_label);
    return labels;
  }

  void store(const data::Records& batch) {
    const std::size_t width = entry_.fields();
    const std::int32_t* key = batch.keys.data();
    const bool is_set = symbol_.kind == Kind::set;
    Tuple tuple{};
    for (std::size_t at = 0; at < batch.values.size(); at += width, key += entry_.dimension) {
      for (std::size_t place = 0; place < places_.size(); ++place) tuple[place] = rules_.labels[key[places_[place]]];
      const Key packed = symbol_.space->intern(tuple);
      if (packed == no_key) {
        if (rules_.checks_domain) refuse_stranger(tuple, key);
      } else if (is_set) {
        add_element(packed, tuple, is_projected_ ? 0 : batch.values[at]);
      } else {
        for (const auto& [table, field] : fields_) {
          if (checks_repeats_ && table->get(packed) != table->fallback())
            refuse(fmt::format("gives {} twice", symbols_.element_name(symbol_, tuple)),
                   "remove one of the two; labels ignore case, and the form of blanks and dashes");
          const double value = batch.values[at + field];
          table->set(packed, std::abs(value) < data::acronym_unit && value != 0 ? value : special(value, tuple));
        }
      }
    }
  }

  void add_element(Key packed, const Tuple& tuple, double text) {
    if (places_.size() == 1 && !is_projected_ && symbol_.table().get(packed) == 0) {
      symbol_.is_ordered = symbol_.is_ordered && previous_ < tuple[0];
      previous_ = tuple[0];
    }
    symbol_.table().set(packed, 1);
    if (text != 0)
      symbol_.element_texts[{tuple.begin(), tuple.begin() + places_.size()}] = {
          rules_.data.texts[static_cast<std::size_t>(text)]};
  }

  [[nodiscard]] double special(double value, const Tuple& tuple) const {
    if (value == 0) return rules_.zero_is_eps && symbol_.kind == Kind::parameter ? eps_value : 0;
    if (std::isnan(value) && !is_na(value) && !rules_.takes_undf)
      refuse(fmt::format("gives {} the value UNDF", symbols_.element_name(symbol_, tuple)),
             "mend the data, in which a text may stand for a number; or write $onUndf above this");
    if (!std::isfinite(value) || value < 0) return value;
    const auto acronym = rules_.data.acronyms.find(static_cast<int>(std::lround(value / data::acronym_unit)));
    if (acronym == rules_.data.acronyms.end()) return value;
    const ast::Name name{acronym->second, item_.own.span};
    return acronym_value(
        (symbols_.is_declared(name.text) ? symbols_.get(name, Kind::acronym) : symbols_.add(Kind::acronym, name))
            .number);
  }

  void refuse_stranger(const Tuple& tuple, const std::int32_t* key) const {
    for (std::size_t place = 0; place < places_.size(); ++place) {
      if (tuple[place] == no_label)
        refuse(
            fmt::format("has the label '{}', which the model does not know", rules_.data.labels[key[places_[place]]]),
            "add it to its set");
      try {
        symbols_.check_label(symbol_, place, tuple[place], item_.own.span);
      } catch (const Fault& fault) {
        throw Fault(fault.span(), fmt::format("in '{}', {}", rules_.data.file, fault.what()), fault.remedy());
      }
    }
  }

  Symbol& symbol_;
  const ast::Transfer& item_;
  const LoadRules& rules_;
  SymbolTable& symbols_;
  data::Entry entry_;
  bool is_projected_;
  bool checks_repeats_;
  std::vector<int> places_;  ///< In the source, for each of the symbol's.
  std::vector<std::pair<Table*, int>> fields_;
  Label previous_ = no_label;
};

}  // namespace

void load_symbol(Symbol& symbol, const ast::Transfer& item, const LoadRules& rules, SymbolTable& symbols) {
  try {
    RecordLoader(symbol, item, rules, symbols).load();
  } catch (const DataError& error) {
    throw Fault(item.other.span, error.what(), error.remedy);
  }
}

void fill_domain(const Symbol& symbol, std::size_t place, std::span<const Label> labels, SymbolTable& symbols,
                 Span span) {
  Symbol& set = symbols.all()[(*symbol.domain)[place]->number];
  if (&set == &symbols.universe() || set.is_given) return;
  set.allocate();
  set.has_data = true;
  for (const Label label : labels) {
    const Key key = set.space->intern({label});
    if (key == no_key) symbols.check_label(set, 0, label, span);
    set.table().set(key, 1);
  }
}

}  // namespace bmc::compiler
