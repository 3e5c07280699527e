#include "runtime/engines/cuts/separator.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>
#include <utility>

#include "runtime/engines/cuts/flow_path.hpp"
#include "runtime/engines/cuts/mixed_integer_rounding.hpp"
#include "runtime/engines/presolve/activity.hpp"
#include "runtime/numerics/conditioning.hpp"

namespace bmc {
namespace {

constexpr std::size_t most_rounded_rows = 10;
constexpr std::size_t most_rows_on_a_path = 24;
constexpr std::size_t longest_sum = 1000;
constexpr std::size_t passes_over_the_matrix = 40;
constexpr double most_parallel = 0.95;

double norm_of(std::span<const Term> terms) {
  double sum = 0;
  for (const Term& term : terms) sum += term.value * term.value;
  return std::sqrt(sum);
}

class Separator {
 public:
  Separator(const Anatomy& anatomy, const Separation& task)
      : problem_(anatomy.problem), task_(task), site_(anatomy, task.point), sum_(anatomy.variable_count()) {}

  /// Terms of the sums that it has formed.
  [[nodiscard]] std::size_t work() const { return work_; }

  std::vector<SeparatedCut> run() {
    cut_by_links();
    for (int row = 0; row < task_.own_rows && work_ < most_work_; ++row) {
      const auto feels_a_fraction = [&](const Term& term) { return site_.feels_a_fraction(term.index); };
      if (site_.anatomy.is_link[row] || std::ranges::none_of(problem_.rows[row], feels_a_fraction)) continue;
      cut_by_clipping(row);
      if (slack(row) > working.least_violation) continue;
      cut_by_rounding(row);
      if (std::isfinite(problem_.row_lower[row])) cut_by_path(row, 1);
      if (std::isfinite(problem_.row_upper[row])) cut_by_path(row, -1);
    }
    return select();
  }

 private:
  [[nodiscard]] double slack(int row) const { return site_.distance(problem_.column_count() + row); }

  void restart() {
    sum_.clear();
    sources_.clear();
  }

  void add_row(int row, double multiplier) {
    sum_.add_row(problem_, row, multiplier);
    sources_.push_back(row);
    work_ += sum_.support().size();
  }

  bool offer(std::optional<Inequality> row, CutFamily family) {
    if (!row) return false;
    const double depth = depth_of(*row, task_.point);

    if (depth < working.least_depth) return false;
    found_.push_back({std::move(*row), family, sources_, depth});
    return true;
  }

  void cut_by_links() {
    for (const Anatomy::Link& link : site_.anatomy.links) {
      const double direction = link.is_upper ? -1 : 1;
      if (direction * (site_.level[link.column] - link.bound.at(site_.level)) > -working.least_violation) continue;
      sources_ = {link.row};
      draft_.add_distance(link.column, link.bound, direction);
      offer(draft_.finish(0), CutFamily::big_m);
    }
  }

  void cut_by_clipping(int row) {
    for (const double sign : {1.0, -1.0}) {
      double limit = sign > 0 ? problem_.row_upper[row] : -problem_.row_lower[row];
      if (std::isinf(limit)) continue;
      std::vector<Term> terms(problem_.rows[row].begin(), problem_.rows[row].end());
      for (Term& term : terms) term.value *= sign;
      if (!clip_binary_coefficients(problem_, terms, limit)) continue;
      sources_ = {row};
      for (const auto& [column, value] : terms) draft_.add(column, -value);
      offer(draft_.finish(-limit), CutFamily::big_m);
    }
  }

  /// The tightest row that can cancel the column, and among equals the shortest.
  [[nodiscard]] std::optional<Term> row_to_cancel(int column) const {
    std::optional<Term> best;
    const auto rank = [&](int row) {
      const bool is_equation = problem_.row_lower[row] == problem_.row_upper[row];
      return std::tuple(std::max(slack(row), working.least_violation), !is_equation, problem_.rows[row].size());
    };
    for (const Term& entry : site_.anatomy.columns[column]) {
      const int row = entry.index;
      if (row >= task_.own_rows || site_.anatomy.is_link[row] || problem_.rows[row].size() > longest_sum) continue;
      const double multiplier = std::abs(sum_[column] / entry.value);
      constexpr double steepest = 1e4;
      if (multiplier > steepest || multiplier < 1 / steepest || std::ranges::count(sources_, row) > 0) continue;
      if (slack(row) >= std::abs(entry.value) * (site_.level[column] - problem_.lower[column])) continue;
      if (!best || rank(row) < rank(best->index)) best = entry;
    }
    return best;
  }

