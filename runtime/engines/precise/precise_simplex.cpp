#include "runtime/engines/precise/precise_simplex.hpp"

#include <algorithm>
#include <cmath>
#include <random>

#include "runtime/engines/precise/wide_basis.hpp"
#include "runtime/numerics/sum.hpp"

namespace bmc {
namespace {

using Vector = WideBasis::Vector;

/// After this many pivots in a row without a gain, the least index is chosen (Bland, 1977).
constexpr int most_stalls = 30;

std::vector<double> narrowed(std::span<const Wide> values, double sign = 1) {
  std::vector<double> narrow(values.size());
  std::ranges::transform(values, narrow.begin(), [&](Wide value) { return (sign * static_cast<double>(value)) + 0.0; });
  return narrow;
}

/// A variable that may enter or leave: the step at which it does, and its entry in the pivot's row or column.
struct Candidate {
  int index = 0;
  Wide ratio;
  double pivot = 0;
};

class PreciseSimplex {
 public:
  PreciseSimplex(const LpView& lp, const Units& units, const Basis* start)
      : lp_(lp),
        units_(units),
        n_(lp.column_count()),
        basis_(lp, start),
        costs_(lp.cost.begin(), lp.cost.end()),
        shifted_costs_(costs_),
        give_(basis_.size()),
        is_flat_(basis_.size()) {}

  LpClaim solve(const Stop& stop) {
    flip_to_prices();
    for (int steps = 1000 + (30 * basis_.size()); steps > 0 && !claim_.status; --steps) {
      stop.check();
      levels_ = basis_.levels(give_);
      if (const std::optional<int> position = most_infeasible()) {
        dual_step(*position);
      } else {
        primal_step();
      }
    }
    claim_.basis = basis_.basis();
    return std::move(claim_);
  }

 private:
  /// A little over 1, so that no two perturbations tie.
  double jitter() { return 1 + (static_cast<double>(random_()) / std::minstd_rand::max() / 8); }

  [[nodiscard]] bool can_move(int variable, bool up) const {
    const BasisStatus place = basis_.place(variable);
    if (place == BasisStatus::basic || (lp_.lower[variable] == lp_.upper[variable] && give_[variable] == 0))
      return false;
    return place != (up ? BasisStatus::at_upper : BasisStatus::at_lower);
  }

  /// How far a variable can go before its bound, which must be finite. Negative if it is past it.
  [[nodiscard]] Wide room(int variable, bool up) const {
    return (up ? lp_.upper[variable] - levels_[variable] : levels_[variable] - lp_.lower[variable]) + give_[variable];
  }
  [[nodiscard]] bool is_bounded(int variable, bool up) const {
    return std::isfinite((up ? lp_.upper : lp_.lower)[variable]);
  }
  [[nodiscard]] bool is_past(int variable, bool up) const { return is_bounded(variable, up) && room(variable, up) < 0; }

  void flip_to_prices() {
    const Vector prices = basis_.prices(costs_, basis_.duals(costs_));
    for (int variable = 0; variable < basis_.size(); ++variable) {
      if (basis_.place(variable) != BasisStatus::basic && magnitude(prices[variable]) > working.dust)
        basis_.rest(variable, prices[variable] < 0);
    }
  }

  [[nodiscard]] std::optional<int> most_infeasible() const {
    std::optional<int> worst;
    double most = 0;
    for (int position = 0; position < lp_.row_count(); ++position) {
      for (const bool up : {false, true}) {
        if (!is_past(basis_.basic(position), up) || magnitude(room(basis_.basic(position), up)) <= most) continue;
        most = magnitude(room(basis_.basic(position), up));
        worst = position;
      }
    }
    return worst;
  }

  /// Takes out the candidate with the least ratio.
  Candidate take_first(std::vector<Candidate>& candidates, bool by_basic_index) const {
    const auto first = std::ranges::min_element(candidates, [&](const Candidate& a, const Candidate& b) {
      if (a.ratio != b.ratio) return a.ratio < b.ratio;
      return by_basic_index ? basis_.basic(a.index) < basis_.basic(b.index) : a.pivot > b.pivot;
    });
    const Candidate taken = *first;
    candidates.erase(first);
    return taken;
  }

