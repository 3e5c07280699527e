// The randomness of a two-stage program, as independent sources that each change some of the core's numbers.
// An INDEP element is one source, a block is one, and so is a whole list of SCENARIOS.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace bmc {

/// A number in the core, by the core's own indices.
struct Element {
  enum class Kind : std::uint8_t { right_side, cost, entry, lower, upper, fixed, constant };
  Kind kind = Kind::right_side;
  int row = 0;
  int column = 0;
  auto operator<=>(const Element&) const = default;
};

struct Change {
  Element element;
  double value = 0;  ///< In place of the core's.
};

struct Realization {
  double probability = 1;
  std::vector<Change> changes;  ///< Of two for one element, the later holds.
  std::string name;
};

struct Source {
  enum class Law : std::uint8_t { discrete, uniform, normal };
  Law law = Law::discrete;
  /// A continuous law has one, with one change: to `value + spread * draw`, the draw being uniform on [0, 1] or
  /// standard normal.
  std::vector<Realization> realizations;
  double spread = 0;

  [[nodiscard]] double total_probability() const;
};

struct Sample {
  std::int64_t size = 0;
  std::uint64_t seed = 1;
};

class Distribution {
 public:
  Distribution(std::vector<Source> sources, std::vector<Change> certain)
      : sources_(std::move(sources)), certain_(std::move(certain)) {}

  /// First-stage numbers on which all scenarios agree, against the core. No scenario holds these changes.
  [[nodiscard]] const std::vector<Change>& certain_changes() const { return certain_; }
  /// Infinite with a continuous law.
  [[nodiscard]] double scenario_count() const;
  /// Of all scenarios together.
  [[nodiscard]] double total_probability() const;
  /// The last source varies fastest. Probabilities are used as they are written, without scaling them to sum to 1.
  [[nodiscard]] Realization scenario(std::int64_t index) const;
  /// Depends only on the seed and the index.
  [[nodiscard]] Realization draw(Sample sample, std::int64_t index) const;
  /// The scenario's own name if the file gave it one, or else its number.
  [[nodiscard]] std::string scenario_name(std::int64_t index) const;

 private:
  std::vector<Source> sources_;
  std::vector<Change> certain_;
};

}  // namespace bmc