  /// Adds a row that cancels the continuous column which is most in the way. False if there is none.
  template <class Harm>
  bool cancel_a_column(const Harm& harm) {
    if (sum_.support().size() > longest_sum) return false;
    double worst = working.least_violation;
    std::optional<Term> step;
    for (const int column : sum_.support()) {
      if (column >= problem_.column_count() || site_.anatomy.is_integer[column] || sum_[column] == 0 ||
          harm(column) <= worst)
        continue;
      if (const std::optional<Term> entry = row_to_cancel(column)) {
        worst = harm(column);
        step = {entry->index, -sum_[column] / entry->value};
      }
    }
    if (step) add_row(step->index, step->value);
    return step.has_value();
  }

  bool round_both_ways() {
    const bool has_one = offer(rounding_.cut(sum_, 1), CutFamily::rounding);
    return offer(rounding_.cut(sum_, -1), CutFamily::rounding) || has_one;
  }

  void cut_by_rounding(int row) {
    restart();
    add_row(row, 1);
    const auto off_its_bounds = [&](int column) { return std::abs(sum_[column]) * site_.distance(column); };
    do {
      round_both_ways();
    } while (sources_.size() < most_rounded_rows && cancel_a_column(off_its_bounds));
  }

  void cut_by_path(int row, double sign) {
    restart();
    add_row(row, sign);
    path_.restart();
    const auto flowing_out = [&](int column) { return -sum_[column] * (site_.level[column] - problem_.lower[column]); };
    do {
      if (!path_.extend(sum_)) return;
      if (path_.violation() > working.least_violation) offer(path_.cut(), CutFamily::flow_path);
    } while (sources_.size() < most_rows_on_a_path && cancel_a_column(flowing_out));
  }

  std::vector<SeparatedCut> select() {
    std::ranges::stable_sort(found_, std::greater{}, &SeparatedCut::depth);
    std::vector<SeparatedCut> chosen;
    std::vector<std::vector<Term>> by_column(problem_.column_count());  // The chosen cuts, at unit length.
    std::vector<double> cosines;
    for (SeparatedCut& cut : found_) {
      if (chosen.size() >= task_.most_cuts) break;
      const double norm = norm_of(cut.row.terms);
      cosines.assign(chosen.size(), 0);
      for (const auto& [column, value] : cut.row.terms) {
        for (const auto& [other, entry] : by_column[column]) cosines[other] += entry * value / norm;
      }
      if (std::ranges::any_of(cosines, [](double cosine) { return cosine > most_parallel; })) continue;
      for (const auto& [column, value] : cut.row.terms)
        by_column[column].push_back({static_cast<int>(chosen.size()), value / norm});
      chosen.push_back(std::move(cut));
    }
    return chosen;
  }

  const Problem& problem_;
  const Separation& task_;
  Site site_;
  VariableSum sum_;
  std::vector<int> sources_;
  MixedIntegerRounding rounding_{site_};
  FlowPath path_{site_};
  CutDraft draft_{site_};
  std::vector<SeparatedCut> found_;
  std::size_t work_ = 0;
  std::size_t most_work_ = (passes_over_the_matrix * problem_.rows.nonzeros()) + (longest_sum * longest_sum);
};

}  // namespace

double depth_of(const Inequality& row, std::span<const double> point) {
  return (row.lower - dot(row.terms, point)) / norm_of(row.terms);
}

bool can_be_separated(const Problem& problem) {
  return conditioning_of(problem) != Conditioning::delicate &&
         std::ranges::none_of(far_origin(problem), std::identity{});
}

std::vector<SeparatedCut> separate(const Anatomy& anatomy, const Separation& task, const Stop& stop) {
  Separator separator(anatomy, task);
  std::vector<SeparatedCut> cuts = separator.run();
  stop.count_work((std::size_t{100} * anatomy.variable_count()) + (10 * anatomy.problem.rows.nonzeros()) +
                  (120 * separator.work()));
  return cuts;
}

}  // namespace bmc
