// Numbers and statuses as every report writes them.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "compiler/solve_request.hpp"
#include "grammar/wording/counted.hpp"
#include "runtime/decomposition/observer.hpp"

namespace bmc {

struct Cycle;

std::string_view to_string(Status status);

/// Up to `digits` significant digits, with `inf`, `-inf`, and `-` for a missing value.
std::string number(double value, int digits = 10);

/// Without the last digits of a value that only rounding keeps from a short one, as in 75199.99999.
double without_noise(double value);

/// The distance between an incumbent and a bound, over the incumbent's size. Infinite if either is, or if only the
/// incumbent is zero.
double relative_gap(double incumbent, double bound);
double relative_gap(const Cycle& cycle, Sense sense);

/// `45.65%`, or `-` for an infinite gap.
std::string percentage(double gap);

/// `notall(fast), notall(slow)`, or `a, b, c and 4 more`. Empty if the cycle has no cut of the user's.
std::string own_cut_names(const Cycle& cycle);

/// `t1 3, t2 5`, for the stages that gave cuts; of many stages, only their range.
std::string cuts_by_stage(const Cycle& cycle, std::span<const std::string> stages);

struct Result;
/// What a result with random data says beyond its objective: a title and a text for each line.
std::vector<std::pair<std::string, std::string>> uncertainty_summary(const Result& result);

struct OwnCutRecord;
/// For each equation, in the order of their first cuts: `notall: 7 added, 2 binding at the end`.
std::vector<std::string> own_cut_summary(std::span<const OwnCutRecord> cuts);

/// The block or blocks that a cut came from; empty for all.
std::string source_of(const Cut& cut, const Decomposition& parts, int cut_groups);

}  // namespace bmc
