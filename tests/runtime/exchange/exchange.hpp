// For tests whose models read and write files in a scratch folder.
#pragma once

#include <string>
#include <string_view>

#include "tests/catch.hpp"
#include "tests/runtime/support/program.hpp"

namespace bmc::test {

/// In the working folder.
inline Output run_here(std::string_view model, Flags flags = {}) {
  write_text("m.gms", model);
  flags.insert(flags.begin(), "m.gms");
  return run_bmc(flags);
}

/// The records of a parameter, as `a.x=1 b.y=2`, or else the error. `indices` has one letter for each.
inline std::string records_of(const std::string& model, const std::string& name, std::string_view indices) {
  std::string list;
  std::string labels;
  for (const char index : indices) {
    list += std::string(list.empty() ? "" : ",") + index;
    labels += std::string(labels.empty() ? "" : " '.' ") + index + ".tl:0";
  }
  const std::string element = name + "(" + list + ")";
  const Output output = run_here(model + "\nfile shown /shown.txt/; put shown; shown.pw = 9999; loop((" + list + ")$" +
                                 element + ", put " + labels + " '=' " + element + ":0:1 ' ');");
  if (output.code != 0) return output.errors;
  const std::string text = read_text("shown.txt");
  return text.substr(0, text.find_last_not_of(" \n") + 1);
}

inline void check_passes(std::string_view model, Flags flags = {}) {
  const Output output = run_here(model, std::move(flags));
  CAPTURE(output.out, output.errors);
  CHECK(output.code == 0);
}

inline void check_refused(std::string_view model, std::string_view cause, Flags flags = {}) {
  const Output output = run_here(model, std::move(flags));
  CAPTURE(output.errors, cause);
  CHECK(output.code == 1);
  CHECK(contains(output.errors, cause));
}

}  // namespace bmc::test
