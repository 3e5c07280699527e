#include "runtime/decomposition/enumerate/knapsack.hpp"

#include <algorithm>
#include <cmath>

#include "runtime/numerics/judgement.hpp"

namespace bmc {
namespace {

/// A power of ten that makes the coefficients whole, so that 0.1 + 0.2 is 0.3.
std::optional<double> decimal_scale(std::span<const Term> terms, double total) {
  for (double scale = 1; scale <= 1e9 && scale * total < 0x1p58; scale *= 10) {
    const auto is_whole = [&](const Term& term) {
      const double scaled = term.value * scale;
      return std::abs(scaled - std::round(scaled)) <= 4 * epsilon * std::abs(scaled);
    };
    if (std::ranges::all_of(terms, is_whole)) return scale;
  }
  return std::nullopt;
}

/// Appends  sign * terms <= sign * side.
void add_knapsack(std::span<const Term> terms, double side, double sign, const Bits& bits, std::vector<Knapsack>& all) {
  if (sign * side == infinity) return;
  std::vector<Term> free;
  double total = 0;
  double least = infinity;
  double size = std::abs(side);
  for (const auto& [column, value] : terms) {
    side -= value * bits.base[column];
    size = std::max(size, std::abs(value * bits.base[column]));
    if (bits.bit_of[column] < 0) continue;
    free.push_back({bits.bit_of[column], sign * value});
    total += std::abs(value);
    least = std::min(least, std::abs(value));
  }
  std::ranges::sort(free, {}, &Term::index);
  const std::optional<double> decimal = decimal_scale(free, total);
  const double scale = decimal ? *decimal : std::ldexp(1, std::min(57 - std::ilogb(total), 1000));
  const double leeway = tolerance.solved.of(size + (free.empty() ? 0 : least), std::min(1.0, least)) +
                        (tolerance.noise.rounding * size) + (decimal ? 0 : epsilon * total);

  Knapsack knapsack;
  const double scaled_side = std::isinf(side) ? -infinity : ((sign * side) + leeway) * scale;
  knapsack.capacity = std::llround(std::floor(std::clamp(scaled_side, -0x1p60, 0x1p60)));
  std::int64_t total_weight = 0;
  for (const auto& [bit, value] : free) {
    const std::int64_t weight = std::llround(std::abs(value) * scale);
    knapsack.items.push_back({.bit = bit, .weighs_at = value > 0, .weight = weight});
    total_weight += weight;
    if (value < 0) knapsack.capacity += weight;
  }
  std::int64_t later_weight = total_weight;
  for (Knapsack::Item& item : knapsack.items) {
    later_weight -= item.weight;
    item.later_weight = later_weight;
  }
  if (total_weight > knapsack.capacity) all.push_back(std::move(knapsack));
}

/// Members that are `type` or more places apart exclude each other.
void add_sos(const SosSet& set, Bits bits, std::vector<Knapsack>& all) {
  std::vector<Term> terms;
  for (const int column : set.columns) {
    terms.push_back({column, 1});
    bits.base[column] = bits.base[column] == 0 ? 0 : 1;
  }
  if (set.type == 1) {
    add_knapsack(terms, 1, 1, bits, all);
    return;
  }
  const auto at_most_one = [&](std::size_t member, std::size_t distance) {  // Of it, and every other one from there on.
    std::vector<Term> row{terms[member]};
    for (std::size_t k = member + distance; k < terms.size(); k += 2) row.push_back(terms[k]);
    add_knapsack(row, 1, 1, bits, all);
  };
  for (std::size_t member = 0; member < terms.size(); ++member) {
    if (member < 2) at_most_one(member, 2);
    at_most_one(member, 3);
  }
}

void list_later_sums(Knapsack& knapsack, std::int64_t most_sums) {
  std::vector<std::int64_t> sums{0};
  for (auto item = knapsack.items.rbegin(); item != knapsack.items.rend(); ++item) {
    most_sums -= std::ssize(sums);
    if (most_sums < 0) return;
    item->later_sums = sums;
    for (const std::int64_t sum : item->later_sums) {
      if (sum + item->weight <= knapsack.capacity) sums.push_back(sum + item->weight);
    }
    const std::vector<std::int64_t> raised(sums.begin() + std::ssize(item->later_sums), sums.end());
    sums.erase(std::ranges::set_union(item->later_sums, raised, sums.begin()).out, sums.end());
  }
}

}  // namespace

Bits::Bits(const Problem& master) : bit_of(master.column_count(), -1), base(master.column_count()) {
  for (int column = 0; column < master.column_count(); ++column) {
    const bool is_integer = master.kind[column] == ColumnKind::integer;
    const double low = is_integer ? whole_above(master.lower[column]) : master.lower[column];
    const double high = is_integer ? whole_below(master.upper[column]) : master.upper[column];
    if (is_integer && low == 0 && high == 1) {
      bit_of[column] = count();
      columns.push_back(column);
    } else if (low >= high && (is_integer || master.kind[column] == ColumnKind::continuous)) {
      base[column] = low + 0.0;  // Turns -0 into 0.
      has_empty_range = has_empty_range || low > high;
    } else if (!misfit) {
      misfit = column;
    }
  }
}

std::int64_t Knapsack::Item::usable(std::int64_t room) const {
  if (room >= later_weight) return later_weight;
  return later_sums.empty() ? room : *(std::ranges::upper_bound(later_sums, room) - 1);
}

std::vector<Knapsack> as_knapsacks(const Problem& master, const Bits& bits, std::int64_t most_sums) {
  std::vector<Knapsack> all;
  for (int row = 0; row < master.row_count(); ++row) {
    add_knapsack(master.rows[row], master.row_upper[row], +1, bits, all);
    add_knapsack(master.rows[row], master.row_lower[row], -1, bits, all);
  }
  for (const SosSet& set : master.sos) add_sos(set, bits, all);
  for (Knapsack& knapsack : all) list_later_sums(knapsack, most_sums / std::ssize(all));
  return all;
}

}  // namespace bmc
