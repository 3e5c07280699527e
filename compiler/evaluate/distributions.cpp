#include "compiler/evaluate/distributions.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <numeric>

#include "grammar/numbers/extended.hpp"

namespace bmc::compiler {
namespace {

using Point = std::span<const double>;  // A value or a probability, then the distribution's two numbers.

double bell(double z) { return std::exp(-z * z / 2) * std::numbers::inv_sqrtpi / std::numbers::sqrt2; }
double bell_below(double z) { return std::erfc(-z / std::numbers::sqrt2) / 2; }

/// By bisection, in the lower tail, where the digits are.
double bell_quantile(double share) {
  if (std::isnan(share) || share <= 0 || share >= 1) return undf_value;
  if (share >= 0.5) return share == 0.5 ? 0 : -bell_quantile(1 - share);
  double low = -40;
  double high = 0;
  for (double middle = low / 2; middle > low && middle < high; middle = std::midpoint(low, high))
    (bell_below(middle) < share ? low : high) = middle;
  return high;
}

double score(double value, Point x) { return x[2] > 0 ? (value - x[1]) / x[2] : undf_value; }
double unscored(Point x) { return x[2] >= 0 ? x[1] + (x[2] * bell_quantile(x[0])) : undf_value; }

constexpr std::array distribution_functions{
    Function{"pdfnormal", 3, 3, [](Point x) { return bell(score(x[0], x)) / x[2]; }},
    Function{"cdfnormal", 3, 3, [](Point x) { return bell_below(score(x[0], x)); }},
    Function{"icdfnormal", 3, 3, unscored},
    Function{"pdflognormal", 3, 3,
             [](Point x) { return x[0] > 0 ? bell(score(std::log(x[0]), x)) / (x[0] * x[2]) : 0; }},
    Function{"cdflognormal", 3, 3, [](Point x) { return x[0] > 0 ? bell_below(score(std::log(x[0]), x)) : 0; }},
    Function{"icdflognormal", 3, 3, [](Point x) { return std::exp(unscored(x)); }},
    Function{"pdfuniform", 3, 3, [](Point x) { return x[0] >= x[1] && x[0] <= x[2] ? 1 / (x[2] - x[1]) : 0; }},
    Function{"cdfuniform", 3, 3, [](Point x) { return std::clamp((x[0] - x[1]) / (x[2] - x[1]), 0.0, 1.0); }},
    Function{"icdfuniform", 3, 3,
             [](Point x) { return x[0] >= 0 && x[0] <= 1 ? std::lerp(x[1], x[2], x[0]) : undf_value; }},
};

}  // namespace

const Function* find_distribution_function(std::string_view lower_case_name) {
  const auto* const found = std::ranges::find(distribution_functions, lower_case_name, &Function::name);
  return found == distribution_functions.end() ? nullptr : found;
}

}  // namespace bmc::compiler
