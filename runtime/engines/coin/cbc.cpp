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
#include <numeric>
#include <string>

#include "runtime/engines/coin/coin.hpp"
#include "runtime/numerics/scaling.hpp"

namespace bmc {
namespace {

/// Shared by the copies that CBC makes of its event handlers.
struct Watch {
  Stop stop;
  bool searching = true;     ///< False once CBC polishes its solution, which takes LPs that must run to their end.
  double bound = -infinity;  ///< As of before any stop: an LP cut short looks infeasible and spoils CBC's own.
  std::vector<double> best;  ///< CBC checks its incumbent once more at the end, and drops it if that LP is cut short.
  double best_objective = infinity;
  bool is_beaten = false;
  int pivots = 0;

  [[nodiscard]] std::optional<Status> reason() const { return is_beaten ? Status::iteration_limit : stop.reason(); }

  bool after_pivot(const Rival& rival, double cost_scale) {
    constexpr int pivots_in_a_turn = 100;
    if (searching && rival && !reason() && ++pivots == pivots_in_a_turn) {
      pivots = 0;
      is_beaten = rival(best, bound / cost_scale);
    }
    return searching && reason();
  }
};

class CbcStopper : public CbcEventHandler {
 public:
  explicit CbcStopper(Watch& watch) : watch_(&watch) {}
  using CbcEventHandler::event;
  CbcAction event(CbcEvent which) override {
    if (model_->parentModel() == nullptr && model_->bestSolution() != nullptr &&
        model_->getObjValue() < watch_->best_objective) {
      watch_->best_objective = model_->getObjValue();
      watch_->best.assign(model_->bestSolution(), model_->bestSolution() + model_->getNumCols());
    }
    if (watch_->reason()) {
      model_->setMaximumSeconds(0);  // Cut rounds and heuristics look only at the clock.
      return which == node || which == treeStatus ? stop : noAction;
    }
    if (which == node && model_->parentModel() == nullptr) {
      watch_->bound = std::max(watch_->bound, model_->getBestPossibleObjValue());
    }
    return noAction;
  }
  [[nodiscard]] CbcEventHandler* clone() const override { return new CbcStopper(*this); }
  [[nodiscard]] Watch& watch() const { return *watch_; }

 private:
  Watch* watch_;
};

int after_each_stage(CbcModel* model, int stage) {
  constexpr int search_ended = 4;
  const auto* stopper = dynamic_cast<const CbcStopper*>(model->getEventHandler());
  if (stage == search_ended && stopper != nullptr) stopper->watch().searching = false;
  return 0;
}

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

/// CBC skips solutions that improve by less than this; its default of 1e-5 is wider than our gaps.
constexpr double cutoff_increment = 1e-8;

void search_in_full(CbcModel& model, Gap gap) {
  CbcSolverUsefulData data;
  data.noPrinting_ = true;
  data.useSignalHandler_ = false;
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
                                       fmt::to_string(cutoff_increment),
                                       "-preprocess",
                                       "off",
                                       "-solve",
                                       "-quit"};
  std::vector<const char*> arguments;
  arguments.reserve(words.size());
  for (const std::string& word : words) arguments.push_back(word.c_str());
  CbcMain1(static_cast<int>(arguments.size()), arguments.data(), model, after_each_stage, data);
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
  model.setCutoffIncrement(cutoff_increment);
  model.initialSolve();
  model.branchAndBound();
}

}  // namespace

MipResult run_cbc(const Problem& problem, const Basis& relaxed, Gap gap, CbcEffort effort, const Stop& stop,
                  const Rival& rival) {
  // CBC scales for itself; only rows and costs far enough from 1 to defeat its absolute tolerances are scaled here.
  Scaling scaling(problem, false);
  const auto keep_if_mild = [](double& factor) { factor = factor > 16 || factor < 1.0 / 4096 ? factor : 1; };
  std::ranges::for_each(scaling.row, keep_if_mild);
  keep_if_mild(scaling.cost);
  const auto unscaled = [&](double value) { return value / scaling.cost; };
  gap.absolute *= scaling.cost;

  Watch watch{stop};
  ClpSimplex clp;
  load(clp, scaling.applied_to(problem));
  clp.setObjectiveOffset(-problem.offset * scaling.cost);
  clp.createStatus();
  write_basis(clp, relaxed);
  const ClpStopper clp_stopper([&] { return watch.after_pivot(rival, scaling.cost); });
  clp.passInEventHandler(&clp_stopper);
  OsiClpSolverInterface solver(&clp);
  solver.messageHandler()->setLogLevel(0);
  for (int j = 0; j < problem.column_count(); ++j) {
    if (problem.kind[j] == ColumnKind::integer) solver.setInteger(j);
  }

  CbcModel model(solver);
  model.setLogLevel(0);
  const CbcStopper stopper(watch);
  model.passInEventHandler(&stopper);
  add_sos_sets(model, problem);
  if (effort == CbcEffort::full && problem.sos.empty()) {
    search_in_full(model, gap);
  } else {
    search_plainly(model, gap);
  }

  MipResult result{.nodes = model.getNodeCount()};
  const bool has_own = model.bestSolution() != nullptr && (!watch.reason() || watch.best.empty());
  if (has_own || std::ssize(watch.best) == problem.column_count()) {
    const double* best = has_own ? model.bestSolution() : watch.best.data();
    result.levels.assign(best, best + problem.column_count());
    result.objective = std::inner_product(problem.cost.begin(), problem.cost.end(), best, problem.offset);
  }
  if (const auto reason = watch.reason()) {
    result.status = *reason;
    result.bound = std::min(unscaled(watch.bound), result.objective);
  } else if (model.isProvenInfeasible() && result.levels.empty()) {
    result.status = Status::infeasible;
  } else if (model.isProvenOptimal() && !result.levels.empty()) {
    constexpr int stopped_on_gap = 2;
    const double proved =
        model.secondaryStatus() == stopped_on_gap ? unscaled(model.getBestPossibleObjValue()) : infinity;
    result.bound = std::min(proved, result.objective);
  } else {
    result.status = Status::numerical_error;
  }
  return result;
}

}  // namespace bmc
