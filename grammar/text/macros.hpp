// `$macro name(a,b) body`: a call is replaced by the body, and the calls in that in their turn.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "grammar/portable/hash_map.hpp"
#include "grammar/text/line.hpp"

namespace bmc::grammar {

class Macros {
 public:
  /// `definition` is the part of `line` after the directive's name.
  void define(const Line& line, std::string_view definition);
  [[nodiscard]] bool empty() const { return macros_.empty(); }
  [[nodiscard]] bool contains(std::string_view name) const { return macros_.contains(lower_case(name)); }

  /// Whether `text` ends inside the brackets of a call, which then goes on in the next line.
  [[nodiscard]] bool ends_in_call(std::string_view text) const;
  /// Adds the bytes that it had to write to `work`.
  [[nodiscard]] Line expand(const Line& line, std::size_t& work) const;

 private:
  struct Macro {
    std::vector<std::string> parameters;
    std::string body;
  };
  /// The call that the user wrote. It takes the blame for all that comes of it.
  struct Site {
    const Line& line;
    std::string_view name;
    std::size_t bytes = 0;
  };
  std::string_view take_until_call(std::string_view& text) const;
  std::string take_call(std::string_view& text, Site& site, int depth) const;

  HashMap<std::string, Macro> macros_;  ///< By name in lower case.
};

}  // namespace bmc::grammar
