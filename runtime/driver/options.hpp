// The one table of options, behind both `option benders.NAME = VALUE;` and `--NAME VALUE`.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "compiler/solve_request.hpp"
#include "runtime/decomposition/settings.hpp"

namespace bmc {

struct Option {
  std::string_view name;    ///< As a flag spells it.
  std::string_view values;  ///< What it takes, for help and errors.
  std::string_view help;
  /// False if the value is not one that it takes.
  bool (*set)(Settings&, std::string_view value);
  /// Its value, for an option that shapes the cuts or the search.
  std::string (*show)(const Settings&) = nullptr;
};

std::span<const Option> option_table();

/// Each has a flag's name, or a file's in any spelling. Throws ModelError for an unknown name or a wrong value.
Settings apply_options(std::span<const OptionSetting> given, Settings settings = {});

/// Whether the option with this flag name is among those given.
bool is_given(std::span<const OptionSetting> given, std::string_view name);

/// The options that differ from the textbook: `cuts 20, lp-phase, stabilize in-out`.
std::string as_flags(const Settings& settings);

std::string_view to_string(Mode mode);

}  // namespace bmc
