// First-stage numbers in a stoch file. Some programs write each scenario out in full, with its first stage. That is
// sound as long as all scenarios agree, for the first stage is decided before the scenario is known.
#pragma once

#include <map>
#include <span>
#include <string_view>
#include <vector>

#include "runtime/formats/smps/distribution.hpp"
#include "runtime/formats/smps/time_file.hpp"

namespace bmc {

/// As a stoch file would write it: the objective's constant is negated, and `fixed` gives the lower bound.
double core_value(const MatrixModel& core, Element element);

void change_core(MatrixModel& core, std::span<const Change> changes);

class FirstStage {
 public:
  FirstStage(const TextFile& file, const MatrixModel& core, const Stages& stages)
      : file_(file), core_(core), stages_(stages) {}

  /// False for any cost: a random one counts at its mean.
  [[nodiscard]] bool holds(Element element) const;
  /// `word` is the number in the file. Throws InputError.
  void mention(Change change, std::string_view word);
  /// Removes the first-stage changes from the sources, and returns those that differ from the core. Throws InputError
  /// if a number is random.
  std::vector<Change> take_from(std::vector<Source>& sources) const;

 private:
  using Values = std::map<Element, double>;
  struct Mention {
    double value = 0;
    std::string_view word;
  };

  Values take_from(Realization& realization) const;
  [[noreturn]] void refuse_as_random(Element element) const;

  const TextFile& file_;
  const MatrixModel& core_;
  const Stages& stages_;
  std::map<Element, Mention> mentions_;  ///< The last that brought a value other than the core's, if any did.
};

}  // namespace bmc
