#include "runtime/formats/matrix_model.hpp"

#include <algorithm>
#include <utility>

#include "grammar/wording/suggestion.hpp"

namespace bmc {

std::optional<int> NameList::find(std::string_view name) const {
  const auto found = index_.find(StringKey(name.data(), name.size()));
  return found == index_.end() ? std::nullopt : std::optional(found->second);
}

int NameList::add(std::string_view name) {
  index_.try_emplace(std::string(name), size());
  names_.emplace_back(name);
  return size() - 1;
}

int NameList::require(const TextFile& file, std::string_view name, std::string_view kind) const {
  if (const std::optional<int> index = find(name)) return *index;
  const std::optional<std::string> nearest = nearest_word(name, names_);
  file.refuse(name, "the model has no " + std::string(kind) + " " + cited(name),
              nearest ? "did you mean " + cited(*nearest) + "?" : "check the name, and that the files belong together");
}

void WeightedSets::begin_set(std::string_view type) { sets_.push_back({type.back() - '0', {}}); }

void WeightedSets::add(const TextFile& file, const NameList& columns, std::string_view name,
                       std::optional<double> weight) {
  const int column = columns.require(file, name, "column");
  last_set_.resize(columns.size());
  if (std::exchange(last_set_[column], sets_.size()) == sets_.size())
    file.refuse(name, cited(name) + " stands twice in this set", "list each member once");
  auto& members = sets_.back().members;
  members.emplace_back(weight.value_or(members.empty() ? 1 : members.back().first + 1), column);
}

std::vector<SosSet> WeightedSets::ordered() && {
  std::vector<SosSet> result;
  for (auto& [type, members] : sets_) {
    if (members.empty()) continue;
    std::ranges::stable_sort(members, {}, &std::pair<double, int>::first);
    SosSet& set = result.emplace_back(SosSet{type});
    for (const auto& [weight, column] : members) set.columns.push_back(column);
  }
  return result;
}

}  // namespace bmc
