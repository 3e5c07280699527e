#include "runtime/engines/highs/instance.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <cstdio>
#include <cstdlib>
#include <mutex>
#include <stdexcept>
#include <utility>

namespace bmc {
namespace {

constexpr int highs_error = -1;
/// In the order of HiGHS's numbers.
constexpr std::array highs_statuses{BasisStatus::at_lower, BasisStatus::basic, BasisStatus::at_upper,
                                    BasisStatus::between, BasisStatus::at_lower};

std::atomic<int> living_instances{0};

/// A run that was left behind still uses the library's static objects. This acts before their destructors.
void exit_before_the_library(int code, void* /*context*/) {
  if (living_instances == 0) return;
  std::fflush(nullptr);
  std::_Exit(code);
}

std::vector<int> to_highs(std::span<const BasisStatus> statuses) {
  std::vector<int> numbers;
  for (const BasisStatus status : statuses)
    numbers.push_back(static_cast<int>(std::ranges::find(highs_statuses, status) - highs_statuses.begin()));
  return numbers;
}

std::vector<BasisStatus> from_highs(std::span<const int> numbers) {
  std::vector<BasisStatus> statuses;
  for (const int number : numbers) statuses.push_back(highs_statuses.at(number));
  return statuses;
}

}  // namespace

void HighsEvent::give(std::span<double> levels) const {
  if (answer->levels == nullptr) {
    answer->levels = levels.data();
  } else {
    std::ranges::copy(levels, answer->levels);
    answer->has_levels = 1;
  }
}

HighsInstance::HighsInstance(const Problem& problem, double time_limit)
    : highs_(call_.create()), columns_(problem.column_count()), rows_(problem.row_count()) {
  static std::once_flag once;
  std::call_once(once, [] { on_exit(exit_before_the_library, nullptr); });
  ++living_instances;
  switch_off("output_flag");
  call_.set_int_option(highs_, "threads", 1);
  set("time_limit", time_limit);
  // A callback that is set after the model is loaded costs a copy of a whole point at each pivot.
  const auto relay = [](int kind, const char* /*message*/, const void* news, HighsAnswer* answer, void* context) {
    static_cast<HighsInstance*>(context)->listener_({static_cast<HighsOccasion>(kind), news, answer});
  };
  call_.set_callback(highs_, relay, this);

  std::vector<int> start{0};
  std::vector<int> index;
  std::vector<double> value;
  for (int row = 0; row < rows_; ++row) {
    for (const Term& term : problem.rows[row]) {
      index.push_back(term.index);
      value.push_back(term.value);
    }
    start.push_back(static_cast<int>(index.size()));
  }
  std::vector<int> integrality;
  integrality.reserve(problem.kind.size());
  for (const ColumnKind kind : problem.kind) integrality.push_back(kind == ColumnKind::integer ? 1 : 0);
  constexpr int by_rows = 2;
  constexpr int minimize = 1;
  is_loaded_ = call_.pass_mip(highs_, columns_, rows_, start.back(), by_rows, minimize, problem.offset,
                              problem.cost.data(), problem.lower.data(), problem.upper.data(), problem.row_lower.data(),
                              problem.row_upper.data(), start.data(), index.data(), value.data(),
                              std::ranges::count(integrality, 1) > 0 ? integrality.data() : nullptr) != highs_error;
}

HighsInstance::~HighsInstance() {
  call_.destroy(highs_);
  --living_instances;
}

void HighsInstance::set_incumbent(std::span<const double> levels) {
  if (is_loaded_ && !levels.empty()) call_.set_solution(highs_, levels.data(), nullptr, nullptr, nullptr);
}

void HighsInstance::set_basis(const Basis& basis) {
  if (is_loaded_) call_.set_basis(highs_, to_highs(basis.columns).data(), to_highs(basis.rows).data());
}

HighsEnd HighsInstance::run(std::initializer_list<HighsOccasion> occasions,
                            std::function<void(const HighsEvent&)> listener) {
  if (!is_loaded_) return HighsEnd::failed;
  listener_ = std::move(listener);
  for (const HighsOccasion occasion : occasions) call_.start_callback(highs_, static_cast<int>(occasion));
  try {
    if (call_.run(highs_) == highs_error) return HighsEnd::failed;
  } catch (const std::logic_error&) {
    return HighsEnd::failed;
  }
  const int status = call_.get_model_status(highs_);
  for (const HighsEnd end : {HighsEnd::optimal, HighsEnd::infeasible, HighsEnd::time_limit}) {
    if (status == static_cast<int>(end)) return end;
  }
  return HighsEnd::failed;
}

int HighsInstance::info(const char* name) const {
  int value = 0;
  call_.get_int_info(highs_, name, &value);
  return value;
}

LpSolution HighsInstance::solution() const {
  constexpr int feasible = 2;
  if (info("primal_solution_status") != feasible) return {};
  LpSolution solution{std::vector<double>(columns_), std::vector<double>(rows_)};
  call_.get_solution(highs_, solution.levels.data(), nullptr, nullptr, solution.duals.data());
  return solution;
}

Basis HighsInstance::basis() const {
  if (info("basis_validity") == 0) return {};
  std::vector<int> columns(columns_);
  std::vector<int> rows(rows_);
  call_.get_basis(highs_, columns.data(), rows.data());
  return {from_highs(columns), from_highs(rows)};
}

double HighsInstance::bound() const {
  double bound = -infinity;
  call_.get_double_info(highs_, "mip_dual_bound", &bound);
  return bound;
}

std::int64_t HighsInstance::nodes() const {
  std::int64_t nodes = 0;
  call_.get_int64_info(highs_, "mip_node_count", &nodes);
  return std::max<std::int64_t>(nodes, 0);
}

}  // namespace bmc
