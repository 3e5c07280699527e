#include "runtime/engines/coin/certificates.hpp"

#include <cmath>
#include <memory>

#include "runtime/engines/coin/coin.hpp"
#include "runtime/numerics/tolerances.hpp"

namespace bmc {
namespace {

/// Clp's dual method gives columns without a bound an artificial one, and can leave them there.
constexpr double artificial_bound = 1e9;

bool rests_well(double level, double lower, double upper, double price, double slack) {
  const double room = slack * (1 + std::abs(level));
  if (!std::isfinite(level) || level < lower - room || level > upper + room) return false;
  constexpr double price_tolerance = 10 * tolerance.simplex;
  if (price > price_tolerance) return level <= lower + room;
  if (price < -price_tolerance) return level >= upper - room;
  return !std::isnan(price);
}

}  // namespace

bool optimum_holds(const ClpSimplex& clp) {
  const double slack = 10 * clp.primalTolerance();
  for (int j = 0; j < clp.numberColumns(); ++j) {
    const double level = clp.getColSolution()[j];
    const double lower = clp.getColLower()[j];
    const double upper = clp.getColUpper()[j];
    const bool is_basic = clp.getColumnStatus(j) == ClpSimplex::basic;
    if (!rests_well(level, lower, upper, is_basic ? 0 : clp.getReducedCost()[j], slack)) return false;
    if (!is_basic && std::abs(level) >= artificial_bound && level != lower && level != upper) return false;
  }
  for (int i = 0; i < clp.numberRows(); ++i) {
    const double level = clp.getRowActivity()[i];
    const double lower = clp.getRowLower()[i];
    const double upper = clp.getRowUpper()[i];
    const bool is_basic = clp.getRowStatus(i) == ClpSimplex::basic;
    if (!rests_well(level, lower, upper, is_basic ? 0 : clp.getRowPrice()[i], slack)) return false;
    if (!is_basic && std::abs(level) >= artificial_bound && level > lower + 1 && level < upper - 1) return false;
  }
  return true;
}

bool infeasibility_holds(const ClpSimplex& clp) {
  const std::unique_ptr<double[]> ray(clp.infeasibilityRay());
  if (!ray) return false;
  // With multipliers u = -ray, every feasible x has u'Ax >= sum of u times the bound on its side.
  double proof = 0;
  double size = 0;
  double largest = 0;
  for (int i = 0; i < clp.numberRows(); ++i) {
    const double side = ray[i] < 0 ? clp.getRowLower()[i] : clp.getRowUpper()[i];
    if (is_coin_infinite(side)) ray[i] = 0;
    if (ray[i] == 0) continue;
    proof -= ray[i] * side;
    size += std::abs(ray[i] * side);
    largest = std::max(largest, std::abs(ray[i]));
  }
  const CoinPackedMatrix& matrix = *clp.matrix();
  for (int j = 0; j < clp.numberColumns(); ++j) {
    double weight = 0;
    for (CoinBigIndex k = matrix.getVectorFirst(j), end = matrix.getVectorLast(j); k < end; ++k) {
      weight += ray[matrix.getIndices()[k]] * matrix.getElements()[k];
    }
    const double side = weight > 0 ? clp.getColLower()[j] : clp.getColUpper()[j];
    if (is_coin_infinite(side)) {
      if (std::abs(weight) > tolerance.rounding * largest) return false;
    } else {
      proof += weight * side;
      size += std::abs(weight * side);
    }
  }
  return proof > (tolerance.rounding * size) + (clp.primalTolerance() * largest / 2);
}

}  // namespace bmc
