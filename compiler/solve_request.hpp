// What a `solve` statement hands to its caller, and what it gets back.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "compiler/matrix/problem.hpp"
#include "compiler/own_cuts.hpp"
#include "compiler/stochastic/program.hpp"
#include "compiler/tags.hpp"

namespace bmc {

/// `benders.NAME`, `optcr`, `optca` or `reslim`, with the name in lower case and the value as written.
struct OptionSetting {
  std::string name;
  std::string value;
};

/// The model as written: the objective is one column with cost 1, and its defining row is still there.
/// The rows of one equation are adjacent and in label order, and so are the columns of one variable.
struct SolveRequest {
  std::string model;
  Problem problem;
  Tags tags;
  std::vector<double> levels;          ///< The `.l` of each column.
  std::vector<OptionSetting> options;  ///< Those in force; a later one overrides an earlier one.
  bool using_benders = false;
  bool marginals_read = false;  ///< Some statement may read a `.m`.
  bool violation_read = false;  ///< Or `.sumInfes` and its kin.
  OwnCuts own;
  /// With random data or stages. `problem` then only names the rows and columns.
  std::shared_ptr<const StagedProgram> staged;
  /// For a solve inside a callback: the seconds that the solve around it has left. Nobody is told of such a solve.
  std::optional<double> nested_seconds;
};

enum class Status : std::uint8_t {
  optimal,
  infeasible,
  unbounded,
  time_limit,
  iteration_limit,
  interrupted,
  numerical_error,
  converged,  ///< A sampled bound has met its stopping rule.
};

/// Whether the solve came to its own end.
constexpr bool is_verdict(Status status) { return status <= Status::unbounded || status == Status::converged; }

/// Of an infeasible LP: how little its rows can be missed in all, within the bounds.
struct LeastViolation {
  double sum = 0;
  double largest = 0;
  int count = 0;
  std::vector<double> row_marginals;     ///< The change of the sum for each unit of a side,
  std::vector<double> column_marginals;  ///< and of a bound.
};

struct SolveReply {
  Status status = Status::optimal;
  std::optional<Solution> solution;  ///< The best one found.
  double objective = na_value;
  double bound = na_value;
  double seconds = 0;
  std::int64_t iterations = 0;
  std::int64_t nodes = 0;
  bool stop = false;        ///< Run no further statement: after `--check`, or Ctrl-C.
  RecourseLevels recourse;  ///< At the solution, if the model was decomposed.
  std::shared_ptr<const Scenarios> scenarios;
  double evpi = na_value;
  double vss = na_value;
  std::optional<LeastViolation> violation;
};

}  // namespace bmc
