#include "compiler/stochastic/stage_calendar.hpp"

#include <algorithm>

namespace bmc::compiler {

std::optional<int> StageCalendar::period_of(const Symbol& symbol, Key key) const {
  if (stages_ == nullptr) return std::nullopt;
  const Tuple tuple = symbol.space->decode(key);
  int period = -1;
  for (std::size_t place = 0; place < symbol.dimension(); ++place) {
    const Symbol& set = *symbol.index_set(place);
    if (set.is_within(*stages_) || stages_->is_within(set))
      period = std::max(period, stages_->members().position(tuple[place]));
  }
  return period < 0 ? std::nullopt : std::optional(period);
}

int StageCalendar::stage_of(const Symbol& symbol, Key key) const {
  return (has_preface_ ? 1 : 0) + 1 + period_of(symbol, key).value_or(-1);
}

std::vector<std::string> StageCalendar::names() const {
  std::vector<std::string> all{"first"};
  if (has_preface_) all.emplace_back("second");
  if (stages_ == nullptr) return all;
  for (const Label label : stages_->members().labels()) all.push_back(symbols_.text(label));
  return all;
}

}  // namespace bmc::compiler
