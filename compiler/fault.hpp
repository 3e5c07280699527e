// An error inside the compiler. `run` looks up its position and turns it into an InputError.
#pragma once

#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

#include "grammar/diagnostic.hpp"
#include "grammar/wording/suggestion.hpp"

namespace bmc::compiler {

class Fault : public std::runtime_error {
 public:
  Fault(Span span, const std::string& cause, std::string remedy)
      : std::runtime_error(cause), span_(span), remedy_(std::move(remedy)) {}
  [[nodiscard]] Span span() const { return span_; }
  [[nodiscard]] const std::string& remedy() const { return remedy_; }

 private:
  Span span_;
  std::string remedy_;
};

struct Undeclared : Fault {
  Undeclared(Span span, std::string word, std::string remedy)
      : Fault(span, "'" + word + "' is not declared", std::move(remedy)), name(std::move(word)) {}
  std::string name;
};

/// A statement has used a name that an earlier error left in doubt.
struct InDoubt : std::exception {};

/// "did you mean ...?" if a candidate is near `word`, else `remedy`.
inline std::string suggest(std::string_view word, std::span<const std::string> candidates, std::string remedy) {
  if (const auto nearest = nearest_word(word, candidates)) return "did you mean '" + *nearest + "'?";
  return remedy;
}

}  // namespace bmc::compiler
