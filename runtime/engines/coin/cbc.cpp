#include "runtime/engines/coin/cbc.hpp"

#include <fmt/format.h>

#include <CbcEventHandler.hpp>
#include <CbcHeuristic.hpp>
#include <CbcModel.hpp>
#include <CbcSOS.hpp>
#include <CbcSolver.hpp>
#include <CglGomory.hpp>

#include <CglMixedIntegerRounding2.hpp>
#include <OsiClpSolverInterface.hpp>
#include <algorithm>
#include <mutex>
#include <numeric>
#include <string>
#include <utility>

#include "runtime/engines/coin/coin.hpp"
#include "runtime/engines/library_search.hpp"
#include "runtime/numerics/conditioning.hpp"
#include "runtime/numerics/points.hpp"

namespace bmc {
namespace {

/// Keeps the desk up to date, since an LP cut short looks infeasible to CBC, which then spoils its bound and drops its
/// point.
class CbcWatcher : public CbcEventHandler {
 public:
  CbcWatcher(SearchDesk& desk, Errand::Turn turn) : desk_(&desk), turn_(std::move(turn)) {}

  using CbcEventHandler::event;
  CbcAction event(CbcEvent which) override {
    if (turn_.is_called_off()) {
      model_->setMaximumSeconds(0);  // Cut rounds and heuristics look only at the clock.
      return which == node || which == treeStatus ? stop : noAction;
    }
    if (model_->parentModel() != nullptr) return noAction;
    const std::lock_guard lock(desk_->mutex);

    MipResult& claim = desk_->claim;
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
  SearchDesk* desk_;
  Errand::Turn turn_;
};

/// Hands CBC the points that others found. From an event, a better point could overtake the node at hand, and CBC would
/// abort.
class OfferedPoints : public CbcHeuristic {
 public:
  OfferedPoints(CbcModel& model, const Problem& problem, SearchDesk& desk)
      : CbcHeuristic(model), problem_(&problem), desk_(&desk) {}

  using CbcHeuristic::solution;
  int solution(double& objective, double* levels) override {
    if (model_->parentModel() != nullptr) return 0;
    const std::lock_guard lock(desk_->mutex);
    const std::vector<double> point = std::exchange(desk_->offered, {});
    if (std::ssize(point) != model_->getNumCols() || objective_at(*problem_, point) >= objective) return 0;
    objective = objective_at(*problem_, point);
    std::ranges::copy(point, levels);
    return 1;
  }
  bool shouldHeurRun(int /*where*/) override { return true; }
  void resetModel(CbcModel* model) override { model_ = model; }
  [[nodiscard]] CbcHeuristic* clone() const override { return new OfferedPoints(*this); }

 private:
  const Problem* problem_;
  SearchDesk* desk_;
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

  CglMixedIntegerRounding2 rounding;
  model.addCutGenerator(&gomory, at_root_and_on_if_useful);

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

void run(const Problem& problem, const Basis& relaxed, Gap gap, Effort effort, SearchDesk& desk, Errand::Turn turn) {
  ClpSimplex clp;
  load(clp, problem);
  clp.setObjectiveOffset(-problem.offset);
  clp.createStatus();
  write_basis(clp, relaxed);
  const ClpStopper after_each_pivot([&] {
    desk.spend(1, turn);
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
  const CbcWatcher watcher(desk, turn);
  model.passInEventHandler(&watcher);
  OfferedPoints offered(model, problem, desk);
  model.addHeuristic(&offered);
  add_sos_sets(model, problem);

  if (effort == Effort::full && problem.sos.empty()) {
    search_in_full(model, gap);
  } else {
    search_plainly(model, gap);
  }
  const std::lock_guard lock(desk.mutex);
  if (!turn.is_called_off()) desk.claim = final_claim(model);
}

}  // namespace

std::unique_ptr<MipEngine> make_cbc(const Problem& problem, const Basis& relaxed, Gap gap, Effort effort,
                                    const Stop& stop) {
  gap.relative /=
      1 + gap.relative;  // CBC divides its gap by the larger of incumbent and bound, and we by the incumbent.
  return make_library_search(problem, gap, stop,
                             [relaxed, effort](const Problem& given, Gap scaled, SearchDesk& desk, Errand::Turn turn) {
                               try {
                                 run(given, relaxed, scaled, effort, desk, std::move(turn));
                               } catch (const CoinError&) {
                                 const std::lock_guard lock(desk.mutex);
                                 desk.claim.status = Status::numerical_error;
                               }
                             });
}

}  // namespace bmc
