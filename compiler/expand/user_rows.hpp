// Rows that are the user's cuts, and no part of the model.
#pragma once

#include <map>
#include <span>
#include <vector>

#include "compiler/expand/layout.hpp"
#include "compiler/expand/model.hpp"
#include "compiler/own_cuts.hpp"

namespace bmc::compiler {

/// Rows over columns that are numbered for them alone.
struct LooseRows {
  Problem problem;
  Layout layout;
  std::vector<Span> spans;  ///< For each of the layout's equations.
};

/// Takes the rows that mention a recourse variable, and those variables, out of an expanded model.
LooseRows take_claims(const ModelUse& use, Problem& problem, Layout& layout);

/// Restates loose rows over the columns and subproblems of a model. Throws a Fault for what the model lacks.
class UserRowMaker {
 public:
  UserRowMaker(const ModelUse& use, const Layout& model) : use_(use), model_(model) {}

  void append(const LooseRows& loose, std::vector<UserRow>& rows);
  /// -1 if the model has none.
  int column_of(const Symbol& variable, Key key);

 private:
  void add_term(const LooseRows& loose, Term term, UserRow& row);

  const ModelUse& use_;
  const Layout& model_;
  std::map<const Symbol*, Table> columns_;
};

}  // namespace bmc::compiler
