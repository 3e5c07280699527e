// Every tolerance of the runtime.
//
// Those that decide a verdict are in the user's units, or relative to the terms that they compare. Those of `Working`
// only steer an engine: whatever it then claims is checked.
#pragma once

#include <algorithm>
#include <limits>

namespace bmc {

inline constexpr double epsilon = std::numeric_limits<double>::epsilon();

/// By how much a sum may miss its mark. `size` adds up the magnitudes of its terms, and `unit` is the least amount that
/// means something in it. Large terms that cancel excuse their own rounding, and no more.
struct Allowance {
  double rounding = 0;
  double share = 0;

  [[nodiscard]] constexpr double of(double size, double unit) const {
    return (rounding * size) + (share * std::min(size, unit));
  }
};

struct Tolerances {
  // A row. Each is wider than the one before, so that what one step lets pass, the next does too.
  Allowance data{2 * epsilon, 1e-11};       ///< What the numbers themselves leave open.
  Allowance traceless{8 * epsilon, 1e-11};  ///< Where a branch could do better.
  Allowance solved{3 * epsilon, 1e-9};      ///< In an LP's solution.
  Allowance accepted{8 * epsilon, 1e-8};    ///< In an incumbent.
  Allowance borrowed{24 * epsilon, 1e-8};   ///< In a block at a point that no cut can exclude.
  Allowance forgiven{32 * epsilon, 1e-6};   ///< Before a model is called infeasible.
  Allowance reported{64 * epsilon, 2e-6};   ///< In the solution that the user sees.

  /// A reduced cost of the wrong sign. Its unit is the LP's finest cost.
  Allowance price{4 * epsilon, 1e-10};
  /// A sum that should have cancelled.
  Allowance noise{8 * epsilon, 1e-12};
  /// What a certificate may leave on a column that has no bound to take it, as a share of the terms.
  double residue = 1e-11;
  /// The same for a cut, whose multipliers have passed the check of an LP.
  double cut_residue = 1e-9;

  /// A value this near a whole number is tried as that number. Nothing is accepted without exact rounding.
  double integrality = 1e-6;
  /// A value this near a whole number, or another value, is that number but for rounding.
  double sameness = 1e-11;
  /// Within this share of itself, a report shows a value as a short number or a fraction.
  double unshown = 1e-9;

  /// Objective values closer than this share are not told apart,
  double resolution = 1e-10;
  /// and neither are those closer than this amount.
  double finest_objective = 1e-9;
  /// Bounds that nothing can bring closer count as met within this share.
  double stall = 1e-7;
  /// Two solves, or a bound and a solution, contradict each other beyond this share.
  double agreement = 1e-6;

  /// Leeway for a step that stays valid with any more of it: a weaker cut, a reduction left out.
  double caution = 1e-6;
  /// A rounding or flow-path cut is loosened by this share of its terms: far more than arithmetic can add, and enough
  /// for an LP to tell it from the row that it came from.
  double derived_cut = 1e-7;
  /// Probabilities of six digits commonly miss a sum of 1 by this much.
  double probability = 5e-6;
  /// The gap at which `sddp` stops, unless it is given one.
  double sampled_gap = 5e-4;
};

inline constexpr Tolerances tolerance;

/// On a scaled problem.
struct Working {
  double simplex = 1e-8;  ///< Primal and dual feasibility.
  double least_pivot = 1e-9;
  double least_pivot_share = 1e-3;  ///< Of the largest that the ratio test has passed.
  double pivot_agreement = 1e-6;    ///< Between the pivot as the row has it and as the column has it.
  double least_weight = 1e-4;
  double least_gain = 1e-11;  ///< A pivot that gains less has stalled.
  double perturbation = 5e-7;
  double largest_shift = 1e-4;  ///< A wrong-signed reduced cost up to this size is shifted away.
  double negligible_entry = 1e-14;
  double negligible_result = 1e-13;
  double dust = 1e-11;  ///< A level or a dual this small is tried as zero.

  double least_violation = 1e-4;  ///< Of a rounding or flow-path cut that is worth making,
  double least_depth = 1e-4;      ///< and its least distance from the point.
  double wide_cancellation = 1e-26;
  double wide_perturbation = 1e-19;

  double big_m_integrality = 1e-9;       ///< For CBC, which drops a node whose point fails when it is rounded.
  double narrow_mip_feasibility = 1e-8;  ///< For HiGHS, whose one tolerance serves integrality, rows and its cutoff.
  double cutoff_increment =
      1e-8;  ///< CBC skips solutions that improve by less; its own default is wider than our gaps.
};

inline constexpr Working working;

}  // namespace bmc
