#include "runtime/reports/json_columns.hpp"

#include <fmt/format.h>

#include <cmath>
#include <map>

#include "grammar/data/json_data.hpp"

namespace bmc {
namespace {

void append_item(std::string& list, std::string_view item) { list.append(list.empty() ? "" : ",").append(item); }

struct SymbolColumns {
  std::string name;
  std::vector<std::string> index;
  std::string levels;
  std::string marginals;
};

}  // namespace

std::string json_number(double value) { return std::isfinite(value) ? fmt::to_string(value + 0.0) : "null"; }

void append_columns(std::string& out, std::span<const double> levels, std::span<const double> marginals,
                    const std::function<ElementName(int)>& name_of) {
  std::vector<SymbolColumns> symbols;
  std::map<std::string, std::size_t> position;
  std::size_t current = 0;
  for (std::size_t k = 0; k < levels.size(); ++k) {
    const ElementName name = name_of(static_cast<int>(k));
    if (symbols.empty() || symbols[current].name != name.symbol) {
      current = position.try_emplace(name.symbol, symbols.size()).first->second;
      if (current == symbols.size()) symbols.push_back({name.symbol, std::vector<std::string>(name.labels.size())});
    }
    SymbolColumns& symbol = symbols[current];
    for (std::size_t place = 0; place < symbol.index.size(); ++place)
      append_item(symbol.index[place], place < name.labels.size() ? data::json_string(name.labels[place]) : "null");
    append_item(symbol.levels, json_number(levels[k]));
    append_item(symbol.marginals, marginals.empty() ? "null" : json_number(marginals[k]));
  }
  out += '{';
  for (const SymbolColumns& symbol : symbols) {
    out += fmt::format("{}\n   {}: {{\"index\": [", out.back() == '{' ? "" : ",", data::json_string(symbol.name));
    for (const std::string& labels : symbol.index) out.append(out.back() == '[' ? "[" : ", [").append(labels) += ']';
    out.append("], \"level\": [").append(symbol.levels).append("], \"marginal\": [").append(symbol.marginals) += "]}";
  }
  out += '}';
}

void CutColumns::use_master(const Problem& master) {
  names_ = master.names_or_numbers();
  numbers_.assign(master.column_count(), -1);
}

int CutColumns::number_of(int column) {
  int& number = numbers_.at(column);
  if (number >= 0) return number;
  const auto [entry, is_new] = known_.try_emplace(to_string(names_->column(column)), static_cast<int>(known_.size()));
  if (is_new) append_item(variables_, data::json_string(entry->first));
  return number = entry->second;
}

void CutColumns::add(const Cut& cut, std::int64_t cycle, const std::string& source) {
  if (size_ > most_numbers) {
    ++left_out_;
    return;
  }
  const bool bounds_cost = cut.kind == Cut::Kind::optimality;
  const double sign = bounds_cost ? sign_ : 1;
  append_item(cycles_, std::to_string(cycle));
  append_item(kinds_, bounds_cost ? R"("optimality")" : R"("feasibility")");
  append_item(sources_, data::json_string(source));
  append_item(constants_, json_number(sign * cut.constant));
  for (const auto& [column, value] : cut.slope) {
    append_item(term_cuts_, std::to_string(count_));
    append_item(term_variables_, std::to_string(number_of(column)));
    append_item(slopes_, json_number(sign * value));
  }
  ++count_;
  size_ += cut.slope.size() + 1;
}

std::string CutColumns::text() const {
  return fmt::format(R"({{"cycle": [{}], "kind": [{}], "source": [{}], "constant": [{}], "left_out": {},)"
                     "\n"
                     R"(   "variables": [{}], "terms": {{"cut": [{}], "variable": [{}], "slope": [{}]}}}})",
                     cycles_, kinds_, sources_, constants_, left_out_, variables_, term_cuts_, term_variables_,
                     slopes_);
}

}  // namespace bmc
