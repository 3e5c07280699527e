#include "runtime/engines/coin/cbc.hpp"

#include <fmt/format.h>

#include <CbcEventHandler.hpp>
#include <CbcModel.hpp>
#include <CbcSOS.hpp>
#include <CbcSolver.hpp>
#include <CglGomory.hpp>
#include <CglKnapsackCover.hpp>
#include <CglMixedIntegerRounding2.hpp>
#include <OsiClpSolverInterface.hpp>
#include <atomic>
#include <mutex>
#include <numeric>
#include <string>

#include "runtime/engines/coin/coin.hpp"
#include "runtime/machine/errand.hpp"
#include "runtime/numerics/conditioning.hpp"
#include "runtime/numerics/points.hpp"
#include "runtime/numerics/scaling.hpp"

namespace bmc {
namespace {

/// What a run and its caller share. A run that does not heed a stop is left behind with it.
struct Watch {
  std::mutex mutex;  ///< For `claim`.
  /// Kept up to date, since an LP cut short looks infeasible to CBC, which then spoils its bound and drops its point.
  MipResult claim{.status = Status::iteration_limit};
  std::atomic<std::int64_t> pivots_left{0};
};

class CbcWatcher : public CbcEventHandler {
 public:
  CbcWatcher(Watch& watch, Errand::Turn turn) : watch_(&watch), turn_(std::move(turn)) {}

  using CbcEventHandler::event;
  CbcAction event(CbcEvent which) override {
    if (turn_.is_called_off()) {
      model_->setMaximumSeconds(0);  // Cut rounds and heuristics look only at the clock.
      return which == node || which == treeStatus ? stop : noAction;
    }
    if (model_->parentModel() != nullptr) return noAction;
    const std::lock_guard lock(watch_->mutex);
    MipResult& claim = watch_->claim;
    if (model_->bestSolution() != nullptr && model_->getObjValue() < claim.objective) {
      claim.objective = model_->getObjValue();
      claim.levels.assign(model_->bestSolution(), model_->bestSolution() + model_->getNumCols());
    }
    if (which == node) claim.bound = std::max(claim.bound, model_->getBestPossibleObjValue());
    claim.nodes = model_->getNodeCount();
    return noAction;
  }
  [[nodiscard]] CbcEventHandler* clone() const override { return new CbcWatcher(*this); }

