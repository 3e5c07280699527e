#include "grammar/data/dataset.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "grammar/characters.hpp"
#include "grammar/wording/suggestion.hpp"

namespace bmc::data {

Records Entry::all() const {
  Records whole;
  scan([&](const Records& batch) {
    whole.keys.insert(whole.keys.end(), batch.keys.begin(), batch.keys.end());
    whole.values.insert(whole.values.end(), batch.values.begin(), batch.values.end());
  });
  return whole;
}

const Entry* Dataset::find(std::string_view name) const {
  const auto found =
      std::ranges::find_if(entries, [&](const Entry& entry) { return grammar::same_word(entry.name, name); });
  if (found == entries.end()) return nullptr;
  const Entry* entry = &*found;
  while (entry->kind == Entry::Kind::alias && entry->variety > 0) entry = &entries[entry->variety - 1];
  return entry;
}

Entry Dataset::get(std::string_view name) const {
  const Entry* entry = find(name);
  if (name == "*" || (entry != nullptr && entry->kind == Entry::Kind::alias)) {
    Entry universe{.name = std::string(name),
                   .kind = Entry::Kind::set,
                   .dimension = 1,
                   .records = {std::vector<std::int32_t>(labels.size()), std::vector<double>(labels.size())}};
    std::iota(universe.records.keys.begin(), universe.records.keys.end(), 0);
    return universe;
  }
  if (entry != nullptr) {
    return {entry->name,
            entry->kind,
            entry->dimension,
            entry->text,
            entry->domain,
            entry->variety,
            {},
            [entry](const Entry::Visit& visit) { entry->scan(visit); },
            entry->count()};
  }
  constexpr std::size_t most_listed = 12;
  std::vector<std::string> names;
  std::string list;
  for (const Entry& each : entries) {
    names.push_back(each.name);
    if (names.size() <= most_listed) list += (list.empty() ? "" : ", ") + each.name;
  }
  const auto nearest = nearest_word(name, names);
  throw DataError(fmt::format("'{}' has no symbol '{}'", file, name),
                  nearest         ? fmt::format("did you mean '{}'?", *nearest)
                  : names.empty() ? "it is empty"
                                  : fmt::format("it has {}{}", list, names.size() > most_listed ? ", ..." : ""));
}

int field_of(std::string_view suffix) {
  const auto* found = std::ranges::find(field_suffixes, grammar::lower_case(suffix));
  return found == field_suffixes.end() ? -1 : static_cast<int>(found - field_suffixes.begin());
}

}  // namespace bmc::data
