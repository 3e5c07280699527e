// Compile-time variables, the arguments of `$batInclude`, and their substitution for `%name%` and `%1`.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "grammar/portable/hash_map.hpp"
#include "grammar/text/line.hpp"

namespace bmc::grammar {

/// A local variable is seen in its file; a scoped one also in the files that it includes; a global one everywhere.
enum class Reach : std::uint8_t { local, scoped, global };

class Variables {
 public:
  /// `arguments` begin with `%0`, the file's name. They are empty unless the file comes from `$batInclude`.
  void enter_file(std::string name, std::vector<std::string> arguments);
  void leave_file() { files_.pop_back(); }

  void set(Reach reach, std::string_view name, std::string_view value) { table(reach)[lower_case(name)] = value; }
  void drop(Reach reach, std::string_view name) { table(reach).erase(lower_case(name)); }
  /// Drops `%1`, and moves the later arguments down.
  void shift();
  /// Makes the words of `names` local variables that hold the arguments. `*` passes one over, and the last takes all
  /// that are left.
  void name_arguments(std::string_view names);

  /// Null if it is not set. Without a reach, the nearest variable of that name.
  [[nodiscard]] const std::string* find(std::string_view name, std::optional<Reach> reach = {}) const;

  /// An unknown `%name%` stays as it is.
  [[nodiscard]] Line substitute(Line line) const;

 private:
  using Table = HashMap<std::string, std::string>;  ///< By name in lower case.
  struct File {
    std::string name;
    std::vector<std::string> arguments;
    Table local;
    Table scoped;
  };
  Table& table(Reach reach);
  [[nodiscard]] std::optional<std::string> value_of(std::string_view name, const Line& line) const;
  [[nodiscard]] Line with_arguments(const Line& line) const;

  std::vector<File> files_;
  Table global_;
};

}  // namespace bmc::grammar
