#include "runtime/engines/search/symmetry.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <numeric>
#include <tuple>

namespace bmc {
namespace {

using Colour = std::uint64_t;
using Colours = std::vector<Colour>;

constexpr int refinement_rounds = 4;
constexpr int most_guesses = 4;
constexpr int most_candidates = 64;

/// SplitMix64's finaliser.
Colour mix(Colour a, Colour b) {
  Colour z = (a * 0x9E3779B97F4A7C15) + b + 1;
  z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
  z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
  return z ^ (z >> 31);
}
Colour bits(double value) { return mix(0, std::bit_cast<Colour>(value + 0.0)); }

Colour row_colour(const Problem& problem, int row, const Colours& columns) {
  Colour colour = mix(bits(problem.row_lower[row]), bits(problem.row_upper[row]));
  for (const auto& [column, value] : problem.rows[row]) colour += mix(columns[column], bits(value));
  return colour;
}

/// Columns keep equal colours only while their rows look alike.
Colours refined(const Problem& problem, Colours colours) {
  for (int round = 0; round < refinement_rounds; ++round) {
    Colours next = colours;
    for (int row = 0; row < problem.row_count(); ++row) {
      const Colour colour = row_colour(problem, row, colours);
      for (const auto& [column, value] : problem.rows[row]) next[column] += mix(colour, bits(value));
    }
    colours = std::move(next);
  }
  return colours;
}

Colours marked(const Problem& problem, Colours colours, int column) {
  colours[column] = mix(colours[column], 1);
  return refined(problem, std::move(colours));
}

/// The rows as a sorted list of hashes, with column j called `name[j]`.
Colours rows_under(const Problem& problem, const Colours& name) {
  Colours rows(problem.row_count());
  for (int row = 0; row < problem.row_count(); ++row) rows[row] = row_colour(problem, row, name);
  std::ranges::sort(rows);
  return rows;
}

/// Within each colour, the columns that have it on both sides come first, so that they are paired with themselves.
std::vector<int> by_colour(const Colours& own, const Colours& other) {
  std::vector<int> order(own.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](int j) { return std::tuple(own[j], own[j] != other[j], j); });
  return order;
}

/// Whether a symmetry takes each column of `from` to one of the same colour in `to`.
bool are_symmetric(const Problem& problem, Colours from, Colours to, const Colours& rows) {
  for (int guess = 0; guess < most_guesses; ++guess) {
    const std::vector<int> sources = by_colour(from, to);
    const std::vector<int> targets = by_colour(to, from);
    Colours image(from.size());
    std::size_t doubtful = 0;
    for (std::size_t k = 0; k < sources.size(); ++k) {
      if (from[sources[k]] != to[targets[k]]) return false;
      image[sources[k]] = targets[k];
      if (k > 0 && sources[k] != targets[k] && from[sources[k]] == from[sources[k - 1]]) doubtful = k;
    }
    if (rows_under(problem, image) == rows) return true;
    if (doubtful == 0) return false;
    from = marked(problem, std::move(from), sources[doubtful]);
    to = marked(problem, std::move(to), targets[doubtful]);
  }
  return false;
}

}  // namespace

std::vector<int> twins_of(int column, const Problem& problem, const Lp& lp) {
  if (!problem.sos.empty() || lp.lower(column) != 0 || lp.upper(column) != 1) return {};
  Colours colours(problem.column_count());
  for (int j = 0; j < problem.column_count(); ++j) {
    colours[j] = mix(mix(bits(problem.cost[j]), static_cast<Colour>(problem.kind[j])),
                     mix(bits(lp.lower(j)), bits(lp.upper(j))));
  }
  colours = refined(problem, std::move(colours));
  if (std::ranges::count(colours, colours[column]) == 1) return {};

  Colours identity(colours.size());
  std::iota(identity.begin(), identity.end(), 0);
  const Colours rows = rows_under(problem, identity);
  const Colours from = marked(problem, colours, column);
  std::vector<int> twins;
  for (int j = 0, tried = 0; j < problem.column_count() && tried < most_candidates; ++j) {
    if (j == column || colours[j] != colours[column]) continue;
    ++tried;
    if (are_symmetric(problem, from, marked(problem, colours, j), rows)) twins.push_back(j);
  }
  return twins;
}

}  // namespace bmc