 private:
  Watch* watch_;
  Errand::Turn turn_;
};

void add_sos_sets(CbcModel& model, const Problem& problem) {
  for (std::size_t k = 0; k < problem.sos.size(); ++k) {
    const SosSet& set = problem.sos[k];
    std::vector<double> weights(set.columns.size());
    std::iota(weights.begin(), weights.end(), 1.0);
    CbcSOS sos(&model, static_cast<int>(set.columns.size()), set.columns.data(), weights.data(), static_cast<int>(k),
               set.type);
    CbcObject* object = &sos;
    model.addObjects(1, &object);
  }
}

void search_in_full(CbcModel& model, Gap gap) {
  // It has static state, and an earlier run may not have ended yet.
  static std::mutex one_at_a_time;
  const std::lock_guard lock(one_at_a_time);
  CbcSolverUsefulData data;
  data.noPrinting_ = true;
  data.useSignalHandler_ = false;
  const double integrality = model.getIntegerTolerance();
  CbcMain0(model, data);
  const std::vector<std::string> words{"bmc",
                                       "-log",
                                       "0",
                                       "-slog",
                                       "0",
                                       "-ratioGap",
                                       fmt::to_string(gap.relative),
                                       "-allowableGap",
                                       fmt::to_string(gap.absolute),
                                       "-increment",
                                       fmt::to_string(working.cutoff_increment),
                                       "-integerTolerance",
                                       fmt::to_string(integrality),
                                       "-preprocess",
                                       "off",
                                       "-solve",
                                       "-quit"};
  std::vector<const char*> arguments;
  arguments.reserve(words.size());
  for (const std::string& word : words) arguments.push_back(word.c_str());
  CbcMain1(
      static_cast<int>(arguments.size()), arguments.data(), model, [](CbcModel* /*model*/, int /*stage*/) { return 0; },
      data);
}

void search_plainly(CbcModel& model, Gap gap) {
  constexpr int at_root_and_on_if_useful = -1;
  CglGomory gomory;
  CglKnapsackCover covers;
  CglMixedIntegerRounding2 rounding;
  model.addCutGenerator(&gomory, at_root_and_on_if_useful);
  model.addCutGenerator(&covers, at_root_and_on_if_useful);
  model.addCutGenerator(&rounding, at_root_and_on_if_useful);
  model.setAllowableFractionGap(gap.relative);
  model.setAllowableGap(gap.absolute);
  model.setCutoffIncrement(working.cutoff_increment);
  model.initialSolve();
  model.branchAndBound();
}

MipResult final_claim(const CbcModel& model) {
  MipResult claim{.status = Status::numerical_error, .nodes = model.getNodeCount()};
  if (model.bestSolution() != nullptr)
    claim.levels.assign(model.bestSolution(), model.bestSolution() + model.getNumCols());
  if (model.isProvenInfeasible() && claim.levels.empty()) {
    claim.status = Status::infeasible;
    claim.bound = infinity;
  } else if (model.isProvenOptimal() && !claim.levels.empty()) {
    constexpr int stopped_on_gap = 2;
    claim.status = Status::optimal;
    claim.bound = model.secondaryStatus() == stopped_on_gap ? model.getBestPossibleObjValue() : infinity;
  }
  return claim;
}

void run(const Problem& problem, const Basis& relaxed, Gap gap, Effort effort, Watch& watch, Errand::Turn turn) {
  ClpSimplex clp;
  load(clp, problem);
  clp.setObjectiveOffset(-problem.offset);
  clp.createStatus();
  write_basis(clp, relaxed);
  const ClpStopper after_each_pivot([&] {
    if (--watch.pivots_left <= 0) turn.pause();
    return turn.is_called_off();
  });
  clp.passInEventHandler(&after_each_pivot);
  OsiClpSolverInterface solver(&clp);
  solver.messageHandler()->setLogLevel(0);
  ClpSolve options;
  options.setSpecialOption(2, 1);  // Leaves SIGINT alone.
  solver.setSolveOptions(options);
  for (int j = 0; j < problem.column_count(); ++j) {
    if (problem.kind[j] == ColumnKind::integer) solver.setInteger(j);
  }
  CbcModel model(solver);
  model.setLogLevel(0);
  if (conditioning_of(problem) != Conditioning::ordinary) model.setIntegerTolerance(working.big_m_integrality);
  const CbcWatcher watcher(watch, turn);
  model.passInEventHandler(&watcher);
  add_sos_sets(model, problem);
  if (effort == Effort::full && problem.sos.empty()) {
    search_in_full(model, gap);
  } else {
    search_plainly(model, gap);
  }
  const std::lock_guard lock(watch.mutex);
  if (!turn.is_called_off()) watch.claim = final_claim(model);
}

/// CBC scales for itself; only rows and costs far enough from 1 to defeat its absolute tolerances are scaled here.
Scaling mild_scaling(const Problem& problem) {
  Scaling scaling(problem, false);
  const auto keep_if_mild = [](double& factor) { factor = factor > 16 || factor < 1.0 / 4096 ? factor : 1; };
  std::ranges::for_each(scaling.row, keep_if_mild);
  keep_if_mild(scaling.cost);
  return scaling;
}

class Cbc : public MipEngine {
 public:
  Cbc(const Problem& problem, const Basis& relaxed, Gap gap, Effort effort, const Stop& stop)
      : problem_(problem), stop_(stop), origin_(far_origin(problem)) {
    const Scaling scaling = mild_scaling(problem);
    cost_scale_ = scaling.cost;
    const Problem near = seen_from(origin_, problem);
    Problem given = scaling.applied_to(near);
    given.offset = near.offset * cost_scale_;
    given.kind = problem.kind;
    given.sos = problem.sos;
    // CBC divides its gap by the larger of incumbent and bound, and we by the incumbent.
    gap = {gap.relative / (1 + gap.relative), gap.absolute * cost_scale_};
    errand_.emplace([given = std::move(given), relaxed, gap, effort, watch = watch_](Errand::Turn turn) {
      run(given, relaxed, gap, effort, *watch, std::move(turn));
    });
  }

  bool advance(std::int64_t pivots) override {
    watch_->pivots_left = pivots;
    try {
      return stopped_ || errand_->resume(stop_);
    } catch (const Stopped& stopped) {
      stopped_ = stopped.status;
    } catch (const CoinError&) {
      stopped_ = Status::numerical_error;
    }
    return true;
  }

  [[nodiscard]] MipResult result() const override {
    const std::lock_guard lock(watch_->mutex);
    MipResult claim = watch_->claim;
    claim.status = stopped_.value_or(claim.status);
    if (claim.levels.size() != origin_.size()) claim.levels.clear();
    for (std::size_t j = 0; j < claim.levels.size(); ++j) claim.levels[j] += origin_[j];
    claim.objective = claim.levels.empty() ? infinity : objective_at(problem_, claim.levels);
    claim.bound = std::min(claim.bound / cost_scale_, claim.objective);
    return claim;
  }

 private:
  const Problem& problem_;
  Stop stop_;
  std::vector<double> origin_;
  double cost_scale_ = 1;
  std::shared_ptr<Watch> watch_ = std::make_shared<Watch>();
  std::optional<Errand> errand_;
  std::optional<Status> stopped_;
};

}  // namespace

std::unique_ptr<MipEngine> make_cbc(const Problem& problem, const Basis& relaxed, Gap gap, Effort effort,
                                    const Stop& stop) {
  return std::make_unique<Cbc>(problem, relaxed, gap, effort, stop);
}

}  // namespace bmc
