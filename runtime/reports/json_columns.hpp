// The parts of the JSON that `--columns` writes as parallel lists, which a data frame takes without a loop.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "grammar/portable/hash_map.hpp"
#include "runtime/decomposition/observer.hpp"

namespace bmc {

/// `null` unless it is finite.
std::string json_number(double value);

/// `{"symbol": {"index": [[...]], "level": [...], "marginal": [...]}}`, with every record.
void append_columns(std::string& out, std::span<const double> levels, std::span<const double> marginals,
                    const std::function<ElementName(int)>& name_of);

/// The cuts that bmc made in one solve, in the model's own sense.
class CutColumns {
 public:
  explicit CutColumns(Sense sense) : sign_(sense == Sense::minimize ? 1 : -1) {}

  /// For the cuts that follow.
  void use_master(const Problem& master);
  void add(const Cut& cut, std::int64_t cycle, const std::string& source);

  [[nodiscard]] std::string text() const;

 private:
  static constexpr std::size_t most_numbers = 1'000'000;

  int number_of(int column);

  double sign_;
  std::shared_ptr<const Names> names_;
  std::vector<int> numbers_;  ///< Of the master's columns among the variables; -1 until one is used.
  HashMap<std::string, int> known_;
  int count_ = 0;
  std::size_t size_ = 0;
  std::int64_t left_out_ = 0;
  std::string cycles_, kinds_, sources_, constants_, variables_;
  std::string term_cuts_, term_variables_, slopes_;
};

}  // namespace bmc
