// The user's cuts and callbacks, restated for the minimisation and its master.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "compiler/own_cuts.hpp"
#include "runtime/decomposition/cuts/cut.hpp"
#include "runtime/numerics/sum.hpp"

namespace bmc {

/// A master point with each block's cost there, be it true or estimated.
struct CostedPoint {
  std::vector<double> levels;
  std::vector<double> costs;  ///< By block; empty where they are not known one by one.
  double total = undf_value;
};

/// terms'y + thetas'theta >= lower
struct OwnCut {
  ElementName name;
  Span span;
  std::vector<Term> terms;
  std::vector<Term> thetas;  ///< By block, or `all_subproblems`.
  double lower = 0;

  /// By how much the left side passes `lower`. A theta without a value counts as lower than any.
  [[nodiscard]] Sum slack_at(const CostedPoint& point) const;
  /// Solved for its one theta, which is that of a group; or, without any, as a feasibility cut.
  [[nodiscard]] Cut as_cut(Term theta) const;
  [[nodiscard]] bool excludes(const CostedPoint& point) const;
  [[nodiscard]] bool is_binding_at(const CostedPoint& point) const;
};

struct OwnReply {
  std::vector<OwnCut> cuts;
  std::vector<Term> actual;  ///< Master columns with their true levels at this candidate.
};

struct UserPart {
  /// The answers are empty unless the occasion is `evaluated`. Throws Stopped, and whatever the model's statements do.
  using Callback = std::function<OwnReply(const CostedPoint&, std::span<const BlockAnswer>)>;

  std::vector<OwnCut> claims;
  std::array<Callback, occasion_names.size()> callbacks;
  Sense sense = Sense::minimize;
  /// Filled by the run: each cut that it has taken, with the cycle that it came in; 0 for a claim.
  std::vector<std::pair<OwnCut, std::int64_t>> taken;

  [[nodiscard]] const Callback& callback(Occasion occasion) const { return callbacks[static_cast<int>(occasion)]; }
  [[nodiscard]] bool has_callbacks() const { return callbacks[0] || callbacks[1] || callbacks[2]; }
};

/// `open(north) = 1, open(west) = 1, all else 0`
std::string point_in_words(const Problem& master, std::span<const double> levels);
/// The error for a cut that excludes a solution whose true costs are known, with both values in the model's own sense.
CutError contradiction(const OwnCut& cut, const CostedPoint& known, const Problem& master, Sense sense);

}  // namespace bmc