  void dual_step(int position) {
    const bool is_above = is_past(basis_.basic(position), true);
    const Vector multipliers = basis_.inverse_row(position);
    const Vector entries = basis_.prices(Vector(basis_.size()), multipliers);
    const Vector duals = basis_.duals(shifted_costs_);
    const Vector prices = basis_.prices(shifted_costs_, duals);
    std::vector<Candidate> candidates;
    for (int variable = 0; variable < basis_.size(); ++variable) {
      const bool up = (entries[variable] < 0) == is_above;
      if (entries[variable] == 0 || !can_move(variable, up)) continue;
      Wide price = up ? prices[variable] : -prices[variable];
      if (!(price > 0)) {  // A price that is positive makes every step gain, so that none comes twice.

        const double lift = working.wide_perturbation * jitter() * (units_.finest_cost + price_size(variable, duals));
        shifted_costs_[variable] += up ? lift - price : price - lift;
        price = lift;
      }
      candidates.push_back({variable, price / magnitude(entries[variable]), magnitude(entries[variable])});
    }
    while (!candidates.empty()) {
      const int entering = take_first(candidates, false).index;
      const Vector column = basis_.column(entering);
      if (magnitude(column[position]) <= basis_.uncertainty(multipliers, entering, column)) continue;
      return basis_.exchange(position, is_above, entering, column);
    }
    if (give_way_for_feasibility(multipliers, magnitude(room(basis_.basic(position), is_above)))) return;
    claim_.status = LpStatus::infeasible;
    claim_.bound = infinity;
    claim_.solution.duals = with_sides(narrowed(multipliers, is_above ? 1 : -1));
  }

  [[nodiscard]] std::vector<double> with_sides(std::vector<double> duals) const {
    for (int row = 0; row < lp_.row_count(); ++row) duals[row] = std::isinf(lp_.side(row, duals[row])) ? 0 : duals[row];
    return duals;
  }

  [[nodiscard]] double price_size(int variable, const Vector& duals) const {
    if (variable >= n_) return magnitude(duals[variable - n_]);
    double size = std::abs(lp_.cost[variable]);
    for (const auto& [row, value] : lp_.columns[variable]) size += magnitude(duals[row]) * std::abs(value);
    return size;
  }

  [[nodiscard]] double row_size(int row) const {
    double size = units_.moved[row] + magnitude(levels_[n_ + row]);
    for (const auto& [column, value] : lp_.rows[row]) size += magnitude(levels_[column]) * std::abs(value);
    return size;
  }

  /// What rounding may have done to the row's data. An exact row moves by next to nothing, which only breaks ties.
  [[nodiscard]] double rounding_of(int row) const {
    double size = units_.moved[row];
    if (!is_exact(lp_.row_lower(row)) || !is_exact(lp_.row_upper(row))) size += magnitude(levels_[n_ + row]);
    for (const auto& [column, value] : lp_.rows[row]) {
      if (!is_exact(value) || !is_exact(lp_.lower[column]) || !is_exact(lp_.upper[column]))
        size += magnitude(levels_[column]) * std::abs(value);
    }
    return (tolerance.data.rounding * size) + (working.wide_perturbation * row_size(row));
  }

  bool give_way(int row, double amount) {
    if (amount <= 2 * give_[n_ + row]) return false;
    give_[n_ + row] = amount * jitter();
    return true;
  }

  /// False if the rows of the proof have nothing more to give, or not enough.
  bool give_way_for_feasibility(const Vector& multipliers, double miss) {
    std::vector<Term> amounts;
    for (int row = 0; row < lp_.row_count(); ++row) {
      if (multipliers[row] == 0) continue;
      amounts.push_back({row, rounding_of(row) + (tolerance.data.share * std::min(row_size(row), units_.row[row]))});
      miss -= magnitude(multipliers[row]) * amounts.back().value;
    }
    bool has_given = false;
    for (const auto& [row, amount] : amounts) has_given = (miss <= 0 && give_way(row, amount)) || has_given;
    return has_given;
  }

  /// Also takes back what was given at a point with larger terms.
  bool give_way_for_cost(const Vector& duals) {
    const double telling = tolerance.resolution * magnitude(objective(levels_)) / (1 + lp_.row_count());
    bool has_changed = false;
    for (int row = 0; row < lp_.row_count() && adjustments_ < most_adjustments; ++row) {
      if (duals[row] == 0 && give_[n_ + row] == 0) continue;
      const double size = row_size(row);
      const double rounding = rounding_of(row);
      if (give_[n_ + row] > tolerance.solved.of(size, units_.row[row])) {
        give_[n_ + row] = rounding * jitter();
        has_changed = true;
      } else if (magnitude(duals[row]) * tolerance.data.rounding * size > telling) {
        has_changed = give_way(row, rounding) || has_changed;
      }
    }
    adjustments_ += has_changed ? 1 : 0;
    return has_changed;
  }

  [[nodiscard]] Wide objective(const Vector& levels) const {
    Wide sum = units_.offset;
    for (int column = 0; column < n_; ++column) sum += levels[column] * lp_.cost[column];
    return sum;
  }

