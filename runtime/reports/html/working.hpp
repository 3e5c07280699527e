// The report's algebra: the model, its master and subproblems, and at each point the duals behind the cuts.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "runtime/driver/reporter.hpp"
#include "runtime/reports/explain/notation.hpp"

namespace bmc::html {

class Working {
 public:
  void set_model(const Problem& written);
  /// The decomposition must outlive the calls of `at`.
  void set_parts(const Decomposition& parts, const Settings& settings, Sense sense);
  [[nodiscard]] const explain::Notation& notation() const { return *notation_; }

  [[nodiscard]] bool has_room() const;
  /// A list with the passages of each of the first blocks.
  std::string at(const Query& query, std::span<const BlockAnswer> answers);
  [[nodiscard]] std::string json() const;

 private:
  std::optional<explain::Notation> notation_;
  std::string model_ = "[]";
  std::string parts_ = "[]";
  std::size_t bytes_ = 0;
};

}  // namespace bmc::html
