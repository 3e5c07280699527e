#include "grammar/text/constants.hpp"

#include <array>
#include <ctime>
#include <filesystem>

#include "grammar/portable/hash_map.hpp"
#include "grammar/text/take.hpp"

namespace bmc::grammar {
namespace {

namespace fs = std::filesystem;

/// The words of a family stand for consecutive numbers. The numbers are those of the GAMS User's Guide.
struct Family {
  std::string_view name;
  int first;
  std::string_view words;
};

constexpr std::array<Family, 12> families{{
    {"modelstat", 1,
     "optimal locallyoptimal unbounded infeasible locallyinfeasible intermediateinfeasible feasiblesolution "
     "integersolution intermediatenoninteger integerinfeasible licensingproblem errorunknown errornosolution "
     "nosolutionreturned solvedunique solved solvedsingular unboundednosolution infeasiblenosolution"},
    {"modelstat", 7, "intermediatenonoptimal"},
    {"solvestat", 1,
     "normalcompletion iterationinterrupt resourceinterrupt terminatedbysolver evaluationinterrupt capabilityproblems "
     "licensingproblems userinterrupt setupfailure solverfailure internalsolverfailure solveprocessingskipped "
     "systemfailure"},
    {"solprint", 0, "off on silent"},
    {"solprint", 0, "summary report quiet"},
    {"solvelink", 0,
     "chainscript callscript callmodule asyncgrid asyncsimulate loadlibrary asyncthreads threadssimulate"},
    {"solveopt", 0, "replace merge clear"},
    {"handlestat", 0, "unknown running ready failure"},
    {"gams", 0, "optfile"},
    {"gams", 3, "lo"},
    {"gams", 3, "logoption"},
    {"gams", 3141, "seed"},
}};

/// Each of the words of a family stands for the same text.
constexpr std::array<std::array<std::string_view, 3>, 12> texts{{
    {"system", "gamsversion", "999"},  // Passes any test for a recent version.
    {"system", "nlp dnlp minlp qcp miqcp mcp cns", "none"},
    {"gams", "optcr", "0.0001"},
    {"system", "lp mip rmip", "CBC"},
    {"system", "filesys", "UNIX"},
    {"system", "dirsep", "/"},
    {"system", "nullfile", "/dev/null"},
    {"system", "tab", "\t"},
    {"system", "errorlevel", "0"},
    {"gams", "scrext", "dat"},
    {"gams", "wdir workdir curdir scrdir", "./"},
    {"gams", "lp mip rmip nlp solver jt jobtrace gdx restart save u1 u2 u3 u4 u5 user1 user2 user3 user4 user5", ""},
}};

HashMap<std::string, std::string> fixed_constants() {
  HashMap<std::string, std::string> table;
  const auto key = [](std::string_view family, std::string_view& words) {
    return std::string(family).append(".").append(take_word(words));
  };
  for (auto [family, number, words] : families) {
    while (!words.empty()) table[key(family, words)] = std::to_string(number++);
  }
  for (auto [family, words, text] : texts) {
    while (!words.empty()) table[key(family, words)] = text;
  }
  return table;
}

std::string now_as(const char* format) {
  const std::time_t seconds = std::time(nullptr);
  std::tm local{};
  localtime_r(&seconds, &local);
  std::array<char, 32> text{};
  return {text.data(), std::strftime(text.data(), text.size(), format, &local)};
}

}  // namespace

std::string current_date() { return now_as("%m/%d/%y"); }
std::string current_time() { return now_as("%H:%M:%S"); }

std::optional<std::string> constant(std::string_view name, const std::string& model) {
  static const auto fixed = fixed_constants();
  std::string key = lower_case(name);
  std::erase_if(key, [](char c) { return is_blank(c) || c == '-'; });  // As in `%modelStat.Locally Optimal%`.
  if (const auto found = fixed.find(key); found != fixed.end()) return found->second;
  if (key == "system.date") return current_date();
  if (key == "system.time") return current_time();
  if (is_one_of(key, "system.ifile gams.input gams.i")) return model;
  if (key == "system.fn") return fs::path(model).stem().string();
  if (key == "system.fe") return fs::path(model).extension().string();
  if (key == "system.fp") {
    std::error_code unknown;
    return (fs::absolute(model, unknown).parent_path() / "").string();
  }
  return std::nullopt;
}

}  // namespace bmc::grammar
