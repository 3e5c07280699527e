// A command that a model would hand to a shell, as words.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "grammar/data/table_reader.hpp"
#include "grammar/files/workspace.hpp"

namespace bmc::tools {

/// `name=value`, or a bare word.
struct Argument {
  std::string name;  ///< As written.
  std::optional<std::string> value;

  [[nodiscard]] bool is(std::string_view names) const;
  /// These throw DataError.
  [[nodiscard]] const std::string& text() const;
  [[nodiscard]] int count() const;
  [[nodiscard]] bool flag() const;
  [[noreturn]] void refuse(std::string_view tool) const;
};

/// The tool had nothing to read. As in GAMS, the model may go on with an older result.
struct MissingInput : DataError {
  using DataError::DataError;
};

struct Call {
  std::vector<Argument> arguments;  ///< With each `@file` put in.
  Workspace& workspace;
  data::Tell tell;

  /// The name that was found, and its bytes. It tries the endings if the name has none. Throws MissingInput.
  [[nodiscard]] std::pair<std::string, std::string> input(const std::string& name,
                                                          std::initializer_list<std::string_view> endings) const;
  /// The value of one of these names, or else a bare word in front; or empty. It is taken out of the arguments.
  std::string take(std::string_view names, bool may_be_bare = false);
};

std::vector<Argument> split_arguments(std::string_view text);

/// `1,3..5` or `(A:C)`, from 1, with `last` for `lastCol`. Throws DataError.
std::vector<int> positions_in(const Argument& list, int last);

void gdxxrw(Call call);
void csv2gdx(Call call);
void xls2gms(Call call);

}  // namespace bmc::tools
