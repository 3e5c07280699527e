// Our own tree over a whole MIP, as an engine. Its bounds come from checked LPs, and its points are checked too.
#pragma once

#include <optional>
#include <span>

#include "runtime/engines/search/crew.hpp"
#include "runtime/engines/search/general_cuts.hpp"
#include "runtime/engines/search/local_search.hpp"
#include "runtime/engines/search/tree.hpp"

namespace bmc {

class OwnSearch : public MipEngine {
 public:
  /// Keeps a reference to the problem, whose relaxation must be bounded.
  OwnSearch(const Problem& problem, Gap gap, const Stop& stop);
  /// For a search that is meant to last: with cuts, neighbourhoods and restarts. `valid` are rows that lose no optimum.
  OwnSearch(const Problem& problem, Gap gap, const Stop& stop, std::vector<Inequality> valid, int threads);

  bool advance(std::int64_t pivots) override;
  void offer(std::span<const double> levels) override;
  [[nodiscard]] MipResult result() const override;
  /// It has ended with a verdict, or at a limit.
  [[nodiscard]] bool has_answer() const;
  [[nodiscard]] double bound() const { return tree_.bound(); }

 private:
  template <class Step>
  void guarded(const Step& step);
  void polish_and_offer(std::span<const double> levels);
  void search_locally();

  const Problem& whole_;
  Gap gap_;
  Relaxation relaxation_;
  Tree tree_;
  std::optional<GeneralCuts> cuts_;
  Crew crew_;
  std::optional<LocalSearch> local_;
  std::int64_t pivots_at_local_search_ = 0;
  std::int64_t allowed_ = 0;
  std::int64_t nodes_ = 0;
  double offered_ = infinity;
  bool has_ended_ = false;
  std::optional<Status> stopped_;
};

}  // namespace bmc