  [[nodiscard]] std::optional<int> best_price(const Vector& prices, const Vector& duals) const {
    std::optional<int> best;
    for (int variable = 0; variable < basis_.size(); ++variable) {
      const double price = magnitude(prices[variable]);
      if (price <= (best ? magnitude(prices[*best]) : 0) || is_flat_[variable] ||
          !can_move(variable, prices[variable] < 0))
        continue;
      if (price <=
          std::min(tolerance.data.rounding * price_size(variable, duals), tolerance.price.share * units_.finest_cost))
        continue;
      best = variable;
      if (stalls_ > most_stalls) break;
    }
    return best;
  }

  void primal_step() {
    shifted_costs_ = costs_;
    const Vector duals = basis_.duals(costs_);
    const Vector prices = basis_.prices(costs_, duals);
    const std::optional<int> entering = best_price(prices, duals);
    if (!entering) {
      if (!give_way_for_cost(duals)) claim_optimum(duals);
      return;
    }
    const bool up = prices[*entering] < 0;
    const Vector column = basis_.column(*entering);
    const auto rises = [&](int position) { return (column[position] < 0) == up; };
    std::vector<Candidate> candidates;
    for (int position = 0; position < lp_.row_count(); ++position) {
      if (column[position] == 0 || !is_bounded(basis_.basic(position), rises(position))) continue;
      const Wide pivot = column[position] < 0 ? -column[position] : column[position];
      candidates.push_back({position, room(basis_.basic(position), rises(position)) / pivot, magnitude(pivot)});
    }
    while (!candidates.empty()) {
      const auto [position, ratio, pivot] = take_first(candidates, stalls_ > most_stalls);
      if (is_bounded(*entering, up) && !(ratio < room(*entering, up))) break;
      if (pivot <= basis_.uncertainty(basis_.inverse_row(position), *entering, column)) continue;
      stalls_ = ratio == 0 ? stalls_ + 1 : 0;
      is_flat_.assign(is_flat_.size(), false);
      return basis_.exchange(position, rises(position), *entering, column);
    }
    if (is_bounded(*entering, up)) return basis_.rest(*entering, up);
    is_flat_[*entering] = magnitude(prices[*entering]) <= 2 * basis_.uncertainty(duals, *entering, column);
    if (!is_flat_[*entering]) claim_ray(*entering, up, column);
  }

  void claim_ray(int entering, bool up, const Vector& column) {
    std::vector<double>& ray = claim_.solution.levels = std::vector<double>(basis_.size());
    ray[entering] = up ? 1 : -1;
    for (int position = 0; position < lp_.row_count(); ++position) {
      const double step = -ray[entering] * static_cast<double>(column[position]);
      if (!is_bounded(basis_.basic(position), step > 0)) ray[basis_.basic(position)] = step + 0.0;
    }
    ray.resize(n_);
    claim_.status = LpStatus::unbounded;
  }

  /// With the sides as they were given, if the basis can meet them.
  void claim_optimum(const Vector& duals) {
    const Vector exact = basis_.levels(std::vector<double>(basis_.size()));
    claim_.status = LpStatus::optimal;
    double size = 0;  // Even wide numbers lose a cost beside a bound of 1e30.
    for (int column = 0; column < n_; ++column) size += magnitude(exact[column]) * price_size(column, duals);
    claim_.bound = static_cast<double>(objective(exact) - (working.wide_cancellation * size));
    claim_.solution.duals = with_sides(narrowed(duals));
    for (const bool sweeps : {true, false}) {
      LpSolution trial{narrowed(std::span(exact).first(n_)), claim_.solution.duals};
      if (sweeps) sweep_dust(lp_, trial);
      trial.duals = claim_.solution.duals;
      const std::optional<Optimum> optimum = check_optimum(lp_, units_, trial);
      if (!optimum || !optimum->is_feasible) continue;
      const Wide excess = objective(Vector(trial.levels.begin(), trial.levels.end())) - *claim_.bound;
      if (sweeps && magnitude(excess) > tolerance.resolution * std::abs(*claim_.bound)) continue;
      claim_.solution.levels = std::move(trial.levels);
      return;
    }
    claim_.solution.levels = narrowed(std::span(levels_).first(n_));
  }

  static constexpr int most_adjustments = 12;

  const LpView& lp_;
  const Units& units_;
  int n_;
  WideBasis basis_;
  Vector costs_;
  Vector shifted_costs_;
  std::vector<double> give_;   ///< By how much each variable's bounds have moved outwards. Only logicals give way.
  std::vector<bool> is_flat_;  ///< Nothing stops it, but only rounding makes it gain.
  Vector levels_;
  int stalls_ = 0;
  int adjustments_ = 0;
  std::minstd_rand random_;
  LpClaim claim_;
};

}  // namespace

LpClaim solve_precisely(const LpView& lp, const Units& units, const Basis* start, const Stop& stop) {
  return PreciseSimplex(lp, units, start).solve(stop);
}

}  // namespace bmc
