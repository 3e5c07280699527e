// The flags of `bmc`.
#pragma once

#include <cstdint>
#include <optional>
#include <ostream>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "grammar/parse.hpp"
#include "runtime/driver/comparison.hpp"
#include "runtime/frontends/cli/sweep.hpp"
#include "runtime/reports/explain/page.hpp"

namespace bmc {

enum class ExitCode : std::uint8_t {
  success = 0,
  model_error = 1,
  usage_error = 2,
  no_optimum = 3,
  stopped = 4,
  numerical_failure = 5,
};

struct Command {
  std::string file;
  Definitions definitions;
  Orders orders;
  bool quiet = false;
  std::string json;  ///< A file, `-`, or empty for none.
  bool in_columns = false;
  std::string table;  ///< A `.csv` or `.tex` file, or empty.
  std::string report;
  std::optional<explain::Detail> explain;
  bool compares_modes = false;
  std::vector<Variant> variants;
  std::vector<SweepAxis> sweep;
  bool asks_for_summary = false;
  std::vector<std::string> put_folders;
  std::string annotations;
  std::vector<std::string> master_names;
  std::string data;
  std::vector<std::string> saved;  ///< The files that get all symbols.

  [[nodiscard]] bool compares() const { return (compares_modes || !variants.empty()) && !orders.stops_at_plan(); }
  /// Whether one table takes the place of each solve's own output.
  [[nodiscard]] bool summarises() const { return (asks_for_summary || !sweep.empty()) && !orders.stops_at_plan(); }
  /// Whether a solve gets only one line. `--check` prints its sizes even with `--quiet`.
  [[nodiscard]] bool is_terse() const { return quiet && !orders.check_only; }
  [[nodiscard]] bool wants_latex() const;
};

/// Returns an exit code where there is nothing to run: after the help, the version, or a complaint.
std::variant<Command, ExitCode> parse_command_line(std::span<const std::string> arguments, std::ostream& out,
                                                   std::ostream& errors);

}  // namespace bmc
